// Values on edges, laid on a grid of bounded size. Where a square of the grid covers many cells it
// keeps the one of largest size, because an average would hide the one wrong cell in a million.
import { edgeCount, leftEnd, rightEnd, type Problem } from "../model/problem.js";
import type { Cell } from "../model/solution.js";

/** More squares than this would be under a pixel and a half each. */
const mostSquares = 200;

export interface Grid {
  readonly height: number;
  readonly width: number;
  /** Row by row. NaN where there is neither an edge nor a value. */
  readonly values: Float64Array;
  /** How many rows and columns a square covers, at most. */
  readonly block: Cell;
}

export interface Layer {
  /** One value an edge. */
  readonly values: ArrayLike<number>;
  readonly offEdge?: readonly (Cell & { readonly value: number })[];
}

/** The square that each of `count` rows or columns falls in. */
export function squaresOf(count: number): Int32Array {
  const squares = Math.min(count, mostSquares);
  return Int32Array.from({ length: count }, (_, index) => Math.floor((index * squares) / count));
}

export const largerOf = (kept: number, value: number): number =>
  Math.abs(kept) >= Math.abs(value) ? kept : value;

/** With `addParallel`, parallel edges add up where a square is one cell. */
export function gridOf(problem: Problem, layer: Layer, addParallel: boolean): Grid {
  const [rows, columns] = [squaresOf(problem.left.count), squaresOf(problem.right.count)];
  const [height, width] = [rows, columns].map((squares) => (squares.at(-1) ?? -1) + 1);
  const adds = addParallel && height === rows.length && width === columns.length;
  const values = new Float64Array(height * width).fill(NaN);
  const put = (row: number, column: number, value: number): void => {
    const square = rows[row] * width + columns[column];
    const kept = values[square];
    values[square] = adds && !Number.isNaN(kept) ? kept + value : largerOf(kept, value);
  };
  for (let e = 0; e < edgeCount(problem); e++)
    put(leftEnd(problem, e), rightEnd(problem, e), layer.values[e]);
  for (const { row, column, value } of layer.offEdge ?? []) put(row, column, value);
  const block = { row: Math.ceil(rows.length / height), column: Math.ceil(columns.length / width) };
  return { height, width, values, block };
}

/** The largest finite size on any of the grids. */
export function largestOn(...grids: Grid[]): number {
  const larger = (size: number, value: number): number =>
    Number.isFinite(value) ? Math.max(size, Math.abs(value)) : size;
  return grids.reduce((size, { values }) => values.reduce(larger, size), 0);
}
