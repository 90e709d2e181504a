// A sparse or dense matrix as delimited text or Matrix Market.
import { escaped, joinedLabel, printable } from "../../model/labels.js";
import type { BothSides, Side } from "../../model/problem.js";
import { labelKey } from "../label-order.js";
import type { Dialect, OnNote } from "../reading.js";
import { bothLabelledCorner, isText, shielded } from "../table/cells.js";
import { ranksByRow, type Cells } from "./cells.js";

interface TableStyle extends Dialect {
  /** The entry of that rank, with a decimal point. */
  print(rank: number): string;
  /** What stands in a cell that has no entry. */
  absent(row: number, column: number): string;
}

export function labelsOrIndices({ count, labels }: Side): readonly string[] {
  return labels ?? Array.from({ length: count }, (_, index) => `${index}`);
}

const isName = (label: string) => /^\p{L}/u.test(label) && isText(label.trim());

/** An empty corner is usual, but only labels that are plainly names can be told from data by it. */
export function cornerFor(labels: readonly (readonly string[])[]): string {
  return labels.every((some) => some.every(isName)) ? "" : bothLabelledCorner;
}

function labelCell(label: string, delimiter: string): string {
  const text = shielded(printable(label));
  const isPlain = !/^[#%/]|[\s",;|]|^$/.test(text) && !text.includes(delimiter);
  return isPlain ? text : `"${text.replaceAll('"', '""')}"`;
}

/** Spells numbers in the dialect, so that they can be read in one way only. */
function spelling({ delimiter, decimal }: Dialect, hasDelimiters: boolean) {
  // Outside a comma-separated file, 1.125 could be a thousand times that until a number settles it.
  let isSettled = delimiter === "," && decimal === "." && hasDelimiters;
  return (text: string) => {
    if (!isSettled && text.includes(".")) {
      isSettled = true;
      if (/^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) text += "0";
    }
    // Neither spaces nor a blank line mark an empty cell's place.
    if (text === "") return delimiter === " " || !hasDelimiters ? "NA" : "";
    if (decimal === ".") return text;
    const isQuoted = (delimiter === "," || !hasDelimiters) && text.includes(".");
    return isQuoted ? `"${text.replace(".", ",")}"` : text.replace(".", ",");
  };
}

export function* tablePieces(cells: Cells, style: TableStyle, onNote: OnNote): Generator<string> {
  const { left, right } = cells;
  const { delimiter } = style;
  const rowLabels = left.labels || right.labels ? labelsOrIndices(left) : undefined;
  if (style.bom) yield "\ufeff";
  if (rowLabels) {
    const header = labelsOrIndices(right);
    const heading = joinedLabel(style.corner);
    const given = isName(heading)
      ? labelCell(heading, delimiter)
      : delimiter === " "
        ? bothLabelledCorner
        : "";
    const corner = cornerFor([header, rowLabels]) || given;
    yield `${[corner, ...header.map((label) => labelCell(label, delimiter))].join(delimiter)}\n`;
    if ([...rowLabels, ...header].some((label) => labelKey(label) !== label.normalize("NFC"))) {
      onNote("control characters in labels are written as escapes, and outer spaces will be lost");
    }
  }
  const spell = spelling(style, rowLabels !== undefined || right.count > 1);
  for (const [row, ranks] of ranksByRow(cells)) {
    const line = Array.from(ranks, (rank, column) =>
      rank < 0 ? style.absent(row, column) : style.print(rank),
    );
    if (rowLabels) yield labelCell(rowLabels[row], delimiter) + delimiter;
    // Whole numbers in the first row or column could pass for labels, but not with a decimal point.
    else if (row === 0 && /^\d+$/.test(line[0])) line[0] += ".0";
    yield `${line.map(spell).join(delimiter)}\n`;
  }
}

export function* matrixMarketPieces(
  cells: Cells,
  print: (rank: number) => string,
): Generator<string> {
  yield "%%MatrixMarket matrix coordinate real general\n";
  yield* labelComments(cells, "%", 1);
  yield `${cells.left.count} ${cells.right.count} ${cells.count}\n`;
  for (let rank = 0; rank < cells.count; rank++) {
    yield `${cells.rowAt(rank) + 1} ${cells.columnAt(rank) + 1} ${print(rank)}\n`;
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
