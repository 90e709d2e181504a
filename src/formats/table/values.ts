// Reads the numbers of a layout, and refuses any cell that is neither a number nor a gap. A short row
// is refused too, never padded: it may be cut off, or have lost a cell.
import { InputError, placed } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import { isNumberText, type NumberParser } from "../../model/number-text.js";
import { flag, joined, say, type Phrase } from "../../model/phrase.js";
import type { Margin } from "../../model/problem.js";
import { Gap, VectorBuilder } from "../../model/vector-builder.js";
import { rangeOfEnds } from "../ranges.js";
import { parserFor, type Reading } from "../reading.js";
import { endsOf, gapOf, isNumber, isTime, numberIn, uncomputedFormula } from "./cells.js";
import { bothEnds, isBlankRow, type CellReader, type Grid } from "./grid.js";
import type { DecimalMark, Layout } from "./layout.js";
import { inRange } from "./part.js";

/** What else the user could do about a cell that is no number. */
export type Cures = (row: number) => Phrase[];

/** pandas prints a large table with `...` for the rows and columns that it leaves out. */
function refuseElision(grid: Grid, { headerRows, rows }: Layout): void {
  if (grid.delimiter !== " ") return;
  const isDots = (cell: string) => /^(\.{2,3}|…)$/.test(cell);
  const elided =
    headerRows.find((row) => grid.cells(row).some(isDots)) ??
    bothEnds(rows).find((row) => grid.cells(row).every(isDots));
  if (elided === undefined) return;
  throw new InputError(
    `${grid.rowName(elided)}: the dots mark a printout that leaves out part of its table; save ` +
      `the whole table as CSV`,
  );
}

/** `odd` is a row that has not the layout's width. */
function unevenRow(
  grid: Grid,
  { headerRows, rows }: Layout,
  width: number,
  odd: number,
): InputError {
  const used = (row: number) => grid.cells(row).findLastIndex(Boolean) + 1;
  const all = [...headerRows, ...rows];
  const model = bothEnds(all).find((row) => used(row) === width);
  const has = (row: number) =>
    `${grid.rowName(row)} has ${counted(grid.cells(row).length, "cell")}`;
  if (model === undefined) return new InputError(`${has(odd)}, but the layout needs ${width}`);
  const [narrow, wide] = used(odd) > width ? [model, odd] : [odd, model];
  const fault = `${has(narrow)}, but ${grid.rowName(wide)} has ${used(wide)}`;
  const at = all.indexOf(Math.max(odd, model));
  if (at > 1 && isBlankRow(grid, all[at] - 1)) {
    const right = Math.min(width, grid.cells(Math.min(odd, model)).length) - 1;
    const above = inRange(grid, { top: all[0], left: 0, bottom: all[at - 1], right });
    return new InputError(say`${fault}; for the table above the gap, ${above}`);
  }
  const cures = {
    ",": ", quote any cell with a comma in it",
    " ": ", quote any label with a space in it, write NA in empty cells",
  }[grid.delimiter];
  return new InputError(
    say`${fault}; give every row the same number${cures ?? ""}, start a remark with #, or pass ${flag("delimiter")}`,
  );
}

export const timeCure = "it has a date or time format, so give its cells a number format";

/** The cell as number text. */
function numberText(cell: string, mark: DecimalMark, cures: () => Phrase[]): string {
  const text = numberIn(cell, mark);
  if (text !== undefined) return text;
  if (isNumber(cell)) {
    throw new InputError(
      say`${quoted(cell)} is not a number with a decimal ${mark === "." ? "point" : "comma"}, which other cells or ${flag("decimal")} call for; write all numbers one way`,
    );
  }
  const cure =
    cell === uncomputedFormula
      ? "open the workbook, recalculate it (in LibreOffice, Ctrl+Shift+F9) and save it"
      : joined([isTime(cell) ? timeCure : "correct it", ...cures()], ", or ");
  throw new InputError(say`${quoted(cell)} is not a number; ${cure}`);
}

