// Evidence for the kernel on a plan y, from the quickest to one that is always enough. A witness is a
// point, to pass y by, and a potential, to fail it by. A poor one costs time, and never a verdict.
import type { Rule } from "../certify/check.js";
import { cutShortfall } from "../certify/untrusted/explain.js";
import { certificateAlone, type Evidence } from "../checked/judge.js";
import type { InfeasibleCertificate, Witness } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import { entryOf, isZeroAt } from "../model/exact-vector.js";
import { toDouble } from "../model/number-text.js";
import { boundOf, defaultEdgeData, exactSum, rangeOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Bounds, ExactVector, Margin, Problem, Rational } from "../model/problem.js";
import { negative, one, over, plus, times, total, zero } from "../model/rational.js";
import { solveAuto, type AutoOptions } from "../solver/auto/index.js";
import { abs, max, min, minus, whole } from "./arithmetic.js";
import type { Cells } from "./cells.js";
import { costOf } from "./cost.js";
import { Departure } from "./departure.js";

export interface Inquiry extends Pick<AutoOptions, "limits" | "onPhase"> {
  readonly problem: Problem;
  readonly cells: Cells;
  readonly rule: Rule;
}

/** A projection is found to within this share of the distance that matters. */
const finer = whole(16);

/** Each is made only if those before it have left the verdict open. */
export function witnessesFor(inquiry: Inquiry): Evidence {
  const { problem, cells, rule } = inquiry;
  const departure = new Departure(problem, cells, rule);
  const { beyond, isSumAway } = departure;
  const losing = departure.cellsLosing(2 * toDouble(rule.allowance));
  // The edges at a sum that has left the end of its range lose what its price would have earned.
  const isFree = (margin: Margin, v: number) => isSumAway[v] && !exactSum(margin);
  const itself = () => ({
    x: cells.answerOn(),
    rho: byVertex(problem, (margin, v) => (isFree(margin, v) ? zero : priceAt(cells, v))),
  });
  const nearby = rule.tolerance.num > 0n ? [() => mended(inquiry, departure)] : [];
  // Whole numbers are likely to be in the polytope as they stand, and floats are not.
  const isWhole = beyond.every((_, cell) => Number.isInteger(cells.answer(cell)));
  return [
    ...(beyond.some((distance) => distance > 0) ? [] : certificateAlone),
    ...(losing ? [() => ({ x: cells.answerOn(losing), rho: cells.certificate.rho })] : []),
    ...(isWhole ? [itself, ...nearby] : [...nearby, itself]),
    () => cheapestWithinReach(inquiry),
  ];
}

/** A point of P near y that keeps its choices, and drops the dust that it leaves on dear edges. */
export function mended(inquiry: Inquiry, { beyond, slack, isSumAway }: Departure): Witness {
  const mayMove = (cell: number) => beyond[cell] > 0 || slack[cell] === 0;
  return projected(inquiry, inquiry.rule.tolerance, mayMove, isSumAway);
}

/** Rows come first among the vertices, and columns after them. */
function byVertex<T>({ margins }: Problem, of: (margin: Margin, vertex: number) => T) {
  const right = margins.right.map((margin, v) => of(margin, margins.left.length + v));
  return { left: margins.left.map(of), right };
}

function priceAt({ certificate: { rho } }: Cells, vertex: number): Rational {
  return rho.left[vertex] ?? rho.right[vertex - rho.left.length];
}

/** null is no bound. A run of one object shares a unit. */
function boundsOf(count: number, boundAt: (index: number) => Rational | null): Bounds {
  const [unit, approximate] = [new Int32Array(count), new Float64Array(count)];
  const [absent, units] = [new Uint8Array(count), [] as Rational[]];
  for (let index = 0; index < count; index++) {
    const bound = boundAt(index);
    const isNew = (bound ?? zero) !== units.at(-1);
    if (isNew) units.push(bound ?? zero);
    unit[index] = units.length - 1;
    approximate[index] = isNew ? toDouble(bound ?? zero) : approximate[index - 1];
    absent[index] = Number(!bound);
  }
  const coefficient = BigInt64Array.from(unit, (at) => (units[at].num === 0n ? 0n : 1n));
  return { values: { coefficient, unit, units, approximate }, absent };
}

