// Audits an answer, with the notes on how each file was read.
import { auditSolution, auditVerdict, type AuditResult } from "../audit/index.js";
import { readSolution, type AnswerFlags } from "../formats/answer/index.js";
import { nameOf } from "../formats/named.js";
import type { ReadOptions, Source } from "../formats/reading.js";
import { InputError } from "../model/errors.js";
import { printable } from "../model/labels.js";
import type { Rational } from "../model/problem.js";
import { rescaleUpTo } from "./float-sums.js";
import type { Job } from "./job.js";
import { noteUnstatedSide } from "./surprises.js";

export interface AuditSettings extends AnswerFlags {
  readonly tolerance?: Rational;
  readonly rtol?: Rational;
  readonly gap?: Rational;
  /** Has even a large certificate state its squared distance, as one that is to be written should. */
  readonly withDistance?: boolean;
}

/**
 * The result's `report` is the JSON, and what `auditText` takes.
 * @throws InputError if the answer cannot be read, or can be read in two ways.
 */
export async function auditJob(
  job: Job,
  source: Source,
  settings: AuditSettings = {},
): Promise<AuditResult> {
  const { problem, options, notes } = job;
  const { tolerance, rtol, gap, answerAs, answerDecimal, countFrom, withDistance } = settings;
  job.record("solution", source);
  const read = (more: AnswerFlags & ReadOptions) =>
    readSolution(source, problem, { ...options, answerAs, answerDecimal, countFrom, ...more });
  const solution = await read({});
  noteUnstatedSide(job);
  const { limits, onPhase } = options;
  const auditing = {
    tolerance,
    rtol,
    gap,
    limits,
    onPhase,
    notes,
    warnings: job.warnings,
    maximise: problem.costs?.maximise,
    rescaleUpTo: rescaleUpTo(problem, options),
  };
  const result = auditSolution(problem, solution, { ...auditing, withDistance });
  if (result.report.verdict === "pass" || answerAs || !problem.fileEdges?.isSortedByFormat)
    return result;

  // Matrix Market's edges are numbered by row in certificates and by convert, so a list may be too.
  const byRow = await read({ answerAs: "row-major", onNote: undefined }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!byRow || auditVerdict(problem, byRow, auditing).verdict === "fail") return result;
  throw new InputError(
    `${printable(nameOf(source))}: this list fails in the order of the problem's file, but passes ` +
      `row by row; pass --answer-as list or --answer-as row-major`,
  );
}

/** The job with the sums that the answer was judged against, which may have been rescaled. */
export function asJudged(job: Job, { problem: { margins } }: AuditResult): Job {
  return { ...job, problem: { ...job.problem, margins } };
}
