// An answer that names the cells which hold a 1, in each way that assignment solvers return it.
import { described, isList, mapList, unexpected, wholeNumber } from "./document-values.js";
import type { List } from "./document-values.js";
import { InputError } from "./errors.js";
import { zeroVector } from "./exact-vector.js";
import { counted, sideNoun } from "./labels.js";
import { checkCount } from "./matrix.js";
import { placedByCell, solutionOf } from "./placement.js";
import type { Problem } from "./problem.js";
import type { Cell, PointSolution } from "./solution.js";

/** Gives a vertex's index from 0, or −1 for none. */
type Finder = (value: unknown, place: string) => number;

/** A vertex goes by its label, which is text, or by its index. null and `first` − 1 are none. */
function vertexFinder(problem: Problem, side: "left" | "right", first: number): Finder {
  const { count, labels = [] } = problem[side];
  const noun = sideNoun[side];
  const byLabel = new Map<string, number>();
  labels.forEach((label, index) => byLabel.set(label, byLabel.has(label) ? NaN : index));
  return (value, place) => {
    if (typeof value === "string") {
      const index = byLabel.get(value) ?? NaN;
      if (index >= 0) return index;
      const fault = byLabel.has(value) ? "more than one" : "no";
      throw new InputError(
        `${place}: the problem has ${fault} ${noun} ${described(value)}; give a label that names one, or an index from ${first}`,
      );
    }
    const index = value === null ? -1 : wholeNumber(value) - first;
    if (index >= -1 && index < count) return index;
    const wanted = `the index of one of the ${counted(count, noun)}, counting from ${first}, or ${first - 1} for none`;
    throw unexpected(place, wanted, value);
  };
}

/** Each method throws an InputError if its lists are not of that form. */
export class AssignmentReader {
  private readonly rowOf: Finder;
  private readonly columnOf: Finder;

  /** @param first What the indices count from. */
  constructor(
    private readonly problem: Problem,
    first: number,
  ) {
    this.rowOf = vertexFinder(problem, "left", first);
    this.columnOf = vertexFinder(problem, "right", first);
  }

  columnForEachRow(list: List, place: string): PointSolution {
    checkCount(list, place, this.problem.left.count, "row");
    const columns = indices(list, place, this.columnOf);
    return this.solutionOf(columns.map((column, row) => ({ row, column })));
  }

  /** `[row, column]` for each pair. */
  pairs(list: List): PointSolution {
    const cells = mapList(list, (pair, at) => {
      const here = `pairs[${at}]`;
      if (!isList(pair) || pair.length !== 2) throw unexpected(here, "[row, column]", pair);
      return {
        row: this.rowOf(pair.at(0), `${here}[0]`),
        column: this.columnOf(pair.at(1), `${here}[1]`),
      };
    });
    return this.solutionOf(cells);
  }

  /** As SciPy's `linear_sum_assignment` returns them. */
  rowsAndColumns(rows: List, columns: List): PointSolution {
    checkCount(columns, "cols", rows.length, "row");
    const column = indices(columns, "cols", this.columnOf);
    const cells = indices(rows, "rows", this.rowOf).map((row, at) => ({ row, column: column[at] }));
    return this.solutionOf(cells);
  }

  /** As lap returns them: x has each row's column, and y each column's row. They must agree. */
  bothWays(x: List, y: List): PointSolution {
    checkCount(x, "x", this.problem.left.count, "row");
    checkCount(y, "y", this.problem.right.count, "column");
    const [columns, rows] = [indices(x, "x", this.columnOf), indices(y, "y", this.rowOf)];
    const stray = (own: number[], other: number[]) =>
      own.findIndex((partner, vertex) => partner >= 0 && other[partner] !== vertex);
    const [row, column] = [stray(columns, rows), stray(rows, columns)];
    if (row < 0 && column < 0) return this.columnForEachRow(x, "x");
    const [inX, inY] = row >= 0 ? [row, columns[row]] : [rows[column], column];
    throw new InputError(`x[${inX}] and y[${inY}] disagree; give x alone to have it judged`);
  }

  /** A pair that is named twice holds 2, which the audit will find. */
  private solutionOf(pairs: readonly Cell[]): PointSolution {
    const { left, right } = this.problem;
    const counts = new Map<number, number>();
    for (const { row, column } of pairs) {
      const cell = row * right.count + column;
      if (row >= 0 && column >= 0) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    }
    const values = zeroVector(counts.size);
    values.approximate.set([...counts.values()]);
    values.approximate.forEach((count, entry) => (values.coefficient[entry] = BigInt(count)));
    const edges = {
      left: Int32Array.from(counts.keys(), (cell) => Math.floor(cell / right.count)),
      right: Int32Array.from(counts.keys(), (cell) => cell % right.count),
    };
    const matrix = { left, right, edges, values, numberType: "integer" } as const;
    return solutionOf(placedByCell(matrix, this.problem));
  }
}

const indices = (list: List, place: string, find: Finder) =>
  mapList(list, (value, at) => find(value, `${place}[${at}]`));
