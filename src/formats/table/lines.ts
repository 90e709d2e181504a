// The lines that a table may be made of: all but the blank, the ruled and the comments. The layout is
// settled by the lines at either end, so only those are looked at closely.
import { counted } from "../../model/labels.js";
import { isNumber, isText } from "./cells.js";
import type { Grid } from "./grid.js";

/** A row of the grid, with what a close look at it showed. */
export interface Line {
  readonly row: number;
  /** Its first few dozen cells. */
  readonly cells: readonly string[];
  /** Cells in all, and up to the last that is not empty. */
  readonly width: number;
  readonly used: number;
  /** How many are not empty. */
  readonly filled: number;
  /** The first cell that is not empty, and where it stands. */
  readonly lead: string;
  readonly start: number;
  /** Where its last number stands, or the last mark for a missing one; else −1. */
  readonly lastValue: number;
  readonly afterBlank: boolean;
}

const [linesAtEachEnd, cellsKept] = [60, 40];
/** The line under a header in Markdown or a printed table. */
const rule = /^(:?[-=]{3,}:?)?$/;

/** The first and the last few. */
export const bothEnds = (rows: readonly number[]): readonly number[] =>
  rows.length <= 2 * linesAtEachEnd
    ? rows
    : [...rows.slice(0, linesAtEachEnd), ...rows.slice(-linesAtEachEnd)];

/** Such as "2 comment lines", for each count that is not 0. */
export const tally = (...things: (readonly [number, string])[]): string[] =>
  things.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));

export class Lines {
  /** The rows of the grid that are kept. */
  readonly rows: readonly number[];
  /** The same, with the rows of empty cells and the comments. */
  readonly all: number[] = [];
  readonly skipped: readonly string[];
  private readonly blank: Uint8Array;
  private readonly known = new Map<number, Line>();

  constructor(readonly grid: Grid) {
    this.blank = new Uint8Array(grid.height);
    const filled: number[] = [];
    for (let row = 0; row < grid.height; row++) {
      const cells = grid.cells(row, 1)[0] ? undefined : grid.cells(row);
      this.blank[row] = Number(cells?.every((cell) => cell === "") ?? false);
      if (!this.blank[row] && filled.length < linesAtEachEnd && this.isRuled(row, filled)) continue;
      if (!this.blank[row]) filled.push(row);
      if (!this.blank[row] || (grid.width ?? cells?.length ?? 0) > 1) this.all.push(row);
    }
    this.rows = this.withoutComments(filled);
    this.skipped = tally(
      [filled.length - this.rows.length, "comment line"],
      [grid.width === undefined ? this.all.length - filled.length : 0, "empty row"],
    );
  }

  at(row: number): Line {
    const known = this.known.get(row);
    if (known) return known;
    const cells = this.grid.cells(row);
    const used = cells.findLastIndex((cell) => cell !== "") + 1;
    const start = used === 0 ? cells.length : cells.findIndex((cell) => cell !== "");
    const line = {
      row,
      cells: cells.slice(0, start + cellsKept),
      width: this.grid.width ?? cells.length,
      used,
      filled: cells.reduce((count, cell) => count + Number(cell !== ""), 0),
      lead: cells[start] ?? "",
      start,
      lastValue: cells.findLastIndex((cell) => cell !== "" && !isText(cell)),
      afterBlank: this.blank[row - 1] === 1,
    };
    if (this.known.size < 8 * linesAtEachEnd) this.known.set(row, line);
    return line;
  }

  private isRuled(row: number, before: readonly number[]): boolean {
    const { grid } = this;
    if ((grid.delimiter !== "|" && grid.delimiter !== " ") || before.length === 0) return false;
    if (!this.at(row).cells.every((cell) => rule.test(cell))) return false;
    const { cells, start, filled } = this.at(before[before.length - 1]);
    return cells.slice(start + Number(filled > 1)).some(isText);
  }

  /** `#1,2,3` is a comment among rows of bare numbers, but a row among rows with labels. */
  private withoutComments(rows: readonly number[]): readonly number[] {
    const { grid } = this;
    if (!rows.some((row) => grid.isMarked(row))) return rows;
    const isOfNumbers = (row: number) => {
      const { cells, start, lastValue, used } = this.at(row);
      const rest = cells.slice(start + 1);
      return lastValue === used - 1 && rest.filter(isText).length <= rest.filter(isNumber).length;
    };
    const unmarked = rows.findLast((row) => !grid.isMarked(row) && isOfNumbers(row));
    const model = this.at(unmarked ?? rows.findLast(isOfNumbers) ?? rows[0]);
    const isLabelled = unmarked === undefined || isText(model.lead) || model.start > 0;
    return rows.filter((row) => {
      if (!grid.isMarked(row)) return true;
      const { lead, used, width, cells } = this.at(row);
      if (width !== model.width || used === 1 || model.lastValue < 0) return false;
      if (lead.length === 1 && grid.delimiter !== " ") return true;
      return (
        isLabelled &&
        cells.every((cell, at) => !at || !isText(cell) || isText(model.cells[at] ?? ""))
      );
    });
  }
}
