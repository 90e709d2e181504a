// A table beside a problem: an answer, margins, weights or bounds. It has one of the shapes that the
// problem allows, or a line for each of the problem's cells.
import { InputError } from "../../model/errors.js";
import type { BothSides, Side } from "../../model/problem.js";
import { labelKey, verticesByLabel } from "../label-order.js";
import type { Reading } from "../reading.js";
import { findBlock, untrimmedBlock, type Block } from "./block.js";
import { isNumber, isText } from "./cells.js";
import { cellOf, type Grid } from "./grid.js";
import { decideLayout, type Layout } from "./layout.js";
import { Lines } from "./lines.js";
import {
  isHeadedLong,
  longLayout,
  looksLong,
  matchLines,
  withoutConstants,
  type Placed,
} from "./long.js";
import { longTable, wideTable, type Table } from "./matrix.js";
import { rangesAsNumbers } from "./ranges.js";
import { fitShape, knownLabels } from "./shape.js";

interface LongReading {
  readonly layout: Layout;
  readonly placed: Placed | InputError;
  /** Whether its words show that it is no matrix. */
  readonly isPlain: boolean;
}

/** Reads the first of the grids that has a shape which the problem allows, or else the first. */
export function readBesideProblem(grids: Iterable<Grid>, reading: Reading): Table | undefined {
  const { role, shapes = [] } = reading;
  let fallback: (() => Table) | undefined;
  for (const given of grids) {
    const lines = new Lines(role === "margins" ? rangesAsNumbers(given, reading) : given);
    const block = findBlock(lines, { mirror: reading.mirror && role !== "margins" });
    const whole = block && block.left > block.start + 1 ? undefined : untrimmedBlock(lines);
    const fit = (block && fitShape(block, reading)) ?? (whole && fitShape(whole, reading));
    const long = block && role !== "margins" ? longReading(block, shapes[0], reading) : undefined;
    if (block && long && !(long.placed instanceof InputError)) {
      const isMatrix = fit && (fit.shape === shapes[0] || fit.shape.totalled);
      if (long.isPlain || !isMatrix) return longTable(block, long.layout, long.placed, reading);
      throw new InputError(
        "this could be a table, or under --long a line for each cell; for the first put row\\column " +
          "in a corner with labels, and for the second head it row,column,value",
      );
    }
    const isPart = block && reading.mayBePart && startsWithLabels(block, shapes[0]);
    const isBare = fit?.layout.headers.length === 0 && fit.layout.labels.length === 0;
    if (isPart && isBare && cellOf(block.grid, block.rows[0], block.start) === "") {
      throw new InputError(
        "this could be the whole table, or a part of it under labels; for the first write NA in " +
          "its corner, and for the second row\\column",
      );
    }
    if (isPart && !fit?.layout.headers.length) {
      return wideTable(block, decideLayout(block, { header: true, labels: true }), reading, given);
    }
    if (fit) return wideTable(fit.block, fit.layout, reading, given);
    if (!block) continue;
    fallback ??= () => {
      if (long && (long.isPlain || looksLong(given, long.layout))) throw long.placed;
      return wideTable(block, layoutByWords(block), reading, given);
    };
  }
  return fallback?.();
}

/** Whether the grid has one of the shapes that the problem allows. */
export function fitsProblem(grid: Grid, reading: Reading): boolean {
  const block = findBlock(new Lines(grid), { mirror: reading.mirror });
  return !!block && !!fitShape(block, reading);
}

/** Whether, past a corner that is no row's label and no value, the rim has only the problem's labels. */
function startsWithLabels({ grid, rows, start, end }: Block, { left, right }: BothSides<Side>) {
  const [corner = "", ...top] = grid.cells(rows[0], end).slice(start);
  const areKnown = (cells: readonly string[], side: Side) =>
    cells.length > 0 && !verticesByLabel(cells, side.labels ?? []).includes(-1);
  if ((corner !== "" && !isText(corner)) || areKnown([corner], left)) return false;
  return (
    areKnown(top, right) &&
    areKnown(
      rows.slice(1).map((row) => cellOf(grid, row, start)),
      left,
    )
  );
}

/** The file as lines that name the problem's cells: with a value, or as the pairs of an assignment. */
function longReading(
  block: Block,
  problem: BothSides<Side>,
  reading: Reading,
): LongReading | undefined {
  const { grid } = block;
  let layout = withoutConstants(grid, longLayout(block, {}));
  const { rows, columns, headers } = layout;
  const isBlank = (at: number) => headers.some((row) => !cellOf(grid, row, columns[at]));
  const hasCorner = block.corner?.isDeclared || (isBlank(0) && !isBlank(1));
  if (hasCorner || rows.length === 0 || columns.length < 2 || columns.length > 3) return undefined;
  const isWorded = isText(cellOf(grid, rows[rows.length - 1], columns[1]));
  const isPlain = isWorded || isHeadedLong(grid, layout);
  const isBare = block.end - block.start === 3;
  if (columns.length === 2) {
    if (reading.role !== "solution" || !isWorded) return undefined;
    const isLabel = [problem.left, problem.right].some((side, at) =>
      knownLabels(side).has(labelKey(cellOf(grid, block.rows[0], columns[at]))),
    );
    if (!isLabel && rows.length > 1) layout = longLayout(block, { header: true });
  } else if (!isPlain && !(reading.long && isBare)) return undefined;
  return { layout, placed: matchLines(grid, layout, problem), isPlain };
}

/** No reading of the rim gives the right shape, which the caller will say; no flag would cure that. */
function layoutByWords(block: Block): Layout {
  const { lines, rows, start, end, above } = block;
  const hasBlankCorner = lines.at(rows[0]).start > start;
  const hasWords = !isNumber(lines.at(rows[rows.length - 1]).lead);
  const labels = end - start > 1 && (hasBlankCorner || hasWords);
  return decideLayout(block, { header: above > 0 || hasBlankCorner, labels });
}
