// From a grid to a matrix. A saved layout is followed as it stands. Otherwise the guesser lists the
// layouts that fit: one is used, and two are a question, unless the problem's sums answer it.
import { InputError, unlessRefused } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import type { Reading, Table } from "../reading.js";
import { isTime } from "./cells.js";
import { isBlankRow, span, type Grid } from "./grid.js";
import { layoutBeside } from "./guess/beside.js";
import { curesBeside, curesFor } from "./guess/cures.js";
import { withMark } from "./guess/decimal-mark.js";
import { layoutsOfProblem } from "./guess/problem.js";
import type { SavedLayout } from "./layout.js";
import { markOfFlag } from "./marks.js";
import { readByLayout, shapeOf, type Proposal } from "./read.js";
import { layoutOn } from "./saved-layout.js";
import { timeCure } from "./values.js";

/** A problem has one grid. Any other file has one for each delimiter that it may have. */
export function readTable(grids: Iterable<Grid>, reading: Reading): Table {
  if (reading.role !== "problem") {
    const { grid, layout } = layoutBeside(grids, reading) ?? noTable();
    return readByLayout(grid, layout, () => curesBeside(grid, layout), reading);
  }
  const [grid = noTable()] = grids;
  if (reading.savedLayout) return readAsSaved(grid, reading.savedLayout, reading);
  const { layouts, question } = layoutsOfProblem(grid, reading) ?? noTable();
  const layout = question ? chosenBySums(grid, layouts, reading) : layouts[0];
  if (!layout) throw new InputError(question ?? "");
  refuseTimes(grid, layout);
  const cures = (row: number) => curesFor(grid, layout, row);
  return readByLayout(grid, withMark(grid, layout, reading), cures, reading);
}

function noTable(): never {
  throw new InputError("there is no table here, only text or empty cells");
}

/** Times pass for labels, so a table of them seems to have no numbers. */
function refuseTimes(grid: Grid, { rows, columns, headerRows, long }: Proposal): void {
  const row = rows.at(-1) ?? headerRows.at(-1);
  if (row === undefined || long || (rows.length > 0 && columns.length > 0)) return;
  const column = grid.cells(row).findLastIndex(isTime);
  if (column < 0) return;
  const cell = quoted(grid.cells(row)[column]);
  throw new InputError(`${grid.placeOf(row, column)}: ${cell} is not a number; ${timeCure}`);
}

function readAsSaved(grid: Grid, saved: SavedLayout, reading: Reading): Table {
  if (grid.isPart) throw new InputError("a layout names its own cells; leave out the range");
  const layout = layoutOn(grid, { decimal: markOfFlag(reading.decimal), ...saved });
  const read = new Set([...layout.headerRows, ...layout.rows]);
  const others = span(0, grid.height).filter((row) => !read.has(row) && !isBlankRow(grid, row));
  const skipped = others.length > 0 ? [`${counted(others.length, "line")} outside the layout`] : [];
  return readByLayout(
    grid,
    { ...layout, skipped, remarks: [] },
    () => ["edit the layout"],
    reading,
  );
}

/** Long form is never taken unasked, though it may be what the sums fit. */
function chosenBySums(grid: Grid, layouts: readonly Proposal[], reading: Reading) {
  const { choose, totals } = reading;
  if (!choose || totals) return undefined;
  const shapes = layouts.map((layout) => unlessRefused(() => shapeOf(grid, layout, reading).shape));
  const layout: Proposal | undefined = layouts[choose(shapes)];
  if (!layout || layout.long) return undefined;
  return { ...layout, remarks: [...layout.remarks, "the sums fit no other reading"] };
}
