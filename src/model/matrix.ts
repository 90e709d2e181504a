// A matrix as read, before it is a problem or a solution: some of its cells may hold no number.
import { asList, isList, unexpected, type List } from "./document-values.js";
import { InputError, placed } from "./errors.js";
import { selectEntries } from "./exact-vector.js";
import { cellName, counted } from "./labels.js";
import { checkSize } from "./limits.js";
import type { NumberParser } from "./number-text.js";
import { cure, flag, say, type Phrase } from "./phrase.js";
import type { BothSides, EdgeList, Problem, Side } from "./problem.js";
import { Gap, gapText, VectorBuilder, type Entries } from "./vector-builder.js";

export interface Matrix extends BothSides<Side>, Entries {
  /** Where each entry stands, as in a Problem. */
  readonly edges: EdgeList | "complete";
  /** For each entry, its place among those first read, or −1 if it was added. Unless all are in place. */
  readonly origin?: Int32Array;
  /** Where the file has a cell, for messages. */
  readonly placeOf?: (row: number, column: number) => string;
  /** The flag that leaves a row or column of a table out, such as `--skip-rows 7`. */
  readonly skipHint?: (side: "left" | "right", index: number) => Phrase;
  /** The range of a table that holds its last column or row of so many numbers, such as `C2:C9`. */
  readonly lineHint?: (count: number) => string;
  /** Set where the file lists its entries in another order than they have here. */
  readonly reordered?: boolean;
  /** Then, if the file lists each entry once: the entry that each of its lines holds. */
  readonly stored?: Int32Array;
}

export function rowOf({ edges, right }: Matrix, entry: number): number {
  return edges === "complete" ? Math.floor(entry / right.count) : edges.left[entry];
}

export function columnOf({ edges, right }: Matrix, entry: number): number {
  return edges === "complete" ? entry % right.count : edges.right[entry];
}

/** The list, or "complete" if it has every pair in row-major order. */
export function edgesOrComplete(edges: EdgeList, rows: number, columns: number): Problem["edges"] {
  if (edges.left.length !== rows * columns) return edges;
  const inOrder = edges.left.every((row, edge) => row * columns + edges.right[edge] === edge);
  return inOrder ? "complete" : edges;
}

/** The origin of a matrix whose entry i is this one's entry `sources[i]`, or new where that is −1. */
export function originAfter({ origin }: Matrix, sources: Int32Array): Int32Array {
  return origin ? sources.map((source) => origin[source] ?? -1) : sources;
}

/** The matrix with only the entries that pass the test. */
export function keepEntries(matrix: Matrix, keep: (entry: number) => boolean): Matrix {
  const length = matrix.values.unit.length;
  const all = new Int32Array(length);
  let count = 0;
  for (let entry = 0; entry < length; entry++) if (keep(entry)) all[count++] = entry;
  const kept = all.subarray(0, count);
  const { gaps } = matrix;
  if (count === length && matrix.edges === "complete") return matrix;
  const left = kept.map((entry) => rowOf(matrix, entry));
  const right = kept.map((entry) => columnOf(matrix, entry));
  return {
    ...matrix,
    edges: edgesOrComplete({ left, right }, matrix.left.count, matrix.right.count),
    values: selectEntries(matrix.values, kept),
    gaps: gaps && new Uint8Array(count).map((_, index) => gaps[kept[index]]),
    origin: originAfter(matrix, kept),
  };
}

export function entryPlace(matrix: Matrix, entry: number): string {
  const [row, column] = [rowOf(matrix, entry), columnOf(matrix, entry)];
  return matrix.placeOf?.(row, column) ?? cellName(matrix, row, column);
}

