// Labels of several levels, some of which may be numbers. pandas shows how many there are by a line
// that names the levels of the rows, by a blank corner, or by levels that run through every combination.
import { areWords, areWordsOrCodes, counts, differ, isNumber, isText, isYear } from "../cells.js";
import { span } from "../grid.js";
import { columnOf, lineOf, type Block } from "./block.js";
import { mostLevels } from "./lines.js";

/** How many lines head the columns, and how many columns label the rows. */
export interface Depth {
  readonly header: number;
  readonly labels: number;
}

export const axes = ["header", "labels"] as const;
export type Axis = keyof Depth;
/** `[level][vertex]`, the outermost first. */
type Levels = readonly (readonly string[])[];

export function levelsOf(block: Block, depth: Depth, axis: Axis): Levels {
  const [cellsOf, other] = axis === "header" ? [lineOf, depth.labels] : [columnOf, depth.header];
  return span(0, depth[axis]).map((at) => cellsOf(block, at, other));
}

/** Whether the levels tell the vertices apart. An outer label covers the blanks after it. */
export function tellApart(levels: Levels): boolean {
  const filled = levels.map((cells, level) => {
    let last = "";
    return level === levels.length - 1 ? cells : cells.map((cell) => (last = cell || last));
  });
  return differ(filled[0].map((_, at) => filled.map((cells) => cells[at]).join("\n")));
}

/** Whether all the levels tell the vertices apart, and no fewer do. */
function areNeeded(levels: Levels): boolean {
  const [outer, inner] = [levels.slice(0, -1), levels[levels.length - 1]];
  // A total at the end has only its outer label.
  const isFull = levels.every(([first]) => first) && inner.slice(0, -1).every(Boolean);
  const isMinimal = outer.length === 0 || !tellApart([...outer, []]);
  return isFull && levels.every(areWordsOrCodes) && tellApart(levels) && isMinimal;
}

/** Whether the innermost level runs through one list again and again. */
export function cycles(levels: Levels): boolean {
  const inner = levels[levels.length - 1];
  const period = inner.indexOf(inner[0], 1);
  const repeats = (cell: string, at: number) => cell === inner[at % period];
  return levels.length > 1 && period > 1 && inner.length >= 2 * period && inner.every(repeats);
}

/** Whether the levels could not be a matrix's first rows or columns. */
function areTelling(levels: Levels): boolean {
  const outermost = levels[0].filter(Boolean);
  const isInOrder = outermost.every(isYear) || (levels.length === 1 && counts(outermost));
  return (outermost.length > 1 && isInOrder) || cycles(levels) || levels.some(areWords);
}

/** `hasNames` says that the line under the header names the levels of the rows. */
export function depthOfPandas(block: Block): (Depth & { hasNames?: boolean }) | undefined {
  const { grid, rows, lines, start, left, end } = block;
  const head = rows.slice(0, mostLevels + 2).map((row) => lines.at(row));
  const fits = (depth: Depth, test: (across: Levels, down: Levels) => boolean) => {
    const { header, labels } = depth;
    if (
      header < 1 ||
      labels < Math.max(1, left - start) ||
      labels > Math.min(mostLevels, end - start - 1)
    )
      return false;
    const isHeading = ({ cells, width }: (typeof head)[0]) =>
      width >= end && !cells.slice(0, start + labels).some(isNumber);
    const across = head.slice(0, header).every(isHeading) && levelsOf(block, depth, "header");
    return across && areNeeded(across) && test(across, levelsOf(block, depth, "labels"));
  };
  const header = head.findIndex(
    ({ cells, used, ...line }, at) =>
      at > 0 &&
      used <= Math.max(left, start + 3) &&
      cells.slice(used <= left ? line.start : start, used).every(isText),
  );
  if (header > 1 && header + 1 < head.length) {
    const [above, [line, next]] = [head.slice(0, header), head.slice(header)];
    // It is no first row without numbers: pandas repeats or merges an outer label, where people leave blanks.
    const unnamed = above.filter((own) => own.start >= line.used);
    const isWhole = (own: typeof line) =>
      own.start + own.filled === end || grid.merged.some(({ top }) => top === own.row);
    const isMergedDown = grid.merged.some(({ top, bottom }) => top === rows[0] && bottom > top);
    const isNew = line.lead.replace(/\d+/g, "") !== next.lead.replace(/\d+/g, "");
    const named = { header, labels: line.used - start, hasNames: true };
    if (
      (unnamed.length === header || unnamed.every(isWhole)) &&
      !isMergedDown &&
      isNew &&
      fits(named, areTelling)
    )
      return named;
  }
  const blank = {
    header: head.findIndex((line) => line.start < head[0].start),
    labels: head[0].start - start,
  };
  const isSure = (across: Levels, down: Levels) =>
    areNeeded(down) && (areTelling(across) || (across.length > 1 && areWords(down[0])));
  if (blank.header + blank.labels > 2 && fits(blank, isSure)) return blank;
  const isProduct = ([across]: Levels, down: Levels) =>
    across.length > 1 && areNeeded(down) && cycles(down);
  const products = [2, 3].filter((labels) => lineOf(block, 0, 0).slice(0, labels).every(isText));
  return products.map((labels) => ({ header: 1, labels })).find((depth) => fits(depth, isProduct));
}
