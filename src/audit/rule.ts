// The numbers that the kernel judges an answer by, where the user gives none. Doubles may pick them,
// since the verdict is exact for whatever they come to, and the report prints them.
import type { Rule } from "../certify/check.js";
import type { Certificate, SparsePoint } from "../model/certificate.js";
import { doublesOf } from "../model/point.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { times, zero } from "../model/rational.js";
import type { NumberType, Solution } from "../model/solution.js";
import { fromDouble, max, min } from "./arithmetic.js";
import { typicalCosts } from "./typical-costs.js";

export interface RuleOptions {
  /** How far an entry may be off. The default follows the problem's mass. */
  readonly tolerance?: Rational;
  /** It may also be off by this share of its size. The default is its number type's rounding. */
  readonly rtol?: Rational;
  /** A plan may cost more than the optimum by about this share of it. */
  readonly gap?: Rational;
}

export interface AuditRule extends Rule {
  /** The allowance for a gap of 1. It is 0 unless the problem has costs. */
  readonly costScale: Rational;
}

const halved = (count: number): Rational => ({ num: 1n, den: 1n << BigInt(count) });

/** The machine epsilon and the least subnormal. */
const precision: Record<NumberType, readonly [epsilon: Rational, least: Rational]> = {
  integer: [zero, zero],
  float64: [halved(52), halved(1074)],
  float32: [halved(23), halved(149)],
  float16: [halved(10), halved(24)],
  bfloat16: [halved(7), halved(133)],
};

const largestTolerance = 1e-6;
/** Errors of the tolerance in every cell together move at most this share of the mass. */
const shareOfMass = 1e-3;
/** No solver in doubles keeps entries to a smaller share of the mass. */
const roundingOfMass = 2 ** -50;
/** Sound float solvers are off by about 1e-16 of a typical cost for each unit that they move. */
const defaultGap = fromDouble(4e-15);
/** A forced cost counts for at most this many times the largest ordinary one. */
const dearest = 1e6;
/** An offset common to all costs raises that ceiling only up to this many times their spread. */
const widestOffset = 1e3;
/** Whole costs have no rounding to excuse: this much, on the mass of one vertex, is the most allowed. */
const shareOfWholeCost = 1e-3;

/** To three digits, so that a report can print it whole. */
const short = (value: number): Rational =>
  fromDouble(Number(Math.min(value, 1e308).toPrecision(3)));

/** Σ |x|. */
export const massOf = (x: Float64Array): number => x.reduce((sum, v) => sum + Math.abs(v), 0);

const precisionOf = (solution: Solution) =>
  precision[(solution.kind === "point" && solution.numberType) || "float64"];

export function defaultTolerance(problem: Problem, solution: Solution, mass: number): Rational {
  // Cells that are no edge move the mass as the edges do.
  const cells = edgeCount(problem) + (solution.kind === "point" ? solution.offEdge.length : 0);
  const share = mass > 0 ? (shareOfMass * mass) / cells : Infinity;
  const tolerance = short(Math.max(Math.min(largestTolerance, share), roundingOfMass * mass));
  return max(tolerance, precisionOf(solution)[1]);
}

export function ruleFor(
  problem: Problem,
  solution: Solution,
  certificate: Certificate,
  { tolerance, rtol, gap }: RuleOptions,
): AuditRule {
  const x = certificate.claim === "infeasible" ? { edges: [], values: [] } : certificate.x;
  const mass = massOf(doublesOf(x));
  return {
    tolerance: tolerance ?? defaultTolerance(problem, solution, mass),
    rtol: rtol ?? (tolerance ? zero : precisionOf(solution)[0]),
    ...(certificate.claim === "cheapest"
      ? allowanceFor(problem, x, mass, gap ?? (tolerance?.num === 0n ? zero : undefined))
      : { allowance: zero, costScale: zero }),
  };
}

function allowanceFor(problem: Problem, x: SparsePoint, mass: number, gap?: Rational) {
  const costs = problem.target.approximate;
  const { least, median, largest, areWhole } = typicalCosts(costs);
  const ceiling = Math.max(largest, dearest * Math.min(largest, widestOffset * (largest - least)));
  const counted = (edge: number) => Math.min(Math.max(Math.abs(costs[edge]), median), ceiling);
  const scale = doublesOf(x).reduce((sum, v, i) => sum + counted(x.edges[i]) * Math.abs(v), 0);
  // Beyond the doubles' range, 0 times infinity may have come up.
  const costScale = fromDouble(Math.min(scale || 0, Number.MAX_VALUE));
  const allowance = times(gap ?? defaultGap, costScale);
  if (gap || !areWhole) return { allowance, costScale };
  const vertices = Math.max(1, problem.left.count + problem.right.count);
  return { allowance: min(allowance, short((shareOfWholeCost * mass) / vertices)), costScale };
}
