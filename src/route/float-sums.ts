// When the column sums are scaled to the rows' total though nobody asked. `rescaleMargins: false`
// forbids it, and whoever prints a verdict on such a problem says that it was done.
import { toDouble } from "../model/number-text.js";
import { exactSum } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { zero } from "../model/rational.js";
import { rescaledMargins } from "../model/rescale.js";
import type { Job, JobOptions } from "./job.js";

/**
 * The rescaling that makes up for rounding alone: sums that were computed in floats, as 1/30 and
 * 1/70 are, seldom have equal totals. Whole numbers are taken at their word.
 */
function roundingOf({ margins }: Problem, { roundoff = 0, rescaleMargins }: JobOptions) {
  if (roundoff === 0 || rescaleMargins !== undefined) return undefined;
  const rescaling = rescaledMargins(margins);
  if (!rescaling) return undefined;
  const sizes = [...margins.left, ...margins.right].map((margin) => {
    const sum = exactSum(margin);
    return sum ? Math.abs(toDouble(sum)) : 0;
  });
  if (sizes.every((size) => Number.isInteger(size) && size * roundoff <= 1)) return undefined;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  // Each margin is rounded, and so was the sum that normalised it, whose errors mostly cancel.
  const allowed = total * roundoff * (2 + Math.log2(sizes.length) / 2);
  return toDouble(rescaling.difference) <= allowed ? rescaling : undefined;
}

/** The job with equal totals, where they differed by rounding. Otherwise the very same job. */
export function withEqualTotals(job: Job): Job {
  const rescaling = roundingOf(job.problem, job.options);
  if (!rescaling) return job;
  const rescaled = `The two sides' totals differed by float rounding alone, so ${rescaling.note}.`;
  job.options.onNote(rescaled);
  return { ...job, problem: { ...job.problem, margins: rescaling.margins }, rescaled };
}

/** The audit's option of that name. */
export function rescaleUpTo(problem: Problem, options: JobOptions): Rational | undefined {
  return options.rescaleMargins === false ? zero : roundingOf(problem, options)?.difference;
}

export const hasRoundedSums = ({ problem, options }: Job): boolean =>
  roundingOf(problem, options) !== undefined;
