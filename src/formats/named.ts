// Each input is read under its role and its name, which go in front of its errors and notes.
import { placed } from "../model/errors.js";
import type { FileKey } from "../model/flags.js";
import { printable } from "../model/labels.js";
import { defaultLimits } from "../model/limits.js";
import { say, type Input } from "../model/phrase.js";
import type { Reading, ReadOptions, Source } from "./reading.js";

export function readingOf(options: ReadOptions, role: Reading["role"]): Reading {
  const { limits = defaultLimits, onNote = () => undefined } = options;
  return Object.assign({}, options, { limits, onNote, role });
}

/** As it was typed. */
export const nameOf = ({ name, part }: Pick<Source, "name" | "part">): string =>
  part === undefined ? name : `${name}#${part}`;

function under<T>(input: Input, reading: Reading, read: (reading: Reading) => T): T {
  try {
    return read({ ...reading, onNote: (note) => reading.onNote(say`${input}: ${note}`) });
  } catch (error) {
    throw placed(error, input);
  }
}

/** Reads a problem, an answer or a certificate. One without a name is no file, and is given no place. */
export function named<T>(source: Source, reading: Reading, read: (reading: Reading) => T): T {
  const role =
    reading.role === "solution" || reading.role === "certificate" ? reading.role : "problem";
  return source.name
    ? under({ role, name: printable(nameOf(source)) }, reading, read)
    : read(reading);
}

/** Reads the value of a flag, which may be a file. */
export function underFlag<T>(role: FileKey, reading: Reading, read: (reading: Reading) => T): T {
  const value = reading[role];
  const name = typeof value === "object" ? printable(nameOf(value)) : undefined;
  return under({ role, name }, reading, read);
}
