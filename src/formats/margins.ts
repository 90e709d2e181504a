// Margins from a flag or a file. A margin is a number or a range.
import { isList, isObject, mapList, unexpected } from "../model/document-values.js";
import { InputError, placed } from "../model/errors.js";
import { counted, quoted, sideNoun } from "../model/labels.js";
import { marginsOfEntries, marginsOfList } from "../model/margins.js";
import { entryPlace, matrixOfRows, type Matrix } from "../model/matrix.js";
import { isNumberText, textsApart } from "../model/number-text.js";
import { cure, say, term } from "../model/phrase.js";
import { exactSum } from "../model/polytope.js";
import type { Margin, Side } from "../model/problem.js";
import { compare, total } from "../model/rational.js";
import { nonFiniteGap } from "../model/vector-builder.js";
import { readContents } from "./contents.js";
import { arePlaceholders, labelKey, labelViews, orderByLabel } from "./label-order.js";
import { rangeEnds, rangeOfEnds } from "./ranges.js";
import { parserFor, type OnNote, type Reading, type Source } from "./reading.js";
import { filled } from "../model/reshape.js";
import { isNumber, markOf, numberIn } from "./table/cells.js";
import type { DecimalMark } from "./table/layout.js";
import { eitherMark, markOfFlag, takenAs } from "./table/marks.js";
import { saysTotal } from "./totals.js";

type SideName = "left" | "right";

/** `3,4,5`, `3 4 5`, `[3, 4, 5]` or `3,5; 4`. */
export function itemsOf(text: string): string[] {
  const list = text
    .trim()
    .replace(/^\[(.*)\]$/s, "$1")
    .trim();
  return list.split(list.includes(";") ? ";" : /\s*,\s*|\s+/).map((item) => item.trim());
}

/** Whether the value of a flag for sums is numbers and ranges, not a file's name. */
export function isNumberList(text: string): boolean {
  const isEnd = (end: string) => isNumberText(end) || isNumber(end) || nonFiniteGap(end) || !end;
  return itemsOf(text).every((item) => (rangeEnds(item) ?? [item]).every(isEnd));
}

function wrongCount(found: string, side: Side, name: SideName): InputError {
  const noun = sideNoun[name];
  return new InputError(`${found} for ${counted(side.count, noun)}; give one for each ${noun}`);
}

/** Numbers, ranges as text, and ranges as pairs. */
function marginsOfItems(items: readonly unknown[], reading: Reading): Margin[] {
  const parser = parserFor(reading);
  const ends = items.map((item) => (typeof item === "string" ? rangeEnds(item) : undefined));
  const others = items.map((item, index) => (ends[index] ? 0 : item));
  return marginsOfList(others, "list", items.length, "number", parser).map((margin, index) => {
    try {
      return ends[index] ? rangeOfEnds(ends[index], parser) : margin;
    } catch (error) {
      throw placed(error, `list[${index}]`);
    }
  });
}

/** Typed numbers are read as a table's cells are. Where none shows its decimal mark, the table's holds. */
function markOfList(text: string, ends: readonly string[], reading: Reading): DecimalMark {
  const shown = ends.map(markOf).find((mark) => mark === "." || mark === ",");
  const open = ends.find((end) => markOf(end) === "either");
  const hasSemicolons = text.includes(";");
  if (shown || !open || (!hasSemicolons && text.includes(","))) return shown ?? ".";
  const { dialect, decimalIsSure, onNote } = reading;
  const mark = markOfFlag(reading.decimal) ?? (dialect?.showsDecimal ? dialect.decimal : undefined);
  if (mark && decimalIsSure) return mark;
  if (mark !== "," && !hasSemicolons) return ".";
  // A program may have written a lone 1.125, whatever the table's mark.
  if (!mark || itemsOf(text).length === 1) throw new InputError(eitherMark(open, "otherDecimal"));
  onNote(takenAs(open, mark, "otherDecimal", ", as in the table"));
  return mark;
}

export function marginsOfText(
  text: string,
  side: Side,
  name: SideName,
  reading: Reading,
): Margin[] {
  const items = itemsOf(text);
  if (items.slice(1).some((item) => /^0\d\d/.test(item))) {
    throw new InputError("commas and spaces separate the numbers; write 1000, not 1,000");
  }
  const ends = items.map((item) =>
    item.split(":").map((end) => end.trim().replace(/^\u2212/, "-")),
  );
  const mark = markOfList(text, ends.flat(), reading);
  const plain = (end: string) => {
    const own = isNumber(end) && (mark === "," || !isNumberText(end)) ? numberIn(end, mark) : end;
    if (own !== undefined) return own;
    throw new InputError(
      `${quoted(end)} has another decimal mark than the rest; write all one way`,
    );
  };
  const margins = marginsOfItems(
    ends.map((both) => both.map(plain).join(":")),
    reading,
  );
  if (margins.length === 1) return new Array<Margin>(side.count).fill(margins[0]);
  if (margins.length === side.count) return margins;
  throw wrongCount(counted(margins.length, "number"), side, name);
}

