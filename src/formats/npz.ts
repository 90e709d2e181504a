// An .npz is a zip of .npy arrays: a sparse matrix as scipy.sparse.save_npz lays it out, or the dense
// ones of numpy.savez. The edges of a sparse matrix A are its stored entries in their stored order,
// so that a list with a number for each edge lines up with A.data.
import { InputError, placed } from "../model/errors.js";
import { entryOf, selectEntries } from "../model/exact-vector.js";
import { counted, quoted } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import { edgesOrComplete, keepEntries, type Matrix } from "../model/matrix.js";
import { toDouble } from "../model/number-text.js";
import type { EdgeList, Rational } from "../model/problem.js";
import { one, total, zero } from "../model/rational.js";
import { rowMajorOrder } from "../model/row-major.js";
import { Gap } from "../model/vector-builder.js";
import { elementsOf, flatEntries, parseNpy, readNpy, sizeOf } from "./npy.js";
import type { Reading } from "./reading.js";
import { damaged } from "./damage.js";
import { whichPart } from "./table/part.js";
import type { Zip } from "./zip.js";

export const isNpz = ({ names }: Zip): boolean =>
  names.length > 0 && names.every((name) => name.endsWith(".npy"));

/** `wanted` is what follows `#`. The flag for a sheet, which may be another file's, only settles a choice. */
export function readNpz(
  zip: Zip,
  reading: Reading,
  wanted?: string,
): Matrix & { isVector?: boolean } {
  const isSparse = ["format", "shape", "data"].every((name) => zip.has(`${name}.npy`));
  if (!isSparse) return readDense(zip, reading, wanted);
  if (wanted === undefined) return readSparse(zip, reading);
  throw new InputError(
    `this is one sparse matrix, with no array ${quoted(wanted)}; leave out the name`,
  );
}

function within<T>(zip: Zip, name: string, read: (bytes: Uint8Array) => T): T {
  const bytes = zip.read(`${name}.npy`);
  try {
    return read(bytes);
  } catch (error) {
    throw placed(error, `array ${quoted(name)}`);
  }
}

function readDense(zip: Zip, reading: Reading, wanted?: string) {
  const names = zip.names.map((name) => name.slice(0, -".npy".length));
  const isOnly = names.length === 1 && wanted === undefined;
  const name = isOnly ? names[0] : names.find((name) => name === (wanted ?? reading.sheet));
  if (name !== undefined) return within(zip, name, (bytes) => readNpy(bytes, reading));
  const fault =
    wanted === undefined ? `are ${names.length} arrays` : `is no array ${quoted(wanted)}`;
  throw whichPart(`there ${fault} here`, names, false);
}

/** An array of whole numbers from 0 to `most`, or one of its two rows. */
function indicesIn(zip: Zip, name: string, most: number, row?: number): Int32Array {
  return within(zip, name, (bytes) => {
    const array = parseNpy(bytes);
    const elementAt = elementsOf(array);
    if (row !== undefined && (array.shape.length !== 2 || array.shape[0] !== 2))
      throw damaged("it does not have two rows");
    const length = row === undefined ? sizeOf(array.shape) : array.shape[1];
    const [first, step] = row === undefined ? [0, 1] : array.fortran ? [row, 2] : [row * length, 1];
    if (length > zip.limits.edges + zip.limits.vertices)
      throw damaged("it is longer than the matrix");
    const indices = new Int32Array(length);
    for (let at = 0; at < indices.length; at++) {
      const index = Number(elementAt(first + at * step));
      indices[at] = index;
      if (indices[at] === index && index >= 0 && index <= most) continue;
      throw damaged(`element ${at} is ${index}, not a whole number from 0 to ${most}`);
    }
    return indices;
  });
}

/** The row of each entry of csr, or the column of each of csc, from where each one starts. */
function expanded(starts: Int32Array, lines: number, count: number): Int32Array {
  const isSorted = starts.every((start, line) => line === 0 || start >= starts[line - 1]);
  if (starts.length !== lines + 1 || starts[0] !== 0 || starts[lines] !== count || !isSorted) {
    throw damaged(`"indptr" does not fit the matrix`);
  }
  const indices = new Int32Array(count);
  for (let line = 0; line < lines; line++) indices.fill(line, starts[line], starts[line + 1]);
  return indices;
}

