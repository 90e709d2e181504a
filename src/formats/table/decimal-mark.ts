// Decides between the decimal point and the decimal comma. One cell that can be read only one way
// settles it for the table; `1,234` and `1.234` can be read both ways, and settle nothing.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { Reading } from "../reading.js";
import { numberIn, type DecimalMark } from "./cells.js";
import type { Grid } from "./grid.js";
import type { Layout } from "./layout.js";

/** After so many cells that can be read both ways, the search ends. A later one that disagrees is refused. */
const patience = 20_000;

interface Open {
  readonly cell: string;
  readonly row: number;
  readonly column: number;
  /** With a decimal point, and with a decimal comma. */
  readonly readings: readonly string[];
}

export function markOfFlag(value: string | undefined, flag = "--decimal"): DecimalMark | undefined {
  if (value === undefined) return undefined;
  if (/^(\.|point|dot|period)$/i.test(value)) return ".";
  if (/^(,|comma)$/i.test(value)) return ",";
  throw new InputError(`${flag} ${quoted(value)}: give . or ,`);
}

/** The flag that speaks of this very file. */
export const markFlagOf = ({ role }: Reading): string =>
  role === "problem" ? "--decimal" : role === "solution" ? "--answer-decimal" : "--other-decimal";

/** The mark that a cell settles, else a cell that is open, if there is one. */
function search(grid: Grid, { rows, columns }: Layout): DecimalMark | Open | undefined {
  let open: Open | undefined;
  let seen = 0;
  for (const row of rows) {
    if (!grid.mayHaveMark(row)) continue;
    const cells = grid.cells(row);
    for (const column of columns) {
      const cell = cells[column] ?? "";
      if (!/[.,]/.test(cell) || grid.isTyped(row, column)) continue;
      const [point, comma] = [numberIn(cell, "."), numberIn(cell, ",")];
      if (point === comma) continue;
      if (point === undefined || comma === undefined) return point ? "." : ",";
      if (!open || (cell.includes(",") && !open.cell.includes(","))) {
        open = { cell, row, column, readings: [point, comma] };
      }
      if (++seen === patience) return open;
    }
  }
  return open;
}

export function decideMark(
  grid: Grid,
  layout: Layout,
  reading: Reading,
): { mark: DecimalMark; remark?: string } {
  const { decimal, decimalIsSure, role, refusesOpenNumbers } = reading;
  const [flag, name] = [markOfFlag(decimal), markFlagOf(reading)];
  const isAnswer = role === "solution";
  if (flag && (role === "problem" || (isAnswer && decimalIsSure))) return { mark: flag };
  const found = search(grid, layout);
  if (typeof found !== "object") return { mark: found ?? "." };
  // One flag serves several files, so it yields to a file that shows its own mark.
  if (flag && decimalIsSure) return { mark: flag };
  const { cell, row, column, readings } = found;
  // A comma-separated file with 1.234 in it is what programs write, whatever the problem's flags say.
  if (grid.delimiter === "," && !cell.includes(",")) return { mark: "." };
  const mark = flag ?? grid.usualMark(cell);
  const agreesWithFlag = flag && (cell.includes(",") || grid.delimiter === ";");
  // --decimal describes the problem's file, which is no reason to make 1500 of a solver's 1.500.
  const isInDoubt = isAnswer
    ? mark && !cell.includes(mark) && grid.delimiter !== ","
    : !agreesWithFlag && refusesOpenNumbers;
  if (!mark || isInDoubt) {
    throw new InputError(
      `${grid.placeOf(row, column)}: ${quoted(cell)} could be ${readings.join(" or ")}; pass ` +
        `${name} . for the first or ${name} , for the second`,
    );
  }
  const [taken, other] = mark === "." ? readings : readings.toReversed();
  const cure = `${flag ? ", as --decimal says" : ""}; if ${other}, pass ${name} ${mark === "." ? "," : "."}`;
  return { mark, remark: `${quoted(cell)} read as ${taken}${cure}` };
}
