// Audits or solves every sample of a batch, each as a problem of its own.
import { auditVerdict, type AuditResult } from "../../audit/index.js";
import { auditJob, type AuditSettings } from "../audit.js";
import { rescaleUpTo } from "../float-sums.js";
import type { Job } from "../job.js";
import { solveJob, type Solved, type SolveSettings } from "../solve.js";
import { answersOf, type Batch } from "./open.js";
import { AuditTally, SolveTally, type BatchAuditReport, type BatchSolution } from "./tally.js";
import type { TensorSource } from "./tensor.js";
import { remarkLines } from "./text.js";

export { openBatch, type Batch } from "./open.js";
export { batchAuditText, batchSolveText } from "./text.js";

const samplesBetweenPhases = 64;

async function eachSample(
  { options }: Batch,
  tally: AuditTally | SolveTally,
  visit: (index: number) => Promise<void>,
): Promise<void> {
  for (let index = 0; index < tally.count; index++) {
    if (index % samplesBetweenPhases === 0) options.onPhase?.(`sample ${index} of ${tally.count}`);
    try {
      await visit(index);
    } catch (error) {
      tally.refuse(index, error);
    }
  }
}

export interface BatchAudit {
  readonly report: BatchAuditReport;
  /** The whole audit of `report.worst`, for its pictures. */
  readonly worst: AuditResult;
  /** How the samples were read, and what was done to them. */
  readonly notes: readonly string[];
}

/** @throws InputError if the answers' shape is not the batch's, or no sample is usable. */
export async function auditSamples(
  batch: Batch,
  answers: TensorSource,
  settings: AuditSettings = {},
): Promise<BatchAudit> {
  const tally = new AuditTally(batch.shape);
  const { sourceAt, solutionAt } = await answersOf(answers, batch, settings);
  const { tolerance, rtol, gap } = settings;
  const options = { tolerance, rtol, gap, limits: batch.options.limits };
  await eachSample(batch, tally, async (index) => {
    const problem = await batch.problemAt(index);
    const own = { ...options, rescaleUpTo: rescaleUpTo(problem, batch.options) };
    tally.add(index, auditVerdict(problem, await solutionAt(index, problem), own));
  });
  const index = tally.worstIndex();
  const worst = await auditJob(await batch.jobAt(index), sourceAt(index), settings);
  const report = tally.report(worst.report);
  return { report, worst, notes: [...batch.notes, ...remarkLines(report.rescaled, batch.shape)] };
}

/**
 * @param onSolved Sees each sample's certificate, which is not kept.
 * @throws InputError if no sample is usable.
 */
export async function solveSamples(
  batch: Batch,
  settingsOf: (job: Job) => SolveSettings,
  onSolved?: (solved: Solved, job: Job, index: number) => void,
): Promise<BatchSolution> {
  const tally = new SolveTally(batch.shape);
  await eachSample(batch, tally, async (index) => {
    const job = await batch.jobAt(index);
    const solved = solveJob(job, settingsOf(job));
    tally.add(index, job.problem, solved, job.rescaled);
    onSolved?.(solved, job, index);
  });
  return tally.solution();
}
