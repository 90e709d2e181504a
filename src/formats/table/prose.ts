// Tells titles and notes from the table. A line that runs to the table's last column is never dropped
// for its words alone: it stays, to be read or refused. Nor is a row that merely has no numbers.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { TableFlags } from "../reading.js";
import { areWordsOrCodes, differ, isCode, isNumber, isText, isYear } from "./cells.js";
import { span, type Grid } from "./grid.js";
import type { Line } from "./lines.js";
import { rangeText } from "./part.js";

/** The lines by their index, with a first idea of where the numbers are. */
export interface Outline {
  readonly grid: Grid;
  readonly count: number;
  at(index: number): Line;
  /** The numbers stand from column `left` up to `end`. */
  readonly left: number;
  readonly end: number;
  /** Whether the line is a row of numbers, with or without labels. */
  isRow(line: Line): boolean;
  readonly flags: TableFlags;
}

export interface Titles {
  readonly count: number;
  /** The lines between the titles and the first row of numbers, and those of them that only group. */
  readonly above: number;
  readonly grouping: number;
  readonly remarks: readonly string[];
}

const linesAhead = 8;

/** Words with hardly a number among them, or too few cells to be a row of the table. */
function isProse(line: Line, { end, isRow }: Outline): boolean {
  if (line.filled === 1 && !isRow(line)) return true;
  const cells = line.cells.filter((cell) => cell !== "");
  const numbers = cells.filter(isNumber).length;
  // A footnote may have its number in a cell of its own.
  if (!isText(line.lead))
    return numbers <= 1 && cells.length === 2 && /\p{L} \p{L}/u.test(cells[1]);
  return numbers === 0 || line.width < end - 1 || 2 * numbers < cells.length - 1;
}

/** Prose that is not spread over the table's columns, whose rows have `width` cells. */
function standsApart(line: Line, outline: Outline, width: number): boolean {
  const isSpread =
    line.filled > 1 && line.used >= outline.end && (line.used <= width || outline.flags.mirror);
  return isProse(line, outline) && (!isSpread || outline.grid.delimiter === " ");
}

/** Whether two labels could be of one list, as "Source 2" and "Source 3" are. */
function areAlike(a: string, b: string): boolean {
  const stem = (label: string) => label.replace(/\d+/g, "0").split(" ")[0];
  return stem(a) === stem(b);
}

/** Whether the line has no cell where each of the next has its label. */
function hasBlankCorner({ at, count }: Outline, index: number): boolean {
  const next = span(index + 1, Math.min(count, index + 50));
  return next.length > 0 && next.every((other) => at(other).start < at(index).start);
}

/** The first row of numbers from `from` on that is as wide as the table; −1 if there is none. */
function firstRow({ at, count, end, isRow, flags }: Outline, from: number): number {
  for (let index = from; index < count; index++) {
    const line = at(index);
    if (!isRow(line)) continue;
    if (line.width >= end || flags.mirror) return index;
    // R's header is one cell short.
    const next = index + 1 < count && at(index + 1);
    if (line.width === end - 1 && next && isRow(next) && !next.afterBlank) return index;
  }
  return -1;
}

/** Words over nearly all the columns of numbers. */
function namesColumns(line: Line, { left, end, isRow }: Outline): boolean {
  if (isRow(line) || line.filled < 2 || line.used < end - 1) return false;
  return line.cells.slice(left).some(isText) && areWordsOrCodes(line.cells);
}

