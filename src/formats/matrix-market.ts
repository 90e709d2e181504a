// Matrix Market, coordinate and array. Symmetry is expanded, duplicates are summed, and the entries
// come out in row-major order.
import { InputError, placed } from "../model/errors.js";
import { entryOf, selectEntries } from "../model/exact-vector.js";
import { counted, quoted } from "../model/labels.js";
import { checkSize } from "../model/limits.js";
import { edgesOrComplete, type Matrix } from "../model/matrix.js";
import { cure, say } from "../model/phrase.js";
import type { EdgeList, Rational } from "../model/problem.js";
import { total } from "../model/rational.js";
import { rowMajorOrder } from "../model/row-major.js";
import { VectorBuilder } from "../model/vector-builder.js";
import { parserFor, type Reading } from "./reading.js";

interface Header {
  readonly isVector: boolean;
  readonly coordinate: boolean;
  readonly pattern: boolean;
  /** What an entry is multiplied by across the diagonal; 0 for a general matrix. */
  readonly mirror: number;
  readonly rows: number;
  readonly columns: number;
  readonly stored: number;
}

const mirrors = new Map([
  ["general", 0],
  ["symmetric", 1],
  ["hermitian", 1],
  ["skew-symmetric", -1],
]);

/** The words of each line that is neither blank nor a comment. */
class Lines {
  number = 0;
  private offset = 0;

  constructor(private readonly text: string) {}

  next(comments = /^%/): string[] | undefined {
    while (this.offset < this.text.length) {
      const found = this.text.indexOf("\n", this.offset);
      const end = found < 0 ? this.text.length : found;
      const line = this.text.slice(this.offset, end).trim();
      this.offset = end + 1;
      this.number++;
      if (line !== "" && !comments.test(line)) return line.split(/\s+/, 6);
    }
    return undefined;
  }
}

export function readMatrixMarket(text: string, reading: Reading): Matrix & { isVector: boolean } {
  const lines = new Lines(text);
  try {
    const header = readHeader(lines, reading);
    const read = header.coordinate ? readCoordinates : readArray;
    // An entry takes two characters or more, so a false count allocates nothing.
    const room = header.stored <= text.length / 2;
    const matrix = room ? read(lines, header, reading) : undefined;
    let found = matrix ? header.stored : 0;
    while (lines.next()) found++;
    if (!matrix || found !== header.stored) throw wrongCount(header, found);
    return { ...matrix, isVector: header.isVector };
  } catch (error) {
    throw placed(error, `line ${lines.number}`);
  }
}

function wrongCount({ stored }: Header, found: number): InputError {
  const cure = found < stored ? "is the file cut off?" : "correct the size line";
  const promised = counted(stored, "entry", "entries");
  return new InputError(`the size line promises ${promised}, but the file has ${found}; ${cure}`);
}

function readHeader(lines: Lines, { limits }: Reading): Header {
  const banner = lines.next(/^%(?!%?\s*MatrixMarket)/i)?.join(" ") ?? "";
  const [, object, layout, field, symmetry = "general"] =
    /^%%? ?matrixmarket (matrix|vector) (coordinate|array) (\S+)(?: (\S+))?$/.exec(
      banner.toLowerCase(),
    ) ?? [];
  if (field === "complex") {
    throw new InputError("the entries are complex; save their real parts or absolute values");
  }
  const mirror = mirrors.get(symmetry);
  const [isVector, coordinate] = [object === "vector", layout === "coordinate"];
  const known = ["real", "double", "integer", "unsigned-integer", coordinate && "pattern"];
  if (!known.includes(field) || mirror === undefined) {
    throw new InputError(
      `expected a banner such as "%%MatrixMarket matrix coordinate real general", found ${quoted(banner)}`,
    );
  }
  const words = lines.next() ?? [];
  const parts = [
    ...(isVector ? ["length"] : ["rows", "columns"]),
    ...(coordinate ? ["entries"] : []),
  ];
  if (words.length !== parts.length || !words.every((word) => /^\d+$/.test(word))) {
    const found = words.length ? quoted(words.join(" ")) : "the end of the file";
    throw new InputError(`expected the size line "${parts.join(" ")}", found ${found}`);
  }
  const sizes = words.map(Number);
  const [rows, columns, entries] = isVector ? [sizes[0], 1, sizes[1]] : sizes;
  checkSize(limits, isVector ? 0 : rows, columns, coordinate ? entries : rows * columns);
  if (isVector) checkSize(limits, 0, 0, rows);
  if (mirror !== 0 && rows !== columns) {
    throw new InputError(`a ${symmetry} matrix must be square, but this is ${rows}×${columns}`);
  }
  const cells = mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2;
  const stored = coordinate ? entries : Math.abs(cells);
  return { isVector, coordinate, pattern: field === "pattern", mirror, rows, columns, stored };
}

function nextEntry(lines: Lines, header: Header, index: number, width: number): string[] {
  const words = lines.next();
  if (!words) throw wrongCount(header, index);
  if (words.length === width || words[width]?.startsWith("%")) return words;
  throw new InputError(`expected ${counted(width, "number")}, found ${quoted(words.join(" "))}`);
}

