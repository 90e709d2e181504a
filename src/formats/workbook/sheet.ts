// The cells of one worksheet, as text. What is wrong with a cell becomes text too, such as
// `#DIV/0!`, so that it is refused where a number belongs and does no harm anywhere else.
import { pastLimit, type Limits } from "../../model/limits.js";
import { uncomputedFormula } from "../table/cells.js";
import { damaged } from "../damage.js";
import type { Zip } from "../zip.js";
import {
  cellAt,
  columnLetters,
  mostColumns,
  mostRows,
  rangeAt,
  type CellRange,
} from "./address.js";
import { dateText, storedDateText } from "./dates.js";
import { visitPart, type Attribute, type Visitor } from "./xml.js";

interface SheetRow {
  /** From 1. */
  readonly line: number;
  /** Trimmed, from column A to the last cell that holds something. */
  readonly cells: string[];
  /** Which cells are stored as numbers. */
  readonly typed: boolean[];
}

export interface SheetCells {
  /** The rows that hold something, in order. */
  readonly rows: readonly SheetRow[];
  readonly width: number;
  readonly merged: readonly CellRange[];
}

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly from1904: boolean;
  /** The writer computes no formulas, and asks whoever opens the file to. */
  readonly isUncomputed: boolean;
}

interface Cell {
  readonly type: string;
  readonly isDate: boolean;
  value?: string;
  hasFormula?: boolean;
  /** The cells that its array formula fills. */
  spill?: string;
}

const storedNumber = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** `_x000D_` stands for a character that XML cannot hold. */
function unescaped(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .trim();
}

/** Whether the element is a piece of a string, and not of the guide to its pronunciation. */
const isStringPiece = (name: string, parent?: string) => name === "t" && parent !== "rPh";

export function sharedStringsOf(zip: Zip, part: string): string[] {
  const strings: string[] = [];
  let pieces = "";
  visitPart(zip, part, {
    close(name, parent, text) {
      if (isStringPiece(name, parent)) pieces += text;
      if (name !== "si") return;
      strings.push(unescaped(pieces));
      pieces = "";
    },
  });
  return strings;
}

export function readCells(zip: Zip, part: string, shared: Shared): SheetCells {
  const reader = new SheetReader(shared, zip.limits);
  visitPart(zip, part, reader);
  return reader.finish();
}

class SheetReader implements Visitor {
  private readonly rows = new Map<number, SheetRow>();
  private readonly merged: CellRange[] = [];
  private readonly uncomputedSpills: CellRange[] = [];
  private cell?: Cell;
  private row = -1;
  private column = -1;
  private spanned = 0;
  private hasAddresses = false;
  /** How many cells each row lists, empty ones too. */
  private readonly listed = new Map<number, number>();

  constructor(
    private readonly shared: Shared,
    private readonly limits: Limits,
  ) {}

  open(name: string, parent: string | undefined, attribute: Attribute): void {
    // A row or a cell without an address follows the one before it.
    if (name === "c" && parent === "row") {
      const address = attribute("r");
      if (address === undefined) this.column++;
      else ({ row: this.row, column: this.column } = cellAt(address));
      this.hasAddresses ||= address !== undefined;
      if (!this.hasAddresses) this.listed.set(this.row + 1, this.column + 1);
      const isDate = this.shared.dateStyles[Number(attribute("s") ?? 0)] ?? false;
      this.cell = { type: attribute("t") ?? "n", isDate };
    } else if (name === "row" && parent === "sheetData") {
      const address = attribute("r");
      this.row = address === undefined ? this.row + 1 : cellAt(`A${address}`).row;
      this.column = -1;
    } else if (name === "f" && this.cell) {
      this.cell.hasFormula = true;
      if (attribute("t") !== "shared") this.cell.spill = attribute("ref");
    } else if (name === "mergeCell") {
      this.merged.push(rangeAt(attribute("ref") ?? ""));
    }
  }