/**
 * About the nearest point to y of those in P that agree with x̂ but on the cells that may move, and but
 * for the sums that are away or have no price. If only tight edges may move, it is an optimal plan.
 */
export function projected(
  { problem, cells, limits, onPhase }: Inquiry,
  distance: Rational,
  mayMove: (cell: number) => boolean,
  isSumAway: readonly boolean[] = [],
): Witness {
  const kept = Array.from({ length: cells.count }, (_, cell) => cell).filter(
    (cell) => mayMove(cell) || !cells.isPointZero(cell),
  );
  const { edges, values: target } = cells.answerOn(kept);
  const isAllMoving = kept.every(mayMove);
  const [lower, upper] = [problem.lower, problem.upper].map((bounds) =>
    isAllMoving && bounds.absent.length === 1
      ? bounds
      : boundsOf(kept.length, (at) =>
          mayMove(kept[at]) ? boundOf(bounds, edges[at]) : cells.exactPoint(kept[at]),
        ),
  );
  const ends = {
    left: edges.map((edge) => leftEnd(problem, edge)),
    right: edges.map((edge) => rightEnd(problem, edge)),
  };
  const margins = byVertex(problem, (margin, v) => {
    const { num } = priceAt(cells, v);
    return (num !== 0n && !isSumAway[v] && rangeOf(margin)[num > 0n ? "least" : "most"]) || margin;
  });
  const face: Problem = {
    objective: "nearest",
    left: problem.left,
    right: problem.right,
    edges: edges.length === edgeCount(problem) ? problem.edges : ends,
    target,
    weights: defaultEdgeData.weights,
    lower,
    upper,
    margins,
  };
  const tolerance = over(distance, finer);
  const found = solveAuto(face, { tolerance, withDistance: false, limits, onPhase });
  invariant(found.claim !== "infeasible", "the certified plan is on that face");
  const x = { edges: Int32Array.from(found.x.edges, (at) => edges[at]), values: found.x.values };
  // At prices this low no unused edge is tight, so the kernel passes over them all in fixed width.
  const low = negative(above(problem.target));
  return { x, rho: byVertex(problem, (margin) => (rangeOf(margin).most ? low : zero)) };
}

/** At least the size of every entry. */
const above = ({ units }: ExactVector) => times(units.map(abs).reduce(max, one), whole(2n ** 63n));

/** The kernel has by now failed any answer that is beyond reach of a bound, so no range is empty. */
function cheapestWithinReach(inquiry: Inquiry): Witness {
  const { problem, cells, rule, limits, onPhase } = inquiry;
  const y = cells.solution.x;
  const narrowed = (bounds: Bounds, shift: typeof plus, inner: typeof max) => {
    const endAt = (edge: number) => {
      const value = entryOf(y, edge);
      const corner = shift(value, plus(rule.tolerance, times(rule.rtol, abs(value))));
      return inner(boundOf(bounds, edge) ?? corner, corner);
    };
    let ofZero: Rational | undefined;
    return boundsOf(edgeCount(problem), (edge) =>
      bounds.absent.length === 1 && isZeroAt(y, edge) ? (ofZero ??= endAt(edge)) : endAt(edge),
    );
  };
  const lower = narrowed(problem.lower, minus, max);
  const box = { ...problem, lower, upper: narrowed(problem.upper, plus, min) };
  const found = solveAuto(box, { limits, onPhase });
  if (found.claim !== "infeasible") return found;
  return { x: cells.answerOn(), rho: pricesOfCut(inquiry, box, found) };
}

/** A cut that shows the box empty is a direction in which the dual grows. This goes far enough along it. */
function pricesOfCut({ cells, rule }: Inquiry, box: Problem, cut: InfeasibleCertificate) {
  const { shortfall, others } = cutShortfall(box, cut);
  const entry = max(above(box.lower.values), above(box.upper.values));
  const anyCost = times(times(above(box.target), entry), whole(edgeCount(box)));
  const optimum = abs(costOf(box, cells.certificate.x));
  const { num, den } = over(total([anyCost, optimum, rule.allowance]), shortfall);
  const price = plus(whole(num / den), one);
  const near = box.margins[cut.side].map(() => zero);
  for (const vertex of cut.vertices) near[vertex] = price;
  const far = others.map((isInCut) => (isInCut ? negative(price) : zero));
  return cut.side === "left" ? { left: near, right: far } : { left: far, right: near };
}
