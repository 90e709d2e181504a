// A job is a problem that has been read from bytes under its flags, with the record of how. The
// command, the page and the Python bridge each open one, and hand it to solve.ts, check.ts or audit.ts.
import { nameOf } from "../formats/named.js";
import { readProblem, type StatedProblem } from "../statement/index.js";
import type { OnNote, ReadOptions, Source } from "../formats/reading.js";
import { isWarning, worded, type Phrase } from "../model/phrase.js";
import { defaultLimits, type Limits } from "../model/limits.js";
import { fileKeys, flagTable } from "../model/flags.js";

export interface JobOptions extends ReadOptions {
  /** Called often, with a few words on what is being done. */
  readonly onPhase?: (phase: string) => void;
  /** Whether to keep each input's SHA-256. */
  readonly digests?: boolean;
  /** The unit roundoff of the coarsest floats among the margins, where they came as floats. */
  readonly roundoff?: number;
}

export interface InputRecord {
  /** Such as "problem" or "row sums". */
  readonly role: string;
  readonly name: string;
  readonly sha256: string;
}

export interface Job {
  readonly problem: StatedProblem;
  /** Says so, where the problem's sums have been rescaled unasked. */
  readonly rescaled?: string;
  /** The job's other files are read with these. Their `onNote` adds to `notes`. */
  readonly options: JobOptions & { readonly limits: Limits; readonly onNote: OnNote };
  /** Every note so far, in order. */
  readonly notes: readonly string[];
  /** Those of them that are warnings. */
  readonly warnings: readonly string[];
  /** Adds a file to the record, if digests are kept. */
  record(role: string, source: Source): void;
  inputs(): Promise<InputRecord[]>;
}

/** The digest is of a copy made now, so it is of the very bytes that are read next. */
export async function inputRecord(role: string, source: Source): Promise<InputRecord> {
  const digest = new Uint8Array(
    await crypto.subtle.digest("SHA-256", source.bytes as BufferSource),
  );
  const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return { role, name: nameOf(source), sha256 };
}

/** The files that the flags name, each with its role. */
export function flagFiles(options: ReadOptions): [role: string, file: Source][] {
  return fileKeys.flatMap((key) => {
    const value = options[key];
    return typeof value === "object" ? [[flagTable[key].noun ?? key, value]] : [];
  });
}

/** @throws InputError if a file or a flag is unusable. */
export async function openJob(source: Source, given: JobOptions = {}): Promise<Job> {
  const [notes, warnings]: string[][] = [[], []];
  const onNote = (note: Phrase) => {
    const text = worded(note);
    notes.push(text);
    if (isWarning(note)) warnings.push(text);
    given.onNote?.(note);
  };
  const options = { ...given, limits: given.limits ?? defaultLimits, onNote };
  const records: Promise<InputRecord>[] = [];
  const record = (role: string, file: Source) => {
    if (given.digests) records.push(inputRecord(role, file));
  };
  record("problem", source);
  for (const [role, file] of flagFiles(given)) record(role, file);
  const problem = await readProblem(source, options);
  return { problem, options, notes, warnings, record, inputs: () => Promise.all(records) };
}
