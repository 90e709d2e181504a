// Reads the numbers of a table whose layout is settled, and refuses any cell that is neither a number
// nor a gap. A short row is refused too, never padded: it may be cut off, or have lost a cell.
import { InputError, placed } from "../../model/errors.js";
import { counted, quoted } from "../../model/labels.js";
import { checkSize } from "../../model/limits.js";
import { isNumberText } from "../../model/number-text.js";
import { Gap, VectorBuilder, type Entries } from "../../model/vector-builder.js";
import { parserFor, type Reading } from "../reading.js";
import type { Block } from "./block.js";
import { gapOf, isNumber, numberIn, uncomputedFormula, type DecimalMark } from "./cells.js";
import type { CellReader, Grid } from "./grid.js";
import type { Layout } from "./layout.js";
import { bothEnds } from "./lines.js";
import { rangeText } from "./part.js";

/** What else the user could do about a cell that is no number. */
export type Cures = (row: number, column: number) => string[];

/** pandas prints a large table with `...` for the rows and columns that it leaves out. */
function refuseElision({ grid, lines, rows }: Block, { headers }: Layout): void {
  if (grid.delimiter !== " ") return;
  const isDots = (cell: string) => /^(\.{2,3}|…)$/.test(cell);
  const elided = bothEnds(rows).find((row) =>
    headers.includes(row) ? grid.cells(row).some(isDots) : lines.at(row).cells.every(isDots),
  );
  if (elided === undefined) return;
  throw new InputError(
    `${grid.rowName(elided)}: the dots mark a printout that leaves out part of its table; save ` +
      `the whole table as CSV`,
  );
}

function unevenRows({ grid, lines, rows, end }: Block, narrow: number, wide: number): InputError {
  const [few, many] = [grid.cells(narrow).length, grid.cells(wide).findLastIndex(Boolean) + 1];
  const fault = `${grid.rowName(narrow)} has ${counted(few, "cell")}, but ${grid.rowName(wide)} has ${many}`;
  const [later, earlier] = [Math.max(narrow, wide), Math.min(narrow, wide)];
  const at = rows.indexOf(later);
  if (lines.at(later).afterBlank && at > 1) {
    const right = Math.min(end, lines.at(earlier).width) - 1;
    const above = rangeText(grid, { top: rows[0], left: 0, bottom: rows[at - 1], right });
    return new InputError(`${fault}; for the table above the gap, end the file's name in ${above}`);
  }
  const cures = {
    ",": ", quote any cell with a comma in it",
    " ": ", quote any label with a space in it, write NA in empty cells",
  }[grid.delimiter];
  return new InputError(
    `${fault}; give every row the same number${cures ?? ""}, start a remark with #, or pass --delimiter`,
  );
}

function notANumber(cell: string, mark: DecimalMark, cures: () => string[]): InputError {
  if (isNumber(cell)) {
    return new InputError(
      `${quoted(cell)} is not a number with a decimal ${mark === "." ? "point" : "comma"}, which ` +
        `other cells or --decimal call for; write all numbers one way`,
    );
  }
  const cure =
    cell === uncomputedFormula
      ? "open the workbook, recalculate it (in LibreOffice, Ctrl+Shift+F9) and save it"
      : ["correct it", ...cures()].join(", or ");
  return new InputError(`${quoted(cell)} is not a number; ${cure}`);
}

/** Puts the cells of one row after another in their places. */
class Filler implements CellReader {
  row = 0;
  /** The index of the row's first entry. */
  base = 0;
  /** Whether a cell stood beyond the table's last column. */
  overflows = false;
  private readonly markCode: number;

  constructor(
    private readonly grid: Grid,
    private readonly builder: VectorBuilder,
    /** For each column of the grid its place in a row, or −1. */
    private readonly slots: Int32Array,
    private readonly mark: DecimalMark,
    private readonly cures: Cures,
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
    const { builder, grid, row } = this;
    const index = this.base + this.slots[column];
    const mark = grid.isTyped(row, column) ? "." : this.mark;
    if (!cell.includes("\n") && builder.setDecimalAt(index, cell, 0, mark.charCodeAt(0), -1) >= 0)
      return;
    // A plain number that was only too long for 63 bits needs none of what follows.
    const isPlain = mark === "." && isNumberText(cell);
    const gap = isPlain ? undefined : gapOf(cell);
    if (gap) return builder.setGap(index, gap);
    try {
      const text = isPlain ? cell : numberIn(cell, mark);
      if (text === undefined) throw notANumber(cell, mark, () => this.cures(row, column));
      builder.setText(index, text);
    } catch (error) {
      throw placed(error, grid.placeOf(row, column));
    }
  }
}

export function readValues(
  block: Block,
  layout: Layout,
  mark: DecimalMark,
  cures: Cures,
  reading: Reading,
): Entries {
  const { grid, lines, end } = block;
  const { rows, columns, headers } = layout;
  checkSize(reading.limits, 0, 0, rows.length * columns.length);
  refuseElision(block, layout);
  const sample = bothEnds(block.rows);
  const widest = sample.find((row) => lines.at(row).used === end) ?? sample[0];
  // Under --mirror, a row of the lower triangle may end at the diagonal.
  const leastWidth = (index: number) => {
    if (grid.width !== undefined) return 0;
    return reading.mirror && !reading.long ? Math.min(end, columns[0] + index) : end;
  };
  const header = layout.short ? undefined : headers.at(-1);
  if (header !== undefined && lines.at(header).width < end) throw unevenRows(block, header, widest);
  const early = rows.slice(0, 50).find((row, index) => lines.at(row).width < leastWidth(index));
  if (early !== undefined) throw unevenRows(block, early, widest);

  const builder = new VectorBuilder(rows.length * columns.length, parserFor(reading));
  const slots = new Int32Array(end).fill(-1);
  columns.forEach((column, slot) => (slots[column] = slot));
  const filler = new Filler(grid, builder, slots, mark, cures);
  for (let index = 0; index < rows.length; index++) {
    const row = (filler.row = rows[index]);
    filler.base = index * columns.length;
    const width = grid.scan(row, filler);
    if (filler.overflows) throw unevenRows(block, widest, row);
    if (width < leastWidth(index)) throw unevenRows(block, row, widest);
    for (let column = width; column < end; column++) {
      if (slots[column] >= 0) builder.setGap(filler.base + slots[column], Gap.empty);
    }
  }
  return builder.finish();
}
