// The one route. A shell fills in a Statement, and `openJob` states its problem. Then solve.ts, audit.ts
// or check.ts gives the Result, which the shell words. A batch is a loop round these.
//
// This path adds no key after a spread. That costs V8 about 3 µs, and a whole small solve takes 100.
import type { OnNote, ReadOptions, Source } from "../formats/reading.js";
import type { Certificate, SparsePoint } from "../model/certificate.js";
import type { FlagValues, NumberKey } from "../model/flags.js";
import type { Limits } from "../model/limits.js";
import { parseTolerance } from "../model/number-text.js";
import { flag, isWarning, worded, type Phrase, type Spelling } from "../model/phrase.js";
import type { Rational } from "../model/problem.js";
import type { Rescaling } from "../model/rescale.js";
import { opened } from "../formats/contents.js";
import { withFlagsOfLayout } from "../formats/problem-file.js";
import { stateProblem, withFiles, type StatedProblem } from "../statement/index.js";
import { scaledUnasked } from "../statement/rescale.js";
import { withTensor } from "./batch/tensor.js";

export type Flags = FlagValues<Source>;

/** All that the user has said. */
export interface Statement {
  readonly table: Source;
  readonly flags: Flags;
  readonly limits: Limits;
  /** The unit roundoff of the coarsest floats among the sums, where they came as floats. */
  readonly roundoff?: number;
}

/** How to speak to the user. */
export interface Shell {
  /** By default, as the command does. */
  readonly spell?: Spelling;
  readonly onNote?: OnNote;
  /** Called often, with a few words on what is being done. */
  readonly onPhase?: (phase: string) => void;
}

export interface Job extends Statement, Shell {
  readonly problem: StatedProblem;
  /** Every note so far, in order. `onNote` adds one, and tells the shell. */
  readonly notes: readonly Phrase[];
  readonly onNote: OnNote;
  /** What was done, where the problem's sums have been scaled unasked. */
  readonly rescaled?: Rescaling;
}

export interface Result extends Job {
  /** Accepted by the checker, for this `problem`. It is of the point before any rounding. */
  readonly certificate: Certificate;
  /** The point to show and to write. Absent where the polytope is empty. */
  readonly x?: SparsePoint;
  /** The unit that `x` has been rounded to. */
  readonly round?: Rational;
}

/** The statement with its files opened. That is the only step of the route that may have to wait. */
export async function openFiles(statement: Statement): Promise<Statement> {
  const { table, flags, limits } = statement;
  const open = (source: Source) => openFile(source, limits);
  return { ...statement, table: await open(table), flags: await withFiles(flags, open) };
}

export const openFile = async (source: Source, limits: Limits): Promise<Source> =>
  opened(await withTensor(source), limits);

/**
 * @param known The problem and its notes, where it has been stated already.
 * @throws InputError if the table or a flag is unusable.
 */
export function openJob(
  statement: Statement,
  shell: Shell = {},
  known?: Pick<Job, "problem" | "notes">,
): Job {
  const { table, limits, roundoff } = statement;
  const flags = withFlagsOfLayout(statement.flags, limits);
  const notes = [...(known?.notes ?? [])];
  const onNote = (note: Phrase) => {
    notes.push(note);
    shell.onNote?.(note);
  };
  const problem = known?.problem ?? stateProblem(table, readOptions({ flags, limits, onNote }));
  const { spell, onPhase } = shell;
  return { table, flags, limits, roundoff, spell, onPhase, onNote, notes, problem };
}

/** What the job's files are read with. */
export const readOptions = ({
  flags,
  limits,
  onNote,
}: Pick<Job, "flags" | "limits" | "onNote">): Flags & ReadOptions => ({ limits, onNote, ...flags });

export const numberOf = ({ flags, limits }: Pick<Statement, "flags" | "limits">, key: NumberKey) =>
  flags[key] === undefined ? undefined : parseTolerance(flags[key], limits, flag(key));

/** The job with equal totals, where they differ by rounding or by at most `upTo`. Else the same job. */
export function withEqualTotals(job: Job, upTo?: Rational): Job {
  const { problem, flags, roundoff } = job;
  const rescaled = scaledUnasked(problem, flags, { roundoff, upTo });
  return rescaled ? { ...job, problem: { ...problem, margins: rescaled.margins }, rescaled } : job;
}

/** Says so, where the sums were scaled to make up for their rounding. */
export const roundingNote = ({ rescaled }: Job): string | undefined =>
  rescaled && `The two sides' totals differed by float rounding alone, so ${rescaled.note}.`;

export function resultOf(job: Job, certificate: Certificate): Result {
  const x = certificate.claim === "infeasible" ? undefined : certificate.x;
  return Object.assign({}, job, { certificate, x });
}

/** The notes in the shell's words. */
export const notesOf = ({ notes, spell }: Pick<Job, "notes" | "spell">): string[] =>
  notes.map((note) => worded(note, spell));

export const warningsOf = ({ notes, spell }: Job): string[] =>
  notesOf({ notes: notes.filter(isWarning), spell });
