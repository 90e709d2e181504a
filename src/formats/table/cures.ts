// What the user can do about a cell that is no number. A cure should work at the first try, so it
// deals with all such cells, not just the first.
import type { BothSides } from "../../model/problem.js";
import type { Block } from "./block.js";
import { areWithheld, isFault, isText } from "./cells.js";
import { span, type Grid } from "./grid.js";
import type { Layout } from "./layout.js";
import { bothEnds } from "./lines.js";
import { rangeText } from "./part.js";

const [cellsSearched, mostListed] = [1e6, 20];

/** Where the words are, by index among the layout's rows and columns. */
function wordsIn(grid: Grid, { rows, columns }: Layout, first: readonly [number, number]) {
  const [inRows, inColumns] = first.map((index) => new Set([index]));
  const words: string[] = [];
  for (const [index, row] of rows.slice(0, Math.ceil(cellsSearched / columns.length)).entries()) {
    const cells = grid.cells(row);
    for (const [slot, column] of columns.entries()) {
      if (!isText(cells[column] ?? "")) continue;
      inRows.add(index);
      inColumns.add(slot);
      words.push(cells[column]);
    }
  }
  const [inRow, inColumn] = [inRows, inColumns].map((found) => [...found].sort((a, b) => a - b));
  return { rows: inRow, columns: inColumn, words };
}

const areFew = (some: readonly number[], all: readonly number[]) =>
  some.length <= mostListed && 2 * some.length <= all.length;

/** Beside a problem, two tables side by side are the fault that a range cures. */
export function curesBeside({ grid, lines, rows, start, end }: Block): string[] {
  const sample = bothEnds(rows).map((row) => lines.at(row));
  const isEmpty = (column: number) => sample.every(({ cells }) => !cells[column]);
  const gap = span(start + 1, Math.min(end, start + mostListed)).find(isEmpty);
  if (gap === undefined) return [];
  const bottom = sample.findLast((line) => line.start < gap)?.row ?? rows[0];
  const range = rangeText(grid, { top: rows[0], left: start, bottom, right: gap - 1 });
  return [`end the file's name in a range, such as ${range} for the table on the left`];
}

export function curesFor(
  { grid, start }: Block,
  layout: Layout,
  skipFlags: BothSides<(indices: readonly number[]) => string>,
  row: number,
  column: number,
): string[] {
  const { rows, columns, headers, labels } = layout;
  const at = rows.indexOf(row);
  const found = wordsIn(grid, layout, [at, columns.indexOf(column)]);
  const [top, bottom, right] = [
    headers[0] ?? rows[0],
    rows[rows.length - 1],
    columns[columns.length - 1],
  ];
  const inRange = (left: number, last: number) =>
    `end the file's name in ${rangeText(grid, { top, left, bottom: last, right })}`;
  // Words after a gap start a second table, or notes with numbers in them.
  if (at > 0 && grid.cells(row - 1).every((cell) => !cell)) {
    return [`${inRange(start, rows[at - 1])} for the table above it`];
  }
  const lastOfWords = columns[found.columns[found.columns.length - 1]];
  const isWithheld = areWithheld(found.words);
  const mayLabel =
    found.rows.length === rows.length &&
    lastOfWords < right &&
    !isWithheld &&
    !found.words.some(isFault);
  const onlyRow = found.rows.length === 1 && rows.length > 1;
  const inLabels = lastOfWords === start || (lastOfWords === start + 1 && mayLabel);
  return [
    isWithheld && "leave such cells empty where there is no edge",
    at === 0 && onlyRow && headers.length === 0 && "pass --header if this row is one",
    inLabels && labels.length === 0 && "pass --labels if this column holds them",
    mayLabel &&
      lastOfWords > start &&
      `${inRange(lastOfWords, bottom)} if the numbers start after the words`,
    areFew(found.rows, rows) && `pass ${skipFlags.left(found.rows)}`,
    areFew(found.columns, columns) && `pass ${skipFlags.right(found.columns)}`,
  ].filter((cure) => typeof cure === "string");
}
