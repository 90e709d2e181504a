// What a reader is given: bytes with a name, and the flags that say how to take them.
import type { FlagValues, KeyWith, ProblemKey } from "../model/flags.js";
import type { Limits } from "../model/limits.js";
import type { Matrix } from "../model/matrix.js";
import { NumberParser } from "../model/number-text.js";
import type { Phrase } from "../model/phrase.js";
import type { BothSides, Margin, Side } from "../model/problem.js";
import type { DecimalMark, SavedLayout } from "./table/layout.js";
import type { TablePreview } from "./table/preview.js";

export interface Table {
  readonly matrix: Matrix & { readonly isVector?: boolean };
  /** How it was read: for saving, and for showing. */
  readonly layout?: () => SavedLayout;
  readonly preview?: TablePreview;
  /** A workbook has none. */
  readonly dialect?: Dialect;
  /** In a file of margins, the entries that are ranges. */
  readonly ranges?: ReadonlyMap<number, Margin>;
}

export type Contents =
  | { readonly kind: "json"; readonly document: unknown }
  | ({ readonly kind: "table" | "array" } & Table);

export interface Source {
  /** Goes in front of every message. Its extension is only a hint of the format. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What follows `#` in the argument: `SHEET`, `B5:H20` or `SHEET!B5:H20`. */
  readonly part?: string;
  /** Once it is opened, the bytes without gzip. */
  readonly unpacked?: Uint8Array;
  /** What it holds, once it is opened. An array in memory has this from the start, and no bytes. */
  readonly contents?: (reading: Reading) => Contents;
  /** Where it is an array, that array with any number of dimensions. */
  readonly tensor?: Tensor;
}

export interface Tensor {
  readonly shape: readonly number[];
  /** The sample of `rank` dimensions at this flat index, as NumPy's `reshape` counts them. */
  sample(index: number, rank: number, reading: Reading): Contents;
}

export type OnNote = (note: Phrase) => void;

/** How to read the problem's table. For any other file they only settle what it leaves open. */
export type TableFlags = Pick<FlagValues<Source>, KeyWith<{ group: "reading" }> | "mirror">;

export type ProblemFlags = Pick<FlagValues<Source>, ProblemKey>;

export interface ReadOptions extends ProblemFlags {
  readonly limits?: Limits;
  readonly onNote?: OnNote;
}

export interface Shape extends BothSides<Side> {
  /** Each side of more than one ends in a total. Unless --totals says so, its label must. */
  readonly totalled?: boolean;
  /** What numbers that name its rows and columns count from, if that was said. */
  readonly countFrom?: string;
}

/** How a text table was written, for writing the answer likewise. */
export interface Dialect {
  readonly delimiter: string;
  readonly decimal: DecimalMark;
  /** Whether a number or a flag shows that mark. */
  readonly showsDecimal?: boolean;
  /** Whether it starts with a byte-order mark. */
  readonly bom: boolean;
  /** What stands above each column of row labels. */
  readonly corner: readonly string[];
}

/** The options, as the readers of one file see them. */
export interface Reading extends ReadOptions {
  readonly limits: Limits;
  readonly onNote: OnNote;
  /** `cells` is a file with a weight, a bound or a fixed value for the problem's cells. */
  readonly role: "problem" | "margins" | "cells" | "solution" | "certificate";
  /** Whether `decimal` was said of this very file. */
  readonly decimalIsSure?: boolean;
  /** Beside a problem with decimal commas, whether to refuse a `1.500` that its file leaves open. */
  readonly refusesOpenNumbers?: boolean;
  /** Whether a labelled table may have just some of the problem's rows and columns. */
  readonly mayBePart?: boolean;
  /** The shapes that the problem allows this file to have, the likeliest first. */
  readonly shapes?: readonly Shape[];
  /** For typed sums: how the problem's table is written. */
  readonly dialect?: Dialect;
  /** For the problem's table: the layout to follow. */
  readonly savedLayout?: SavedLayout;
  /** Or else, of the shapes that it could have, the index of the one that its sums call for, or −1. */
  readonly choose?: (shapes: readonly (BothSides<Side> | undefined)[]) => number;
}

/** A solver's numbers may be far longer than a problem's. */
export function parserFor({ limits, role }: Reading): NumberParser {
  return new NumberParser(limits, role === "solution" ? "certificateDigits" : "digits");
}
