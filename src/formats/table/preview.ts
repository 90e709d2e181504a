// A table as it was understood, cell by cell, so that a page can show it before solving.
import type { Block } from "./block.js";
import type { Grid } from "./grid.js";
import type { Layout } from "./layout.js";

export type CellRole = "outside" | "corner" | "label" | "number" | "total" | "skipped";

/** The file's own grid as it was understood, for showing. Rows and columns count from 0. */
export interface TableLayout {
  readonly rows: number;
  readonly columns: number;
  /** Where cell 0, 0 stands in the file, which is elsewhere under a range. */
  readonly origin: Grid["origin"];
  cell(row: number, column: number): { readonly text: string; readonly role: CellRole };
}

/** `all` is the layout before the skip flags, and `kept` after them. */
export function previewOf(
  grid: Grid,
  { end }: Block,
  all: Layout,
  kept: Layout,
  totals = false,
): TableLayout {
  let sets: Set<number>[] | undefined;
  let last = { row: -1, cells: [] as readonly string[] };
  const roleOf = (row: number, column: number): CellRole => {
    sets ??= [all.rows, all.columns, kept.rows, kept.columns].map((places) => new Set(places));
    const [isHeader, isLabel] = [kept.headers.includes(row), kept.labels.includes(column)];
    if (isHeader && kept.short) return column < end - 1 ? "label" : "outside";
    if (!(isHeader || sets[0].has(row)) || !(isLabel || sets[1].has(column))) return "outside";
    if (!(isHeader || sets[2].has(row)) || !(isLabel || sets[3].has(column))) return "skipped";
    if (isHeader || isLabel) return isHeader && isLabel ? "corner" : "label";
    return totals && (row === kept.rows.at(-1) || column === kept.columns.at(-1))
      ? "total"
      : "number";
  };
  const cell = (row: number, column: number) => {
    if (last.row !== row) last = { row, cells: row < grid.height ? grid.cells(row) : [] };
    return { text: last.cells[column] ?? "", role: roleOf(row, column) };
  };
  return { rows: grid.height, columns: grid.width ?? end, origin: grid.origin, cell };
}