/** The entries that are a problem's edges. An infinite cost forbids its edge. */
export function withoutGaps(matrix: Matrix, isCost = false): Matrix {
  const { gaps } = matrix;
  if (!gaps) return matrix;
  const bad = gaps.findIndex((gap) => gap >= Gap.nan && !(isCost && gap === Gap.plusInf));
  if (bad >= 0) {
    const asCost =
      gaps[bad] === Gap.plusInf ? say`; under ${flag("cost")}, an infinite cost is no edge` : "";
    const asNan = gaps[bad] === Gap.nan ? say`, or pass ${cure({ dropNan: true })}` : "";
    throw new InputError(
      say`${entryPlace(matrix, bad)}: ${gapText[gaps[bad]]} is not a finite number; where there is no edge, leave the entry out (null in JSON, masked in an array, an empty cell in a table)${asNan}${asCost}`,
    );
  }
  return keepEntries({ ...matrix, gaps: undefined }, (entry) => gaps[entry] === 0);
}

const isBinary = (list: List): list is Float64Array =>
  ArrayBuffer.isView(list) && typeof list.at(0) === "number";

function fill(builder: VectorBuilder, start: number, list: List, place: () => string): void {
  if (isBinary(list)) return builder.setDoubles(start, list);
  let index = 0;
  try {
    for (; index < list.length; index++) builder.set(start + index, list.at(index));
  } catch (error) {
    throw placed(error, `${place()}[${index}]`);
  }
}

export function entriesOfList(list: List, place: string, parser: NumberParser): Entries {
  if (list instanceof Float64Array) return new VectorBuilder(list.length, parser, list).finish();
  const builder = new VectorBuilder(list.length, parser);
  fill(builder, 0, list, () => place);
  return builder.finish();
}

export function checkCount(list: List, place: string, count: number, thing: string): void {
  if (list.length === count) return;
  const found = `${counted(list.length, "number")} for ${counted(count, thing)}`;
  throw new InputError(`${place}: ${found}; give one for each ${thing}`);
}

/** A list with one number for each of `count` things. */
export function numbersFor(
  value: unknown,
  place: string,
  count: number,
  thing: string,
  parser: NumberParser,
): Entries {
  const list = asList(value, place, "a list of numbers");
  checkCount(list, place, count, thing);
  return entriesOfList(list, place, parser);
}

/** The rows as one array, where they are consecutive views of one buffer. */
function joinedRows(rows: List, columns: number): Float64Array | undefined {
  const first = rows.at(0);
  // Asking a small typed array for its buffer moves it off the heap, which costs more than a copy.
  if (columns < 64 || !(first instanceof Float64Array)) return undefined;
  for (let index = 1; index < rows.length; index++) {
    const row = rows.at(index);
    if (!(row instanceof Float64Array) || row.buffer !== first.buffer) return undefined;
    if (row.length !== columns) return undefined;
    if (row.byteOffset !== first.byteOffset + 8 * columns * index) return undefined;
  }
  return new Float64Array(first.buffer, first.byteOffset, rows.length * columns);
}

/** A nested list as a matrix. `columnsIfEmpty` is the width of a matrix with no rows. */
export function matrixOfRows(
  rows: List,
  place: string,
  parser: NumberParser,
  columnsIfEmpty = 0,
): Matrix {
  const wanted = "a row, which is a list of numbers";
  const columns = rows.length ? asList(rows.at(0), `${place}[0]`, wanted).length : columnsIfEmpty;
  checkSize(parser.limits, rows.length, columns, rows.length * columns);
  const joined = joinedRows(rows, columns);
  const builder = new VectorBuilder(rows.length * columns, parser, joined);
  for (let index = 0; !joined && index < rows.length; index++) {
    const row = rows.at(index);
    if (!isList(row)) throw unexpected(`${place}[${index}]`, wanted, row);
    if (row.length !== columns) {
      const found = counted(row.length, "entry", "entries");
      throw new InputError(`${place}[${index}]: this row has ${found}, the first has ${columns}`);
    }
    fill(builder, index * columns, row, () => `${place}[${index}]`);
  }
  return {
    left: { count: rows.length },
    right: { count: columns },
    edges: "complete",
    ...builder.finish(),
    placeOf: (row, column) => `${place}[${row}][${column}]`,
  };
}
