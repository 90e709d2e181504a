// The answer against a certified point x̂, exactly. The certificate proves ‖x̂ − x*‖ ≤ r, with r = 0
// when it is optimal, so each cell's true error is within r of its difference from x̂.
import type { PointCertificate } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import { entryOf } from "../model/exact-vector.js";
import type { Problem, Rational } from "../model/problem.js";
import { over, plus, times, zero } from "../model/rational.js";
import type { Cell } from "../model/solution.js";
import { abs, exceeds, max, minus, whole } from "./arithmetic.js";
import { Bar, Largest, type Answer } from "./answer.js";
import { boundFigure, figure, roughFigure, placeOf, within } from "./figures.js";
import type { CellComparison, CellTally, ComparisonReport } from "./report.js";
import { shiftedObjectiveOfAnswer, shiftedObjectiveOfPoint } from "./sums.js";

/** How many cells a list of the worst ones names. */
const cellsListed = 5;
/** Objectives closer than one part in this many are not given the digits that tell them apart. */
const objectiveResolution = whole(10 ** 7);
/** A figure is stated outright only if it is this many times what the certificate leaves open. */
const clearance = whole(500);

/** A cell by its edge, or by its place where it is no edge. */
interface Difference {
  readonly at: number | Cell;
  readonly answer: Rational;
  readonly nearest: Rational;
  readonly error: Rational;
}

class Tally {
  count = 0;
  beyondTolerance = 0;
  readonly worst = new Largest<Difference>(cellsListed);
}

export interface Comparison {
  readonly radius: Rational;
  /** max |answer − x̂|, and what that proves of max |answer − x*|. */
  readonly largest: Rational;
  readonly atLeast: Rational;
  readonly atMost: Rational;
  /** answer − x̂ on the edges that the certificate lists. */
  readonly listedErrors: readonly Rational[];
  readonly worst: readonly Difference[];
  readonly shouldBeZero: Tally;
  readonly shouldBePositive: Tally;
}

/** `knownAtLeast` is a lower bound on the error that was proved in another way. */
export function compareWithCertificate(
  answer: Answer,
  certificate: PointCertificate,
  tolerance: Rational,
  knownAtLeast: Rational,
): Comparison {
  const radius = certificate.claim === "bounded" ? certificate.radius : zero;
  const surelyBeyond = plus(tolerance, radius);
  const support = compareOnSupport(answer, certificate, radius, surelyBeyond);
  const rest = compareOffSupport(answer, support.isSupport, radius, surelyBeyond);
  const onEdges = new Largest<Difference>(cellsListed);
  for (const cell of [...support.worst, ...rest.worst]) onEdges.offer(cell, cell.error);

  // Where there is no edge, x* is 0 whatever the radius.
  const offEdge = new Largest<Answer["offEdge"][number]>(cellsListed);
  for (const cell of answer.offEdge) offEdge.offer(cell, cell.value);
  const worst = new Largest<Difference>(cellsListed);
  for (const cell of onEdges.items) worst.offer(cell, cell.error);
  for (const cell of offEdge.items) worst.offer(againstZero(cell, cell.value), cell.value);

  const largestOnEdges = abs(onEdges.items.at(0)?.error ?? zero);
  const largestOffEdge = abs(offEdge.items.at(0)?.value ?? zero);
  return {
    radius,
    largest: max(largestOnEdges, largestOffEdge),
    atLeast: max(max(minus(largestOnEdges, radius), largestOffEdge), knownAtLeast),
    atMost: max(plus(largestOnEdges, radius), largestOffEdge),
    listedErrors: support.errors,
    worst: worst.items,
    shouldBeZero: rest.shouldBeZero,
    shouldBePositive: support.shouldBePositive,
  };
}

function againstZero(at: Difference["at"], answer: Rational): Difference {
  return { at, answer, nearest: zero, error: answer };
}

