// The corner of a table, where it shows how many levels the labels have, even levels made of numbers.
// `row\column` says so outright. pandas shows it by a blank corner, by a line that names the levels of
// the rows, or by levels that run through every combination.
import {
  areWords,
  areWordsOrCodes,
  bothLabelledCorner,
  differ,
  isNumber,
  isText,
  isYear,
} from "./cells.js";
import { span } from "./grid.js";
import type { Line, Lines } from "./lines.js";
import { counts } from "./rim.js";

export const mostLevels = 8;
const rowsSampled = 1000;

export interface Corner {
  /** The header's lines are from `top` up to `bottom`, among those that are kept. */
  readonly top: number;
  readonly bottom: number;
  /** The labels end before this column. */
  readonly left: number;
  readonly isDeclared?: boolean;
  /** Whether the line under the header holds the names of the row labels' levels. */
  readonly hasNames?: boolean;
}

/** `[level][vertex]`, the outermost first. */
type Levels = readonly (readonly string[])[];

/** Whether all the levels tell the vertices apart, and no fewer do. */
function areNeeded(levels: Levels): boolean {
  const filled = levels.map((cells, level) => {
    let last = "";
    return level === levels.length - 1 ? cells : cells.map((cell) => (last = cell || last));
  });
  const identify = (some: Levels) =>
    differ(some[0].map((_, at) => some.map((cells) => cells[at]).join("\n")));
  // A total at the end has only its outer label.
  const isFull = filled.every((cells) => cells[0] && cells.slice(0, -1).every(Boolean));
  const isMinimal = levels.length === 1 || !identify(filled.slice(0, -1));
  return isFull && levels.every(areWordsOrCodes) && identify(filled) && isMinimal;
}

/** Whether the innermost level runs through one list again and again. */
function cycles(levels: Levels): boolean {
  const inner = levels[levels.length - 1];
  const period = inner.indexOf(inner[0], 1);
  const repeats = (cell: string, at: number) => cell === inner[at % period];
  return levels.length > 1 && period > 1 && inner.length >= 2 * period && inner.every(repeats);
}

/** Whether the levels could not be a matrix's first rows or columns. */
function areTelling(levels: Levels): boolean {
  const [outermost] = levels;
  const areYears = (cells: readonly string[]) => cells.length > 1 && cells.every(isYear);
  const isCount = levels.length === 1 && outermost.length > 1 && counts(outermost);
  return isCount || cycles(levels) || levels.some(areWords) || areYears(outermost.filter(Boolean));
}

function declaredCorner(head: readonly Line[], { grid, rows }: Lines): Corner | undefined {
  const at = head.findIndex(({ cells }) => cells.slice(0, mostLevels).includes(bothLabelledCorner));
  if (at < 0) return undefined;
  const { cells } = head[at];
  let left = cells.indexOf(bothLabelledCorner) + 1;
  // In a sheet it may stand over the first of several columns of text, with blanks beside it.
  const isOfText = (column: number) => !rows.some((row) => grid.isTyped(row, column));
  while (grid.width !== undefined && cells[left] === "" && isOfText(left)) left++;
  let top = at;
  while (top > 0 && !head[top].afterBlank && head[top - 1].cells[left]) top--;
  return { top, bottom: at + 1, left, isDeclared: true };
}

/** `wordsEnd` is where the columns of words end. */
export function findCorner(lines: Lines, wordsEnd: number, levels: boolean): Corner | undefined {
  const { grid, rows } = lines;
  const head = rows.slice(0, 2 * mostLevels).map((row) => lines.at(row));
  const declared = declaredCorner(head, lines);
  const top = head.findIndex((line) => line.filled > 1);
  if (declared || !levels || top < 0) return declared;
  const start = Math.min(...head.slice(top).map((line) => line.start));

  const fits = (
    { top, bottom, left, hasNames }: Corner,
    isTelling: (across: Levels, down: Levels) => boolean,
  ) => {
    const [header, body] = [head.slice(top, bottom), rows.slice(bottom + Number(!!hasNames))];
    if (left < wordsEnd || left <= start || left > start + mostLevels || body.length === 0)
      return false;
    if (!body.slice(0, mostLevels).some((row) => lines.at(row).lastValue >= left)) return false;
    const { used: end } = lines.at(body[0]);
    if (header.some(({ cells, width }) => cells.slice(0, left).some(isNumber) || width < end))
      return false;
    const columns = span(left, Math.max(end, ...header.map(({ used }) => used)));
    const across = header
      .map(({ row }) => grid.cells(row))
      .map((cells) => columns.map((at) => cells[at] ?? ""));
    if (columns.length === 0 || !areNeeded(across)) return false;
    const labels = body.slice(0, rowsSampled).map((row) => grid.cells(row, left));
    const down = span(start, left).map((column) => labels.map((cells) => cells[column] ?? ""));
    return isTelling(across, down);
  };

  const names = head.findIndex(
    (line, at) =>
      at > top &&
      line.used <= Math.max(wordsEnd, start + 3) &&
      line.cells.slice(line.used <= wordsEnd ? line.start : start, line.used).every(isText),
  );
  // In a sheet, one outer label over all the columns is a merged cell.
  const isOverAll = ({ row, start: from }: Line) =>
    from === head[names].used &&
    grid.merged.some((cells) => cells.top === row && cells.right === head[top].used - 1);
  let first = top;
  while (names > top && first > 0 && !head[first].afterBlank && isOverAll(head[first - 1])) first--;
  if (names > first + 1 && mayNameLevels(head.slice(first, names + 2), names - first, lines)) {
    const corner = { top: first, bottom: names, left: head[names].used, hasNames: true };
    if (fits(corner, areTelling)) return corner;
  }
  const left = head[top].start;
  const bottom = head.findIndex((line, at) => at > top && line.start < left);
  const isSure = (across: Levels, down: Levels) =>
    areNeeded(down) && (areTelling(across) || (across.length > 1 && areWords(down[0])));
  const blank = { top, bottom, left };
  if (bottom - top + left - start > 2 && fits(blank, isSure)) return blank;
  const isProduct = (_: Levels, down: Levels) => areNeeded(down) && cycles(down);
  return [start + 2, start + 3]
    .map((end) => ({ top, bottom: top + 1, left: end }))
    .find((corner) => {
      const { cells, used } = head[top];
      const isNamed = cells.slice(start, corner.left).every(isText) && used > corner.left + 1;
      return isNamed && fits(corner, isProduct);
    });
}

/** Whether the line at `depth` is as pandas writes it, and not a first row with no numbers. */
function mayNameLevels(head: readonly Line[], depth: number, { grid }: Lines): boolean {
  const [line, next] = head.slice(depth);
  // pandas repeats or merges an outer label, where people leave blanks, and merges no cell of the corner.
  const header = head.slice(0, depth);
  const unnamed = header.filter(({ start }) => start >= line.used);
  const isWhole = ({ row, start, filled }: Line) =>
    start + filled === header[depth - 1].used || grid.merged.some(({ top }) => top === row);
  const isAsPandas = unnamed.length === depth || unnamed.every(isWhole);
  const isMergedDown = grid.merged.some(({ top, bottom }) => top === head[0].row && bottom > top);
  const stem = ({ lead }: Line) => lead.replace(/\d+/g, "");
  return isAsPandas && !isMergedDown && !!next && stem(line) !== stem(next);
}
