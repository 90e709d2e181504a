// Margins from a flag or a file, and their exact rescaling.
import { isList, isObject, unexpected } from "../model/document-values.js";
import { InputError } from "../model/errors.js";
import { counted, quoted, sideNoun } from "../model/labels.js";
import { entriesOfList, entryPlace, matrixOfRows, type Matrix } from "../model/matrix.js";
import { isNumberText, shortText } from "../model/number-text.js";
import { marginsOfEntries } from "../model/margins.js";
import type { BothSides, Rational, Side } from "../model/problem.js";
import { over, reducedIfShort, times, total } from "../model/rational.js";
import { nonFiniteGap } from "../model/vector-builder.js";
import { readContents } from "./contents.js";
import { arePlaceholders, orderByLabel } from "./label-order.js";
import { parserFor, type OnNote, type Reading, type Source } from "./reading.js";
import { filled } from "./reshape.js";

type SideName = "left" | "right";

/** `3,4,5`, `3 4 5` or `[3, 4, 5]`; between semicolons, a comma is a decimal comma. */
function itemsOf(text: string): string[] {
  const list = text
    .trim()
    .replace(/^\[(.*)\]$/s, "$1")
    .trim();
  if (!list.includes(";")) return list.split(/\s*,\s*|\s+/);
  return list.split(";").map((item) => item.trim().replace(",", "."));
}

/** Whether the value of `--row-sums` or `--col-sums` is numbers rather than a file's name. */
export function isNumberList(text: string): boolean {
  return itemsOf(text).every((item) => isNumberText(item) || nonFiniteGap(item) || item === "");
}

function wrongCount(found: string, side: Side, name: SideName): InputError {
  const noun = sideNoun[name];
  return new InputError(`${found} for ${counted(side.count, noun)}; give one for each ${noun}`);
}

export function marginsOfText(
  text: string,
  side: Side,
  name: SideName,
  reading: Reading,
): Rational[] {
  const items = itemsOf(text);
  if (items.slice(1).some((item) => /^0\d\d/.test(item))) {
    throw new InputError("commas and spaces separate the numbers; write 1000, not 1,000");
  }
  const entries = entriesOfList(items, "list", parserFor(reading));
  const margins = marginsOfEntries(entries, (index) => `list[${index}]`);
  if (margins.length === 1) return new Array<Rational>(side.count).fill(margins[0]);
  if (margins.length === side.count) return margins;
  throw wrongCount(counted(margins.length, "number"), side, name);
}

/** A list, a list of rows, or an object from label to number as pandas writes a Series. */
function matrixOfDocument(document: unknown, side: Side, reading: Reading): Matrix {
  const parser = parserFor(reading);
  if (isList(document) && isList(document.at(0))) return matrixOfRows(document, "list", parser);
  const labels = isObject(document) ? Object.keys(document) : undefined;
  // JavaScript sorts the keys that are whole numbers, so their order in the file is lost.
  if (labels && !side.labels && !arePlaceholders(labels) && /^\d+$/.test(labels[0])) {
    throw new InputError("the problem has no labels to match these keys to; give a list instead");
  }
  const list = isObject(document) ? Object.values(document) : document;
  if (!isList(list)) throw unexpected("the margins", "a list of numbers", document);
  const sides = { left: { count: list.length, labels }, right: { count: 1 } };
  const placeOf = (row: number) => `list[${row}]`;
  return { ...sides, edges: "complete", ...entriesOfList(list, "list", parser), placeOf };
}

/** One row or one column of numbers, matched by label where it has labels. */
export async function marginsOfFile(
  source: Source,
  side: Side,
  name: SideName,
  options: Reading,
): Promise<Rational[]> {
  const single = { count: 1 };
  const shapes = [
    { left: side, right: single },
    { left: single, right: side },
  ];
  const reading: Reading = { ...options, role: "margins", shapes };
  const contents = await readContents(source, reading);
  const read =
    contents.kind === "json" ? matrixOfDocument(contents.document, side, reading) : contents.matrix;
  const along = read.right.count === 1 ? read.left : read.right;
  if (read.left.count !== 1 && read.right.count !== 1) {
    const shape = `${read.left.count}×${read.right.count}`;
    throw new InputError(
      `margins are one row or one column of numbers, but this table is ${shape}`,
    );
  }
  if (along.count !== side.count) {
    const last = along.labels?.at(-1);
    const upTo = last === undefined ? "" : ` (the last is ${quoted(last)})`;
    throw wrongCount(counted(along.count, "number") + upTo, side, name);
  }
  const matrix = filled(read, reading.limits);
  const margins = marginsOfEntries(matrix, (index) => entryPlace(matrix, index));
  const order = orderByLabel(along, side, name, reading.onNote);
  const ordered = [...margins];
  order?.forEach((vertex, index) => (ordered[vertex] = margins[index]));
  return ordered;
}

/** The margins with the column sums scaled to the rows' total. */
export function rescaled(
  { left, right }: BothSides<Rational[]>,
  onNote: OnNote,
): BothSides<Rational[]> {
  const [rows, columns] = [total(left), total(right)];
  if (rows.num * columns.den === columns.num * rows.den) return { left, right };
  if (columns.num === 0n) {
    throw new InputError(
      `--rescale-margins: the column sums are all 0, so no factor brings them to ${shortText(rows)}`,
    );
  }
  const factor = reducedIfShort(over(rows, columns));
  onNote(
    `the column sums were multiplied by ${shortText(factor)}, which brings their total from ` +
      `${shortText(columns)} to ${shortText(rows)}`,
  );
  return { left, right: right.map((margin) => times(margin, factor)) };
}