function compareOnSupport(
  { x, signs }: Answer,
  { x: certified }: PointCertificate,
  radius: Rational,
  surelyBeyond: Rational,
) {
  const isSupport = new Uint8Array(signs.length);
  const worst = new Largest<Difference>(cellsListed);
  const shouldBePositive = new Tally();
  const errors = certified.edges.map((edge, i) => {
    const [answer, nearest] = [entryOf(x, edge), certified.values[i]];
    if (nearest.num === 0n) return answer;
    isSupport[edge] = 1;
    const cell = { at: edge, answer, nearest, error: minus(answer, nearest) };
    worst.offer(cell, cell.error);
    if (signs[edge] === 0 && exceeds(nearest, radius)) {
      shouldBePositive.count++;
      if (exceeds(nearest, surelyBeyond)) shouldBePositive.beyondTolerance++;
      shouldBePositive.worst.offer(cell, nearest);
    }
    return cell.error;
  });
  return { isSupport, errors, worst: worst.items, shouldBePositive };
}

function compareOffSupport(
  { x, signs }: Answer,
  isSupport: Uint8Array,
  radius: Rational,
  surelyBeyond: Rational,
) {
  const worst = new Largest<Difference>(cellsListed);
  const shouldBeZero = new Tally();
  const [radiusBar, toleranceBar] = [new Bar(x, radius), new Bar(x, surelyBeyond)];
  let worstBar = new Bar(x, zero);
  for (let e = 0; e < signs.length; e++) {
    if (signs[e] === 0 || isSupport[e] === 1) continue;
    if (radiusBar.isExceededBy(e)) shouldBeZero.count++;
    if (toleranceBar.isExceededBy(e)) shouldBeZero.beyondTolerance++;
    if (!worstBar.isExceededBy(e)) continue;
    const cell = againstZero(e, entryOf(x, e));
    worst.offer(cell, cell.error);
    worstBar = new Bar(x, worst.threshold);
  }
  for (const cell of worst.items.slice(0, shouldBeZero.count))
    shouldBeZero.worst.offer(cell, cell.error);
  return { worst: worst.items, shouldBeZero };
}

function isClearOf(uncertainty: Rational, value: Rational): boolean {
  return !exceeds(times(uncertainty, clearance), abs(value));
}

export function describeComparison(
  problem: Problem,
  answer: Answer,
  { x, squaredDistance: optimum }: PointCertificate,
  comparison: Comparison,
  tolerance: Rational,
): ComparisonReport {
  const { radius, atLeast, atMost } = comparison;
  // An error just past the tolerance gets the digits that show it to be so.
  const errorFigure = (error: Rational) => roughFigure(error, minus(abs(error), tolerance));
  const describeCell = ({ at, answer, nearest, error }: Difference): CellComparison => ({
    ...placeOf(problem, at),
    answer: figure(answer, error),
    nearest: within(typeof at === "number" ? radius : zero, figure(nearest, error)),
    error: within(typeof at === "number" ? radius : zero, errorFigure(error)),
  });
  const describeTally = ({ count, beyondTolerance, worst }: Tally): CellTally => ({
    count,
    beyondTolerance,
    worst: worst.items.map(describeCell),
  });
  invariant(optimum !== undefined, "the solver states the squared distance");
  const excess = minus(
    shiftedObjectiveOfAnswer(problem, answer),
    shiftedObjectiveOfPoint(problem, x),
  );
  const shown = max(abs(excess), over(optimum, objectiveResolution));
  return {
    errorAtLeast: boundFigure(atLeast, "lower", minus(atLeast, tolerance)),
    errorAtMost: boundFigure(atMost, "upper", minus(atMost, tolerance)),
    isSharp: isClearOf(radius, comparison.largest),
    worst: comparison.worst.map(describeCell),
    shouldBeZero: describeTally(comparison.shouldBeZero),
    shouldBePositive: describeTally(comparison.shouldBePositive),
    objective: {
      answer: figure(plus(optimum, excess), shown),
      optimum: within(radius, figure(optimum, shown)),
      excess: isClearOf(times(radius, radius), excess)
        ? within(radius, roughFigure(excess))
        : undefined,
    },
  };
}
