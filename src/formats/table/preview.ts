// A table as it was understood, cell by cell, so that a page can show it before solving.
import type { Grid } from "./grid.js";
import type { Layout } from "./layout.js";

export type CellRole = "outside" | "corner" | "label" | "number" | "total" | "skipped";

/** The file's own grid as it was understood, for showing. Rows and columns count from 0. */
export interface TablePreview {
  readonly rows: number;
  readonly columns: number;
  /** Where cell 0, 0 stands in the file, which is elsewhere under a range. */
  readonly origin: Grid["origin"];
  cell(row: number, column: number): { readonly text: string; readonly role: CellRole };
}

/** `all` is the layout with its skipped rows and columns, and `kept` without them. */
export function previewOf(grid: Grid, all: Layout, kept: Layout, totals = false): TablePreview {
  const end = all.width ?? Math.max(...all.labelColumns, all.columns.at(-1) ?? 0) + 1;
  let sets: Set<number>[] | undefined;
  let last = { row: -1, cells: [] as readonly string[] };
  const roleOf = (row: number, column: number): CellRole => {
    sets ??= [all.rows, all.columns, kept.rows, kept.columns].map((places) => new Set(places));
    const [isHeader, isLabel] = [all.headerRows.includes(row), all.labelColumns.includes(column)];
    if (isHeader && all.shortHeader) return column < end - 1 ? "label" : "outside";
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
