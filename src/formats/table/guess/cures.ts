// What the user can do about a cell that is no number. A cure should work at the first try, so it
// deals with all such cells, not just the first.
import { cure, say, type Phrase } from "../../../model/phrase.js";
import { areWithheld, isFault, isText } from "../cells.js";
import { bothEnds, cellOf, isBlankRow, span, type Grid } from "../grid.js";
import type { Layout } from "../layout.js";
import { inRange } from "../part.js";
import { keptOf, withoutSkipped } from "../skip.js";

const [cellsSearched, mostListed] = [1e6, 20];

/** Beside a problem, two tables side by side are the fault that a range cures. */
export function curesBeside(grid: Grid, layout: Layout): Phrase[] {
  const { headerRows, labelColumns, columns, width = 0 } = layout;
  const [rows, left] = [bothEnds([...headerRows, ...layout.rows]), labelColumns[0] ?? columns[0]];
  const isEmpty = (column: number) => rows.every((row) => !cellOf(grid, row, column));
  const gap = span(left + 1, Math.min(width, left + mostListed)).find(isEmpty);
  if (gap === undefined) return [];
  const bottom = rows.findLast((row) => grid.cells(row, gap).some(Boolean)) ?? rows[0];
  return [
    say`${inRange(grid, { top: rows[0], left, bottom, right: gap - 1 })} for the table on the left`,
  ];
}

export function curesFor(grid: Grid, layout: Layout, row: number): Phrase[] {
  if (layout.long) return [];
  const { rows, columns, headerRows, labelColumns } = withoutSkipped(grid, layout);
  const [at, start] = [rows.indexOf(row), labelColumns[0] ?? layout.columns[0]];
  const upTo = (left: number, bottom: number) =>
    inRange(grid, {
      top: headerRows[0] ?? rows[0],
      left,
      bottom,
      right: columns[columns.length - 1],
    });
  // Words after a gap start a second table, or notes with numbers in them.
  if (at > 0 && isBlankRow(grid, row - 1))
    return [say`${upTo(start, rows[at - 1])} for the table above it`];
  const found = rows.slice(0, Math.ceil(cellsSearched / columns.length)).flatMap((own, left) => {
    const cells = grid.cells(own);
    return columns.flatMap((column, right) =>
      isText(cells[column] ?? "") ? [{ left, right, word: cells[column] }] : [],
    );
  });
  const indices = (side: "left" | "right") =>
    [...new Set(found.map((one) => one[side]))].sort((a, b) => a - b);
  const [where, words] = [
    { left: indices("left"), right: indices("right") },
    found.map(({ word }) => word),
  ];
  const last = columns[where.right[where.right.length - 1]];
  const isWithheld = words.length > 0 && areWithheld(words);
  const mayLabel =
    where.left.length === rows.length &&
    last < columns[columns.length - 1] &&
    !isWithheld &&
    !words.some(isFault);
  const skipping = (side: "left" | "right", all: readonly number[]) =>
    words.length > 0 &&
    where[side].length <= Math.min(mostListed, all.length / 2) &&
    say`pass ${keptOf(grid, layout, side).hint(where[side])}`;
  return [
    isWithheld && "leave such cells empty where there is no edge",
    at === 0 &&
      where.left.length === 1 &&
      rows.length > 1 &&
      headerRows.length === 0 &&
      say`pass ${cure({ header: true })} if this row is one`,
    labelColumns.length === 0 &&
      (last === start || (last === start + 1 && mayLabel)) &&
      say`pass ${cure({ labels: true })} if this column holds them`,
    mayLabel &&
      last > start &&
      say`${upTo(last, rows[rows.length - 1])} if the numbers start after the words`,
    skipping("left", rows),
    skipping("right", columns),
  ].filter((one) => one !== false);
}
