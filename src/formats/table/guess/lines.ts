// The lines that a table may be made of: all but the blank, the ruled and the comments.
import { counted } from "../../../model/labels.js";
import { differ, isNumber, isText } from "../cells.js";
import { rowsAtEachEnd, type Grid } from "../grid.js";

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

export const mostLevels = 8;
const cellsKept = 40;
/** The line under a header in Markdown or a printed table. */
const rule = /^(:?[-=]{3,}:?)?$/;

/** Such as "2 comment lines", for each count that is not 0. */
export const tally = (...things: (readonly [number, string])[]): string[] =>
  things.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));

export class Lines {
  /** The rows of the grid that are kept. */
  readonly rows: readonly number[];
  /** The same, with the rows of empty cells and the comments. */
  readonly all: number[] = [];
  readonly skipped: readonly string[];
  private readonly blank = new Set<number>();
  private readonly known = new Map<number, Line>();

  constructor(readonly grid: Grid) {
    const filled: number[] = [];
    for (let row = 0; row < grid.height; row++) {
      const cells = grid.cells(row, 1)[0] ? undefined : grid.cells(row);
      if (cells?.every((cell) => cell === "")) {
        this.blank.add(row);
        if ((grid.width ?? cells.length) > 1) this.all.push(row);
      } else if (filled.length >= rowsAtEachEnd || !this.isRule(row, filled)) {
        filled.push(row);
        this.all.push(row);
      }
    }
    this.rows = filled.some((row) => grid.isMarked(row)) ? this.withoutComments(filled) : filled;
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
      afterBlank: this.blank.has(row - 1),
    };
    if (this.known.size < 8 * rowsAtEachEnd) this.known.set(row, line);
    return line;
  }

  /** A rule stands under words, or in Markdown under the first line that bars enclose. */
  private isRule(row: number, above: readonly number[]): boolean {
    if (!/[| ]/.test(this.grid.delimiter) || above.length === 0) return false;
    const [line, last] = [this.at(row), this.at(above[above.length - 1])];
    if (!line.cells.every((cell) => rule.test(cell))) return false;
    const isSecond = above.filter((own) => this.at(own).width === line.width).length === 1;
    const isMarkdown = isSecond && line.start === 1 && line.filled === line.width - 2;
    return isMarkdown || last.cells.slice(last.start + Number(last.filled > 1)).some(isText);
  }

  /** `#1,2,3` is a comment among rows of bare numbers, but a row among rows with labels. */
  private withoutComments(rows: readonly number[]): readonly number[] {
    const { grid } = this;
    const isOfNumbers = (row: number) => {
      const { cells, start, lastValue, used } = this.at(row);
      const rest = cells.slice(start + 1);
      return lastValue === used - 1 && rest.filter(isText).length <= rest.filter(isNumber).length;
    };
    const isPlainRow = (row: number) => !grid.isMarked(row) && isOfNumbers(row);
    const model = this.at(rows.findLast(isPlainRow) ?? rows.findLast(isOfNumbers) ?? rows[0]);
    const isLabelled = grid.isMarked(model.row) || isText(model.lead) || model.start > 0;
    // A header may start like a comment, as `% of trips` does, if no other line names the columns.
    const namesColumns = (row: number) => {
      const { cells, used, start } = this.at(row);
      if (isOfNumbers(row)) return start > model.start;
      const isSentence = grid.isMarked(row) && grid.isSpaced(row);
      return !isSentence && used >= Math.max(2, model.lastValue) && differ(cells.slice(1, used));
    };
    const names = rows.slice(0, rows.findIndex(isPlainRow) + 1).filter(namesColumns);
    const header = names.every((row) => grid.isMarked(row)) ? names.at(-1) : undefined;
    return rows.filter((row) => {
      if (!grid.isMarked(row)) return true;
      const { lead, used, width, cells } = this.at(row);
      if (isLabelled && row === header && used > model.lastValue) return true;
      if (width !== model.width || used === 1 || model.lastValue < 0) return false;
      const isAsModel = (cell: string, at: number) =>
        !isText(cell) || isText(model.cells[at] ?? "");
      if (lead.length === 1 && grid.delimiter !== " ") return true;
      return isLabelled && cells.every((cell, at) => at === 0 || isAsModel(cell, at));
    });
  }
}