/** Puts the cells of one row after another in their places. */
class Filler implements CellReader {
  row = 0;
  /** The index of the row's first entry. */
  base = 0;
  /** Whether a cell stood beyond the table's last column. */
  overflows = false;
  readonly ranges = new Map<number, Margin>();
  private readonly markCode: number;

  constructor(
    private readonly grid: Grid,
    private readonly builder: VectorBuilder,
    /** For each column of the grid its place in a row, or −1. */
    private readonly slots: Int32Array,
    private readonly mark: DecimalMark,
    private readonly cures: Cures,
    /** Given where a cell may be a range. */
    private readonly parser?: NumberParser,
  ) {
    this.markCode = mark.charCodeAt(0);
  }

  number(column: number, text: string, at: number, stop: number): number {
    const slot = column < this.slots.length ? this.slots[column] : -1;
    const point = stop === this.markCode ? -1 : this.markCode;
    return slot < 0 ? -1 : this.builder.setDecimalAt(this.base + slot, text, at, point, stop);
  }

  cell(column: number, cell: string): void {
    if (column >= this.slots.length) this.overflows ||= cell !== "";
    if (!(this.slots[column] >= 0)) return;
    const { builder, grid, row, parser } = this;
    const index = this.base + this.slots[column];
    const mark = grid.isTyped(row, column) ? "." : this.mark;
    if (!cell.includes("\n") && builder.setDecimalAt(index, cell, 0, mark.charCodeAt(0), -1) >= 0)
      return;
    // A plain number that was only too long for 63 bits needs none of what follows.
    const isPlain = mark === "." && isNumberText(cell);
    const gap = isPlain ? undefined : gapOf(cell);
    if (gap) return builder.setGap(index, gap);
    try {
      const text = (own: string) => numberText(own, mark, () => this.cures(row));
      const ends = parser && endsOf(cell)?.map((end) => (isNumber(end) ? text(end) : end));
      if (parser && ends) this.ranges.set(index, rangeOfEnds([ends[0], ends[1]], parser));
      builder.setText(index, ends ? "0" : isPlain ? cell : text(cell));
    } catch (error) {
      throw placed(error, grid.placeOf(row, column));
    }
  }
}

/** `overflows` says that a layout without a width has left cells on its right unread. */
export function readValues(grid: Grid, layout: Layout, cures: Cures, reading: Reading) {
  const { rows, columns, headerRows, labelColumns, decimal = "." } = layout;
  checkSize(reading.limits, 0, 0, rows.length * columns.length);
  refuseElision(grid, layout);
  const width = layout.width ?? Math.max(...labelColumns, columns[columns.length - 1]) + 1;
  const isTriangle = reading.mirror && !layout.long;
  const checkWidth = (row: number, count: number, index = Infinity) => {
    // A row of the lower triangle may end at the diagonal.
    const least = isTriangle ? Math.min(width, columns[0] + index) : width;
    if (count < least && grid.width === undefined) throw unevenRow(grid, layout, width, row);
  };
  for (const row of headerRows.slice(-1))
    checkWidth(row, grid.cells(row).length + Number(!!layout.shortHeader));
  rows.slice(0, 50).forEach((row, index) => checkWidth(row, grid.cells(row).length, index));

  const parser = parserFor(reading);
  const builder = new VectorBuilder(rows.length * columns.length, parser);
  const slots = new Int32Array(width).fill(-1);
  columns.forEach((column, slot) => (slots[column] = slot));
  const ofRanges = reading.role === "margins" ? parser : undefined;
  const filler = new Filler(grid, builder, slots, decimal, cures, ofRanges);
  for (let index = 0; index < rows.length; index++) {
    const row = (filler.row = rows[index]);
    filler.base = index * columns.length;
    const count = grid.scan(row, filler);
    if (filler.overflows && layout.width) throw unevenRow(grid, layout, width, row);
    checkWidth(row, count, index);
    for (let column = count; column < width; column++) {
      if (slots[column] >= 0) builder.setGap(filler.base + slots[column], Gap.empty);
    }
  }
  return { entries: builder.finish(), ranges: filler.ranges, overflows: filler.overflows };
}
