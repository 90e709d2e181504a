// Audits an answer, with the notes on how each file was read.
import { auditSolution, type AuditResult } from "../audit/index.js";
import { readSolution, type AnswerFlags } from "../formats/answer/index.js";
import type { Source } from "../formats/reading.js";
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
  const flags = { ...options, answerAs, answerDecimal, countFrom };
  const solution = await readSolution(source, problem, flags);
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
  return auditSolution(problem, solution, { ...auditing, withDistance });
}

/** The job with the sums that the answer was judged against, which may have been rescaled. */
export function asJudged(job: Job, { problem: { margins } }: AuditResult): Job {
  return { ...job, problem: { ...job.problem, margins } };
}
