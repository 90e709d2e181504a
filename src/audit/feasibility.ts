// How far an answer is from meeting the constraints, exactly.
import { entryOf, isZeroAt } from "../model/exact-vector.js";
import { vertexName } from "../model/labels.js";
import { exactSum, rangeOf, slotOf } from "../model/polytope.js";
import { edgeCount } from "../model/problem.js";
import type { BothSides, Margin, Problem, Rational } from "../model/problem.js";
import { over, total, zero } from "../model/rational.js";
import type { Cell, PointSolution } from "../model/solution.js";
import { abs, Largest, max, min, minus, noiseOf, whole } from "./arithmetic.js";
import { largestOffEdge, type Cells } from "./cells.js";
import { boundFigure, figure, placeOf, roughFigure } from "./figures.js";
import type { BrokenBounds, FeasibilityReport, WorstSum } from "./report.js";
import { sumsOfAnswer } from "./sums.js";

export interface Feasibility {
  readonly report: FeasibilityReport;
  readonly sums: BothSides<readonly Rational[]>;
  /** At each vertex, the sum less the nearest that its margin allows. */
  readonly residuals: BothSides<readonly Rational[]>;
  /** The largest amount by which a constraint fails: 0 exactly when the answer is in the polytope. */
  readonly violation: Rational;
  /** No point of the polytope is closer than this to the answer in every cell. */
  readonly errorAtLeast: Rational;
}

export function examineFeasibility(problem: Problem, cells: Cells): Feasibility {
  const strays = cells.solution.offEdge;
  const sums = sumsOfAnswer(problem, cells);
  const [rows, columns] = (["left", "right"] as const).map((side) =>
    examineSums(problem, side, sums[side]),
  );
  const isZero = (slot: number): boolean => isZeroAt(problem.lower.values, slot);
  const negative = breachesOf(problem, cells, "lower", isZero);
  for (const cell of strays) if (cell.value.num < 0n) negative.add(cell, cell.value, zero);
  const below = breachesOf(problem, cells, "lower", (slot) => !isZero(slot));
  const above = breachesOf(problem, cells, "upper", () => true);
  const offEdge = examineOffEdge(problem, cells.solution);

  const residual = max(rows.size, columns.size);
  const entry = [negative, below, above].map(({ worst }) => worst.size).reduce(max, offEdge.size);
  const violation = max(residual, entry);
  // A sum that is off by r over at most k cells has a cell that is off by r / k.
  const terms = whole(Math.max(1, edgeCount(problem) + strays.length));
  return {
    report: {
      violation: violation.num > 0n ? boundFigure(violation, "upper") : undefined,
      rowSum: rows.report,
      columnSum: columns.report,
      negative: negative.describe(problem),
      belowLower: below.describe(problem),
      aboveUpper: above.describe(problem),
      offEdge: offEdge.report,
    },
    sums,
    residuals: { left: rows.residuals, right: columns.residuals },
    violation,
    errorAtLeast: max(over(residual, terms), entry),
  };
}

function nearestAllowed(margin: Margin, sum: Rational): Rational {
  const { least, most } = rangeOf(margin);
  const raised = max(least ?? sum, sum);
  return min(most ?? raised, raised);
}

function examineSums(problem: Problem, side: "left" | "right", sums: readonly Rational[]) {
  const margins = problem.margins[side];
  const residuals = sums.map((sum, v) => minus(sum, nearestAllowed(margins[v], sum)));
  const worst = new Largest<number>(1);
  residuals.forEach((residual, v) => worst.offer(v, residual));
  const describe = (index: number): WorstSum => ({
    index,
    name: vertexName(problem, side, index),
    sum: figure(sums[index], residuals[index]),
    margin: figure(nearestAllowed(margins[index], sums[index]), residuals[index]),
    ...(!exactSum(margins[index]) && { end: residuals[index].num > 0n ? "most" : "least" }),
    residual: roughFigure(residuals[index]),
  });
  return { residuals, size: worst.size, report: worst.items.map(describe).at(0) };
}

/** The entries that break bounds of one kind. */
class Breaches {
  count = 0;
  readonly worst = new Largest<{ at: number | Cell; value: Rational; bound: Rational }>(1);

  add(at: number | Cell, value: Rational, bound: Rational): void {
    this.count++;
    this.worst.offer({ at, value, bound }, minus(value, bound));
  }

  describe(problem: Problem): BrokenBounds | undefined {
    const reports = this.worst.items.map(({ at, value, bound }) => ({
      count: this.count,
      worst: {
        ...placeOf(problem, at),
        value: figure(value, minus(value, bound)),
        ...(bound.num !== 0n && { bound: figure(bound, minus(value, bound)) }),
      },
    }));
    return reports.at(0);
  }
}

function breachesOf(
  problem: Problem,
  cells: Cells,
  key: "lower" | "upper",
  isOfKind: (slot: number) => boolean,
): Breaches {
  const { values, absent } = problem[key];
  const direction = key === "upper" ? 1 : -1;
  const applies = absent.map((isAbsent, slot) => Number(!isAbsent && isOfKind(slot)));
  const breaches = new Breaches();
  if (!applies.includes(1)) return breaches;
  for (let cell = 0; cell < cells.count; cell++) {
    const slot = slotOf(values, cells.edges[cell]);
    const beyond = direction * (cells.answer(cell) - values.approximate[slot]);
    const noise = noiseOf(cells.answer(cell), values.approximate[slot]);
    if (!applies[slot] || beyond < -noise) continue;
    if (beyond > noise && !breaches.worst.mayKeep(beyond + noise)) breaches.count++;
    else if (!cells.isAnswerZero(cell) || !isZeroAt(values, slot)) {
      const [value, bound] = [cells.exactAnswer(cell), entryOf(values, slot)];
      const isBroken = minus(value, bound).num * BigInt(direction) > 0n;
      if (isBroken) breaches.add(cells.edges[cell], value, bound);
    }
  }
  return breaches;
}

function examineOffEdge(problem: Problem, solution: PointSolution) {
  const worst = largestOffEdge(solution, 1);
  const reports = worst.items.map((cell) => ({
    count: solution.offEdge.length,
    mass: figure(total(solution.offEdge.map(({ value }) => abs(value)))),
    worst: { ...placeOf(problem, cell), value: figure(cell.value) },
  }));
  return { size: worst.size, report: reports.at(0) };
}
