// The numbers that the kernel judges an answer by, where the user gives none. Doubles may pick them,
// since the verdict is exact for whatever they come to, and the report prints them.
import type { Rule } from "../certify/check.js";
import { radiusOf, type Certificate, type SparsePoint } from "../model/certificate.js";
import { toDouble } from "../model/number-text.js";
import { doublesOf } from "../model/point.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { plus, times, zero } from "../model/rational.js";
import type { NumberType, Solution } from "../model/solution.js";
import { fromDouble, max, min } from "./arithmetic.js";
import { massOf, sizesOf, type Sizes } from "./mass.js";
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

/** The machine epsilon and the least subnormal, as powers of 1/2. */
const precision: Record<Exclude<NumberType, "integer">, readonly [number, number]> = {
  float64: [52, 1074],
  float32: [23, 149],
  float16: [10, 24],
  bfloat16: [7, 133],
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

const halved = (count: number): Rational => ({ num: 1n, den: 1n << BigInt(count) });

/** To three digits, so that a report can print it whole. */
const short = (value: number): Rational =>
  fromDouble(Number(Math.min(value, 1e308).toPrecision(3)));

/** Undefined for integers. */
function precisionOf(solution: Solution) {
  const type = (solution.kind === "point" && solution.numberType) || "float64";
  return type === "integer" ? undefined : precision[type];
}

/** Where x has no mass, the ends of the sums tell the scale. */
export function defaultTolerance(problem: Problem, solution: Solution, sizes: Sizes, mass: number) {
  // Cells that are no edge move the mass as the edges do.
  const cells = edgeCount(problem) + (solution.kind === "point" ? solution.offEdge.length : 0);
  const share = (shareOfMass * (mass || sizes.ofEnds)) / cells || Infinity;
  const bits = precisionOf(solution);
  const rounding = bits || !(mass < Number.MAX_SAFE_INTEGER) ? roundingOfMass * mass : 0;
  const tolerance = short(Math.max(Math.min(largestTolerance, share), rounding));
  return bits ? max(tolerance, halved(bits[1])) : tolerance;
}

export function ruleFor(
  problem: Problem,
  solution: Solution,
  certificate: Certificate,
  options: RuleOptions,
): AuditRule {
  const x = certificate.claim === "infeasible" ? { edges: [], values: [] } : certificate.x;
  const sizes = sizesOf(problem, solution);
  const bits = precisionOf(solution);
  const ruleWith = (mass: number, rounding = zero) => ({
    tolerance: options.tolerance ?? defaultTolerance(problem, solution, sizes, mass),
    rtol: options.rtol ?? (options.tolerance || !bits ? zero : plus(halved(bits[0]), rounding)),
  });
  const certified = massOf(doublesOf(x));
  switch (problem.objective) {
    case "nearest": {
      // An x* that is lost in the rounding of its own target says nothing of the scale.
      const target = massOf(Float64Array.from(x.edges, (edge) => problem.target.approximate[edge]));
      const mass = certified > 4 * roundingOfMass * target ? certified : sizes.demanded;
      return { allowance: zero, costScale: zero, ...ruleWith(mass) };
    }
    case "entropy": {
      // Nor does a point that is lost in its radius.
      const blur = edgeCount(problem) * toDouble(radiusOf(certificate) ?? zero);
      return {
        ...ruleWith(certified > blur ? certified : sizes.demanded),
        allowance: zero,
        costScale: zero,
      };
    }
    case "cheapest": {
      // Among ties, the certified plan may run out to some huge bound that no other plan comes near.
      const needed = Math.max(sizes.demanded, sizes.ofAnswer, sizes.leastEnd);
      const mass = Math.min(certified, needed || Infinity);
      const gap = options.gap ?? (options.tolerance?.num === 0n ? zero : undefined);
      const rounding = bits && subnormalRounding(solution, bits, sizes);
      return { ...ruleWith(mass, rounding), ...allowanceFor(problem, x, mass, sizes, gap) };
    }
  }
}

/** A subnormal entry is off by more than epsilon, and a plan's sums add those errors up. */
function subnormalRounding(solution: Solution, [digits, least]: readonly number[], sizes: Sizes) {
  const entries = solution.kind === "point" ? solution.x.approximate : new Float64Array(0);
  const normal = 2 ** (digits - least);
  let count = 0;
  for (let i = 0; i < entries.length; i++) {
    if (entries[i] !== 0 && Math.abs(entries[i]) < normal) count++;
  }
  return short(Math.min(1, (count * 2 ** -least) / sizes.ofAnswer || 0) / 2);
}

function allowanceFor(
  problem: Problem,
  x: SparsePoint,
  mass: number,
  sizes: Sizes,
  gap?: Rational,
) {
  const [costs, values] = [problem.target.approximate, doublesOf(x)];
  const { least, median, largest, areWhole } = typicalCosts(costs);
  const ceiling = Math.max(largest, dearest * Math.min(largest, widestOffset * (largest - least)));
  const counted = (edge: number) => Math.min(Math.max(Math.abs(costs[edge]), median), ceiling);
  const paid = values.reduce((sum, value, i) => sum + counted(x.edges[i]) * Math.abs(value), 0);
  // With no mass, or beyond the doubles' range, this may be no number.
  const scale = paid * (mass / massOf(values)) || 0;
  const costScale = fromDouble(Math.min(scale, Number.MAX_VALUE));
  const allowance = times(gap ?? defaultGap, costScale);
  if (gap || !areWhole) return { allowance, costScale };
  const ofVertex = Math.min(
    mass / (problem.left.count + problem.right.count) || 0,
    sizes.leastEnd || Infinity,
  );
  return { allowance: min(allowance, short(shareOfWholeCost * ofVertex)), costScale };
}
