// Lays someone's answer on a problem's edges. NaN and Infinity are recorded, not refused: solvers
// really return them, and the audit must say where.
import { asObject, checkKind, isList, isObject, unexpected } from "./document-values.js";
import { InputError } from "./errors.js";
import { entryOf, isZeroAt, selectEntries } from "./exact-vector.js";
import { cellName } from "./labels.js";
import { defaultLimits } from "./limits.js";
import { columnOf, matrixOfRows, numbersFor, rowOf, type Matrix } from "./matrix.js";
import { NumberParser } from "./number-text.js";
import { edgeCount, leftEnd, rightEnd, type Problem } from "./problem.js";
import { rowMajorOrder } from "./row-major.js";
import type { PointSolution, Solution } from "./solution.js";
import { Gap, gapText, type Entries } from "./vector-builder.js";

const nonFiniteShown = 10;

export function solutionFromDocument(
  document: unknown,
  problem: Problem,
  limits = defaultLimits,
): Solution {
  const parser = new NumberParser(limits, "certificateDigits");
  if (isList(document)) {
    if (document.length > 0 && !isList(document.at(0))) {
      throw new InputError(`a solution is a list of rows; write one number an edge as {"x": […]}`);
    }
    return solutionOfMatrix(matrixOfRows(document, "matrix", parser, problem.right.count), problem);
  }
  const forms = `a matrix, {"x": […]} or {"infeasible": true}`;
  if (!isObject(document)) throw unexpected("the solution", forms, document);
  checkKind(document, "solution");
  const { x, infeasible } = asObject(document, "the solution", ["x", "infeasible"]);
  if (infeasible === true && x === undefined) return { kind: "infeasible" };
  if (infeasible !== undefined || x === undefined) {
    throw new InputError(`the solution must be one of ${forms}`);
  }
  return solutionOfEntries(numbersFor(x, "x", edgeCount(problem), "edge", parser), problem);
}

/** One entry for each edge, in the problem's order. */
export function solutionOfEntries({ values, gaps }: Entries, problem: Problem): PointSolution {
  const matrix = { ...problem, values, gaps };
  return { kind: "point", x: values, offEdge: [], nonFinite: nonFiniteOf(matrix, () => true) };
}

/** A matrix with at most one entry a cell. Cells that it leaves out are 0. */
export function solutionOfMatrix(matrix: Matrix, problem: Problem): PointSolution {
  checkShape(matrix, problem);
  if (matrix.edges === "complete" && problem.edges === "complete") {
    return solutionOfEntries(matrix, problem);
  }
  const entryOfEdge = matchCells(matrix, problem);
  const onEdge = new Uint8Array(matrix.values.unit.length);
  for (const entry of entryOfEdge) if (entry >= 0) onEdge[entry] = 1;
  const offEdge = [];
  for (let entry = 0; entry < onEdge.length; entry++) {
    if (onEdge[entry] || isZeroAt(matrix.values, entry)) continue;
    const value = entryOf(matrix.values, entry);
    offEdge.push({ row: rowOf(matrix, entry), column: columnOf(matrix, entry), value });
  }
  const nonFinite = nonFiniteOf(matrix, (entry) => onEdge[entry] === 1);
  return { kind: "point", x: selectEntries(matrix.values, entryOfEdge), offEdge, nonFinite };
}

export function checkShape(matrix: Matrix, problem: Problem): void {
  const [found, wanted] = [matrix, problem].map(({ left, right }) => [left.count, right.count]);
  if (found[0] === wanted[0] && found[1] === wanted[1]) return;
  const hint = found[0] === wanted[1] && found[1] === wanted[0] ? "; is it transposed?" : "";
  throw new InputError(
    `the solution is ${found.join("×")}, but the problem is ${wanted.join("×")}${hint}`,
  );
}

/** For each edge, the entry in its cell or −1: a merge of the two in row-major order. */
function matchCells(matrix: Matrix, problem: Problem): Int32Array {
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
          `cannot tell apart; give the solution as {"x": [one number an edge]}`,
      );
    }
    previous = cell;
    while (next < entries && cellOf(entryAt(next)) < cell) next++;
    if (next < entries && cellOf(entryAt(next)) === cell) entryOfEdge[edge] = entryAt(next);
  }
  return entryOfEdge;
}

/** A blank is how JSON and pandas write NaN, so it counts on an edge. A dash is a table's 0. */
function nonFiniteOf(matrix: Matrix, onEdge: (entry: number) => boolean) {
  const first: PointSolution["nonFinite"]["first"][number][] = [];
  let count = 0;
  matrix.gaps?.forEach((gap, entry) => {
    if (gap === 0 || gap === Gap.dash || (gap < Gap.nan && !onEdge(entry))) return;
    if (count++ >= nonFiniteShown) return;
    first.push({ row: rowOf(matrix, entry), column: columnOf(matrix, entry), text: gapText[gap] });
  });
  return { count, first };
}
