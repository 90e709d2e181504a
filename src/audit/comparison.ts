// The answer against a certified point x̂. The certificate proves ‖x̂ − x*‖ ≤ r, with r = 0 when it is
// optimal, so each cell's true error is within r of its difference from x̂.
import type { Rule } from "../certify/check.js";
import { toDouble } from "../model/number-text.js";
import type { Rational } from "../model/problem.js";
import { plus, times, zero } from "../model/rational.js";
import { abs, barAt, exceeds, Largest, max, min, minus, noiseOf, whole } from "./arithmetic.js";
import type { Case } from "./case.js";
import { largestOffEdge, type Cells, type OffEdge } from "./cells.js";
import { boundFigure, figure, placeOf, roughFigure, roundedIf } from "./figures.js";
import type { CellComparison, CellTally, ComparisonReport } from "./report.js";

/** How many cells a list of the worst ones names. */
const cellsListed = 5;
/** A figure is stated outright only if it is this many times what the certificate leaves open. */
const clearance = whole(500);

export interface Comparison {
  /** max |answer − x̂|, and what that and the verdict prove of max |answer − x*|. */
  readonly largest: Rational;
  readonly atLeast: Rational;
  readonly atMost: Rational;
  /** The cell to blame, unless that is no edge. */
  readonly worstCell?: number;
  readonly report: Omit<ComparisonReport, "objective">;
}

export function isClearOf(uncertainty: Rational, value: Rational): boolean {
  return !exceeds(times(uncertainty, clearance), abs(value));
}

export function compare({ problem, cells, feasibility, rule, passes }: Case): Comparison {
  const [{ radius }, { tolerance }] = [cells, rule];
  const onEdges = cells.largestErrors(cellsListed);
  // Where there is no edge, x* is 0 whatever the radius.
  const offEdge = largestOffEdge(cells.solution, cellsListed);
  const worst = new Largest<number | OffEdge>(cellsListed);
  for (const cell of onEdges.items) worst.offer(cell, cells.exactError(cell));
  for (const cell of offEdge.items) worst.offer(cell, cell.value);

  const lower = max(minus(onEdges.size, radius), feasibility.errorAtLeast);
  const upper = max(plus(onEdges.size, plus(radius, cells.oversight)), offEdge.size);
  const atLeast = passes ? lower : max(lower, tolerance);
  const atMost = passes && rule.rtol.num === 0n ? min(upper, tolerance) : upper;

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
  const isExcused =
    !passes && typeof first === "number" && !exceeds(unexcused(cells, first, rule), tolerance);
  const culprit = isExcused ? furthestBeyond(cells, rule, offEdge.items) : undefined;
  const blamed = culprit ?? first;
  return {
    largest: worst.size,
    atLeast,
    atMost,
    worstCell: typeof blamed === "number" ? blamed : undefined,
    report: {
      errorAtLeast: boundFigure(atLeast, "lower", minus(atLeast, tolerance)),
      errorAtMost: boundFigure(atMost, "upper", minus(atMost, tolerance)),
      isSharp: isClearOf(radius, worst.size),
      worst: worst.items.map(describe),
      ...(culprit !== undefined && culprit !== first && { culprit: describe(culprit) }),
      shouldBeZero: tally("answer"),
      shouldBePositive: tally("point"),
    },
  };
}

const unexcused = (cells: Cells, cell: number, { rtol }: Rule): Rational =>
  minus(abs(cells.exactError(cell)), times(rtol, abs(cells.exactAnswer(cell))));

function furthestBeyond(cells: Cells, rule: Rule, strays: readonly OffEdge[]) {
  const [worst, rtol] = [new Largest<number | OffEdge>(1), toDouble(rule.rtol)];
  for (const stray of strays) worst.offer(stray, stray.value);
  for (let cell = 0; cell < cells.count; cell++) {
    const [y, x] = [cells.answer(cell), cells.point(cell)];
    if (!worst.mayKeep(Math.abs(y - x) - rtol * Math.abs(y) + noiseOf(y, x))) continue;
    worst.offer(cell, max(unexcused(cells, cell, rule), zero));
  }
  return worst.items.at(0);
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