/** The first row of data, past lines such as `2021` or `Year,2024` that have a header below them. */
function firstOfData(outline: Outline): number {
  const { at, count, left, end, isRow, flags } = outline;
  const first = firstRow(outline, 0);
  const isHeader = (index: number) => namesColumns(at(index), outline) && at(index).used >= end;
  if (first < 0 || flags.header === false || span(0, first).some(isHeader)) return first;
  const isDate = ({ cells }: Line) => cells.some(isYear) && cells.filter(isNumber).every(isYear);
  const isOverCorner = (line: Line) =>
    left > 0 && line.start >= left && line.cells.filter(isNumber).every(isCode);
  for (let index = first + 1; index < Math.min(count, first + linesAhead); index++) {
    const [before, line] = [at(index - 1), at(index)];
    const isCaption = before.filled <= 2 && (isDate(before) || line.afterBlank);
    if (isRow(before) && !isCaption && !isDate(before) && !isOverCorner(before)) break;
    const areCodesNext =
      isCaption && isDate(before) && before.used < end && hasBlankCorner(outline, index);
    const isYearApart = isCaption && isDate(before) && line.afterBlank && end > before.used;
    if (namesColumns(line, outline) || areCodesNext || isYearApart) {
      return Math.max(first, firstRow(outline, index));
    }
  }
  return first;
}

/** Whether a line of words, just above the first row of numbers, names that row's columns. */
function heads(line: Line, below: Line, outline: Outline): boolean {
  const { end, grid } = outline;
  if (line.filled === 1) return end - line.start === 1;
  if (!isProse(line, outline)) return true;
  // Every title has spaces, so between spaces only a line of the right length will do.
  if (grid.delimiter === " ")
    return !below.afterBlank && (line.used === end || line.used === end - 1);
  return line.used >= end - 1 || (line.width >= end && !below.afterBlank);
}

/** Whether the line puts the columns of the header below it in two groups or more. */
function groups(line: Line, header: Line, first: Line, { grid, left, end }: Outline): boolean {
  const from = Math.max(left, first.start + Number(line.start > first.start));
  const [over, names] = [line, header].map(({ row }) => grid.cells(row, end).slice(from));
  if (grid.delimiter === " " || header.afterBlank || line.used > end) return false;
  if (!over[0] || over.filter((cell) => cell !== "").length < 2) return false;
  const isMerged = grid.merged.some((cells) => cells.top === line.row && cells.left >= from);
  return line.start > first.start || isMerged || (line.width >= end && !differ(names));
}

export function findTitles(outline: Outline): Titles {
  const { at, left, end, isRow, grid } = outline;
  const data = firstOfData(outline);
  if (data <= 0) return { count: 0, above: 0, grouping: 0, remarks: [] };
  const [before, first] = [at(data - 1), at(data)];
  const isApart = (line: Line) =>
    standsApart(line, outline, first.width) ||
    (isRow(line) && line.width >= end && line.filled <= 2);
  const headedByNumbers = hasBlankCorner(outline, data) && isApart(before);
  const headedByWords = !headedByNumbers && !isRow(before) && heads(before, first, outline);
  const [isHeaded, header] = [headedByNumbers || headedByWords, data - Number(headedByWords)];
  const lastBlank = span(0, header + 1).findLast((index) => at(index).afterBlank) ?? 0;
  const mayBeRow = (index: number) =>
    !isHeaded && index >= lastBlank && left > 0 && at(index).used <= left && at(index).width >= end;
  const isTitle = (index: number) => {
    const [line, isSetOff] = [at(index), index < lastBlank];
    // The header of a single column has one cell, as a title has, but it stands over the numbers.
    const isOverColumn = left > 0 && end === left + 1 && line.start === left && line.used === end;
    if (isOverColumn && !isHeaded && !isSetOff) return false;
    if (mayBeRow(index) && areAlike(line.lead, first.lead)) return false;
    // A narrow line such as "Year,2024" could be a broken row, unless a header or a blank follows.
    if (isApart(line)) return !isRow(line) || isHeaded || isSetOff;
    if (isHeaded && line.filled === 1 && line.used < end) return true;
    return (
      isHeaded && isSetOff && (line.width < end || (isProse(line, outline) && !first.afterBlank))
    );
  };
  const top = span(0, header).find((index) => !isTitle(index)) ?? header;
  let count = top;
  const hasHeader = isHeaded || top < header;
  const sample = at(headedByNumbers ? data + 1 : data);
  while (hasHeader && count > 0 && groups(at(count - 1), at(count), sample, outline)) count--;
  const remarks =
    top === data && mayBeRow(data - 1)
      ? [`${grid.rowName(before.row)} was read as a title; if it is a row, write NA in it`]
      : [];
  return { count, above: data - count, grouping: top - count, remarks };
}

