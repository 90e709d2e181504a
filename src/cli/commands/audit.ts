// matchpoint audit: judges a bare solution, and writes the certificate, x* and the report on request.
import { auditText } from "../../audit/text.js";
import { auditJob } from "../../route/audit.js";
import { isBatch } from "../../route/batch/tensor.js";
import { openJob } from "../../route/job.js";
import { recordOf } from "../../route/record.js";
import { checkTable } from "../../route/table.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { openInput, statementOf, type Arguments } from "../files/input.js";
import { noteMisnamedCertificate, reportOutputs } from "../files/output-format.js";
import { resultOutputs, tableRequest } from "../files/output-format.js";

export async function run(
  args: Arguments & { readonly solution: string },
  context: Context,
): Promise<Outcome> {
  const table = tableRequest(args);
  noteMisnamedCertificate(args.output, context);
  const statement = await statementOf(args, context);
  const solution = await openInput(args.solution, statement.limits, context);
  const keepsRecord = args.html !== undefined || table?.format === "xlsx";
  const inputs = keepsRecord ? await recordOf(statement, { solution }) : [];
  if (isBatch(statement.table)) {
    return (await import("./batch.js")).audit(statement, solution, inputs, context);
  }
  const job = openJob(statement, context);
  if (table) checkTable(job, table);
  const result = auditJob(job, solution, args.output !== undefined || undefined);
  const { report } = result.audit;
  if (args.output !== undefined && result.rescaled) {
    const needed = result.rescaled.isByBlock ? "those rescaled sums" : "--rescale-margins";
    context.note(`check needs ${needed} for ${args.output}`);
  }
  return {
    exitCode: report.verdict === "pass" ? exitCodes.success : exitCodes.fault,
    text: auditText(report),
    json: report,
    outputs: [
      ...resultOutputs(result, table, inputs),
      ...(await reportOutputs(result, inputs, context)),
    ],
  };
}
