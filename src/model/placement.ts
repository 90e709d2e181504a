// Lays the numbers of an answer, or of a file of weights or bounds, on a problem's edges: a matrix
// by its cells, and a list in the order of the edges in the problem's file.
import { InputError } from "./errors.js";
import { entryOf, isZeroAt, selectEntries } from "./exact-vector.js";
import { cellName } from "./labels.js";
import { columnOf, rowOf, type Matrix } from "./matrix.js";
import { edgeCount, leftEnd, rightEnd, type Problem } from "./problem.js";
import { rowMajorOrder } from "./row-major.js";
import type { ListedProblem, PointSolution } from "./solution.js";
import { Gap, gapText, type Entries } from "./vector-builder.js";

const nonFiniteShown = 10;

export interface Placement {
  /** The entries in the order in which they were read, each in its cell of the problem. */
  readonly matrix: Matrix;
  /** For each edge, its entry or −1. Absent where entry e is on edge e. */
  readonly entryOfEdge?: Int32Array;
}

/** Entry e is on edge e. */
export function placedByEdge(
  { values, gaps, numberType }: Entries,
  { left, right, edges }: Problem,
): Placement {
  return { matrix: { left, right, edges, values, gaps, numberType } };
}

/** Whether a list may have so many numbers: one for each edge of the file, or of the problem. */
export function isListLength(length: number, problem: ListedProblem): boolean {
  return length === edgeCount(problem) || length === problem.fileEdges?.edge.length;
}

/** The list must have a length that `isListLength` allows. */
export function placedAsList(list: Entries, problem: ListedProblem): Placement {
  if (!problem.fileEdges) return placedByEdge(list, problem);
  let { left, right, edge } = problem.fileEdges;
  const { values, gaps, numberType } = list;
  if (values.unit.length !== edge.length) {
    const isKept = edge.map((own) => Number(own >= 0));
    [left, right, edge] = [left, right, edge].map((ends) => ends.filter((_, at) => isKept[at]));
  }
  // The file has no order for edges that a flag has added, so this is the whole table, row by row.
  if (values.unit.length !== edge.length) return placedByEdge(list, problem);
  const entryOfEdge = new Int32Array(edgeCount(problem)).fill(-1);
  edge.forEach((own, entry) => own >= 0 && (entryOfEdge[own] = entry));
  const sides = { left: problem.left, right: problem.right };
  return { matrix: { ...sides, edges: { left, right }, values, gaps, numberType }, entryOfEdge };
}

/** A matrix of the problem's shape with at most one entry a cell: a merge of the two by rows. */
export function placedByCell(matrix: Matrix, problem: Problem): Placement {
  if (matrix.edges === "complete" && problem.edges === "complete") return { matrix };
  const columns = problem.right.count;
  const entryOfEdge = new Int32Array(edgeCount(problem)).fill(-1);
  const [edgeAt, entryAt] = [rowMajorOrder(problem), rowMajorOrder(matrix)];
  const cellOf = (entry: number) => rowOf(matrix, entry) * columns + columnOf(matrix, entry);
  const entries = matrix.values.unit.length;
  for (let rank = 0, next = 0, previous = -1; rank < entryOfEdge.length; rank++) {
    const edge = edgeAt(rank);
    const [row, column] = [leftEnd(problem, edge), rightEnd(problem, edge)];
    const cell = row * columns + column;
    if (cell === previous) {
      throw new InputError(
        `the problem has parallel edges at ${cellName(problem, row, column)}, which a matrix ` +
          `cannot tell apart; give one number an edge, as {"x": […]} or as one column`,
      );
    }
    previous = cell;
    while (next < entries && cellOf(entryAt(next)) < cell) next++;
    if (next < entries && cellOf(entryAt(next)) === cell) entryOfEdge[edge] = entryAt(next);
  }
  return { matrix, entryOfEdge };
}

/** 1 for each entry that is on no edge. */
export function offEdgeEntries({ matrix, entryOfEdge }: Placement): Uint8Array | undefined {
  if (!entryOfEdge) return undefined;
  const isOff = new Uint8Array(matrix.values.unit.length).fill(1);
  for (const entry of entryOfEdge) if (entry >= 0) isOff[entry] = 0;
  return isOff;
}

/**
 * An edge with no entry is 0. NaN and Infinity are recorded, not refused: solvers really return
 * them, and the audit must say where.
 */
export function solutionOf(placement: Placement): PointSolution {
  const { matrix, entryOfEdge } = placement;
  const isOff = offEdgeEntries(placement);
  const cellOf = (entry: number) => ({
    row: rowOf(matrix, entry),
    column: columnOf(matrix, entry),
  });
  const offEdge: PointSolution["offEdge"][number][] = [];
  isOff?.forEach((off, entry) => {
    if (!off || isZeroAt(matrix.values, entry)) return;
    offEdge.push({ ...cellOf(entry), value: entryOf(matrix.values, entry) });
  });
  const first: PointSolution["nonFinite"]["first"][number][] = [];
  let count = 0;
  // A blank is how JSON and pandas write NaN, so it counts on an edge. A dash is a table's 0.
  matrix.gaps?.forEach((gap, entry) => {
    if (gap === 0 || gap === Gap.dash || (gap < Gap.nan && isOff?.[entry])) return;
    if (count++ < nonFiniteShown) first.push({ ...cellOf(entry), text: gapText[gap] });
  });
  const x = entryOfEdge ? selectEntries(matrix.values, entryOfEdge) : matrix.values;
  return { kind: "point", x, offEdge, nonFinite: { count, first }, numberType: matrix.numberType };
}
