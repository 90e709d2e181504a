// A table before anything is known of its layout: rows of trimmed cells, split when asked for.
import type { DecimalMark } from "./cells.js";

export interface Row {
  /** The line of the file or the row of the sheet, from 1. */
  readonly line: number;
  /** Whether it starts with an unquoted `#`, `%` or `//`. */
  readonly marked: boolean;
  cells(): string[];
  /** Which cells a workbook stores as numbers. These always have a decimal point. */
  readonly typed?: readonly boolean[];
}

export interface Grid {
  readonly rows: readonly Row[];
  /** For the note, such as "semicolon-separated". */
  readonly description: string;
  /** The delimiter; " " for runs of spaces, and "" for a sheet. */
  readonly delimiter: string;
  /** How `1,234` and `1.234` are read where nothing else settles it; undefined to refuse them. */
  readonly usualMark: (cell: string) => DecimalMark | undefined;
  placeOf(line: number, column: number): string;
}
