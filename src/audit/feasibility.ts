// How far an answer is from meeting the constraints, exactly. None of this needs x*.
import { plainMargins } from "../model/plain.js";
import { entryOf } from "../model/exact-vector.js";
import { vertexName } from "../model/labels.js";
import { edgeCount, type BothSides, type Problem, type Rational } from "../model/problem.js";
import { over, total } from "../model/rational.js";
import type { Cell } from "../model/solution.js";
import { abs, max, minus, whole } from "./arithmetic.js";
import { Bar, Largest, type Answer } from "./answer.js";
import { boundFigure, figure, placeOf, roughFigure } from "./figures.js";
import type { FeasibilityReport, WorstSum } from "./report.js";
import { vertexSums } from "./sums.js";

export interface Feasibility {
  readonly report: FeasibilityReport;
  readonly sums: BothSides<readonly Rational[]>;
  /** sum − margin at each vertex. */
  readonly residuals: BothSides<readonly Rational[]>;
  /** The largest amount by which a constraint fails: 0 exactly when the answer is in the polytope. */
  readonly violation: Rational;
  /** No point of the polytope is closer than this to the answer in every cell. */
  readonly errorAtLeast: Rational;
}

export function examineFeasibility(problem: Problem, answer: Answer): Feasibility {
  const sums = vertexSums(problem, answer);
  const [rows, columns] = (["left", "right"] as const).map((side) =>
    examineSums(problem, side, sums[side]),
  );
  const negative = examineSigns(problem, answer);
  const offEdge = examineOffEdge(problem, answer);
  const residual = max(rows.size, columns.size);
  const entry = max(negative.size, offEdge.size);
  // A sum that is off by r over at most k cells has a cell that is off by r / k.
  const cells = whole(Math.max(1, edgeCount(problem) + answer.offEdge.length));
  const violation = max(residual, entry);
  return {
    report: {
      violation: violation.num > 0n ? boundFigure(violation, "upper") : undefined,
      rowSum: rows.report,
      columnSum: columns.report,
      negative: negative.report,
      offEdge: offEdge.report,
    },
    sums,
    residuals: { left: rows.residuals, right: columns.residuals },
    violation,
    errorAtLeast: max(over(residual, cells), entry),
  };
}

function examineSums(problem: Problem, side: "left" | "right", sums: readonly Rational[]) {
  const margins = plainMargins(problem)[side];
  const residuals = sums.map((sum, v) => minus(sum, margins[v]));
  const worst = new Largest<number>(1);
  residuals.forEach((residual, v) => worst.offer(v, residual));
  const describe = (index: number): WorstSum => ({
    index,
    name: vertexName(problem, side, index),
    sum: figure(sums[index], residuals[index]),
    margin: figure(margins[index], residuals[index]),
    residual: roughFigure(residuals[index]),
  });
  return { residuals, size: worst.threshold, report: worst.items.map(describe).at(0) };
}

function examineSigns(problem: Problem, { x, signs, offEdge }: Answer) {
  const worst = new Largest<{ at: number | Cell; value: Rational }>(1);
  let bar = new Bar(x, worst.threshold);
  let count = 0;
  for (let e = signs.indexOf(-1); e >= 0; e = signs.indexOf(-1, e + 1)) {
    count++;
    if (!bar.isExceededBy(e)) continue;
    const value = entryOf(x, e);
    worst.offer({ at: e, value }, value);
    bar = new Bar(x, worst.threshold);
  }
  for (const cell of offEdge.filter(({ value }) => value.num < 0n)) {
    count++;
    worst.offer({ at: cell, value: cell.value }, cell.value);
  }
  const reports = worst.items.map(({ at, value }) => ({
    count,
    worst: { ...placeOf(problem, at), value: figure(value) },
  }));
  return { size: worst.threshold, report: reports.at(0) };
}

function examineOffEdge(problem: Problem, { offEdge }: Answer) {
  const worst = new Largest<Answer["offEdge"][number]>(1);
  for (const cell of offEdge) worst.offer(cell, cell.value);
  const describe = (cell: Answer["offEdge"][number]): FeasibilityReport["offEdge"] => ({
    count: offEdge.length,
    mass: figure(total(offEdge.map(({ value }) => abs(value)))),
    worst: { ...placeOf(problem, cell), value: figure(cell.value) },
  });
  return { size: worst.threshold, report: worst.items.map(describe).at(0) };
}
