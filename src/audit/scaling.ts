// What kind of answer a failing one is, by its logarithms. A scaling has ln(y/a) + c = ρ(u) + ρ(v), and a
// nearest point y − a = ρ(u) + ρ(v), on the cells that no bound holds. Doubles do, as no verdict follows.
import { toDouble } from "../model/number-text.js";
import { slotOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Bounds, EntropyProblem } from "../model/problem.js";
import { AdditiveFit } from "./additive-fit.js";
import type { Case } from "./case.js";
import { placeOf } from "./figures.js";
import type { AuditReport, OddsRatio } from "./report.js";

type OnEdge = (edge: number) => number;
type Findings = Pick<AuditReport, "diagnosis" | "scaling" | "otherObjective">;

/** What a solver's own arithmetic may lose, as a share of an entry, in epsilons and at least. */
const [roundings, leastNoise] = [64, 1e-10];
/** Below e to the minus this, a float32 underflows. */
const underflow = 87;

/** The cells where the answer is clear of 0 and of its bounds. */
class FreeCells {
  readonly edges: Int32Array;
  readonly fit: AdditiveFit;
  /** How far each may be off, as a share of its size. */
  readonly noise: Float64Array;
  readonly y: Float64Array;

  constructor({ problem, cells, rule }: Case) {
    const y = (this.y = cells.solution.x.approximate);
    const tolerance = toDouble(rule.tolerance);
    const relative = Math.max(leastNoise, roundings * toDouble(rule.rtol));
    const isClearOf = ({ values, absent }: Bounds, edge: number) =>
      absent[slotOf(values, edge)] ||
      Math.abs(y[edge] - values.approximate[slotOf(values, edge)]) >
        4 * tolerance + relative * Math.abs(y[edge]);
    const isFree = (edge: number) =>
      Math.abs(y[edge]) > 4 * tolerance &&
      isClearOf(problem.lower, edge) &&
      isClearOf(problem.upper, edge);
    this.edges = cells.edges.subarray(0, cells.count).filter(isFree);
    const sizes = this.each((edge) => Math.abs(y[edge]));
    this.noise = sizes.map((size) => relative + tolerance / size);
    this.fit = new AdditiveFit(problem, this.edges, sizes);
  }

  each(value: OnEdge): Float64Array {
    const values = new Float64Array(this.edges.length);
    for (let at = 0; at < values.length; at++) values[at] = value(this.edges[at]);
    return values;
  }

  /** The edge whose residual is furthest beyond its noise, or −1. NaN is beyond all. */
  misfit(residual: (at: number) => number): number {
    let [worst, most] = [-1, 1];
    for (let at = 0; at < this.edges.length && most < Infinity; at++) {
      const share = Math.abs(residual(at)) / (this.noise[at] * this.fit.lengthAt(at));
      if (!(share <= most)) [worst, most] = [this.edges[at], share < Infinity ? share : Infinity];
    }
    return worst;
  }

  /** The worst misfit to a scaling, and the factor on the costs under which there is none, if any. */
  asScaling(seed: OnEdge, cost: OnEdge): { misfit: number; factor?: number } {
    const logs = this.fit.residuals(
      this.each((e) => Math.sign(seed(e)) * Math.log(this.y[e] / seed(e))),
    );
    const costs = this.fit.residuals(this.each(cost));
    let [cross, square] = [0, 0];
    this.noise.forEach((noise, at) => {
      cross -= (logs[at] * costs[at]) / noise ** 2;
      square += (costs[at] / noise) ** 2;
    });
    const [misfit, factor] = [this.misfit((at) => logs[at] + costs[at]), cross / square];
    const fits = factor > 0 && this.misfit((at) => logs[at] + factor * costs[at]) < 0;
    return fits ? { misfit, factor } : { misfit };
  }

  isNearestTo(target: OnEdge): boolean {
    const rest = this.fit.residuals(this.each((edge) => this.y[edge] - target(edge)));
    const largest = this.y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const sizeAt = (at: number) => Math.sqrt(largest * Math.abs(this.y[this.edges[at]]));
    return this.fit.hasCircuit && this.misfit((at) => rest[at] / sizeAt(at)) < 0;
  }
}

const digits = (value: number): number => Number(value.toPrecision(4));

