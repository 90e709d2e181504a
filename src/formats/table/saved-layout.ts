// A layout to and from its saved form, whose places are the file's own, as a spreadsheet names them.
import { InputError } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import { columnAt, columnLetters, mostRows } from "../workbook/address.js";
import { isBlankRow, runsOf, span, type Grid } from "./grid.js";
import type { Layout, SavedLayout } from "./layout.js";

/** As many as a label can hold. */
const mostLevels = 16;

const filledFrom = (grid: Grid, top: number) =>
  span(top, grid.height).filter((row) => !isBlankRow(grid, row));

export function savedLayout(grid: Grid, layout: Layout, reading: Reading): SavedLayout {
  const { origin, source } = grid;
  const listed = (places: readonly number[], name: (place: number) => string) =>
    runsOf(places)
      .map(([first, last]) => (first === last ? name(first) : `${name(first)}-${name(last)}`))
      .join(",");
  const rowName = (row: number) => `${origin.row + row + 1}`;
  const columnName = (column: number) => columnLetters(origin.column + column);
  const rows = listed(layout.rows, rowName);
  // Rows that run to the file's end are left open, so that a longer file loses none.
  const [top, bottom] = runsOf(layout.rows).at(-1) ?? [0, 0];
  const isOpen = !grid.isPart && `${filledFrom(grid, top)}` === `${span(top, bottom + 1)}`;
  return {
    ...source,
    encoding: reading.encoding,
    decimal: layout.decimal ?? ".",
    long: !!layout.long,
    headerRows: listed(layout.headerRows, rowName),
    shortHeader: layout.shortHeader || undefined,
    labelColumns: listed(layout.labelColumns, columnName),
    rows: isOpen ? rows.replace(/(\d+)(-\d+)?$/, "$1-") : rows,
    columns: listed(layout.columns, columnName),
    skipRows: layout.skipRows,
    skipCols: layout.skipCols,
    totals: !!reading.totals,
    mirror: !!reading.mirror,
  };
}

const unusable = (fault: string) => new InputError(`the layout's ${fault}`);

function placesOf(grid: Grid, key: string, list = ""): number[] {
  const isRows = /rows$/i.test(key);
  const form = isRows ? /^([1-9]\d{0,8})(?:-(\d{0,9}))?$/ : /^([A-Z]{1,4})(?:-([A-Z]{1,4}))?$/i;
  const most = grid.width === undefined ? grid.height : mostRows;
  const places = new Set<number>();
  for (const run of list.replaceAll(" ", "").split(",").filter(Boolean)) {
    const [, first = "", last = first] = form.exec(run) ?? [];
    const [from, to] = [first, last || first].map((end) => (isRows ? +end - 1 : columnAt(end)));
    if (!first || to < from) {
      const example = isRows ? '"2-9,11" or "2-"' : '"B-F,H"';
      throw unusable(`"${key}" has ${quoted(run)}; write a list such as ${example}`);
    }
    if (isRows && to >= most) {
      throw unusable(`"${key}" has ${quoted(run)}, but the file has ${counted(most, "row")}`);
    }
    for (const place of last === "" ? filledFrom(grid, from) : span(from, to + 1)) {
      if (places.has(place)) throw unusable(`"${key}" has ${quoted(run)}, which repeats a place`);
      places.add(place);
    }
  }
  return key === "labelColumns" ? [...places] : [...places].sort((a, b) => a - b);
}

/** @throws InputError if the layout contradicts itself or the grid. */
export function layoutOn(grid: Grid, saved: SavedLayout): Layout {
  const [headerRows, rows, labelColumns, columns] = (
    ["headerRows", "rows", "labelColumns", "columns"] as const
  ).map((key) => placesOf(grid, key, saved[key]));
  const overlap = (a: number[], b: number[]) => new Set([...a, ...b]).size < a.length + b.length;
  if (overlap(headerRows, rows)) throw unusable('"headerRows" and "rows" overlap');
  if (overlap(labelColumns, columns)) throw unusable('"labelColumns" and "columns" overlap');
  if (Math.max(headerRows.length, labelColumns.length) > mostLevels)
    throw unusable(`labels have over ${mostLevels} levels`);
  if (saved.long && (labelColumns.length !== 2 || columns.length > 1)) {
    throw unusable('"long" takes two "labelColumns" and at most one of "columns"');
  }
  if (rows.length === 0 || (columns.length === 0 && !saved.long)) {
    throw unusable('"rows" and "columns" name no cell');
  }
  return { ...saved, headerRows, rows, labelColumns, columns };
}
