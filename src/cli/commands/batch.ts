// matchpoint solve and audit, where the problem is a .npy array of shape (…, n, m).
import type { Source } from "../../formats/reading.js";
import { npyPieces } from "../../formats/write/npy.js";
import { InputError } from "../../model/errors.js";
import { forPoint } from "../../route/audit.js";
import { auditBatch, solveBatch } from "../../route/batch/index.js";
import { openBatch, type Batch } from "../../route/batch/open.js";
import type { BatchSolution } from "../../route/batch/tally.js";
import { sampleCount, sampleName } from "../../route/batch/tensor.js";
import { batchAuditText, batchSolveText } from "../../route/batch/text.js";
import { notesOf, type Result, type Statement } from "../../route/job.js";
import type { Aim } from "../../route/precision.js";
import type { InputRecord } from "../../route/record.js";
import { solveJob } from "../../route/solve.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { formatFor, reportOutputs, resultOutputs } from "../files/output-format.js";

function opened(statement: Statement, context: Context): Batch {
  const [batch, { output, trace, likeInput, matrix }] = [
    openBatch(statement, context),
    statement.flags,
  ];
  const flag =
    (sampleCount(batch.shape) > 1 && output !== undefined && "-o") ||
    (trace !== undefined && "--trace") ||
    (likeInput && "--like-input");
  if (flag) {
    throw new InputError(`${flag} is for one problem, and this is a batch; save one sample alone`);
  }
  if (matrix !== undefined) formatFor("--matrix", matrix, ["npy"], "npy");
  return batch;
}

function matrixOutputs(path: string | undefined, solve: () => BatchSolution, context: Context) {
  if (path === undefined) return [];
  const { shape, rows, columns, x, failures } = solve();
  if (failures.length > 0) context.note(`In ${path}, a sample that is not solved is all NaN.`);
  return [{ path, chunks: npyPieces([...shape, rows, columns], [x]) }];
}

export function solve(statement: Statement, aim: Aim, context: Context): Outcome {
  const batch = opened(statement, context);
  let last: Result | undefined;
  const solved = solveBatch(batch, (job) => (last = solveJob(job, aim)));
  const { failures, unusable } = solved;
  const failure = unusable.length > 0 ? exitCodes.unusableInput : exitCodes.emptyPolytope;
  return {
    exitCode: failures.length === 0 ? exitCodes.success : failure,
    text: batchSolveText(solved),
    json: { ...solved, x: undefined, notes: notesOf(batch) },
    outputs: [
      ...(last ? resultOutputs(last) : []),
      ...matrixOutputs(statement.flags.matrix, () => solved, context),
    ],
  };
}

export async function audit(
  statement: Statement,
  answers: Source,
  inputs: InputRecord[],
  context: Context,
): Promise<Outcome> {
  const { matrix, html } = statement.flags;
  const { report, worst, notes } = auditBatch(opened(statement, context), answers);
  const rescaled = new Set(report.rescaled?.samples);
  // The right answers are of the sums that were judged, and the audit's tolerance is not theirs.
  const rightAnswers = () =>
    solveBatch(openBatch(statement), (job, index) =>
      solveJob({ ...(rescaled.has(index) ? forPoint(job) : job), flags: {} }, "answer"),
    );
  const outputs = [...resultOutputs(worst), ...matrixOutputs(matrix, rightAnswers, context)];
  const sample = sampleName(report.worst.index, report.shape);
  if (html !== undefined) context.note(`${html} shows the worst sample, which is ${sample}.`);
  const record = inputs.map((input, at) =>
    at > 0 ? input : { ...input, role: `sample ${sample} of` },
  );
  const { success: pass, fault: fail, unusableInput: unusable } = exitCodes;
  return {
    exitCode: { pass, fail, unusable }[report.verdict],
    text: batchAuditText(report),
    json: { ...report, notes },
    outputs: [...outputs, ...(await reportOutputs(worst, record, context))],
  };
}
