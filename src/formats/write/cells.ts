// A point or a target by cell, row after row, which is how every matrix format wants it. Numbers are
// fetched when asked for, so a writer of doubles makes no fraction.
import type { SparsePoint } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { entryOf } from "../../model/exact-vector.js";
import { cellName } from "../../model/labels.js";
import { toDouble } from "../../model/number-text.js";
import { doublesOf, valueAt } from "../../model/point.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { BothSides, Problem, Rational, Side } from "../../model/problem.js";
import { plus } from "../../model/rational.js";
import { rowMajorOrder } from "../../model/row-major.js";
import type { OnNote } from "../reading.js";

/** Entries by their rank in row-major order, at most one a cell. */
export interface Cells extends BothSides<Side> {
  readonly count: number;
  rowAt(rank: number): number;
  columnAt(rank: number): number;
  valueAt(rank: number): Rational;
}

export interface PointCells extends Cells {
  /** The nearest double to each value. */
  readonly doubles: Float64Array;
}

/** Whether a cell that the point leaves out is empty, rather than 0. */
export type IsBlank = (row: number, column: number) => boolean;

/** x by cell, with parallel edges added together. */
export function cellsOfPoint(problem: Problem, x: SparsePoint, onNote: OnNote): PointCells {
  const { left, right } = problem;
  const inEdgeOrder: PointCells = {
    left,
    right,
    count: x.edges.length,
    rowAt: (at) => leftEnd(problem, x.edges[at]),
    columnAt: (at) => rightEnd(problem, x.edges[at]),
    valueAt: (at) => valueAt(x, at),
    doubles: doublesOf(x),
  };
  return problem.edges === "complete" ? inEdgeOrder : sortedAndMerged(inEdgeOrder, onNote);
}

function sortedAndMerged(cells: PointCells, onNote: OnNote): PointCells {
  const rows = new Int32Array(cells.count).map((_, at) => cells.rowAt(at));
  const columns = rows.map((_, at) => cells.columnAt(at));
  const entryAt = rowMajorOrder({ ...cells, edges: { left: rows, right: columns } });
  const [firsts, doubles] = [new Int32Array(cells.count), new Float64Array(cells.count)];
  const sums = new Map<number, Rational>();
  const valueOf = (rank: number) => sums.get(rank) ?? cells.valueAt(firsts[rank]);
  let last = -1;
  for (let rank = 0; rank < cells.count; rank++) {
    const entry = entryAt(rank);
    if (
      last >= 0 &&
      rows[entry] === rows[firsts[last]] &&
      columns[entry] === columns[firsts[last]]
    ) {
      sums.set(last, plus(valueOf(last), cells.valueAt(entry)));
    } else {
      firsts[++last] = entry;
      doubles[last] = cells.doubles[entry];
    }
  }
  for (const [rank, sum] of sums) doubles[rank] = toDouble(sum);
  if (sums.size > 0) onNote("parallel edges are added together in their cell");
  return {
    ...cells,
    count: last + 1,
    rowAt: (rank) => rows[firsts[rank]],
    columnAt: (rank) => columns[firsts[rank]],
    valueAt: valueOf,
    doubles: doubles.subarray(0, last + 1),
  };
}

/** @throws InputError if two edges share a cell. */
export function cellsOfTarget(problem: Problem, format: string, onNote: OnNote): Cells {
  const [edgeAt, count] = [rowMajorOrder(problem), edgeCount(problem)];
  const rowAt = (rank: number) => leftEnd(problem, edgeAt(rank));
  const columnAt = (rank: number) => rightEnd(problem, edgeAt(rank));
  let renumbered = false;
  for (let rank = 1; rank < count && problem.edges !== "complete"; rank++) {
    const [row, column] = [rowAt(rank), columnAt(rank)];
    renumbered ||= edgeAt(rank) < edgeAt(rank - 1);
    if (row !== rowAt(rank - 1) || column !== columnAt(rank - 1)) continue;
    throw new InputError(
      `.${format} cannot hold the parallel edges at ${cellName(problem, row, column)}; write .json, .mps or .lp`,
    );
  }
  if (renumbered) onNote(`.${format} numbers the edges by row, so certificates do not carry over`);
  const { left, right, target } = problem;
  return { left, right, count, rowAt, columnAt, valueAt: (rank) => entryOf(target, edgeAt(rank)) };
}

/** The cells that have no edge, less those that `isBlank` rules out. */
export function blanksOf(problem: Problem, isBlank: IsBlank = () => true): IsBlank {
  if (problem.edges === "complete") return () => false;
  const { left, right, edges } = problem;
  const hasEdge = new Uint8Array(left.count * right.count);
  edges.left.forEach((row, edge) => (hasEdge[row * right.count + edges.right[edge]] = 1));
  return (row, column) => !hasEdge[row * right.count + column] && isBlank(row, column);
}

/** Each row in turn as the rank in each of its cells, or −1. One array is reused. */
export function* ranksByRow(cells: Cells): Generator<readonly [row: number, ranks: Int32Array]> {
  const ranks = new Int32Array(cells.right.count);
  for (let row = 0, rank = 0; row < cells.left.count; row++) {
    ranks.fill(-1);
    for (; rank < cells.count && cells.rowAt(rank) === row; rank++)
      ranks[cells.columnAt(rank)] = rank;
    yield [row, ranks];
  }
}

const blockLength = 2 ** 20;

/** Every cell in row-major order, in blocks. A full support is one block, and is not copied. */
export function* denseBlocks(cells: PointCells): Generator<Float64Array> {
  const { count, doubles, left, right } = cells;
  const size = left.count * right.count;
  if (count === size) return yield doubles;
  for (let start = 0, rank = 0; start < size; start += blockLength) {
    const block = new Float64Array(Math.min(blockLength, size - start));
    for (; rank < count; rank++) {
      const at = cells.rowAt(rank) * right.count + cells.columnAt(rank) - start;
      if (at >= block.length) break;
      block[at] = doubles[rank];
    }
    yield block;
  }
}
