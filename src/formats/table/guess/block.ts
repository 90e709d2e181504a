// Finds the table among the lines, by telling words from numbers: first the columns of words on the
// left, then the rows of numbers beside them. What stands above and below is left to `prose.ts`.
import type { TableFlags } from "../../reading.js";
import { areWithheld, areWords, bothLabelledCorner, isCode, isName } from "../cells.js";
import { isNumber, isText, isYear } from "../cells.js";
import { bothEnds, cellOf, span, type Grid } from "../grid.js";
import { mostLevels, tally, type Line, type Lines } from "./lines.js";
import { noteCount, titleCount, type Outline } from "./prose.js";

export interface Block {
  readonly grid: Grid;
  readonly lines: Lines;
  /** The rows of the grid, from the top of the header to the last of the data. */
  readonly rows: readonly number[];
  /** How many of them stand above the first row of numbers. */
  readonly above: number;
  /** The columns in use are from `start` up to `end`. Those before `left` hold labels. */
  readonly start: number;
  readonly left: number;
  readonly end: number;
  /** Whether a corner cell `row\column` says that all above it and to its left is labels. */
  readonly isDeclared?: boolean;
  readonly skipped: readonly string[];
  readonly remarks: readonly string[];
}

const labelsSampled = 20_000;

/** The cells of a column under so many lines. All of them, unless it is very long. */
export const columnOf = ({ grid, rows, start }: Block, column: number, under: number): string[] =>
  rows.slice(under, under + labelsSampled).map((row) => cellOf(grid, row, start + column));

/** The cells of a line after so many columns. */
export function lineOf({ grid, rows, start, end }: Block, line: number, after: number): string[] {
  const cells = line < rows.length ? grid.cells(rows[line], end) : [];
  const last = grid.width === undefined ? cells.length : end;
  return span(start + after, last).map((column) => cells[column] ?? "");
}

/** One past the last column of words that has numbers to its right; 0 if there is none. */
function endOfLabels(sample: readonly Line[], flags: TableFlags): number {
  const rows = sample.filter((line) => line.lastValue > line.start);
  const start = Math.min(...rows.map((line) => line.start));
  let left = 0;
  for (let column = start; column < start + mostLevels; column++) {
    const cells = rows
      .filter((row) => row.lastValue > column)
      .map((row) => row.cells[column] ?? "");
    if (2 * cells.length <= rows.length) break;
    const [numbers, hasWords] = [cells.filter(isNumber), !areWithheld(cells)];
    const areNames = !numbers[0] && hasWords && 2 * cells.filter(isName).length > cells.length;
    // Any codes may stand before names. Between them, years or codes with letters or leading zeros.
    const mayOpen = flags.labels || numbers.every(isCode) || cells.some(isText);
    const looksCoded =
      hasWords || numbers.every(isYear) || numbers.some((cell) => /^0\d/.test(cell));
    if (column === start ? areWords(cells) : areNames) left = column + 1;
    else if (!(column === start ? mayOpen : looksCoded && numbers.every(isCode))) break;
  }
  return left;
}

function declaredCorner(head: readonly Line[], { grid, rows }: Lines) {
  const at = head.findIndex(({ cells }) => cells.slice(0, mostLevels).includes(bothLabelledCorner));
  if (at < 0) return undefined;
  let [top, left] = [at, head[at].cells.indexOf(bothLabelledCorner) + 1];
  // In a sheet it may stand over the first of several columns of text, with blanks beside it.
  const isOfText = (column: number) => !rows.some((row) => grid.isTyped(row, column));
  while (grid.width !== undefined && head[at].cells[left] === "" && isOfText(left)) left++;
  while (top > 0 && !head[top].afterBlank && head[top - 1].cells[left]) top--;
  return { top, above: at + 1 - top, left };
}

/** The columns that the rows use. The lines at either end show them, unless they leave some empty. */
function extentOf(lines: Lines, rows: readonly number[]) {
  const sample = bothEnds(rows).map((row) => lines.at(row));
  let start = Math.min(...sample.map((line) => line.start));
  let end = Math.max(...sample.map((line) => line.used));
  for (const row of start > 0 || sample.some(({ width }) => width > end) ? rows : []) {
    const cells = lines.grid.cells(row);
    start = Math.min(start, cells.findIndex(Boolean));
    end = Math.max(end, cells.findLastIndex(Boolean) + 1);
  }
  const narrowest = Math.min(...sample.map((line) => line.width));
  return { start, end, empty: start + Math.max(0, narrowest - end) };
}

export function findBlock(lines: Lines, flags: TableFlags): Block | undefined {
  const [{ grid }, count] = [lines, lines.rows.length];
  const at = (index: number) => lines.at(lines.rows[index]);
  const sample = bothEnds(lines.rows).map((row) => lines.at(row));
  const corner = declaredCorner(sample.slice(0, 2 * mostLevels), lines);
  const left = corner?.left ?? endOfLabels(sample, flags);
  const right = Math.max(...sample.map((line) => line.lastValue)) + 1;
  const isRow = ({ cells, start, lead, lastValue }: Line) =>
    lastValue >= Math.max(left, start + Number(isText(lead))) &&
    !cells.slice(Math.max(left, start + 1), right).some(isText);
  const widest = (size: "used" | "width") =>
    Math.max(...sample.filter(isRow).map((row) => row[size]));
  const outline: Outline = {
    grid,
    count,
    at,
    left,
    end: widest("used"),
    width: widest("width"),
    isRow,
    flags,
  };
  const [titles, notes] = [corner?.top ?? titleCount(outline), noteCount(outline, !!corner)];
  const rows = lines.rows.slice(titles, count - notes);
  if (rows.length === 0) return undefined;
  const first = outline.end > 0 ? rows.findIndex((row) => isRow(lines.at(row))) : 0;
  const above = corner?.above ?? Math.max(0, first);
  const { start, end, empty } = extentOf(lines, rows);
  const skipped = tally(
    [titles, "title line"],
    [notes, "footnote line"],
    [empty, "empty outer column"],
  );
  const title = titles > 0 && above === 0 && !at(titles).afterBlank && at(titles - 1);
  const mayBeRow = title && title.used <= left && title.width >= end && at(titles).start < left;
  const remark =
    mayBeRow && `${grid.rowName(title.row)} was read as a title; if it is a row, write NA in it`;
  const account = { skipped: [...lines.skipped, ...skipped], remarks: remark ? [remark] : [] };
  return {
    grid,
    lines,
    rows,
    above,
    start,
    left: Math.max(start, left),
    end,
    isDeclared: !!corner,
    ...account,
  };
}

/** Every line with nothing trimmed, if they are equally wide: pandas writes NaN as an empty cell. */
export function untrimmedBlock(lines: Lines): Block | undefined {
  const { grid, all: rows } = lines;
  const sample = bothEnds(rows).map((row) => lines.at(row));
  const end = sample[0]?.width;
  const isEven = end > 1 && sample.every((line) => line.width === end);
  if (!isEven || rows.some((row) => grid.isMarked(row))) return undefined;
  return { grid, lines, rows, start: 0, left: 0, end, above: 0, skipped: [], remarks: [] };
}
