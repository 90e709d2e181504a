// Delimited text as a grid. It keeps only where each row starts, and walks a row when asked, so that
// a plain number goes from the text to its exact value in one pass, with no string of its own.
import { InputError } from "../../model/errors.js";
import { quoted } from "../../model/labels.js";
import { pastLimit, type Limits } from "../../model/limits.js";
import { occurrences } from "../text.js";
import { commentMark } from "./cells.js";
import type { CellReader, Grid } from "./grid.js";

// In the order that breaks ties. Two spaces stand for aligned columns whose labels have spaces.
export const delimiterNames = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  [",", "comma"],
  ["|", "bar"],
  [" ", "space"],
  ["  ", "space"],
]);

const [tab, newline, space, quote] = [9, 10, 32, 34];

/** CSV doubles a quote inside a quoted cell, and R's write.table puts a backslash before it. */
const escapedCell = /"(?:\\"|[^"\n]){0,9999}"/y;

const unquoted = (inner: string) =>
  inner.replaceAll(inner.replaceAll('""', "").includes('"') ? '\\"' : '""', '"');

/** Whether a count is past a limit even with room for blank lines and labels. */
const isFarPast = (count: number, limit: number) => count > 1.01 * limit + 1000;

export class TextGrid implements Grid {
  readonly height: number;
  readonly merged = [];
  readonly origin = { row: 0, column: 0 };
  readonly description: string;
  readonly delimiter: string;
  readonly source: Grid["source"];
  /** Where each row starts, and where one more would. */
  private readonly starts = [0];
  private readonly code: number;

  /** `separator` is one character, or two spaces for aligned columns whose labels have spaces. */
  constructor(
    private readonly text: string,
    private readonly separator: string,
    private readonly limits: Limits,
  ) {
    this.code = separator.charCodeAt(0);
    const splits = this.code === space || text.includes(separator);
    this.delimiter = splits ? separator[0] : "";
    const name = delimiterNames.get(separator) ?? quoted(separator);
    this.description = splits ? `${name}-separated` : "one column";
    this.source = { delimiter: separator };
    this.findRows();
    this.height = this.starts.length - 1;
  }

  cells(row: number, count = Infinity): string[] {
    const cells: string[] = [];
    this.walk(row, { number: () => -1, cell: (_, cell) => cells.push(cell) }, -1, count);
    return cells;
  }

  scan(row: number, reader: CellReader): number {
    // Other separators may be part of a number, as the space is in 1 234.
    const stop = /^[,;|\t ]$/.test(this.separator) ? this.code : -1;
    return this.walk(row, reader, stop, Infinity);
  }

  isMarked(row: number): boolean {
    const first = this.text.charCodeAt(this.starts[row]);
    return (first < 48 || first > 127) && commentMark.test(this.textOf(row));
  }

  isTyped(): boolean {
    return false;
  }

  mayHaveMark(row: number): boolean {
    const text = this.textOf(row);
    if (text.includes(".")) return true;
    return this.separator === "," ? /"[^",]+,\d|",\d+"/.test(text) : text.includes(",");
  }

  isSpaced(row: number): boolean {
    return this.code === space || this.textOf(row).includes(`${this.separator} `);
  }

  rowName(row: number): string {
    return `line ${occurrences(this.text, "\n", this.starts[row]) + 1}`;
  }

  placeOf(row: number, column: number): string {
    return `${this.rowName(row)}, column ${column + 1}`;
  }

  private textOf(row: number): string {
    return this.text.slice(this.starts[row], this.starts[row + 1] - 1);
  }

  /** A row ends with its line, unless a quoted cell runs on. */
  private findRows(): void {
    const { text, starts, limits } = this;
    const next = (character: string, from: number) => {
      const at = text.indexOf(character, from);
      return at < 0 ? text.length : at;
    };
    let opening = this.code === space ? text.length : next('"', 0);
    for (let start = 0; start < text.length; starts.push(start)) {
      let end = next("\n", start);
      while (opening < end) {
        const after = this.startsCell(opening)
          ? this.afterQuoted(opening, text.length)
          : opening + 1;
        const isComment = /^(# |% |\/\/)/.test(text.slice(start, start + 2));
        if (after < 0 && !isComment) {
          throw new InputError(
            `${this.rowName(starts.length - 1)}: a quoted cell is not closed properly; end it with a ` +
              `quote, and double any quote inside it`,
          );
        }
        if (after > end && !isComment) end = next("\n", after);
        opening = next('"', isComment ? end : after);
      }
      start = end + 1;
      if (isFarPast(starts.length, limits.vertices + limits.edges)) {
        throw pastLimit(limits, "edges", `there are ${starts.length} lines or more`);
      }
    }
  }

  private startsCell(at: number): boolean {
    while (this.text.charCodeAt(at - 1) === space) at--;
    const before = this.text.charCodeAt(at - 1);
    return at === 0 || before === newline || before === this.code;
  }

  /** Where the quoted cell that opens at `at` ends, or −1 if it does not end well by `end`. */
  private afterQuoted(at: number, end: number): number {
    const { text, code } = this;
    const ending = (after: number) => {
      if (after <= 0 || after > end) return -1;
      while (code !== space && text.charCodeAt(after) === space) after++;
      return after === end || text.charCodeAt(after) === newline || this.separates(after)
        ? after
        : -1;
    };
    let after = at;
    do after = text.indexOf('"', after + 1) + 1;
    while (after > 0 && after < end && text.charCodeAt(after) === quote);
    const doubled = ending(after);
    if (doubled >= 0 && (code !== space || text[after - 2] !== "\\")) return doubled;
    escapedCell.lastIndex = at;
    const escaped = escapedCell.test(text) ? ending(escapedCell.lastIndex) : -1;
    return escaped >= 0 ? escaped : doubled;
  }

  private separates(at: number): boolean {
    const character = this.text.charCodeAt(at);
    if (this.code !== space || character > space) return character === this.code;
    const isAlone = this.separator.length === 2 && this.text.charCodeAt(at + 1) > space;
    return character === tab || (character === space && !isAlone);
  }

  /** Offers cells as numbers first, unless `stop` is −1. */
  private walk(row: number, reader: CellReader, stop: number, count: number): number {
    const { text, limits } = this;
    const end = this.starts[row + 1] - 1;
    const blank = this.code === space ? tab : space;
    const most = Math.min(count, 1.01 * limits.vertices + 1000);
    let column = 0;
    for (let at = this.starts[row]; at <= end && column < most; at++, column++) {
      while (at < end && (text.charCodeAt(at) === space || text.charCodeAt(at) === blank)) at++;
      if (at === end && blank === tab) break;
      const after = stop < 0 ? -1 : reader.number(column, text, at, stop);
      at = after < 0 ? this.takeCell(column, at, end, reader) : after;
    }
    if (column < count && column >= most) {
      throw pastLimit(limits, "vertices", `a line has ${column} cells or more`);
    }
    return column;
  }

  /** Hands over the cell that starts at `at`, and returns where it ends. */
  private takeCell(column: number, at: number, end: number, reader: CellReader): number {
    const { text } = this;
    let after = text.charCodeAt(at) === quote ? this.afterQuoted(at, end) : -1;
    const isQuoted = after >= 0;
    if (!isQuoted) for (after = at; after < end && !this.separates(after);) after++;
    let cell = text.slice(at, after).trim();
    if (isQuoted) cell = unquoted(cell.slice(1, -1)).trim();
    // `="007"` keeps Excel from touching a value.
    reader.cell(column, cell[0] === "=" ? cell.replace(/^="([^"]*)"$/, "$1") : cell);
    return after;
  }
}
