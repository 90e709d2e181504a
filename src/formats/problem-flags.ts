// What the problem flags do to a matrix, in this order: --totals, --fill or --drop-zeros, then
// --pattern or --cost.
import { InputError } from "../model/errors.js";
import { isZeroAt, selectEntries, zeroVector } from "../model/exact-vector.js";
import { counted } from "../model/labels.js";
import { entryPlace, keepEntries, withoutGaps, type Matrix } from "../model/matrix.js";
import { parseNumber } from "../model/number-text.js";
import { marginsOfEntries } from "../model/margins.js";
import type { ProblemParts } from "../model/problem-document.js";
import type { Rational } from "../model/problem.js";
import { negative, one, over } from "../model/rational.js";
import { Gap } from "../model/vector-builder.js";
import type { Reading } from "./reading.js";
import { filled, scaled, withoutLastRowAndColumn } from "./reshape.js";

/** Refuses flags that make no sense, and gives the −1/γ of `--cost`. */
export function checkFlags({ cost, fill, dropZeros, limits }: Reading): Rational | undefined {
  if (fill && dropZeros) throw new InputError("--fill undoes --drop-zeros; pass one of them");
  if (cost === undefined) return undefined;
  const gamma = parseNumber(cost, "--cost", limits);
  if (gamma.num <= 0n) throw new InputError("--cost: GAMMA must be above 0");
  return negative(over(one, gamma));
}

/** The last column and the last row as margins. The grand total in the corner is not used. */
export function splitTotals(matrix: Matrix, reading: Reading): ProblemParts {
  const [rows, columns] = [matrix.left.count - 1, matrix.right.count - 1];
  const full = rows > 0 && columns > 0 ? filled(matrix, reading.limits) : undefined;
  if (full?.edges !== "complete") {
    throw new InputError("--totals needs a table of at least 2×2, with one entry a cell");
  }
  const margins = (count: number, first: number, step: number) => {
    const entries = Int32Array.from({ length: count }, (_, index) => first + index * step);
    const gaps = Uint8Array.from(entries, (entry) => full.gaps?.[entry] ?? 0);
    const totals = { values: selectEntries(full.values, entries), gaps };
    return marginsOfEntries(totals, (index) => entryPlace(full, entries[index]));
  };
  return {
    matrix: withoutLastRowAndColumn(matrix),
    margins: {
      left: reading.rowSums === undefined ? margins(rows, columns, columns + 1) : undefined,
      right: reading.colSums === undefined ? margins(columns, rows * (columns + 1), 1) : undefined,
    },
  };
}

/** Says how many cells hold no number, and what becomes of them. */
export function noteGaps(
  { gaps }: Matrix,
  isTable: boolean,
  { fill, cost, onNote }: Reading,
): void {
  let [blank, infinite] = [0, 0];
  for (const gap of gaps ?? []) {
    if (gap === Gap.plusInf) infinite++;
    else if (gap !== 0 && gap < Gap.nan) blank++;
  }
  const are = (count: number) => (count === 1 ? "is" : "are");
  if (blank > 0 && isTable) {
    const fate = fill ? "read as 0" : "no edge; --fill reads such cells as 0";
    onNote(`${counted(blank, "empty, NA or dash cell")} ${are(blank)} ${fate}`);
  }
  if (infinite > 0 && cost !== undefined) {
    onNote(`${counted(infinite, "infinite cost")} ${are(infinite)} no edge`);
  }
}

/** The edges and their target. `costFactor` is what `checkFlags` gave. */
export function edgesAndTarget(read: Matrix, reading: Reading, costFactor?: Rational): Matrix {
  let matrix = read;
  if (reading.fill) {
    matrix = filled(matrix, reading.limits);
    matrix = { ...matrix, gaps: matrix.gaps?.map((gap) => (gap < Gap.nan ? 0 : gap)) };
  }
  matrix = withoutGaps(matrix, costFactor !== undefined);
  const { values } = matrix;
  if (reading.dropZeros) matrix = keepEntries(matrix, (entry) => !isZeroAt(values, entry));
  if (reading.dropZeros && matrix.values.unit.length === 0) {
    reading.onNote("every entry is 0, as in a pattern file, so --drop-zeros leaves no edge");
  }
  if (reading.pattern) return { ...matrix, values: zeroVector(matrix.values.unit.length) };
  return costFactor ? { ...matrix, values: scaled(matrix.values, costFactor) } : matrix;
}
