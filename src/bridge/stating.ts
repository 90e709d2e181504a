// From a request's problem and keywords to a job or a batch.
import { limitsFromFlags } from "../model/limits.js";
import { toDouble } from "../model/number-text.js";
import { exactSum } from "../model/polytope.js";
import type { Problem } from "../model/problem.js";
import { rescaledMargins } from "../model/rescale.js";
import { openBatch, type Batch } from "../tasks/batch/index.js";
import { isBatch } from "../tasks/batch/tensor.js";
import { openJob, type Job, type JobOptions } from "../tasks/job.js";
import { sourceOf, type Operand } from "./operands.js";

export interface Stated {
  readonly problem: Operand;
  /** By the keys of `StatingFlags`. */
  readonly flags: Readonly<Record<string, string | boolean | Operand>>;
  /** Each `name=value`. */
  readonly limits: readonly string[];
  /** The unit roundoff of the coarsest floats among the margins, or 0 if they are exact. */
  readonly roundoff: number;
}

/**
 * The rescaling that makes up for rounding alone: sums that were computed in floats, as 1/30 and
 * 1/70 are, seldom have equal totals. Whole numbers are taken at their word.
 */
function roundingOf({ margins }: Problem, roundoff: number) {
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

function withEqualTotals(job: Job, roundoff: number): Job {
  const rescaling = roundingOf(job.problem, roundoff);
  if (!rescaling) return job;
  job.options.onNote(
    `the two sides' totals differed by float rounding alone, so ${rescaling.note}`,
  );
  return { ...job, problem: { ...job.problem, margins: rescaling.margins } };
}

export async function openStated(
  { problem, flags, limits, roundoff }: Stated,
  blobs: readonly Uint8Array[],
): Promise<Job | Batch> {
  const values = Object.entries(flags).map(([key, value]) => [
    key,
    typeof value === "object" ? sourceOf(value, blobs) : value,
  ]);
  const options: JobOptions = { ...Object.fromEntries(values), limits: limitsFromFlags(limits) };
  const open: typeof openJob =
    roundoff > 0 && flags.rescaleMargins === undefined
      ? async (source, own) => withEqualTotals(await openJob(source, own), roundoff)
      : openJob;
  const source = sourceOf(problem, blobs);
  return (await isBatch(source)) ? openBatch(source, options, open) : open(source, options);
}
