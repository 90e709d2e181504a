// The labels of a table's rows and columns, each one text made of its levels. An outer label that is
// written once over a group, in a merged cell or with blanks after it, belongs to the whole group.
import { joinedLabel } from "../../model/labels.js";
import { saysTotal } from "../totals.js";
import { unshielded } from "./cells.js";
import { cellOf, type Grid } from "./grid.js";
import type { Layout } from "./layout.js";

/** A merged cell in one level, from one row or column of the grid to another. */
type Merge = readonly [first: number, last: number];

/** `levels[level][index]` is the cell at the row or column `places[index]`. */
function joined(levels: string[][], places: readonly number[], merges: Merge[][]): string[] {
  const last = places.length - 1;
  const startsGroup = new Uint8Array(places.length);
  for (const [level, cells] of levels.entries()) {
    const isOuter = level < levels.length - 1;
    if (!isOuter && merges[level].length === 0) break;
    const ends = new Map(merges[level]);
    // A few blanks are missing codes, as above a total, and no groups.
    const hasGroups =
      ends.size === 0 && 4 * cells.filter((cell) => cell === "").length >= cells.length;
    const inner = levels.slice(level + 1);
    let [label, until] = ["", -1];
    for (const [index, place] of places.entries()) {
      if (cells[index] !== "" || startsGroup[index]) {
        [label, until] = [cells[index], ends.get(place) ?? -1];
        startsGroup[index] = 1;
        continue;
      }
      const isInGroup =
        hasGroups && inner.some((own) => own[index] && !(index === last && saysTotal(own[index])));
      if (place <= until || isInGroup) cells[index] = label;
    }
  }
  return places.map((_, index) => joinedLabel(levels.map((cells) => unshielded(cells[index]))));
}

export function columnLabels(
  grid: Grid,
  { headerRows, columns, shortHeader }: Layout,
): string[] | undefined {
  if (headerRows.length === 0) return undefined;
  const levels = headerRows.map((row) => {
    const cells = grid.cells(row);
    return columns.map((column) => cells[column - Number(!!shortHeader)] ?? "");
  });
  const merges = headerRows.map((row) =>
    grid.merged.flatMap(({ top, left, right }): Merge[] =>
      top === row && right > left ? [[left, right]] : [],
    ),
  );
  return joined(levels, columns, merges);
}

export function rowLabels(grid: Grid, { labelColumns, rows }: Layout): string[] | undefined {
  if (labelColumns.length === 0) return undefined;
  const levels = labelColumns.map((column) => rows.map((row) => cellOf(grid, row, column)));
  const merges = labelColumns.map((column) =>
    grid.merged.flatMap(({ top, left, bottom }): Merge[] =>
      left === column && bottom > top ? [[top, bottom]] : [],
    ),
  );
  return joined(levels, rows, merges);
}
