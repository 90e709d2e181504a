// Audits an answer, with the notes on how each file was read.
import { roughFigure } from "../audit/figures.js";
import { auditSolution, auditVerdict, type AuditResult } from "../audit/index.js";
import { defaultTolerance } from "../certify/check.js";
import { solutionIn } from "../formats/answer/index.js";
import type { Source } from "../formats/reading.js";
import { toDouble } from "../model/number-text.js";
import type { Solution } from "../model/solution.js";
import { notesOf, numberOf, readOptions, resultOf, warningsOf, withEqualTotals } from "./job.js";
import type { Job, Result } from "./job.js";
import { checkRadius } from "./precision.js";
import { noteUnstatedSide } from "./surprises.js";

/** The problem is the one that was judged, and x is its right answer. */
export interface Audited extends Result {
  /** Its `report` is the JSON, and what `auditText` takes. */
  readonly audit: AuditResult;
}

/** Margins made of floats seldom have equal totals, and a solver's point is judged as if they had. */
export const forPoint = (job: Job): Job =>
  withEqualTotals(job, numberOf(job, "tolerance") ?? defaultTolerance);

function posed(given: Job, solution: Solution) {
  if (!numberOf(given, "rtol")?.num) checkRadius(given);
  const job = solution.kind === "point" ? forPoint(given) : given;
  const { problem, limits, onPhase, spell } = job;
  const options = {
    tolerance: numberOf(job, "tolerance"),
    rtol: numberOf(job, "rtol"),
    gap: numberOf(job, "gap"),
    maximise: problem.costs?.maximise,
    gamma: problem.costs && toDouble(problem.costs.gamma),
    limits,
    onPhase,
    spell,
  };
  if (!job.rescaled) return { job, options };
  // A smaller tolerance would forbid the scaling, and leave the problem with no solution.
  const leastAdvised = job.rescaled.difference;
  const difference = roughFigure(job.rescaled.difference);
  const explanation =
    `The two sides' totals differ by ${difference.text}, so the answer is judged against ` +
    `rescaled margins: ${job.rescaled.note}.`;
  return { job, options: { ...options, leastAdvised }, rescaled: { difference, explanation } };
}

/**
 * @param withDistance Has even a large certificate state its squared distance, as a written one should.
 * @throws InputError if the answer cannot be read, or can be read in two ways.
 */
export function auditJob(given: Job, answer: Source, withDistance?: true): Audited {
  const solution = solutionIn(answer, given.problem, readOptions(given));
  noteUnstatedSide(given);
  const { job, options, rescaled } = posed(given, solution);
  const notes = [...notesOf(job), ...(rescaled ? [rescaled.explanation] : [])];
  const warnings = warningsOf(job);
  const found = auditSolution(job.problem, solution, { notes, warnings, withDistance, ...options });
  const audit = rescaled ? { ...found, report: { ...found.report, rescaled } } : found;
  return Object.assign(resultOf(job, audit.certificate), { audit });
}

/** The same verdict with no diagnosis, for a sample of a batch. */
export function judgeJob(given: Job, solution: Solution) {
  const { job, options, rescaled } = posed(given, solution);
  return { rescaled: rescaled?.explanation, ...auditVerdict(job.problem, solution, options) };
}
