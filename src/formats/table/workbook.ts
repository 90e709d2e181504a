// A workbook's sheet as a grid.
import { checkSize } from "../../model/limits.js";
import type { Matrix } from "../../model/matrix.js";
import type { Reading } from "../reading.js";
import { columnLetters } from "../workbook/address.js";
import { openWorkbook, sheetToRead, type Sheet } from "../workbook/index.js";
import type { Zip } from "../zip.js";
import { commentMark, isFault } from "./cells.js";
import type { Grid } from "./grid.js";
import { readTable } from "./table.js";

export function readWorkbook(zip: Zip, reading: Reading, name?: string): Matrix {
  const sheet = sheetToRead(openWorkbook(zip), name ? { sheet: name, role: "problem" } : reading);
  if (sheet) checkSize(reading.limits, 0, 0, (sheet.rows.at(-1)?.line ?? 0) * sheet.width);
  return readTable(sheet ? [gridOf(sheet)] : [], reading);
}

function gridOf({ rows, width, description }: Sheet): Grid {
  const byLine = new Map(rows.map((row) => [row.line, row]));
  return {
    rows: Array.from({ length: rows.at(-1)?.line ?? 0 }, (_, index) => {
      const { cells = [""], typed = [] } = byLine.get(index + 1) ?? {};
      const padded = () => Array.from({ length: width }, (_, column) => cells[column] ?? "");
      const marked = commentMark.test(cells[0]) && !isFault(cells[0]);
      return { line: index + 1, marked, typed, cells: padded };
    }),
    description,
    delimiter: "",
    usualMark: (cell) => (cell.includes(",") ? undefined : "."),
    placeOf: (line, column) => `cell ${columnLetters(column)}${line}`,
  };
}
