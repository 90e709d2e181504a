// Audits an answer, with the notes on how each file was read.
import { auditSolution, type AuditResult } from "../audit/index.js";
import { readSolution, type AnswerFlags } from "../formats/answer/index.js";
import type { Source } from "../formats/reading.js";
import type { Rational } from "../model/problem.js";
import type { Job } from "./job.js";
import { noteUnstatedSide } from "./surprises.js";

export interface AuditSettings extends AnswerFlags {
  /** The largest error that passes. The default is 1e-6. */
  readonly tolerance?: Rational;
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
  const { tolerance, answerAs, answerDecimal, withDistance } = settings;
  job.record("solution", source);
  const solution = await readSolution(source, problem, { ...options, answerAs, answerDecimal });
  noteUnstatedSide(job);
  const { limits, onPhase } = options;
  const maximise = problem.costs?.maximise;
  return auditSolution(problem, solution, {
    tolerance,
    limits,
    onPhase,
    notes,
    maximise,
    withDistance,
  });
}
