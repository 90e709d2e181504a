// From a grid to a matrix, by the rule in docs/input-formats.md:
//
//   lines.ts   drops blank lines and comments;
//   block.ts   finds the block of numbers (by its corner.ts, if that shows it), and prose.ts the
//              titles and notes around it;
//   layout.ts  takes what stands above and to its left for labels, and rim.ts says whether numbers
//              there are labels too (beside a problem its shape says so, in shape.ts);
//   values.ts  reads every other cell as a number or a gap, or refuses it.
import { InputError, unlessRefused } from "../../model/errors.js";
import type { Reading } from "../reading.js";
import { readBesideProblem } from "./beside.js";
import { findBlock, untrimmedBlock, type Block } from "./block.js";
import { isText } from "./cells.js";
import type { Grid } from "./grid.js";
import { decideLayout, type Layout } from "./layout.js";
import { Lines } from "./lines.js";
import { longLayout, looksLong, placeLines, withoutConstants } from "./long.js";
import { longTable, wideTable, type Table } from "./matrix.js";
import { withoutSkipped } from "./skip.js";

export type { Table } from "./matrix.js";
export type { CellRole, TableLayout } from "./preview.js";

/** A problem has one grid. Any other file has one for each delimiter that it may have. */
export function readTable(grids: Iterable<Grid>, reading: Reading): Table {
  const table = (reading.role === "problem" ? readProblem : readBesideProblem)(grids, reading);
  if (table) return table;
  throw new InputError("there is no table here, only text or empty cells");
}

function readProblem([grid]: Iterable<Grid>, reading: Reading): Table | undefined {
  const block = grid && blockOf(new Lines(grid), reading);
  if (!block) return undefined;
  if (reading.long) return readLong(block, reading);
  const doubt = reading.long === false || reading.totals ? undefined : doubtOfLong(block, reading);
  if (!doubt) return readWide(block, reading);
  const hasSums = (reading.rowSums ?? reading.colSums) !== undefined;
  const table = hasSums && unlessRefused(() => readWide(block, reading));
  if (table) return { ...table, doubt };
  throw doubt;
}

/** A triangle without its diagonal has an empty first column and last row, which are part of it. */
function blockOf(lines: Lines, reading: Reading): Block | undefined {
  const whole = reading.mirror && !reading.long && untrimmedBlock(lines);
  const hasWords = (row: number) => lines.at(row).cells.some(isText);
  const isBare = whole && whole.end === whole.rows.length && !whole.rows.slice(0, 2).some(hasWords);
  return isBare ? whole : findBlock(lines, reading);
}

function readWide(block: Block, reading: Reading): Table {
  const layout = decideLayout(block, reading);
  const hasLevels = layout.headers.length > block.grouping + 1 || layout.labels.length > 1;
  const skips = (reading.skipRows ?? reading.skipCols) !== undefined;
  const flat = hasLevels && skips && unlessRefused(() => readFlat(block, layout, reading));
  return flat || wideTable(block, layout, reading);
}

/**
 * The skip flags count among the numbers. But where, counted from the first level of labels, they name
 * all the further levels, they mean those, and the table is left with one level.
 */
function readFlat(block: Block, deep: Layout, reading: Reading): Table | undefined {
  const flat = decideLayout(block, reading, false);
  const { rows, columns } = withoutSkipped(block.grid, flat, reading).layout;
  if (!(rows[0] >= deep.rows[0] && columns[0] >= deep.columns[0])) return undefined;
  const remark =
    "the skip flags left out a level of labels; to leave out numbers, name their label";
  return wideTable(block, { ...flat, remarks: [...flat.remarks, remark] }, reading);
}

function doubtOfLong(block: Block, reading: Reading): InputError | undefined {
  const { grid, left, end } = block;
  const lines = longLayout(block, reading);
  const isKeysAndValue = lines.columns.length > 3 && end - left === 1;
  if (!isKeysAndValue && !looksLong(grid, lines)) return undefined;
  const others =
    withoutConstants(grid, lines).columns.length > 3
      ? " with --skip-cols for all columns but those three"
      : "";
  return new InputError(
    `this looks like a line for each cell (row, column, value); pass --long${others}, or --no-long ` +
      `for a table with ${lines.rows.length} rows`,
  );
}

function readLong(block: Block, reading: Reading): Table {
  const { grid } = block;
  const all = longLayout(block, reading);
  // For the skip flags, a line's label is its first cell.
  const named = withoutSkipped(grid, { ...all, labels: all.columns.slice(0, 1) }, reading);
  const layout = withoutConstants(grid, named.layout);
  const count = layout.columns.length;
  if (count === 3 || (count === 2 && reading.pattern)) {
    return longTable(block, layout, placeLines(grid, layout, reading), reading);
  }
  const cure =
    count > 3
      ? "leave the others out with --skip-cols, by heading or by position"
      : "for a list of edges with no values, pass --pattern";
  throw new InputError(
    `--long takes three columns (row, column, value), but there are ${count}; ${cure}`,
  );
}
