// Solves, audits or checks every sample of a batch, each as a job of its own.
import type { Source } from "../../formats/reading.js";
import { InputError } from "../../model/errors.js";
import { counted } from "../../model/labels.js";
import { auditJob, judgeJob, type Audited } from "../audit.js";
import { checkJob, type Checked } from "../check.js";
import { notesOf, roundingNote, type Job, type Result } from "../job.js";
import { answersOf, type Batch } from "./open.js";
import { AuditTally, Remarks, SolveTally } from "./tally.js";
import type { BatchAuditReport, BatchSolution } from "./tally.js";
import { sampleCount } from "./tensor.js";
import { remarkLines } from "./text.js";

const samplesBetweenPhases = 64;

function eachSample(
  batch: Batch,
  tally: AuditTally | SolveTally,
  visit: (job: Job, index: number) => void,
): void {
  for (let index = 0; index < tally.count; index++) {
    if (index % samplesBetweenPhases === 0) batch.onPhase?.(`sample ${index} of ${tally.count}`);
    try {
      visit(batch.jobAt(index), index);
    } catch (error) {
      tally.refuse(index, error);
    }
  }
}

/** No certificate is kept. @throws InputError if no sample is usable. */
export function solveBatch(
  batch: Batch,
  solve: (job: Job, index: number) => Result,
): BatchSolution {
  const tally = new SolveTally(batch);
  eachSample(batch, tally, (job, index) => tally.add(index, solve(job, index)));
  return tally.solution();
}

interface BatchAudit {
  readonly report: BatchAuditReport;
  /** The whole audit of `report.worst`, for its pictures. */
  readonly worst: Audited;
  /** How the samples were read, and what was done to them. */
  readonly notes: readonly string[];
}

/** @throws InputError if the answers' shape is not the batch's, or no sample is usable. */
export function auditBatch(batch: Batch, answers: Source): BatchAudit {
  const tally = new AuditTally(batch);
  const { sourceAt, solutionAt } = answersOf(answers, batch);
  eachSample(batch, tally, (job, index) =>
    tally.add(index, judgeJob(job, solutionAt(index, job.problem))),
  );
  const index = tally.worstIndex();
  const worst = auditJob(batch.jobAt(index), sourceAt(index));
  const report = tally.report(worst.audit.report);
  return {
    report,
    worst,
    notes: [...notesOf(batch), ...remarkLines(report.rescaled, batch.shape)],
  };
}

export function checkCount(certificates: readonly Source[], count: number): void {
  if (certificates.length === count && count > 0) return;
  throw new InputError(
    `${counted(certificates.length, "certificate")} for ${counted(count, "problem")}; give one for each`,
  );
}

/** `shown` is the first certificate that is rejected, or else the first of all. */
export function checkBatch(batch: Batch, certificates: readonly Source[]) {
  checkCount(certificates, sampleCount(batch.shape));
  const [failures, rescaled] = [[] as number[], new Remarks()];
  let shown: Checked | undefined;
  for (const [index, certificate] of certificates.entries()) {
    const checked = checkJob(batch.jobAt(index), certificate);
    if (!checked.verdict.valid) failures.push(index);
    rescaled.add(index, roundingNote(checked));
    if (!shown || failures[0] === index) shown = checked;
  }
  return { failures, rescaled: rescaled.remark, shown: shown as Checked };
}
