// matchpoint solve: the nearest point with a checked certificate, or the proof that there is none.
import { matrixFormats, writeCertificate, writeMatrix } from "../../formats/index.js";
import { InputError } from "../../model/errors.js";
import { solveChecked } from "../../solve.js";
import { stepToDocument, type Step } from "../../solver/frank-karzanov/index.js";
import type { SolveArguments } from "../arguments.js";
import { exitCodes, type Context, type Outcome, type Output } from "../command.js";
import { loadProblem } from "../files/input.js";
import { formatFor, noteMisnamedCertificate } from "../files/output-format.js";
import { certificateFields, solveText } from "../../tasks/summary.js";

export async function run(args: SolveArguments, context: Context): Promise<Outcome> {
  const { method, tolerance, toPaperBound, maxCertificateBytes } = args;
  if (method !== "frank-karzanov" && (args.trace !== undefined || toPaperBound)) {
    const flag = toPaperBound ? "--to-paper-bound" : "--trace";
    throw new InputError(`${flag} is for the paper's algorithm; add --method frank-karzanov`);
  }
  const matrix = args.matrix && {
    path: args.matrix,
    format: formatFor("--matrix", args.matrix, matrixFormats, "csv"),
  };
  noteMisnamedCertificate(args.output, context);
  const { problem, options } = await loadProblem(args, context);
  // A format that cannot hold a matrix of this shape refuses it now, before the long work.
  if (matrix) writeMatrix(problem, { edges: [], values: [] }, matrix.format);

  const trace: string[] = [];
  const record = (step: Step) => void trace.push(`${JSON.stringify(stepToDocument(step))}\n`);
  context.phase("solving");
  const certificate = solveChecked(problem, {
    method,
    tolerance,
    toPaperBound,
    maxCertificateBytes,
    limits: options.limits,
    onPhase: context.phase,
    onStep: args.trace === undefined ? undefined : record,
  });

  const outputs: Output[] = [];
  if (args.output) {
    outputs.push({ path: args.output, chunks: writeCertificate(certificate, options.limits) });
  }
  if (args.trace) outputs.push({ path: args.trace, chunks: trace });
  if (matrix && certificate.claim !== "infeasible") {
    const chunks = writeMatrix(problem, certificate.x, matrix.format, context.note);
    outputs.push({ path: matrix.path, chunks });
  } else if (matrix) {
    context.note(`There is no nearest point, so --matrix ${matrix.path} is not written.`);
  }
  return {
    exitCode: certificate.claim === "infeasible" ? exitCodes.emptyPolytope : exitCodes.success,
    text: solveText(problem, certificate),
    json: certificateFields(problem, certificate),
    outputs,
  };
}
