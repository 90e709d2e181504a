// matchpoint audit: judges a bare solution, and writes the certificate, x* and the report on request.
import { auditText } from "../../audit/text.js";
import { writeCertificate } from "../../formats/write/json.js";
import { asJudged, auditJob, type AuditSettings } from "../../route/audit.js";
import { shellWords } from "../../route/flags.js";
import { asSolved } from "../../route/solve.js";
import { checkTable } from "../../route/table.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblemOrBatch, readInput, type ProblemArguments } from "../files/input.js";
import { noteMisnamedCertificate, tableOutputs, tableRequest } from "../files/output-format.js";
import type { MatrixArguments } from "../files/output-format.js";
import { version } from "../definition.js";

interface AuditArguments extends ProblemArguments, MatrixArguments, AuditSettings {
  readonly solution: string;
  readonly output?: string;
  readonly html?: string;
}

export async function run(args: AuditArguments, context: Context): Promise<Outcome> {
  const table = tableRequest(args);
  noteMisnamedCertificate(args.output, context);
  const job = await loadProblemOrBatch(
    args,
    context,
    args.html !== undefined || table?.format === "xlsx",
  );
  if ("source" in job) return (await import("./batch.js")).audit(args, job, context);
  if (table) checkTable(job, table);
  const { limits } = job.options;
  const answer = await readInput(args.solution, limits, context);
  const settings = args.output === undefined ? args : { ...args, withDistance: true };
  const result = await auditJob(job, answer, settings);
  const { report, certificate } = result;

  const outputs = await tableOutputs(asJudged(job, result), asSolved(certificate), table);
  if (args.output !== undefined) {
    if (report.rescaled) context.note(`check needs --rescale-margins for ${args.output}`);
    outputs.unshift({ path: args.output, chunks: writeCertificate(certificate, limits) });
  }
  if (args.html !== undefined) {
    context.phase("drawing the report");
    const { renderReport } = await import("../../report/index.js");
    const command = shellWords(["matchpoint", ...context.argv]);
    const provenance = { inputs: await job.inputs(), command, version: version() };
    outputs.push({ path: args.html, chunks: [renderReport({ result }, provenance)] });
  }
  return {
    exitCode: report.verdict === "pass" ? exitCodes.success : exitCodes.fault,
    text: auditText(report),
    json: report,
    outputs,
  };
}
