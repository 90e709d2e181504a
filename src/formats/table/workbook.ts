// A workbook's sheet as a grid.
import { pastLimit } from "../../model/limits.js";
import type { Reading, Table } from "../reading.js";
import { columnLetters } from "../workbook/address.js";
import { openWorkbook, sheetToRead, type Sheet } from "../workbook/index.js";
import type { Zip } from "../zip.js";
import { commentMark, isFault } from "./cells.js";
import type { Grid } from "./grid.js";
import { cropped, type Part } from "./part.js";
import { readTable } from "./index.js";

export function readWorkbook(zip: Zip, reading: Reading, { sheet: name, range }: Part): Table {
  const sheet = sheetToRead(openWorkbook(zip), reading, name);
  if (!sheet) return readTable([], reading);
  const grid = cropped(gridOf(sheet), range);
  const { height, width = 0 } = grid;
  if ((height - 1) * (width - 1) > reading.limits.edges) {
    const found = `the ${range ? "range" : "sheet"} spans ${height}×${width} cells`;
    throw pastLimit(reading.limits, "edges", found);
  }
  return readTable([grid], reading);
}

function gridOf({ name, rows, width, merged, description }: Sheet): Grid {
  const byRow = new Map(rows.map((row) => [row.line - 1, row]));
  const cells = (row: number, count?: number) => byRow.get(row)?.cells.slice(0, count) ?? [];
  return {
    height: rows.at(-1)?.line ?? 0,
    width,
    cells,
    scan(row, reader) {
      const all = cells(row);
      all.forEach((cell, column) => reader.cell(column, cell));
      return all.length;
    },
    isMarked: (row) => cells(row, 1).some((cell) => commentMark.test(cell) && !isFault(cell)),
    isTyped: (row, column) => byRow.get(row)?.typed[column] ?? false,
    mayHaveMark: () => true,
    isSpaced: () => false,
    merged,
    description,
    delimiter: "",
    source: { sheet: name },
    origin: { row: 0, column: 0 },
    rowName: (row) => `row ${row + 1}`,
    placeOf: (row, column) => `cell ${columnLetters(column)}${row + 1}`,
  };
}
