// matchpoint solve: the best point with a checked certificate, or the proof that there is none.
import { InputError } from "../../model/errors.js";
import { isBatch } from "../../route/batch/tensor.js";
import { openJob } from "../../route/job.js";
import { recordOf } from "../../route/record.js";
import { hasFewEdges, solveJob } from "../../route/solve.js";
import { solveFields, solveText } from "../../route/summary.js";
import { checkTable } from "../../route/table.js";
import { stepToDocument, type Step } from "../../solver/frank-karzanov/index.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { statementOf, type Arguments } from "../files/input.js";
import { noteMisnamedCertificate, resultOutputs, tableRequest } from "../files/output-format.js";

export async function run(args: Arguments, context: Context): Promise<Outcome> {
  if (args.method !== "frank-karzanov" && (args.trace !== undefined || args.toPaperBound)) {
    const flag = args.toPaperBound ? "--to-paper-bound" : "--trace";
    throw new InputError(`${flag} is for the paper's algorithm; add --method frank-karzanov`);
  }
  const table = tableRequest(args);
  noteMisnamedCertificate(args.output, context);
  const statement = await statementOf(args, context);
  const aim = args.output === undefined ? "answer" : "certificate";
  if (isBatch(statement.table)) return (await import("./batch.js")).solve(statement, aim, context);
  const inputs = table?.format === "xlsx" ? await recordOf(statement) : [];
  const job = openJob(statement, context);
  if (table) checkTable(job, table);

  const trace: string[] = [];
  const record = (step: Step) => void trace.push(`${JSON.stringify(stepToDocument(step))}\n`);
  const result = solveJob(job, aim, {
    withDistance: aim === "certificate" || args.json || hasFewEdges(job),
    onStep: args.trace === undefined ? undefined : record,
  });

  const outputs = resultOutputs(result, table, inputs);
  if (args.trace) outputs.push({ path: args.trace, chunks: trace });
  return {
    exitCode: result.x ? exitCodes.success : exitCodes.emptyPolytope,
    text: solveText(result),
    json: solveFields(result),
    outputs,
  };
}
