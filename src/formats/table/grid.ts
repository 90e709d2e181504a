// A table before anything is known of its layout: rows of trimmed cells, split when asked for.
// Rows and columns count from 0, and a row costs no object, since a file may have millions.
import type { CellRange } from "../workbook/address.js";

/** Receives the cells of a row. */
export interface CellReader {
  /**
   * Offered the cell that starts at `text[at]` and ends at the character `stop` or with its line.
   * Returns where it ended if that was a plain number, and otherwise −1.
   */
  number(column: number, text: string, at: number, stop: number): number;
  /** Any other cell. */
  cell(column: number, cell: string): void;
}

export interface Grid {
  readonly height: number;
  /** A sheet's. Its rows may end early, but none is too short. */
  readonly width?: number;
  /** The row's cells, or the first `count` of them. */
  cells(row: number, count?: number): readonly string[];
  /** Hands over the same cells without a string for each number, and returns their count. */
  scan(row: number, reader: CellReader): number;
  /** Whether the row starts with an unquoted `#`, `%` or `//`. */
  isMarked(row: number): boolean;
  /** Whether a workbook stores the cell as a number. These always have a decimal point. */
  isTyped(row: number, column: number): boolean;
  /** False if no number in the row has a point or a comma. */
  mayHaveMark(row: number): boolean;
  /** Whether a space follows a delimiter, as in a sentence. */
  isSpaced(row: number): boolean;
  readonly merged: readonly CellRange[];
  /** For the note, such as "semicolon-separated". */
  readonly description: string;
  /** The delimiter; " " for runs of spaces, and "" for a sheet or a single column. */
  readonly delimiter: string;
  /** What makes this grid of its file. */
  readonly source: { readonly sheet: string } | { readonly delimiter: string };
  readonly isPart?: boolean;
  /** Where its first cell stands in the file. */
  readonly origin: { readonly row: number; readonly column: number };
  /** Such as "line 3". */
  rowName(row: number): string;
  placeOf(row: number, column: number): string;
}

export const cellOf = (grid: Grid, row: number, column: number): string =>
  grid.cells(row, column + 1)[column] ?? "";

/** `from`, `from + 1`, … up to but without `to`. */
export function span(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/** The first and the last of each run of consecutive numbers. */
export function runsOf(places: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const place of places) {
    const run = runs.at(-1);
    if (run?.[1] === place - 1) run[1]++;
    else runs.push([place, place]);
  }
  return runs;
}

export const isBlankRow = (grid: Grid, row: number): boolean =>
  !cellOf(grid, row, 0) && !grid.cells(row).some(Boolean);

export const rowsAtEachEnd = 60;

/** The first and the last few. They settle a layout, so only they are looked at closely. */
export const bothEnds = (rows: readonly number[]): readonly number[] =>
  rows.length <= 2 * rowsAtEachEnd
    ? rows
    : [...rows.slice(0, rowsAtEachEnd), ...rows.slice(-rowsAtEachEnd)];
