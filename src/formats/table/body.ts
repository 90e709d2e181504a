// Finds the table in a grid: drops blank lines, comments, a title, footnotes and empty margins, and
// counts what it dropped. A line that runs to the table's last column stays, to be read or refused.
import { counted } from "../../model/labels.js";
import { bothLabelledCorner, isNumber, isText } from "./cells.js";
import type { Grid, Row } from "./grid.js";

/** A row, with what a first look at it showed. */
export interface Line {
  readonly row: Row;
  /** Cells in all, and up to the last that is not empty. */
  readonly width: number;
  readonly used: number;
  /** The first cell that is not empty, and where it stands. */
  readonly lead: string;
  readonly start: number;
  /** Whether what follows the lead is numbers and gaps, as far as was looked. */
  readonly numeric: boolean;
  readonly afterBlank: boolean;
}

export interface Body {
  /** The header, if there is one, and the data. */
  readonly lines: readonly Line[];
  /** The columns in use are from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** What was dropped, such as "2 comment lines". */
  readonly skipped: readonly string[];
}

const cellsLookedAt = 32;
/** The line under a header in Markdown or a printed table. */
const rule = /^(:?[-=]{3,}:?)?$/;
const footnoteWord = /^(\*|©|(sources?|notes?|quelle|generated|exported|printed)\b.*[: ]\S)/i;

function lineOf(row: Row, cells: string[], afterBlank: boolean): Line {
  const used = cells.findLastIndex((cell) => cell !== "") + 1;
  const start = used === 0 ? cells.length : cells.findIndex((cell) => cell !== "");
  const lead = cells[start] ?? "";
  const rest = cells.slice(start + 1, Math.min(used, start + cellsLookedAt));
  const numeric = rest.length > 0 ? !rest.some(isText) : !isText(lead);
  return { row, width: cells.length, used, lead, start, numeric, afterBlank };
}

/** Every line but the blank and the ruled; one of separators alone is kept. */
export function linesOf({ rows, delimiter }: Grid): Line[] {
  const lines: Line[] = [];
  const mayBeRuled = delimiter === "|" || delimiter === " ";
  let afterBlank = false;
  for (const row of rows) {
    const cells = row.cells();
    const line = lineOf(row, cells, afterBlank);
    const underWords = mayBeRuled && lines.at(-1)?.numeric === false;
    if (line.used > 0 && underWords && cells.every((cell) => rule.test(cell))) continue;
    if (line.used > 0 || line.width > 1) lines.push(line);
    afterBlank = line.used === 0;
  }
  return lines;
}

const largest = (lines: readonly Line[], size: (line: Line) => number) =>
  lines.reduce((most, line) => Math.max(most, size(line)), -Infinity);

/** `#1,2,3` is a comment among rows of bare numbers, but a row among rows with labels. */
function withoutComments(lines: readonly Line[], grid: Grid): Line[] {
  const unmarked = lines.findLast((line) => line.numeric && !line.row.marked);
  const labelled = !unmarked || isText(unmarked.lead) || unmarked.start > 0;
  const width = (unmarked ?? lines.findLast((line) => line.numeric))?.width;
  return lines.filter((line) => {
    if (!line.row.marked) return true;
    const isCorner = line.lead.length === 1 && line.used > 1 && grid.delimiter !== " ";
    return line.width === width && (isCorner || (labelled && line.numeric));
  });
}

/** Words with hardly a number among them, or too few cells to be a row of the table. */
function isProse(line: Line, end: number): boolean {
  const cells = line.row.cells().filter((cell) => cell !== "");
  const numbers = cells.filter(isNumber).length;
  if (!isText(line.lead)) return false;
  return numbers === 0 || line.width < end - 1 || 2 * numbers < cells.length - 1;
}

/** Whether a line of words, just above the first line of numbers, names that line's columns. */
function heads(above: Line, below: Line, end: number, { delimiter }: Grid): boolean {
  if (!isProse(above, end)) return true;
  if (above.used - above.start === 1) return end - above.start === 1;
  // Every title has spaces, so between spaces only a line of the right length will do.
  if (delimiter === " ") return !below.afterBlank && (above.used === end || above.used === end - 1);
  return above.used >= end - 1 || (above.width >= end && !below.afterBlank);
}

/** Prose that ends in the table's last column may be a row or a header, whatever it says. */
const standsApart = (line: Line, end: number, { delimiter }: Grid) =>
  isProse(line, end) && (line.used !== end || line.used - line.start === 1 || delimiter === " ");

