// In a file of margins a cell may be a range, such as `1:3` or `free`. For finding the layout and the
// decimal mark, each range stands in as one of its ends; then the ranges themselves are read.
import { InputError, placed } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import type { Margin } from "../../model/problem.js";
import { nonFiniteGap } from "../../model/vector-builder.js";
import { labelKey } from "../label-order.js";
import { rangeEnds, rangeOfEnds, type Ends } from "../ranges.js";
import { parserFor, type Reading } from "../reading.js";
import { isNumber, numberIn, type DecimalMark } from "./cells.js";
import type { Grid } from "./grid.js";
import type { Layout } from "./layout.js";
import { knownLabels } from "./shape.js";

function endsOf(cell: string): Ends | undefined {
  const ends = cell.length === 4 || cell.includes(":") ? rangeEnds(cell) : undefined;
  return ends?.every((end) => end === "" || isNumber(end) || nonFiniteGap(end)) ? ends : undefined;
}

export function rangesAsNumbers(grid: Grid, { shapes = [] }: Reading): Grid {
  const labels = new Set(shapes.slice(0, 1).flatMap(({ left }) => [...knownLabels(left)]));
  // Times of day that start each of several lines label them.
  const isTime = (row: number) =>
    row < grid.height && /^\d\d?:\d\d,/.test(grid.cells(row, 2).join());
  const areTimes = [0, 1].some((row) => isTime(row) && isTime(row + 1));
  const standIn = (cell: string, column: number) => {
    const ends = endsOf(cell);
    if (!ends || labels.has(labelKey(cell)) || (areTimes && column === 0)) return cell;
    // Its sign keeps it from passing for a code or a year.
    return `+${(ends.find((end) => /[.,]/.test(end)) ?? "0").replace(/^[-+\u2212]/, "")}`;
  };
  const cells = (row: number, count?: number) => grid.cells(row, count).map(standIn);
  const scan: Grid["scan"] = (row, reader) => {
    const all = cells(row);
    all.forEach((cell, column) => reader.cell(column, cell));
    return all.length;
  };
  return Object.assign(Object.create(grid) as Grid, { cells, scan });
}

/** The ranges among the cells, by their index. */
export function readRanges(
  grid: Grid,
  { rows, columns }: Layout,
  mark: DecimalMark,
  reading: Reading,
): Map<number, Margin> {
  const ranges = new Map<number, Margin>();
  const parser = parserFor(reading);
  const numberText = (end: string) => {
    const text = isNumber(end) ? numberIn(end, mark) : end;
    if (text === undefined)
      throw new InputError(`${quoted(end)} has another decimal mark than the rest`);
    return text;
  };
  for (const [index, row] of rows.entries()) {
    const cells = grid.cells(row);
    for (const [slot, column] of columns.entries()) {
      const ends = endsOf(cells[column] ?? "");
      try {
        if (ends)
          ranges.set(
            index * columns.length + slot,
            rangeOfEnds([numberText(ends[0]), numberText(ends[1])], parser),
          );
      } catch (error) {
        throw placed(error, grid.placeOf(row, column));
      }
    }
  }
  return ranges;
}
