// Tells titles and notes from the table. A line that runs to the table's last column is never dropped
// for its words alone: it stays, to be read or refused. Nor is a row that merely has no numbers.
import { InputError } from "../../../model/errors.js";
import { quoted } from "../../../model/labels.js";
import { say } from "../../../model/phrase.js";
import type { TableFlags } from "../../reading.js";
import { differ, isNumber, isText, isYear } from "../cells.js";
import { span, type Grid } from "../grid.js";
import { inRange } from "../part.js";
import { mostLevels, type Line } from "./lines.js";

/** The lines by their index, with a first idea of where the numbers are. */
export interface Outline {
  readonly grid: Grid;
  readonly count: number;
  at(index: number): Line;
  /** The numbers stand from column `left` up to `end`, in rows of `width` cells. */
  readonly left: number;
  readonly end: number;
  readonly width: number;
  /** Whether the line is a row of numbers, with or without labels. */
  isRow(line: Line): boolean;
  readonly flags: TableFlags;
}

/** Words with hardly a number among them, or too few cells to be a row of the table. */
function isProse(line: Line, { end, isRow }: Outline): boolean {
  if (line.filled === 1 && !isRow(line)) return true;
  const cells = line.cells.filter(Boolean);
  const numbers = cells.filter(isNumber).length;
  // A footnote may have its number in a cell of its own.
  if (!isText(line.lead)) return cells.length === 2 && /\p{L} \p{L}/u.test(cells[1]);
  return numbers === 0 || line.width < end - 1 || 2 * numbers < cells.length - 1;
}

/** Whether the line has cells from side to side of the table. Any sentence may, between spaces. */
const isSpread = ({ filled, used }: Line, { grid, end, width, flags }: Outline) =>
  filled > 1 && used >= end && (used <= width || !!flags.mirror) && grid.delimiter !== " ";

/** Whether two labels could be of one list, as "Source 2" and "Source 3" are. */
const stem = ({ lead }: Line) => lead.replace(/\d+/g, "0").split(" ")[0];