/** How many lines stand above the header, or above the data where there is no header. */
function titleCount(lines: readonly Line[], grid: Grid): number {
  const end = largest(
    lines.filter((line) => line.numeric),
    (line) => line.used,
  );
  const leadsOn = (next?: Line) => next?.numeric && !next.afterBlank;
  const wide = lines.findIndex(
    ({ numeric, width }, index) =>
      numeric && (width >= end || (width === end - 1 && leadsOn(lines[index + 1]))),
  );
  if (wide <= 0) return 0;
  const [above, first, rest] = [lines[wide - 1], lines[wide], lines.slice(wide + 1)];
  const blankCorner = rest.length > 0 && rest.every((line) => line.start < first.start);
  const numberHeader = blankCorner && standsApart(above, end, grid);
  const wordHeader = !numberHeader && !above.numeric && heads(above, first, end, grid);
  const top = wide - Number(wordHeader);
  const headed = wordHeader || numberHeader;
  const lastBlank = lines.slice(0, top + 1).findLastIndex((line) => line.afterBlank);
  const isTitle = (line: Line, index: number) => {
    const setOff = index < lastBlank;
    // A narrow line such as "Year,2024" could be a broken row, unless a header or a blank follows.
    if (standsApart(line, end, grid)) return !line.numeric || headed || setOff;
    return headed && setOff && (line.width < end || (isProse(line, end) && !first.afterBlank));
  };
  return lines.findIndex((line, index) => index === top || !isTitle(line, index));
}

/** Under a full header, a line of units such as `,kg,kg` or `,-,%`: no label, and no digit. */
function unitsLine(lines: readonly Line[]): Line | undefined {
  const at = lines.findIndex((line) => line.numeric && isNumber(line.row.cells()[line.used - 1]));
  const [header, units, first] = [lines[at - 2], lines[at - 1], lines[at]];
  if (!header || header.numeric || units.start <= first.start || units.afterBlank) return undefined;
  const [names, marks] = [header, units].map((line) => line.row.cells().slice(units.start));
  const distinct = (cells: string[]) => new Set(cells).size === cells.length && !cells.includes("");
  const bracketed = marks.every((cell) => /^[[(]/.test(cell));
  const fits = header.used === first.used && distinct(names) && !marks.some(isNumber);
  return fits && (bracketed || !distinct(marks)) ? units : undefined;
}

function footnoteCount(lines: readonly Line[], grid: Grid): number {
  const last = lines.findLastIndex((line) => line.numeric && !footnoteWord.test(line.lead));
  const end = largest(lines.slice(0, last + 1), (line) => line.used);
  const opens = (line: Line) => line.afterBlank || footnoteWord.test(line.lead);
  const isNote = (line: Line) =>
    standsApart(line, end, grid) && (!line.numeric || line.width < end);
  let first = lines.length;
  for (let index = lines.length - 1; index > last && last >= 0 && isNote(lines[index]); index--) {
    if (opens(lines[index])) first = index;
  }
  return lines.length - first;
}

/** All lines with nothing trimmed, if they are equally wide: pandas writes NaN as an empty cell. */
export function untrimmedBody(lines: readonly Line[]): Body | undefined {
  const end = lines[0]?.width;
  const even = end > 1 && lines.every((line) => line.width === end && !line.row.marked);
  return even ? { lines, start: 0, end, skipped: [] } : undefined;
}

export function findBody(grid: Grid, all: readonly Line[]): Body | undefined {
  const filled = all.filter((line) => line.used > 0);
  const uncommented = withoutComments(filled, grid);
  const declared = uncommented[0]?.lead === bothLabelledCorner;
  const units = declared ? undefined : unitsLine(uncommented);
  const kept = uncommented.filter((line) => line !== units);
  const titles = declared ? 0 : titleCount(kept, grid);
  const footnotes = footnoteCount(kept.slice(titles), grid);
  const lines = kept.slice(titles, kept.length - footnotes);
  if (lines.length === 0) return undefined;
  const start = -largest(lines, (line) => -line.start);
  const end = largest(lines, (line) => line.used);
  const narrowest = -largest(lines, (line) => -line.width);
  const dropped = [
    [filled.length - uncommented.length, "comment line"],
    [titles, "title line"],
    [units ? 1 : 0, "line of units"],
    [footnotes, "footnote line"],
    [all.length - filled.length, "empty row"],
    [start + Math.max(0, narrowest - end), "empty outer column"],
  ] as const;
  const skipped = dropped
    .filter(([count]) => count > 0)
    .map(([count, noun]) => counted(count, noun));
  return { lines, start, end, skipped };
}