function cellsOf(zip: Zip, format: string, rows: number, columns: number, count: number): EdgeList {
  const across = (name: string, length: number, row?: number) => {
    const indices = indicesIn(zip, name, length - 1, row);
    if (indices.length === count) return indices;
    throw damaged(`${quoted(name)} and "data" differ in length`);
  };
  const along = (lines: number) => expanded(indicesIn(zip, "indptr", count), lines, count);
  if (format === "csr") return { left: along(rows), right: across("indices", columns) };
  if (format === "csc") return { left: across("indices", rows), right: along(columns) };
  if (zip.has("coords.npy"))
    return { left: across("coords", rows, 0), right: across("coords", columns, 1) };
  return { left: across("row", rows), right: across("col", columns) };
}

function readSparse(zip: Zip, reading: Reading): Matrix {
  // The name is stored as bytes or as 32-bit characters, and is plain ASCII either way.
  const format = within(zip, "format", (bytes) =>
    new TextDecoder().decode(parseNpy(bytes).data.subarray(0, 64)).replaceAll("\0", ""),
  );
  if (!["csr", "csc", "coo"].includes(format)) {
    throw new InputError(
      `the sparse format ${quoted(format)} does not say which of its zeros are edges; save A.tocsr()`,
    );
  }
  const shape = indicesIn(zip, "shape", 2 ** 31 - 1);
  if (shape.length !== 2) {
    throw new InputError(
      `the sparse array has ${counted(shape.length, "dimension")}; save a matrix, which has 2`,
    );
  }
  const [rows, columns] = shape;
  checkSize(reading.limits, rows, columns, 0);
  const data = within(zip, "data", parseNpy);
  const entries = flatEntries(data, reading);
  const cells = cellsOf(zip, format, rows, columns, entries.values.unit.length);
  const matrix: Matrix = {
    left: { count: rows },
    right: { count: columns },
    edges: edgesOrComplete(cells, rows, columns),
    ...entries,
    placeOf: (row, column) => `element [${row}, ${column}]`,
  };
  const sum = data.type === "b1" ? anyOf : total;
  const merged = withoutDuplicates(matrix, cells, sum);
  const duplicates = cells.left.length - merged.values.unit.length;
  if (duplicates > 0)
    reading.onNote(`summed ${counted(duplicates, "duplicate entry", "duplicate entries")}`);
  return merged;
}

const anyOf = (terms: readonly Rational[]) => (terms.some(({ num }) => num !== 0n) ? one : zero);

/** Entries that share a cell mean their sum, as in SciPy. It takes the place of the first. */
function withoutDuplicates(matrix: Matrix, cells: EdgeList, sum: typeof total): Matrix {
  const count = cells.left.length;
  const entryAt = rowMajorOrder(matrix);
  const cellOf = (entry: number) => cells.left[entry] * matrix.right.count + cells.right[entry];
  const isLater = new Uint8Array(count);
  const sums: [entry: number, sum: Rational][] = [];
  const gaps = matrix.gaps?.slice();
  for (let rank = 0; rank < count;) {
    const first = entryAt(rank++);
    let terms: Rational[] | undefined;
    for (; rank < count && cellOf(entryAt(rank)) === cellOf(first); rank++) {
      const entry = entryAt(rank);
      (terms ??= [entryOf(matrix.values, first)]).push(entryOf(matrix.values, entry));
      isLater[entry] = 1;
      // Infinities of both signs add up to NaN.
      if (gaps?.[entry])
        gaps[first] = gaps[first] && gaps[first] !== gaps[entry] ? Gap.nan : gaps[entry];
    }
    if (terms) sums.push([first, gaps?.[first] ? zero : sum(terms)]);
  }
  if (sums.length === 0) return matrix;
  const copy = selectEntries(
    matrix.values,
    cells.left.map((_, entry) => entry),
  );
  const units = [...copy.units];
  for (const [entry, value] of sums) {
    copy.coefficient[entry] = 1n;
    copy.unit[entry] = units.push(value) - 1;
    copy.approximate[entry] = toDouble(value);
  }
  const summed = { ...matrix, values: { ...copy, units }, gaps };
  return { ...keepEntries(summed, (entry) => !isLater[entry]), origin: undefined };
}