/** Margins in a file's own order. */
interface Listed {
  readonly margins: readonly Margin[];
  readonly labels?: readonly string[];
}

/** A list, a list of rows, or an object from label to margin as pandas writes a Series. */
function listedInDocument(document: unknown, side: Side, reading: Reading): Listed {
  const labels = isObject(document) ? Object.keys(document) : undefined;
  // JavaScript sorts the keys that are whole numbers, so their order in the file is lost.
  if (labels && !side.labels && !arePlaceholders(labels) && /^\d+$/.test(labels[0])) {
    throw new InputError("the problem has no labels to match these keys to; give a list instead");
  }
  const list = isObject(document) ? Object.values(document) : document;
  if (!isList(list)) throw unexpected("the margins", "a list of numbers", document);
  const items = mapList(list, (item) => item);
  const [first] = items;
  const arePairs = isList(first) && first.length === 2 && items.length === side.count;
  if (labels || !isList(first) || arePairs)
    return { margins: marginsOfItems(items, reading), labels };
  return listedInMatrix(matrixOfRows(list, "list", parserFor(reading)), side, reading);
}

function listedInMatrix(
  read: Matrix,
  side: Side,
  { limits }: Reading,
  ranges?: ReadonlyMap<number, Margin>,
): Listed {
  if (read.left.count !== 1 && read.right.count !== 1) {
    const range = read.lineHint?.(side.count);
    throw new InputError(
      say`${term("margins", "totals")} are one row or one column of numbers, but this table is ${read.left.count}×${read.right.count}${range ? say`; name the one to take, as in ${cure({ range })}` : ""}`,
    );
  }
  const matrix = filled(read, limits);
  const sums = marginsOfEntries(matrix, (index) => entryPlace(matrix, index));
  const { labels } = read.right.count === 1 ? read.left : read.right;
  return { margins: sums.map((sum, index) => ranges?.get(index) ?? sum), labels };
}

function withoutTotal({ margins, labels }: Listed, onNote: OnNote): Listed {
  const sums = margins.map(exactSum);
  let remark = "";
  if (sums.every((sum) => sum !== undefined)) {
    const [stated, found] = [sums[sums.length - 1], total(sums.slice(0, -1))];
    const [says, adds] = textsApart(stated, found);
    if (compare(stated, found) !== 0) remark = `; it says ${says}, but they add up to ${adds}`;
  }
  onNote(`${quoted(labels?.at(-1) ?? "")} is the grand total, and was left out${remark}`);
  return { margins: margins.slice(0, -1), labels: labels?.slice(0, -1) };
}

/** Such as ` ("North" is missing)`, where the labels show why the counts differ. */
function labelAtFault(found?: readonly string[], wanted?: readonly string[]): string {
  if (!found) return "";
  const firstStray = (labels: readonly string[], others: readonly string[]) => {
    const [views, known] = [labelViews(labels), new Set(labelViews(others).flat())];
    return labels.find((_, at) => !views.some((view) => known.has(labelKey(view[at]))));
  };
  const [stray, missing] = wanted ? [firstStray(found, wanted), firstStray(wanted, found)] : [];
  if (missing !== undefined) return ` (${quoted(missing)} is missing)`;
  if (stray !== undefined) return ` (the problem has no ${quoted(stray)})`;
  return ` (the last is ${quoted(found.at(-1) ?? "")})`;
}

/** One row or one column of margins, matched by label where it has labels. */
export function marginsOfFile(
  source: Source,
  side: Side,
  name: SideName,
  options: Reading,
): Margin[] {
  const single = { count: 1 };
  const shapes = [{ ...side, count: side.count + 1 }, side].flatMap((line) => [
    { left: line, right: single, totalled: line !== side },
    { left: single, right: line, totalled: line !== side },
  ]);
  const reading: Reading = { ...options, role: "margins", shapes, totals: false };
  const contents = readContents(source, reading);
  let listed =
    contents.kind === "json"
      ? listedInDocument(contents.document, side, reading)
      : listedInMatrix(contents.matrix, side, reading, contents.ranges);
  if (listed.margins.length === side.count + 1 && saysTotal(listed.labels?.at(-1))) {
    const isMargin = labelKey(listed.labels?.at(-1) ?? "") === labelKey(side.labels?.at(-1) ?? "");
    if (!isMargin) listed = withoutTotal(listed, reading.onNote);
  }
  const { margins, labels } = listed;
  if (margins.length !== side.count) {
    const found = counted(margins.length, "number") + labelAtFault(labels, side.labels);
    throw wrongCount(found, side, name);
  }
  const order = orderByLabel({ count: side.count, labels }, side, name, reading.onNote);
  const ordered = [...margins];
  order?.forEach((vertex, index) => (ordered[vertex] = margins[index]));
  return ordered;
}
