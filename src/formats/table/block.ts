// Finds the table among the lines, by telling words from numbers: first the columns of words on the
// left, then the rows of numbers beside them. What stands above and below is left to `prose.ts`.
import type { TableFlags } from "../reading.js";
import { areWithheld, areWords, isCode, isName, isNumber, isText, isYear } from "./cells.js";
import { findCorner, mostLevels, type Corner } from "./corner.js";
import type { Grid } from "./grid.js";
import { bothEnds, tally, type Line, type Lines } from "./lines.js";
import { findNotes, findTitles, type Outline } from "./prose.js";

export interface Block {
  readonly grid: Grid;
  readonly lines: Lines;
  /** The rows of the grid, from the top of the header to the last of the data. */
  readonly rows: readonly number[];
  /** How many of them stand above the first row of numbers. */
  readonly above: number;
  /** How many of those only group the columns, as a merged cell does. */
  readonly grouping: number;
  /** The columns in use are from `start` up to `end`. Those before `left` hold labels. */
  readonly start: number;
  readonly left: number;
  readonly end: number;
  /** Where the corner alone shows the levels of the labels. */
  readonly corner?: Corner;
  /** What was dropped, such as "2 comment lines". */
  readonly skipped: readonly string[];
  /** Decisions that the user may want to overrule. */
  readonly remarks: readonly string[];
}

const largest = (lines: readonly Line[], size: (line: Line) => number) =>
  lines.reduce((most, line) => Math.max(most, size(line)), -Infinity);

/** One past the last column of words that has numbers to its right; 0 if there is none. */
function endOfLabels(sample: readonly Line[], flags: TableFlags): number {
  const rows = sample.filter((line) => line.lastValue > line.start);
  const start = -largest(rows, (line) => -line.start);
  let left = 0;
  for (let column = start; column < start + mostLevels; column++) {
    const beside = rows.filter((line) => line.lastValue > column);
    if (2 * beside.length <= rows.length) break;
    const cells = beside.map((line) => line.cells[column] ?? "");
    const isFirst = column === start;
    if (isFirst ? areWords(cells) : areNames(cells)) left = column + 1;
    else if (!(isFirst ? flags.labels || mayOpenLabels(cells) : mayJoinLabels(cells))) break;
  }
  return left;
}

const areNames = (cells: readonly string[]) =>
  !cells.some(isNumber) && !areWithheld(cells) && 2 * cells.filter(isName).length > cells.length;

/** Any codes may stand before a column of names. */
const mayOpenLabels = (cells: readonly string[]) =>
  cells.filter(isNumber).every(isCode) || cells.some(isText);

/** Between two columns of names, codes must be years, or some must have letters or leading zeros. */
function mayJoinLabels(cells: readonly string[]): boolean {
  const numbers = cells.filter(isNumber);
  const lookCoded = !areWithheld(cells) || numbers.some((cell) => /^0\d/.test(cell));
  return numbers.every(isYear) || (numbers.every(isCode) && lookCoded);
}

function outlineOf(lines: Lines, left: number, flags: TableFlags): Outline {
  const sample = bothEnds(lines.rows).map((row) => lines.at(row));
  const right = largest(sample, (line) => line.lastValue) + 1;
  const isRow = ({ cells, start, lead, lastValue }: Line) =>
    lastValue >= Math.max(left, start + Number(isText(lead))) &&
    !cells.slice(Math.max(left, start + 1), right).some(isText);
  const end = largest(sample.filter(isRow), (line) => line.used);
  const at = (index: number) => lines.at(lines.rows[index]);
  return { grid: lines.grid, count: lines.rows.length, at, left, end, isRow, flags };
}

/** The columns that the rows use. The lines at either end show them, unless they leave some empty. */
function extentOf(lines: Lines, rows: readonly number[]) {
  const sample = bothEnds(rows).map((row) => lines.at(row));
  let [start, end] = [
    -largest(sample, (line) => -line.start),
    largest(sample, (line) => line.used),
  ];
  const narrowest = -largest(sample, (line) => -line.width);
  if (start > 0 || sample.some((line) => line.width > end)) {
    for (const row of rows) {
      const cells = lines.grid.cells(row);
      start = Math.min(
        start,
        cells.findIndex((cell) => cell !== ""),
      );
      end = Math.max(end, cells.findLastIndex((cell) => cell !== "") + 1);
    }
  }
  return { start, end, empty: start + Math.max(0, narrowest - end) };
}

export function findBlock(lines: Lines, flags: TableFlags): Block | undefined {
  const { grid } = lines;
  const sample = bothEnds(lines.rows).map((row) => lines.at(row));
  const wordsEnd = endOfLabels(sample, flags);
  const corner = findCorner(lines, wordsEnd, flags.header !== false && flags.labels !== false);
  const left = corner?.left ?? wordsEnd;
  const outline = outlineOf(lines, left, flags);
  const titles = corner
    ? { count: corner.top, above: corner.bottom - corner.top, grouping: 0, remarks: [] }
    : findTitles(outline);
  const notes = findNotes(outline, !!corner?.isDeclared);
  const rows = lines.rows.slice(titles.count, lines.rows.length - notes);
  if (rows.length === 0) return undefined;
  const { start, end, empty } = extentOf(lines, rows);
  const skipped = [
    ...lines.skipped,
    ...tally([titles.count, "title line"], [notes, "footnote line"], [empty, "empty outer column"]),
  ];
  const { above, grouping, remarks } = titles;
  const columns = { start, left: Math.max(start, left), end };
  return { grid, lines, rows, above, grouping, ...columns, corner, skipped, remarks };
}

/** Every line with nothing trimmed, if they are equally wide: pandas writes NaN as an empty cell. */
export function untrimmedBlock(lines: Lines): Block | undefined {
  const { grid, all: rows } = lines;
  const sample = bothEnds(rows).map((row) => lines.at(row));
  const end = sample[0]?.width;
  const isEven = end > 1 && sample.every((line) => line.width === end);
  if (!isEven || rows.some((row) => grid.isMarked(row))) return undefined;
  const plain = { above: 0, grouping: 0, skipped: [], remarks: [] };
  return { grid, lines, rows, start: 0, left: 0, end, ...plain };
}
