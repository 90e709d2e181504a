// Decides between the decimal point and the decimal comma. One cell that can be read only one way
// settles it for the table; `1,234` and `1.234` can be read both ways, and settle nothing.
import { InputError } from "../../../model/errors.js";
import { flag, say } from "../../../model/phrase.js";
import type { Reading } from "../../reading.js";
import { markOf } from "../cells.js";
import type { Grid } from "../grid.js";
import type { DecimalMark, Layout } from "../layout.js";
import { eitherMark, markKeyOf, markOfFlag, takenAs } from "../marks.js";
import type { Proposal } from "../read.js";
import { withoutSkipped } from "../skip.js";

/** After so many cells that can be read both ways, the search ends. A later one that disagrees is refused. */
const patience = 20_000;

/** The mark that a cell settles, else a cell that is open, if there is one. */
function search(grid: Grid, { rows, columns }: Layout) {
  let open: { cell: string; row: number; column: number } | undefined;
  let seen = 0;
  for (const row of rows) {
    if (!grid.mayHaveMark(row)) continue;
    const cells = grid.cells(row);
    for (const column of columns) {
      const cell = cells[column] ?? "";
      const mark = grid.isTyped(row, column) ? undefined : markOf(cell);
      if (!mark) continue;
      if (mark !== "either") return mark;
      if (!open || (cell.includes(",") && !open.cell.includes(","))) open = { cell, row, column };
      if (++seen === patience) return open;
    }
  }
  return open;
}

/** The layout with its decimal mark, unless nothing shows one. */
export function withMark(grid: Grid, layout: Proposal, reading: Reading): Proposal {
  const { decimalIsSure, role, refusesOpenNumbers } = reading;
  const [given, isAnswer] = [markOfFlag(reading.decimal), role === "solution"];
  const marked = (decimal?: DecimalMark) => ({ ...layout, decimal });
  if (given && (role === "problem" || (isAnswer && decimalIsSure))) return marked(given);
  const found = search(grid, withoutSkipped(grid, layout));
  if (typeof found !== "object") return marked(found);
  // One flag serves several files, so it yields to a file that shows its own mark.
  if (given && decimalIsSure) return marked(given);
  const [{ cell, row, column }, { delimiter }] = [found, grid];
  const hasComma = cell.includes(",");
  // A comma-separated file with 1.234 in it is what programs write, whatever the problem's flags say.
  if (delimiter === "," && !hasComma) return marked(".");
  const mark = given ?? (delimiter === "," || !(hasComma || delimiter === ";") ? "." : undefined);
  // The flag describes the problem's file, which is no reason to make 1500 of a solver's 1.500.
  const isInDoubt = isAnswer
    ? mark && !cell.includes(mark) && delimiter !== ","
    : refusesOpenNumbers && !(given && (hasComma || delimiter === ";"));
  const key = markKeyOf(reading);
  if (!mark || isInDoubt)
    throw new InputError(say`${grid.placeOf(row, column)}: ${eitherMark(cell, key)}`);
  const why = given ? say`, as ${flag("decimal")} says` : "";
  return { ...marked(mark), remarks: [...layout.remarks, takenAs(cell, mark, key, why)] };
}
