// An answer that names the cells which hold a 1, as assignment solvers return it.
import { described, isList, mapList, unexpected, wholeNumber } from "./document-values.js";
import type { List } from "./document-values.js";
import { InputError } from "./errors.js";
import { zeroVector } from "./exact-vector.js";
import { counted, sideNoun } from "./labels.js";
import { checkCount } from "./matrix.js";
import { placedByCell, solutionOf } from "./placement.js";
import type { Problem } from "./problem.js";
import type { Cell, PointSolution } from "./solution.js";

/** A pair that is named twice holds 2, which the audit will find. A column of −1 is no pair. */
export function solutionOfPairs(pairs: readonly Cell[], problem: Problem): PointSolution {
  const columns = problem.right.count;
  const counts = new Map<number, number>();
  for (const { row, column } of pairs) {
    const cell = row * columns + column;
    if (row >= 0 && column >= 0) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  const values = zeroVector(counts.size);
  values.approximate.set([...counts.values()]);
  values.approximate.forEach((count, entry) => (values.coefficient[entry] = BigInt(count)));
  const edges = {
    left: Int32Array.from(counts.keys(), (cell) => Math.floor(cell / columns)),
    right: Int32Array.from(counts.keys(), (cell) => cell % columns),
  };
  const { left, right } = problem;
  return solutionOf(placedByCell({ left, right, edges, values }, problem));
}

/** Finds a vertex by its label, which is text, or by its index. null and −1 are none, given as −1. */
function vertexFinder(problem: Problem, side: "left" | "right") {
  const { count, labels = [] } = problem[side];
  const noun = sideNoun[side];
  const byLabel = new Map<string, number>();
  labels.forEach((label, index) => byLabel.set(label, byLabel.has(label) ? NaN : index));
  return (value: unknown, place: string): number => {
    if (typeof value === "string") {
      const index = byLabel.get(value) ?? NaN;
      if (index >= 0) return index;
      const fault = byLabel.has(value) ? "more than one" : "no";
      throw new InputError(
        `${place}: the problem has ${fault} ${noun} ${described(value)}; give a label that names one, or an index from 0`,
      );
    }
    const index = value === null ? -1 : wholeNumber(value);
    if (index >= -1 && index < count) return index;
    const wanted = `the index of one of the ${counted(count, noun)}, counting from 0, or -1 for none`;
    throw unexpected(place, wanted, value);
  };
}

/** A column for each row. */
export function pairsOfColumns(list: List, place: string, problem: Problem): Cell[] {
  checkCount(list, place, problem.left.count, "row");
  const columnOf = vertexFinder(problem, "right");
  return mapList(list, (value, row) => ({ row, column: columnOf(value, `${place}[${row}]`) }));
}

/** `[row, column]` for each pair. */
export function pairsOfList(list: List, place: string, problem: Problem): Cell[] {
  const [rowOf, columnOf] = [vertexFinder(problem, "left"), vertexFinder(problem, "right")];
  return mapList(list, (pair, at) => {
    const here = `${place}[${at}]`;
    if (!isList(pair) || pair.length !== 2) throw unexpected(here, "[row, column]", pair);
    return { row: rowOf(pair.at(0), `${here}[0]`), column: columnOf(pair.at(1), `${here}[1]`) };
  });
}
