// A sparse or dense matrix as delimited text, Matrix Market or .npy.
import { escaped, printable } from "../../model/labels.js";
import type { BothSides, Rational, Side } from "../../model/problem.js";
import { labelKey } from "../label-order.js";
import { npyHeader } from "../npy.js";
import type { OnNote } from "../reading.js";
import { bothLabelledCorner, isText, shielded } from "../table/cells.js";

/** Entries in row-major order, at most one a cell. */
export interface Cells extends BothSides<Side> {
  readonly count: number;
  entries(): Iterable<readonly [row: number, column: number, value: Rational]>;
}

type Print = (value: Rational) => string;

/** Each row in turn, in one array that is reused. */
function* denseRows<T>(cells: Cells, absent: T, convert: (value: Rational) => T): Generator<T[]> {
  const line = new Array<T>(cells.right.count).fill(absent);
  let current = 0;
  function* finishRowsBefore(row: number) {
    for (; current < row; current++) {
      yield line;
      line.fill(absent);
    }
  }
  for (const [row, column, value] of cells.entries()) {
    if (row > current) yield* finishRowsBefore(row);
    line[column] = convert(value);
  }
  yield* finishRowsBefore(cells.left.count);
}

function labelCell(label: string): string {
  const text = shielded(printable(label));
  return /^[#%/]|[\s",;|]|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* tablePieces(
  cells: Cells,
  delimiter: string,
  absent: string,
  print: Print,
  onNote: OnNote,
): Generator<string> {
  const { left, right } = cells;
  const labelsOf = ({ count, labels }: Side) =>
    labels ?? Array.from({ length: count }, (_, index) => `${index}`);
  const rowLabels = left.labels || right.labels ? labelsOf(left) : undefined;
  if (rowLabels) {
    const header = labelsOf(right);
    // An empty corner is usual, but only labels that are plainly names can be told from data by it.
    const plain = [header, rowLabels].every((labels) =>
      labels.every((label) => /^\p{L}/u.test(label) && isText(label.trim())),
    );
    yield `${[plain ? "" : bothLabelledCorner, ...header.map(labelCell)].join(delimiter)}\n`;
    if ([...rowLabels, ...header].some((label) => labelKey(label) !== label.normalize("NFC"))) {
      onNote("control characters in labels are written as escapes, and outer spaces will be lost");
    }
  }
  let row = 0;
  for (const line of denseRows(cells, absent, print)) {
    if (rowLabels) yield labelCell(rowLabels[row]) + delimiter;
    // Whole numbers in the first row or column could pass for labels, but not with a decimal point.
    else if (row === 0 && /^\d+$/.test(line[0])) line[0] += ".0";
    yield `${line.join(delimiter)}\n`;
    row++;
  }
}

export function* matrixMarketPieces(cells: Cells, print: Print): Generator<string> {
  yield "%%MatrixMarket matrix coordinate real general\n";
  yield* labelComments(cells, "%", 1);
  yield `${cells.left.count} ${cells.right.count} ${cells.count}\n`;
  for (const [row, column, value] of cells.entries()) {
    yield `${row + 1} ${column + 1} ${print(value)}\n`;
  }
}

/** A comment line in plain ASCII for each label, numbering the vertices from `first`. */
export function* labelComments(sides: BothSides<Side>, marker: string, first: number) {
  for (const [noun, { labels = [] }] of [
    ["row", sides.left],
    ["column", sides.right],
  ] as const) {
    for (const [index, label] of labels.entries()) {
      const text = JSON.stringify(label).replace(/[^ -~]/g, escaped);
      yield `${marker} ${noun} ${index + first}: ${text.length > 200 ? `${text.slice(0, 200)}...` : text}\n`;
    }
  }
}

export function* npyPieces(
  cells: Cells,
  double: (value: Rational) => number,
): Generator<Uint8Array> {
  yield npyHeader(cells.left.count, cells.right.count);
  for (const line of denseRows(cells, 0, double))
    yield new Uint8Array(Float64Array.from(line).buffer);
}
