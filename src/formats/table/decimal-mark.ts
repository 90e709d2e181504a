// Decides between the decimal point and the decimal comma. One cell that can be read only one way
// settles it for the table; `1,234` and `1.234` can be read both ways, and settle nothing.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import { numberIn, type DecimalMark } from "./cells.js";
import type { Grid, Row } from "./grid.js";

function markOfFlag(flag: string): DecimalMark {
  if (/^(\.|point|dot|period)$/i.test(flag)) return ".";
  if (/^(,|comma)$/i.test(flag)) return ",";
  throw new InputError(`--decimal ${quoted(flag)}: give . or ,`);
}

export function decideMark(
  grid: Grid,
  rows: readonly Row[],
  columns: readonly number[],
  { decimal, role }: Reading,
): { mark: DecimalMark; remark?: string } {
  const flag = decimal === undefined ? undefined : markOfFlag(decimal);
  if (flag && role === "problem") return { mark: flag };
  let open: { cell: string; place: string; readings: string[] } | undefined;
  for (const row of rows) {
    const cells = row.cells();
    for (const column of columns) {
      const cell = cells[column] ?? "";
      if (row.typed?.[column] || !/[.,]/.test(cell)) continue;
      const [point, comma] = [numberIn(cell, "."), numberIn(cell, ",")];
      if (point === comma) continue;
      if (point === undefined || comma === undefined) return { mark: point ? "." : "," };
      if (open && (open.cell.includes(",") || !cell.includes(","))) continue;
      open = { cell, place: grid.placeOf(row.line, column), readings: [point, comma] };
    }
  }
  if (!open) return { mark: "." };
  const { cell, place, readings } = open;
  // A comma-separated file with 1.234 in it is what programs write, whatever the problem's flags say.
  if (grid.delimiter === "," && !cell.includes(",")) return { mark: "." };
  const mark = flag ?? grid.usualMark(cell);
  if (!mark) {
    throw new InputError(
      `${place}: ${quoted(cell)} could be ${readings[0]} or ${readings[1]}; pass --decimal . for ` +
        `the first or --decimal , for the second`,
    );
  }
  if (flag) return { mark };
  return {
    mark,
    remark: `${quoted(cell)} read as ${readings[0]}; if ${readings[1]}, pass --decimal ,`,
  };
}