/** How many of the first lines are titles. The table starts with the first that is none. */
export function titleCount(outline: Outline): number {
  const { at, count, left, end, isRow, grid, flags } = outline;
  const ahead = (index: number, most: number) => span(index + 1, Math.min(count, index + most));
  const hasBlankCorner = (index: number) =>
    index + 1 < count && ahead(index, 50).every((row) => at(row).start < at(index).start);
  const isHeader = (index: number) =>
    hasBlankCorner(index) || (!isRow(at(index)) && at(index).used >= end - 1);
  const isTitle = (index: number) => {
    const [line, next] = [at(index), at(index + 1)];
    const below = ahead(index, mostLevels).find((row) => at(row).filled > 1 || at(row).start > 0);
    const isOverHeader = below !== undefined && flags.header !== false && isHeader(below);
    if (isRow(line)) {
      // A line such as `Year,2024` could be a broken row, unless a header or a blank line follows.
      const isDate = isYear(line.cells[line.used - 1]) && line.cells.filter(isNumber).every(isYear);
      const isNarrow = line.width < end - 1 && !flags.mirror;
      if (line.filled > 2) return isNarrow && (isOverHeader || next.afterBlank);
      if (isOverHeader)
        return isDate ? line.start < Math.max(left, 1) : isNarrow || next.afterBlank;
      return next.afterBlank && line.used < end && (isDate || isNarrow);
    }
    const isOverRows =
      isRow(next) && (next.width >= end || flags.mirror) && !hasBlankCorner(index + 1);
    if (line.filled === 1) {
      // A column's heading has one cell, as a title has, and so has a row with no numbers.
      const isAboveRows = !next.afterBlank && !isOverHeader;
      const isHeading = line.start === end - 1 && (isOverRows || (left > 0 && isAboveRows));
      const isRowLike = line.used <= left && line.width >= end && isAboveRows;
      // pandas merges one outer label over all the columns, two lines above the name of the rows.
      const isOuter = line.start > 0 && index + 2 < count && at(index + 2).used <= line.start;
      return !(isHeading || isOuter || (isRowLike && stem(line) === stem(at(below ?? index + 1))));
    }
    if (!isProse(line, outline)) return next.afterBlank && isOverHeader && line.width < end;
    if (grid.delimiter === " ")
      return !isOverRows || next.afterBlank || line.used > end || line.used < end - 1;
    if (isOverRows) return line.used < end - 1 && (line.width < end || next.afterBlank);
    const isSingleSpaced = !at(Math.min(index + 2, count - 1)).afterBlank;
    const mayBeTitle = line.filled <= 2 || (line.start === 0 && !isRow(next));
    if (next.afterBlank)
      return !isSpread(line, outline) || (isOverHeader && isSingleSpaced && mayBeTitle);
    // A line that puts the columns of the header in two groups or more is part of it.
    const from = Math.max(left, Number(line.start > 0));
    const [over, names] = [line, next].map(({ row }) => grid.cells(row, end).slice(from));
    const isMerged = grid.merged.some((cells) => cells.top === line.row && cells.left >= from);
    const isAbove = line.start > 0 || isMerged || (line.width >= end && !differ(names));
    const groups = isAbove && line.used <= end && over.filter(Boolean).length > 1;
    return !isSpread(line, outline) && !groups;
  };
  let titles = 0;
  while (titles + 1 < count && end > 0 && isTitle(titles)) titles++;
  return titles;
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
function kindOf(line: Line, rows: readonly Line[], { grid, left, end }: Outline, isSure: boolean) {
  const last = rows[rows.length - 1];
  const text = line.cells.slice(line.start, line.used).join(" ");
  const hasRowShape = line.width >= end && line.used <= Math.max(left, last.start + 1);
  const isDoubleSpaced = rows.length > 1 && rows.slice(1).every((row) => row.afterBlank);
  const isMerged = grid.merged.some(({ top, right }) => top === line.row && right >= (left || 1));
  if (isMerged || (line.afterBlank && !(hasRowShape && isDoubleSpaced))) return "note";
  if (left > 0 && line.width >= end && stem(line) === stem(last)) return "row";
  const styles = noteStyles.filter((style) => style.test(text));
  if (!hasRowShape || left === 0)
    return styles.length > 0 || noteWord.test(text) || mayBeNote(text) ? "note" : "row";
  if (isSure) return "row";
  if (styles.some((style) => !rows.some((row) => style.test(row.lead)))) return "note";
  const isAfterTotal = last.cells.slice(0, left).some((cell) => /^total\b/i.test(cell));
  if (isAfterTotal && (mayBeNote(text) || text.split(" ").length > 3)) return "note";
  return mayBeNote(text) ? "unclear" : "row";
}

/** How many of the last lines are notes: all from the first that is plainly one. */
export function noteCount(outline: Outline, isSure: boolean): number {
  const { at, count, end, width, isRow, grid } = outline;
  const isDated = (line: Line) => noteWord.test(line.lead) && line.width < end;
  let last = count - 1;
  while (last >= 0 && (!isRow(at(last)) || isDated(at(last)))) last--;
  if (last < 0) return 0;
  const rows = span(Math.max(0, last - 20), last + 1).map(at);
  const isLoose = (line: Line) =>
    (isProse(line, outline) && !isSpread(line, outline)) ||
    (line.filled === 2 && /^\D+:$/.test(line.lead));
  let index = count;
  while (index - 1 > last && isLoose(at(index - 1))) index--;
  for (; index < count; index++) {
    const kind = kindOf(at(index), rows.filter(isRow), outline, isSure);
    if (kind === "note") break;
    if (kind === "row" || outline.flags.skipRows !== undefined) continue;
    const above = inRange(grid, { top: 0, left: 0, bottom: at(index - 1).row, right: width - 1 });
    throw new InputError(
      say`${grid.rowName(at(index).row)}: ${quoted(at(index).lead)} could be a note or a row with no numbers; for a note ${above}, and for a row write NA in it`,
    );
  }
  return count - index;
}