function setValue(builder: VectorBuilder, index: number, word: string, sign: number): void {
  const signed = sign > 0 ? word : word[0] === "-" ? word.slice(1) : word.replace(/^\+?/, "-");
  if (builder.setShortDecimal(index, signed)) return;
  // Fortran writes 1.0D+00, and drops the letter from an exponent of three digits.
  const fortran = signed.replace(/(?<=[\d.])(?:[dq]|(?=[+-]\d{3}$))(?=[+-]?\d+$)/i, "e");
  builder.setText(index, fortran.replace(/^\u2212/, "-"));
}

function readArray(lines: Lines, header: Header, reading: Reading): Matrix {
  const { rows, columns, mirror } = header;
  const builder = new VectorBuilder(rows * columns, parserFor(reading));
  for (let column = 0, index = 0; column < columns; column++) {
    for (let row = mirror === 0 ? 0 : column + Number(mirror < 0); row < rows; row++) {
      const [word] = nextEntry(lines, header, index++, 1);
      setValue(builder, row * columns + column, word, 1);
      if (mirror !== 0 && row !== column) setValue(builder, column * columns + row, word, mirror);
    }
  }
  const sides = { left: { count: rows }, right: { count: columns } };
  const reordered = rows > 1 && columns > 1;
  return { ...sides, edges: "complete", ...builder.finish(), placeOf, reordered };
}

const placeOf = (row: number, column: number) => `entry (${row + 1}, ${column + 1})`;

function indexIn(word: string, count: number, noun: string): number {
  const index = /^\d+$/.test(word) ? Number(word) : 0;
  if (index >= 1 && index <= count) return index - 1;
  throw new InputError(`expected a ${noun} number from 1 to ${count}, found ${quoted(word)}`);
}

/** A problem's pattern is a graph with target 0. But R and MATLAB write a matrix of ones so too. */
function valueOfPattern({ role, ones, pattern, onNote }: Reading): string {
  if (role !== "problem" || ones) return "1";
  if (pattern) return "0";
  const [asOnes, asZeros] = [cure({ ones: true }), cure({ pattern: true })];
  onNote({
    warning: say`this pattern has no values, so each entry was read as 0; pass ${asOnes} if they are ones, or ${asZeros} if 0 is meant`,
  });
  return "0";
}

function readCoordinates(lines: Lines, header: Header, reading: Reading): Matrix {
  const { rows, columns, mirror, stored, isVector, pattern } = header;
  const room = mirror === 0 ? stored : 2 * stored;
  const builder = new VectorBuilder(room, parserFor(reading));
  const [left, right] = [new Int32Array(room), new Int32Array(room)];
  const patternValue = pattern ? valueOfPattern(reading) : "";
  const indices = isVector ? 1 : 2;
  let count = 0;
  const add = (row: number, column: number, word: string, sign: number) => {
    left[count] = row;
    right[count] = column;
    setValue(builder, count++, word, sign);
  };
  for (let index = 0; index < stored; index++) {
    const words = nextEntry(lines, header, index, indices + Number(!pattern));
    const row = indexIn(words[0], rows, "row");
    const column = isVector ? 0 : indexIn(words[1], columns, "column");
    const word = pattern ? patternValue : words[indices];
    add(row, column, word, 1);
    if (mirror !== 0 && row !== column) add(column, row, word, mirror);
    else if (mirror < 0 && !pattern && /^[^ed]*[1-9]/i.test(word)) {
      throw new InputError("a skew-symmetric matrix has only zeros on its diagonal");
    }
  }
  checkSize(reading.limits, 0, 0, count);
  const cells = { left: left.subarray(0, count), right: right.subarray(0, count) };
  return inRowMajorOrder(header, cells, builder, reading);
}

function inRowMajorOrder(
  { rows, columns, stored }: Header,
  cells: EdgeList,
  builder: VectorBuilder,
  { onNote }: Reading,
): Matrix {
  const sides = { left: { count: rows }, right: { count: columns } };
  const entryAt = rowMajorOrder({ ...sides, edges: cells });
  const { values, gaps, numberType } = builder.finish();
  const cellOf = (entry: number) => cells.left[entry] * columns + cells.right[entry];
  const firsts = new Int32Array(cells.left.length);
  let count = 0;
  for (let rank = 0; rank < firsts.length;) {
    const first = (firsts[count++] = entryAt(rank++));
    let terms: Rational[] | undefined;
    for (; rank < firsts.length && cellOf(entryAt(rank)) === cellOf(first); rank++) {
      (terms ??= [entryOf(values, first)]).push(entryOf(values, entryAt(rank)));
      if (gaps) gaps[first] ||= gaps[entryAt(rank)];
    }
    if (terms) builder.setRational(first, gaps?.[first] ? total([]) : total(terms));
  }
  if (count < firsts.length) {
    onNote(`summed ${counted(firsts.length - count, "duplicate entry", "duplicate entries")}`);
  }
  const kept = firsts.subarray(0, count);
  const [left, right] = [cells.left, cells.right].map((ends) => kept.map((entry) => ends[entry]));
  const reordered = count !== stored || kept.some((entry, rank) => entry !== rank);
  const isListedOnce = reordered && count === stored && count === firsts.length;
  const ranks = isListedOnce ? new Int32Array(count) : undefined;
  if (ranks) kept.forEach((entry, rank) => (ranks[entry] = rank));
  return {
    ...sides,
    ...(reordered && { reordered, stored: ranks }),
    edges: edgesOrComplete({ left, right }, rows, columns),
    values: selectEntries(values, kept),
    gaps: gaps && Uint8Array.from(kept, (entry) => gaps[entry]),
    numberType,
    placeOf,
  };
}