const noteWord = /^(sources?|notes?|quelle|generated|exported|printed)\b/i;

/** How notes start. A way that the row labels share says nothing, as where those are numbered too. */
const noteStyles = [
  /^([*†‡©¹²³]|_{3})/,
  /^((data )?sources?|(foot)?notes?|quelle|legend|key)( \w)?[.:]/i,
  /^(generated|exported|printed|extracted|updated):? (on|by|at|from|with|\d)/i,
  /^(source|note|quelle) (?!of |and |\d)\S+ \S/i,
  /:$/,
  /^([[(]\w{1,2}[)\]]|\d{1,2}[.)/]|[a-z][)/]) +\S/i,
];

/** "Source Eurostat" and "Unit: tonnes" are notes, and "Printed matter" and "Other: misc" are rows. */
const mayBeNote = (text: string) =>
  (noteWord.test(text) && /^\S+ \p{L}{2}/u.test(text)) || /^[^:]{1,30}: /.test(text);

/** What a line without numbers is, under these last rows of numbers. */
function kindOf(line: Line, rows: readonly Line[], outline: Outline, declared: boolean) {
  const { grid, left, end } = outline;
  const last = rows[rows.length - 1];
  const text = line.cells.slice(line.start, line.used).join(" ");
  const hasRowShape = line.width >= end && line.used <= Math.max(left, last.start + 1);
  const isDoubleSpaced = rows.length > 1 && rows.slice(1).every((row) => row.afterBlank);
  const isMerged = grid.merged.some(
    ({ top, right }) => top === line.row && right >= Math.max(1, left),
  );
  if (isMerged || (line.afterBlank && !(hasRowShape && isDoubleSpaced))) return "note";
  if (left > 0 && line.width >= end && areAlike(line.lead, last.lead)) return "row";
  if (!hasRowShape || left === 0) {
    const starts = [noteWord, /^[^:]{1,30}: /, ...noteStyles];
    return starts.some((style) => style.test(text)) ? "note" : "row";
  }
  if (declared) return "row";
  const isNew = (style: RegExp) => style.test(text) && !rows.some((row) => style.test(row.lead));
  if (noteStyles.some(isNew)) return "note";
  const isAfterTotal = last.cells.slice(0, left).some((cell) => /^total\b/i.test(cell));
  if (isAfterTotal && (mayBeNote(text) || text.split(" ").length > 3)) return "note";
  return mayBeNote(text) ? "unclear" : "row";
}

/** How many of the last lines are notes: all from the first that is plainly one. */
export function findNotes(outline: Outline, declared: boolean): number {
  const { at, count, end, isRow, grid } = outline;
  const isDated = (line: Line) => noteWord.test(line.lead) && line.width < end;
  let last = count - 1;
  while (last >= 0 && (!isRow(at(last)) || isDated(at(last)))) last--;
  if (last < 0) return 0;
  const rows = span(Math.max(0, last - 20), last + 1)
    .map(at)
    .filter(isRow);
  const isLoose = (line: Line) =>
    standsApart(line, outline, at(last).width) || (line.filled === 2 && /^\D+:$/.test(line.lead));
  let index = count;
  while (index - 1 > last && isLoose(at(index - 1))) index--;
  for (; index < count; index++) {
    const kind = kindOf(at(index), rows, outline, declared);
    if (kind === "note") break;
    if (kind === "row" || outline.flags.skipRows !== undefined) continue;
    const above = rangeText(grid, {
      top: 0,
      left: 0,
      bottom: at(index - 1).row,
      right: at(last).width - 1,
    });
    throw new InputError(
      `${grid.rowName(at(index).row)}: ${quoted(at(index).lead)} could be a note or a row with no ` +
        `numbers; for a note end the file's name in ${above}, and for a row write NA in it`,
    );
  }
  return count - index;
}
