// The answer against a certified point x̂. The certificate proves ‖x̂ − x*‖ ≤ r, with r = 0 when it is
// optimal, so each cell's true error is within r of its difference from x̂.
import type { Rational } from "../model/problem.js";
import { plus, times, zero } from "../model/rational.js";
import type { PointSolution } from "../model/solution.js";
import { abs, barAt, exceeds, Largest, max, min, minus, whole } from "./arithmetic.js";
import type { Cells } from "./cells.js";
import type { Case } from "./diagnosis.js";
import { boundFigure, figure, placeOf, roughFigure, roundedIf } from "./figures.js";
import type { CellComparison, CellTally, ComparisonReport } from "./report.js";

/** How many cells a list of the worst ones names. */
const cellsListed = 5;
/** A figure is stated outright only if it is this many times what the certificate leaves open. */
const clearance = whole(500);

type OffEdge = PointSolution["offEdge"][number];

export interface Comparison {
  /** max |answer − x̂|, and what that and the verdict prove of max |answer − x*|. */
  readonly largest: Rational;
  readonly atLeast: Rational;
  readonly atMost: Rational;
  /** The cell with the largest error, unless that is no edge. */
  readonly worstCell?: number;
  readonly report: Omit<ComparisonReport, "objective">;
}

export function isClearOf(uncertainty: Rational, value: Rational): boolean {
  return !exceeds(times(uncertainty, clearance), abs(value));
}

export function largestOffEdge({ offEdge }: PointSolution, capacity: number): Largest<OffEdge> {
  const worst = new Largest<OffEdge>(capacity);
  for (const cell of offEdge) worst.offer(cell, cell.value);
  return worst;
}

export function compare({ problem, cells, feasibility, tolerance, passes }: Case): Comparison {
  const { radius } = cells;
  const onEdges = cells.largestErrors(cellsListed);
  // Where there is no edge, x* is 0 whatever the radius.
  const offEdge = largestOffEdge(cells.solution, cellsListed);
  const worst = new Largest<number | OffEdge>(cellsListed);
  for (const cell of onEdges.items) worst.offer(cell, cells.exactError(cell));
  for (const cell of offEdge.items) worst.offer(cell, cell.value);

  const lower = max(minus(onEdges.size, radius), feasibility.errorAtLeast);
  const upper = max(plus(onEdges.size, plus(radius, cells.oversight)), offEdge.size);
  const atLeast = passes ? lower : max(lower, tolerance);
  const atMost = passes ? min(upper, tolerance) : upper;

  const describe = (at: number | OffEdge): CellComparison => {
    const isEdge = typeof at === "number";
    const answer = isEdge ? cells.exactAnswer(at) : at.value;
    const nearest = isEdge ? cells.exactPoint(at) : zero;
    const [error, isBlurred] = [minus(answer, nearest), isEdge && radius.num > 0n];
    return {
      ...placeOf(problem, isEdge ? cells.edges[at] : at),
      answer: figure(answer, error),
      nearest: roundedIf(isBlurred, figure(nearest, error)),
      // An error just past the tolerance gets the digits that show it to be so.
      error: roundedIf(isBlurred, roughFigure(error, minus(abs(error), tolerance))),
    };
  };
  const tally = (wrong: "answer" | "point"): CellTally => {
    const { worst, ...counts } = againstZero(cells, wrong, tolerance);
    return { ...counts, worst: worst.items.map(describe) };
  };
  const [first] = worst.items;
  return {
    largest: worst.size,
    atLeast,
    atMost,
    worstCell: typeof first === "number" ? first : undefined,
    report: {
      errorAtLeast: boundFigure(atLeast, "lower", minus(atLeast, tolerance)),
      errorAtMost: boundFigure(atMost, "upper", minus(atMost, tolerance)),
      isSharp: isClearOf(radius, worst.size),
      worst: worst.items.map(describe),
      shouldBeZero: tally("answer"),
      shouldBePositive: tally("point"),
    },
  };
}

/** The cells where the answer, or else x̂, is beyond the radius while the other of the two is 0. */
function againstZero(cells: Cells, nonzero: "answer" | "point", tolerance: Rational) {
  const isAnswer = nonzero === "answer";
  const exact = isAnswer ? cells.exactAnswer : cells.exactPoint;
  const isBeyondRadius = barAt(cells.radius, exact);
  const isBeyondTolerance = barAt(plus(tolerance, cells.radius), exact);
  const worst = new Largest<number>(cellsListed);
  let [count, beyondTolerance] = [0, 0];
  for (let cell = 0; cell < cells.count; cell++) {
    if (!(isAnswer ? cells.isPointZero(cell) : cells.isAnswerZero(cell))) continue;
    const value = isAnswer ? cells.answer(cell) : cells.point(cell);
    if (!isBeyondRadius(cell, value)) continue;
    count++;
    if (isBeyondTolerance(cell, value)) beyondTolerance++;
    cells.offerError(worst, cell);
  }
  return { count, beyondTolerance, worst };
}
