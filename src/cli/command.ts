// What a module in commands/ is: a function from parsed arguments to an outcome. It prints and
// writes nothing itself, so that every command keeps the same rules for streams and files.
import type { Readable, Writable } from "node:stream";
import type { Shell } from "../route/job.js";

export const exitCodes = {
  success: 0,
  /** A certificate was rejected, an audit failed, or fuzzing found a fault. */
  fault: 1,
  unusableInput: 2,
  emptyPolytope: 3,
  ownBug: 70,
} as const;

export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

/** The standard streams. Tests pass their own. */
export interface Streams {
  readonly stdin: Readable & { readonly fd?: number; readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
}

export interface Context extends Shell {
  /** The arguments after `matchpoint`, as typed. */
  readonly argv: readonly string[];
  readonly streams: Streams;
  /** Says one line on standard error. */
  readonly note: (text: string) => void;
  /** Names the current phase in the progress line. Cheap enough to call often. */
  readonly phase: (text: string) => void;
}

export interface Output {
  /** A file, packed where its name ends in `.gz`, or `-`. */
  readonly path: string;
  readonly chunks: Iterable<string | Uint8Array>;
}

export interface Outcome {
  readonly exitCode: ExitCode;
  /** The report for people, without a final line break. */
  readonly text: string;
  /** The report under `--json`. */
  readonly json: object;
  /** Written all or not at all. */
  readonly outputs?: readonly Output[];
}
