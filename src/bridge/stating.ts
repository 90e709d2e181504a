// From a request's problem and keywords to a job or a batch.
import { limitsFromFlags } from "../model/limits.js";
import { openBatch, type Batch } from "../route/batch/index.js";
import { isBatch } from "../route/batch/tensor.js";
import { withEqualTotals } from "../route/float-sums.js";
import { openJob, type Job, type JobOptions } from "../route/job.js";
import { sourceOf, type Operand } from "./operands.js";

export interface Stated {
  readonly task: "solve" | "audit" | "check";
  readonly problem: Operand;
  /** By the keys of `StatingFlags`. */
  readonly flags: Readonly<Record<string, string | boolean | Operand>>;
  /** Each `name=value`. */
  readonly limits: readonly string[];
  /** The unit roundoff of the coarsest floats among the margins, or 0 if they are exact. */
  readonly roundoff: number;
}

export async function openStated(
  { task, problem, flags, limits, roundoff }: Stated,
  blobs: readonly Uint8Array[],
  onNote: JobOptions["onNote"],
): Promise<Job | Batch> {
  const values = Object.entries(flags).map(([key, value]) => [
    key,
    typeof value === "object" ? sourceOf(value, blobs) : value,
  ]);
  const options: JobOptions = {
    ...Object.fromEntries(values),
    limits: limitsFromFlags(limits),
    roundoff,
    onNote,
  };
  // An audit or a check first sees what is claimed, which may be that the sums as given have no table.
  const open: typeof openJob =
    task === "solve" ? async (source, own) => withEqualTotals(await openJob(source, own)) : openJob;
  const source = sourceOf(problem, blobs);
  return (await isBatch(source)) ? openBatch(source, options, open) : open(source, options);
}
