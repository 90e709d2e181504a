// matchpoint solve: the best point with a checked certificate, or the proof that there is none.
import { writeCertificate } from "../../formats/write/json.js";
import { InputError } from "../../model/errors.js";
import type { Rational } from "../../model/problem.js";
import type { Method } from "../../checked/solve.js";
import { stepToDocument, type Step } from "../../solver/frank-karzanov/index.js";
import { hasFewEdges, solveJob } from "../../route/solve.js";
import { solveFields, solveText } from "../../route/summary.js";
import { checkTable } from "../../route/table.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblemOrBatch, type ProblemArguments } from "../files/input.js";
import { noteMisnamedCertificate, tableOutputs, tableRequest } from "../files/output-format.js";
import type { MatrixArguments } from "../files/output-format.js";

interface SolveArguments extends ProblemArguments, MatrixArguments {
  readonly output?: string;
  readonly json?: boolean;
  readonly round?: Rational;
  readonly method?: Method;
  readonly tolerance?: Rational;
  readonly trace?: string;
  readonly toPaperBound?: boolean;
  readonly maxCertificateBytes?: number;
}

export async function run(args: SolveArguments, context: Context): Promise<Outcome> {
  const { method, tolerance, round, toPaperBound, maxCertificateBytes } = args;
  if (method !== "frank-karzanov" && (args.trace !== undefined || toPaperBound)) {
    const flag = toPaperBound ? "--to-paper-bound" : "--trace";
    throw new InputError(`${flag} is for the paper's algorithm; add --method frank-karzanov`);
  }
  const table = tableRequest(args);
  noteMisnamedCertificate(args.output, context);
  const job = await loadProblemOrBatch(args, context, table?.format === "xlsx");
  if ("source" in job) return (await import("./batch.js")).solve(args, job, context);
  if (table) checkTable(job, table);

  const trace: string[] = [];
  const record = (step: Step) => void trace.push(`${JSON.stringify(stepToDocument(step))}\n`);
  const solved = solveJob(job, {
    ...{ method, tolerance, round, toPaperBound, maxCertificateBytes },
    orBounded: args.output === undefined && maxCertificateBytes === undefined,
    withDistance: args.output !== undefined || args.json || hasFewEdges(job),
    onStep: args.trace === undefined ? undefined : record,
  });

  const outputs = await tableOutputs(job, solved, table);
  if (args.output) {
    const chunks = writeCertificate(solved.certificate, job.options.limits);
    outputs.unshift({ path: args.output, chunks });
  }
  if (args.trace) outputs.push({ path: args.trace, chunks: trace });
  return {
    exitCode: solved.x ? exitCodes.success : exitCodes.emptyPolytope,
    text: solveText(job.problem, solved),
    json: solveFields(job.problem, solved),
    outputs,
  };
}
