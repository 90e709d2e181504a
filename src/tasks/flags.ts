// The flags that state a problem, once for every shell: their names, their help, and the words that
// repeat them on a command line.
import type { ProblemFlags } from "../formats/problem-flags.js";
import type { Source, TableFlags } from "../formats/reading.js";

export type StatingFlags = ProblemFlags & TableFlags;

export interface Flag {
  readonly key: keyof StatingFlags;
  /** What its value is called. A flag without one is on or off. */
  readonly value?: string;
  readonly help: string;
  /** The help of `--no-FLAG`, where there is one. */
  readonly negated?: string;
}

/** By heading, with what most people need first. */
export const flagGroups: Readonly<Record<string, readonly Flag[]>> = {
  "The sums": [
    {
      key: "rowSums",
      value: "X",
      help: "a file, a list like 3,4:6,free, or one for all",
    },
    { key: "colSums", value: "X", help: "the same, for the columns" },
    { key: "totals", help: "the table's last column and row are the sums" },
    { key: "sumSlack", value: "D", help: "every sum may miss by D, as rounded totals do" },
    {
      key: "rescaleMargins",
      help: "scale the column sums to the row sums' total",
      negated: "never scale them, however little the totals differ",
    },
  ],
  "What is best": [
    { key: "relative", help: "change cells in proportion; keep zeros and signs" },
    { key: "weights", value: "X", help: "how much each cell resists change" },
    { key: "cost", value: "GAMMA", help: "the matrix holds costs; 0 finds a cheapest plan" },
    { key: "maximise", help: "with --cost: the matrix holds gains" },
  ],
  "Bounds and empty cells": [
    { key: "lower", value: "X", help: "a number, none, or a file (default: 0)" },
    { key: "upper", value: "X", help: "a number, none, or a file (default: none)" },
    { key: "fix", value: "FILE", help: "hold the cells that have a number in FILE at it" },
    { key: "fill", help: "empty cells are zeros, and may change" },
    { key: "dropZeros", help: "zeros are empty cells, and stay 0" },
    { key: "dropNan", help: "NaN is an empty cell" },
    { key: "pattern", help: "keep the cells, and set each to 0" },
  ],
  "Reading a table": [
    {
      key: "long",
      help: "a line for each cell: row, column, value",
      negated: "three columns are a matrix",
    },
    { key: "mirror", help: "the file holds one triangle of a symmetric table" },
    { key: "ones", help: "the entries of a Matrix Market pattern are 1, not 0" },
    { key: "header", help: "the first row names the columns", negated: "the first row is data" },
    { key: "labels", help: "the first column names the rows", negated: "the first column is data" },
    { key: "sheet", value: "NAME", help: "the sheet of an .xlsx file" },
    { key: "skipRows", value: "LIST", help: "leave out rows, by label or by place: 72-79,Total" },
    { key: "skipCols", value: "LIST", help: "leave out columns, in the same way" },
    { key: "delimiter", value: "CHAR", help: "what separates cells: a character, tab or space" },
    { key: "decimal", value: "CHAR", help: "the decimal mark: . or ," },
    { key: "otherDecimal", value: "CHAR", help: "the same, in files of sums, weights and bounds" },
    { key: "encoding", value: "NAME", help: "a text file's encoding, such as windows-1250" },
  ],
};

/** The flags that may name a file, and what that file is called in a record. */
export const fileFlags = {
  rowSums: "row sums",
  colSums: "column sums",
  weights: "weights",
  lower: "lower bounds",
  upper: "upper bounds",
  fix: "fixed cells",
} as const;

export type FileFlag = keyof typeof fileFlags;

/** `--row-sums` for `rowSums`. */
export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

const wordOf = (value: string | Source) =>
  typeof value === "string" ? value : [value.name, value.part ?? []].flat().join("#");

/** The flags that are set, as words of a command line. */
export function flagWords(
  flags: Partial<Record<keyof StatingFlags, boolean | string | Source>>,
): string[] {
  return Object.values(flagGroups)
    .flat()
    .flatMap(({ key, negated }) => {
      const [name, value] = [flagName(key), flags[key]];
      if (value === undefined || (value === false && !negated)) return [];
      if (typeof value !== "boolean") return [name, wordOf(value)];
      return [value ? name : name.replace("--", "--no-")];
    });
}

/** A command line that a POSIX shell splits back into these words. */
export function shellWords(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(" ");
}
