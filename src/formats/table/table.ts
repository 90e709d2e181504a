// From a grid to a matrix, by the rule in docs/input-formats.md:
//
//   lines.ts   drops blank lines and comments;
//   block.ts   finds the block of numbers, and prose.ts the titles and notes around it;
//   layout.ts  takes what stands above and to its left for labels, and rim.ts or shape.ts says
//              whether numbers there are labels too;
//   values.ts  reads every other cell as a number or a gap, or refuses it.
import { InputError } from "../../model/errors.js";
import type { Reading } from "../reading.js";
import { findBlock, untrimmedBlock, type Block } from "./block.js";
import { isNumber, isText } from "./cells.js";
import { cellOf, type Grid } from "./grid.js";
import { frameOf, layoutOf, withNumberLevels, withoutSideNotes, type Layout } from "./layout.js";
import { Lines } from "./lines.js";
import { isHeadedLong, longLayout, looksLong, matchLines, placeLines } from "./long.js";
import { longTable, wideTable, withoutSkipped, type Table } from "./matrix.js";
import { rangesAsNumbers } from "./ranges.js";
import { readRim } from "./rim.js";
import { fitShape } from "./shape.js";

export type { Table, TableLayout } from "./matrix.js";

const noTable = () => new InputError("there is no table here, only text or empty cells");

/** A problem has one grid. Any other file has one for each delimiter that it may have. */
export function readTable(grids: Iterable<Grid>, reading: Reading): Table {
  if (reading.role !== "problem") return readBesideProblem(grids, reading);
  const [grid] = grids;
  const block = grid && blockOfProblem(new Lines(grid), reading);
  if (!block) throw noTable();
  const lines = longLayout(block, reading);
  if (reading.long) return readLong(block, lines, reading);
  const read = () => wideTable(block, layoutOfProblem(block, reading), reading);
  if (reading.long === false || reading.totals || !looksLong(block.grid, lines)) return read();
  const doubt = new InputError(
    `this looks like a line for each cell (row, column, value); pass --long, or --no-long for a table with ${lines.rows.length} rows`,
  );
  if ((reading.rowSums ?? reading.colSums) === undefined) throw doubt;
  try {
    return { ...read(), doubt };
  } catch (error) {
    throw error instanceof InputError ? doubt : error;
  }
}

/** A triangle without its diagonal has an empty first column and last row, which are part of it. */
function blockOfProblem(lines: Lines, reading: Reading): Block | undefined {
  const whole = reading.mirror && !reading.long ? untrimmedBlock(lines) : undefined;
  const isBare =
    whole?.end === whole?.rows.length &&
    !whole?.rows.slice(0, 2).some((row) => lines.at(row).cells.some(isText));
  return (isBare ? whole : undefined) ?? findBlock(lines, reading);
}

function layoutBy(block: Block, flags: Reading, levels: boolean): Layout {
  const frame = frameOf(block, flags, levels);
  const layout = layoutOf(frame, readRim(frame.rim, frame.known));
  const deep = levels ? withNumberLevels(block, layout) : layout;
  return withoutSideNotes(block, deep, flags.skipCols !== undefined);
}

/**
 * The skip flags count among the numbers. But where they name just what stands between the numbers
 * and the first level of labels, counted from that level, they mean that: the table has one level.
 */
function layoutOfProblem(block: Block, reading: Reading): Layout {
  const layout = layoutBy(block, reading, true);
  const hasLevels = layout.headers.length > block.grouping + 1 || layout.labels.length > 1;
  if (!hasLevels || (reading.skipRows ?? reading.skipCols) === undefined) return layout;
  try {
    const flat = layoutBy(block, reading, false);
    const { rows, columns } = withoutSkipped(block.grid, flat, reading).layout;
    if (!(rows[0] >= layout.rows[0] && columns[0] >= layout.columns[0])) return layout;
    const remark =
      "the skip flags left out a level of labels; to leave out numbers, name them by label";
    return { ...flat, remarks: [...flat.remarks, remark] };
  } catch (error) {
    if (error instanceof InputError) return layout;
    throw error;
  }
}

