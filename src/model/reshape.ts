// Changes to which cells a matrix has, and to what they hold.
import { entryOf, selectEntries } from "./exact-vector.js";
import { checkSize, type Limits } from "./limits.js";
import {
  columnOf,
  edgesOrComplete,
  keepEntries,
  originAfter,
  rowOf,
  type Matrix,
} from "./matrix.js";
import { toDouble } from "./number-text.js";
import type { ExactVector, Rational, Side } from "./problem.js";
import { reducedIfShort, times } from "./rational.js";
import { rowMajorOrder } from "./row-major.js";
import { highWord, lowWord } from "./vector-builder.js";

/** The matrix with a 0 in each cell that has no entry, in row-major order. */
export function filled(matrix: Matrix, limits: Limits): Matrix {
  if (matrix.edges === "complete") return matrix;
  const [rows, columns] = [matrix.left.count, matrix.right.count];
  checkSize(limits, 0, 0, rows * columns);
  const [entryAt, entries] = [rowMajorOrder(matrix), matrix.values.unit.length];
  const cellAt = (rank: number) =>
    rowOf(matrix, entryAt(rank)) * columns + columnOf(matrix, entryAt(rank));
  let parallel = 0;
  for (let rank = 1; rank < entries; rank++) parallel += Number(cellAt(rank) === cellAt(rank - 1));
  const sources = new Int32Array(rows * columns + parallel).fill(-1);
  const cells = parallel ? new Int32Array(sources.length) : undefined;
  for (let cell = 0, rank = 0, next = 0; next < sources.length; next++) {
    if (cells) cells[next] = cell;
    if (rank < entries && cellAt(rank) === cell) sources[next] = entryAt(rank++);
    if (rank === entries || cellAt(rank) !== cell) cell++;
  }
  const { gaps } = matrix;
  return {
    ...matrix,
    edges: cells
      ? { left: cells.map((cell) => cell / columns), right: cells.map((cell) => cell % columns) }
      : "complete",
    values: selectEntries(matrix.values, sources),
    gaps: gaps && new Uint8Array(sources.length).map((_, index) => gaps[sources[index]] ?? 0),
    origin: originAfter(matrix, sources),
  };
}

export function withoutLastRowAndColumn(matrix: Matrix): Matrix {
  const shorter = ({ count, labels }: Side): Side =>
    labels ? { count: count - 1, labels: labels.slice(0, -1) } : { count: count - 1 };
  const [left, right] = [shorter(matrix.left), shorter(matrix.right)];
  const inner = keepEntries(
    matrix,
    (entry) => rowOf(matrix, entry) < left.count && columnOf(matrix, entry) < right.count,
  );
  const { edges } = inner;
  if (edges === "complete") return { ...inner, left, right };
  return { ...inner, left, right, edges: edgesOrComplete(edges, left.count, right.count) };
}

/** The matrix with row r moved to `rows[r]`, and likewise for columns. */
export function permuted(matrix: Matrix, rows?: Int32Array, columns?: Int32Array): Matrix {
  if (!rows && !columns) return matrix;
  const ends = (end: typeof rowOf, order?: Int32Array) =>
    matrix.values.unit.map((_, entry) => order?.[end(matrix, entry)] ?? end(matrix, entry));
  const { placeOf } = matrix;
  const before = (index: number, order?: Int32Array) => order?.indexOf(index) ?? index;
  return {
    ...matrix,
    edges: { left: ends(rowOf, rows), right: ends(columnOf, columns) },
    placeOf: placeOf && ((row, column) => placeOf(before(row, rows), before(column, columns))),
  };
}

/** Every entry times the factor. Only the units change. */
export function scaled(vector: ExactVector, factor: Rational): ExactVector {
  const { coefficient, unit } = vector;
  const units = vector.units.map((old) => reducedIfShort(times(old, factor)));
  const approximate = new Float64Array(unit.length);
  const result = { coefficient, unit, units, approximate };
  const sizes = Float64Array.from(units, toDouble);
  const words = new Int32Array(coefficient.buffer, coefficient.byteOffset, 2 * unit.length);
  const [low, high] = [lowWord, highWord];
  // Scaling the old doubles would add to their error, so each is made afresh: three roundings.
  for (let index = 0; index < unit.length; index++) {
    const size = sizes[unit[index]];
    const whole = words[2 * index + high] * 2 ** 32 + (words[2 * index + low] >>> 0);
    const ordinary = Math.abs(size) > 1e-280 && Math.abs(size) < 1e280;
    approximate[index] = ordinary ? whole * size : toDouble(entryOf(result, index));
  }
  return result;
}