/** For an answer that fails as a nearest point or as a plan. `sign` makes costs of the problem's numbers. */
export function scalingHint(audited: Case, sign: 0 | 1 | -1): Pick<AuditReport, "otherObjective"> {
  const [target, free] = [audited.problem.target.approximate, new FreeCells(audited)];
  const [seed, cost]: OnEdge[] = sign
    ? [() => 1, (e) => sign * target[e]]
    : [(e) => target[e], () => 0];
  const isFull = free.y.every((value, edge) => value !== 0 || sign || seed(edge) === 0);
  if (!free.fit.hasCircuit || !isFull) return {};
  const { misfit, factor } = free.asScaling(seed, cost);
  if (!sign) return misfit < 0 ? { otherObjective: { entropy: true } } : {};
  const gamma = factor && digits((audited.gamma || 1) / factor);
  return gamma ? { otherObjective: { entropy: true, gamma } } : {};
}

/** For an answer that fails as a scaling. */
export function diagnoseScaling(audited: Case, problem: EntropyProblem): Findings {
  const { cells, feasibility, rule, gamma } = audited;
  const free = new FreeCells(audited);
  const seed = (edge: number) => problem.target.approximate[edge];
  const cost = (edge: number) => problem.cost.approximate[slotOf(problem.cost, edge)];
  const tolerance = toDouble(rule.tolerance);
  const lost = cells.edges
    .subarray(0, cells.count)
    .filter((_, cell) => cells.isAnswerZero(cell) && Math.abs(cells.point(cell)) > tolerance);
  const hasUnderflowed = (edge: number) => cost(edge) - Math.log(Math.abs(seed(edge))) > underflow;
  if (lost.some(hasUnderflowed)) return { diagnosis: "underflow" };

  const { misfit, factor } = free.asScaling(seed, cost);
  if (misfit >= 0 && factor) {
    return { diagnosis: "other-gamma", scaling: { gamma: digits((gamma || 1) / factor) } };
  }
  const { negative, belowLower, aboveUpper, offEdge } = feasibility.report;
  const isOutside = Boolean(negative ?? belowLower ?? aboveUpper ?? offEdge);
  const culprit = misfit >= 0 ? misfit : lost.at(0);
  if (culprit === undefined) return { diagnosis: isOutside ? "outside-polytope" : "stopped-early" };
  const oddsRatio = oddsRatioAt(problem, free, culprit, cost);
  const isSquares = free.isNearestTo(gamma ? (edge) => -cost(edge) : seed);
  return {
    diagnosis: "not-a-scaling",
    ...(oddsRatio && { scaling: { oddsRatio } }),
    ...(isSquares && { otherObjective: { entropy: false } }),
  };
}

/** Of the 2×2s of positive cells with this corner, the one whose odds ratio has most plainly changed. */
function oddsRatioAt(problem: EntropyProblem, free: FreeCells, corner: number, cost: OnEdge) {
  const [row, column, seed] = [
    leftEnd(problem, corner),
    rightEnd(problem, corner),
    problem.target.approximate,
  ];
  const usable = free.edges.filter((edge) => edge !== corner && free.y[edge] > 0 && seed[edge] > 0);
  const inRow = new Int32Array(problem.right.count).fill(-1);
  const inColumn = new Int32Array(problem.left.count).fill(-1);
  for (const edge of usable) {
    if (leftEnd(problem, edge) === row) inRow[rightEnd(problem, edge)] = edge;
    if (rightEnd(problem, edge) === column) inColumn[leftEnd(problem, edge)] = edge;
  }
  const logOdds = ([a, b, c, d]: number[], log: OnEdge) => log(a) + log(b) - log(c) - log(d);
  const ratiosOf = (edges: number[]) => ({
    answer: Math.exp(logOdds(edges, (edge) => Math.log(free.y[edge]))),
    expected: Math.exp(logOdds(edges, (edge) => Math.log(seed[edge]) - cost(edge))),
  });
  let [best, plainest]: [number[], number] = [[], 0];
  // A few thousand will show one as well as a million.
  for (let at = 0; at < usable.length; at += Math.ceil(edgeCount(problem) / 4096)) {
    const far = usable[at];
    const edges = [corner, far, inRow[rightEnd(problem, far)], inColumn[leftEnd(problem, far)]];
    if (new Set([...edges, -1]).size < 5) continue;
    const { answer, expected } = ratiosOf(edges);
    const change = Math.abs(answer - expected) / (answer + expected);
    if (change > plainest && digits(answer) !== digits(expected))
      [best, plainest] = [edges, change];
  }
  if (best.length === 0) return undefined;
  const { answer, expected } = ratiosOf(best);
  const found: OddsRatio = {
    cells: best.map((edge) => placeOf(problem, edge)),
    answer: digits(answer),
    expected: digits(expected),
  };
  return found;
}