  close(name: string, parent: string | undefined, text: string): void {
    const { cell } = this;
    if (!cell) return;
    if (name === "v" && !(cell.type === "inlineStr" && cell.value)) cell.value = text;
    else if (name === "is" && cell.value === undefined) cell.value = "";
    else if (isStringPiece(name, parent)) cell.value = (cell.value ?? "") + text;
    else if (name === "c") this.take(cell);
  }

  finish(): SheetCells {
    for (const { top, left, bottom, right } of this.uncomputedSpills) {
      for (let row = top; row <= bottom; row++) {
        this.count(Math.max(1, right - left + 1));
        const { cells, typed } = this.rowReaching(row, right);
        cells.fill(uncomputedFormula, left, right + 1);
        typed.fill(false, left, right + 1);
      }
    }
    const rows = [...this.rows.values()].sort((a, b) => a.line - b.line);
    if (this.lacksCorner(rows)) {
      rows[0].cells.unshift("");
      rows[0].typed.unshift(false);
    }
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    return { rows, width, merged: this.merged };
  }

  /** Without addresses, a header that is one cell short has lost its empty corner, as in R's CSV. */
  private lacksCorner([header, ...body]: readonly SheetRow[]): boolean {
    if (this.hasAddresses || body.length === 0 || header.typed.includes(true)) return false;
    const wanted = (this.listed.get(header.line) ?? 0) + 1;
    return (
      wanted > 2 && body.every(({ line, typed }) => this.listed.get(line) === wanted && !typed[0])
    );
  }

  private take(cell: Cell): void {
    this.cell = undefined;
    const isUncomputed = this.isUncomputed(cell);
    if (isUncomputed && cell.spill) this.uncomputedSpills.push(rangeAt(cell.spill));
    const content = isUncomputed ? uncomputedFormula : this.contentOf(cell);
    if (content === "") return;
    const { row, column } = this;
    const { cells, typed } = this.rowReaching(row, column);
    if (cells[column] !== "") throw damaged(`it has two cells ${columnLetters(column)}${row + 1}`);
    // The shortest decimal of the double: 0.1 as it was typed, not as it is stored.
    cells[column] = `${content}`;
    typed[column] = typeof content === "number";
  }

  /** Writers that compute nothing leave the value out, or store 0 and ask for a recalculation. */
  private isUncomputed({ hasFormula, type, value }: Cell): boolean {
    if (!hasFormula) return false;
    if (value === undefined) return true;
    if (this.shared.isUncomputed) return Number(value) === 0 && type !== "s";
    return value.trim() === "" && type !== "str" && type !== "inlineStr";
  }

  private contentOf({ type, isDate, value = "" }: Cell): string | number {
    const text = value.trim();
    if (type === "e") return text || "#ERROR!";
    if (text === "") return "";
    if (type === "s") return this.shared.strings[Number(text)] ?? "#DAMAGED!";
    if (type === "b") return `${text === "1" || text === "true"}`;
    if (type === "d") return storedDateText(text);
    if (type !== "n" || !storedNumber.test(text)) return unescaped(text);
    const number = Number(text);
    if (isDate) return dateText(number, this.shared.from1904);
    return Number.isFinite(number) ? number : text;
  }

  private rowReaching(row: number, column: number): SheetRow {
    if (row >= mostRows || column >= mostColumns) throw damaged("a sheet runs past its last cell");
    let found = this.rows.get(row);
    if (!found) this.rows.set(row, (found = { line: row + 1, cells: [], typed: [] }));
    this.count(Math.max(0, column + 1 - found.cells.length));
    while (found.cells.length <= column) {
      found.cells.push("");
      found.typed.push(false);
    }
    return found;
  }

  /** A few bytes can name a far cell. A column of labels may come on top of the limit. */
  private count(cells: number): void {
    this.spanned += cells;
    if (this.spanned <= this.limits.edges + mostRows) return;
    throw pastLimit(this.limits, "edges", `a sheet spans at least ${this.spanned} cells`);
  }
}
