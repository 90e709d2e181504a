// Each file is read under its name, which goes in front of its errors and notes.
import { placed } from "../model/errors.js";
import { printable } from "../model/labels.js";
import { defaultLimits } from "../model/limits.js";
import { say } from "../model/phrase.js";
import type { Reading, ReadOptions, Source } from "./reading.js";

export function readingOf(options: ReadOptions, role: Reading["role"]): Reading {
  const { limits = defaultLimits, onNote = () => undefined } = options;
  return { ...options, limits, onNote, role };
}

/** As it was typed. */
export const nameOf = ({ name, part }: Pick<Source, "name" | "part">): string =>
  part === undefined ? name : `${name}#${part}`;

/** `what` is a file, or words such as a flag and its file. */
export async function named<T>(
  what: Source | string,
  reading: Reading,
  read: (reading: Reading) => Promise<T> | T,
): Promise<T> {
  const place = printable(typeof what === "string" ? what : nameOf(what));
  try {
    return await read({ ...reading, onNote: (note) => reading.onNote(say`${place}: ${note}`) });
  } catch (error) {
    throw placed(error, place);
  }
}