function readLong(block: Block, all: Layout, reading: Reading): Table {
  const { grid } = block;
  // Lines are named by their first column, and columns by their heading.
  const named = { ...all, labels: all.columns.slice(0, 1) };
  const { layout } = withoutSkipped(grid, named, reading);
  const count = layout.columns.length;
  if (count === 3 || (count === 2 && reading.pattern)) {
    return longTable(block, layout, placeLines(grid, layout, reading), reading);
  }
  const cure =
    count > 3
      ? "leave the others out with --skip-cols"
      : "for a list of edges with no values, pass --pattern";
  throw new InputError(
    `--long takes three columns (row, column, value), but there are ${count}; ${cure}`,
  );
}

/** The file as lines that name the problem's cells: with a value, or as the pairs of an assignment. */
function linesBesideProblem(block: Block, { role, long, shapes }: Reading) {
  if (role === "margins" || long === false || !shapes || block.declared) return undefined;
  const { grid } = block;
  let layout = longLayout(block, {});
  const { rows, columns, headers } = layout;
  if (rows.length === 0 || headers.some((row) => cellOf(grid, row, columns[0]) === ""))
    return undefined;
  const isWorded = columns.length > 1 && isText(cellOf(grid, rows[rows.length - 1], columns[1]));
  const isPlain = isWorded || (columns.length === 3 && isHeadedLong(grid, layout));
  if (
    columns.length === 2
      ? role !== "solution" || !isWorded
      : columns.length !== 3 || !(long || isPlain)
  )
    return undefined;
  if (columns.length === 2 && headers.length === 0 && rows.length > 1) {
    const first = matchLines(grid, { ...layout, rows: rows.slice(0, 1) }, shapes[0]);
    const mayHead =
      first instanceof InputError &&
      !shapes[0].left.labels?.includes(cellOf(grid, rows[0], columns[0])) &&
      !shapes[0].right.labels?.includes(cellOf(grid, rows[0], columns[1]));
    if (mayHead) layout = longLayout(block, { header: true });
  }
  return { layout, placed: matchLines(grid, layout, shapes[0]), isPlain };
}

/** Reads the first of the grids that has a shape which the problem allows, or else the first. */
function readBesideProblem(grids: Iterable<Grid>, reading: Reading): Table {
  let fallback: (() => Table) | undefined;
  for (const given of grids) {
    const grid = reading.role === "margins" ? rangesAsNumbers(given, reading) : given;
    const lines = new Lines(grid);
    const found = findBlock(lines, { mirror: reading.mirror && reading.role !== "margins" });
    const read = (block: Block, layout: Layout) => wideTable(block, layout, reading, given);
    const long = found && linesBesideProblem(found, reading);
    const [fit] = [found, untrimmedBlock(lines)].flatMap((block) => {
      const fitting = block && fitShape(block, reading);
      return fitting ? [{ block, ...fitting }] : [];
    });
    const isMatrix = fit && (fit.shape === reading.shapes?.[0] || fit.shape.totalled);
    if (found && long && !(long.placed instanceof InputError)) {
      if (!isMatrix || long.isPlain) return longTable(found, long.layout, long.placed, reading);
      throw new InputError(
        "this could be a table, or under --long a line for each cell; head it row,column,value for the second, or with the problem's column labels for the first",
      );
    }
    if (fit) return read(fit.block, fit.layout);
    if (!found) continue;
    fallback ??= () => {
      if (long?.placed instanceof InputError && (long.isPlain || looksLong(grid, long.layout)))
        throw long.placed;
      return read(found, layoutByWords(found, reading));
    };
  }
  if (!fallback) throw noTable();
  return fallback();
}

/** No reading of the rim gives the right shape, which the caller will say; no flag would cure that. */
function layoutByWords(block: Block, reading: Reading): Layout {
  const { lines, rows, start, end, above } = block;
  const header = above > 0 || lines.at(rows[0]).start > start;
  const labels = end - start > 1 && !isNumber(lines.at(rows[rows.length - 1]).lead);
  return layoutBy(block, { ...reading, header, labels, skipCols: undefined }, true);
}
