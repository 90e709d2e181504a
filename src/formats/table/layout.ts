// A layout says which cells of a grid are what. The reader follows one and guesses nothing; the
// guesser in `guess/`, or a file that the user has saved, supplies it.

export type DecimalMark = "." | ",";

/** Rows and columns of the grid, from 0. */
export interface Layout {
  /** What labels the columns and the rows, the outermost level first. */
  readonly headerRows: readonly number[];
  readonly labelColumns: readonly number[];
  /** Where the numbers are. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** Each row is one cell: its two labels name a row and a column. Without a number, it holds 1. */
  readonly long?: boolean;
  /** The header has no cell above the first column, as R writes it. */
  readonly shortHeader?: boolean;
  /** Lists of labels and positions to leave out, as the flags of these names take them. */
  readonly skipRows?: string;
  readonly skipCols?: string;
  /** How many cells a row has. If this is not given, any may follow the last one that is read. */
  readonly width?: number;
  /** A point, if this is not given. */
  readonly decimal?: DecimalMark;
}

/** A layout as its JSON file has it: rows from 1 and columns by letter, in lists such as `B-F,H`. */
export interface SavedLayout {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly long?: boolean;
  readonly headerRows?: string;
  readonly shortHeader?: boolean;
  readonly labelColumns?: string;
  readonly rows: string;
  readonly columns: string;
  readonly skipRows?: string;
  readonly skipCols?: string;
  readonly totals?: boolean;
  readonly mirror?: boolean;
}
