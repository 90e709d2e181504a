// matchpoint solve and audit, where the problem is a .npy array of shape (…, n, m).
import type { Source } from "../../formats/reading.js";
import { writeCertificate } from "../../formats/write/json.js";
import { npyPieces } from "../../formats/write/npy.js";
import type { Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { defaultLimits } from "../../model/limits.js";
import type { AuditSettings } from "../../route/audit.js";
import { auditSamples, batchAuditText, batchSolveText } from "../../route/batch/index.js";
import { openBatch, solveSamples, type Batch } from "../../route/batch/index.js";
import type { BatchSolution } from "../../route/batch/tally.js";
import { sampleCount } from "../../route/batch/tensor.js";
import { sampleName } from "../../route/batch/text.js";
import { shellWords } from "../../route/flags.js";
import { flagFiles, inputRecord, type JobOptions } from "../../route/job.js";
import type { SolveSettings } from "../../route/solve.js";
import { exitCodes, type Context, type Outcome, type Output } from "../command.js";
import { readInput } from "../files/input.js";
import { formatFor } from "../files/output-format.js";
import { version } from "../definition.js";

interface BatchArguments {
  readonly matrix?: string;
  readonly output?: string;
  readonly trace?: string;
  readonly likeInput?: boolean;
}

/** The problem's file, and the flags with their files read. */
interface Stated {
  readonly source: Source;
  readonly options: JobOptions;
}

async function opened(args: BatchArguments, { source, options }: Stated): Promise<Batch> {
  const batch = await openBatch(source, options);
  const isMany = sampleCount(batch.shape) > 1;
  const flag =
    (isMany && args.output !== undefined && "-o") ||
    (args.trace !== undefined && "--trace") ||
    (args.likeInput && "--like-input");
  if (flag) {
    throw new InputError(`${flag} is for one problem, and this is a batch; save one sample alone`);
  }
  if (args.matrix !== undefined) formatFor("--matrix", args.matrix, ["npy"], "npy");
  return batch;
}

function matrixOutputs(path: string | undefined, solved: BatchSolution, context: Context) {
  if (path === undefined) return [];
  const { shape, rows, columns, x, failures } = solved;
  if (failures.length > 0) context.note(`In ${path}, a sample that is not solved is all NaN.`);
  return [{ path, chunks: npyPieces([...shape, rows, columns], [x]) }];
}

function certificateOutputs({ output }: BatchArguments, batch: Batch, certificate?: Certificate) {
  if (output === undefined || !certificate) return [];
  return [{ path: output, chunks: writeCertificate(certificate, batch.options.limits) }];
}

export async function solve(
  args: BatchArguments & SolveSettings,
  stated: Stated,
  context: Context,
): Promise<Outcome> {
  const { method, tolerance, round, toPaperBound, maxCertificateBytes } = args;
  const batch = await opened(args, stated);
  const isKept = args.output !== undefined;
  const settings = {
    ...{ method, tolerance, round, toPaperBound, maxCertificateBytes },
    ...{ withDistance: isKept, orBounded: !isKept && maxCertificateBytes === undefined },
  };
  let last: Certificate | undefined;
  const solved = await solveSamples(
    batch,
    () => settings,
    ({ certificate }) => (last = certificate),
  );
  const { failures, unusable } = solved;
  const failure = unusable.length > 0 ? exitCodes.unusableInput : exitCodes.emptyPolytope;
  return {
    exitCode: failures.length === 0 ? exitCodes.success : failure,
    text: batchSolveText(solved),
    json: { ...solved, x: undefined, notes: batch.notes },
    outputs: [
      ...certificateOutputs(args, batch, last),
      ...matrixOutputs(args.matrix, solved, context),
    ],
  };
}

export async function audit(
  args: BatchArguments & AuditSettings & { readonly solution: string; readonly html?: string },
  stated: Stated,
  context: Context,
): Promise<Outcome> {
  const batch = await opened(args, stated);
  const answers = await readInput(args.solution, stated.options.limits ?? defaultLimits, context);
  const { report, worst, notes } = await auditSamples(batch, answers, args);
  const outputs: Output[] = certificateOutputs(args, batch, worst.certificate);
  if (args.matrix !== undefined) {
    const quiet = { ...stated.options, onNote: undefined };
    const asGiven = await openBatch(stated.source, quiet);
    const scaled = await openBatch(stated.source, { ...quiet, rescaleMargins: true });
    const rescaled = new Set(report.rescaled?.samples);
    const jobAt = (index: number) => (rescaled.has(index) ? scaled : asGiven).jobAt(index);
    const settings = { withDistance: false, orBounded: true };
    const solved = await solveSamples({ ...asGiven, jobAt }, () => settings);
    outputs.push(...matrixOutputs(args.matrix, solved, context));
  }
  if (args.html !== undefined) {
    const { renderReport } = await import("../../report/index.js");
    const sample = sampleName(report.worst.index, report.shape);
    context.note(`${args.html} shows the worst sample, which is ${sample}.`);
    const inputs = await Promise.all([
      inputRecord(`sample ${sample} of`, stated.source),
      ...flagFiles(stated.options).map(([role, file]) => inputRecord(role, file)),
      inputRecord("solution", answers),
    ]);
    const command = shellWords(["matchpoint", ...context.argv]);
    const page = renderReport({ result: worst }, { inputs, command, version: version() });
    outputs.push({ path: args.html, chunks: [page] });
  }
  const { success: pass, fault: fail, unusableInput: unusable } = exitCodes;
  return {
    exitCode: { pass, fail, unusable }[report.verdict],
    text: batchAuditText(report),
    json: { ...report, notes },
    outputs,
  };
}
