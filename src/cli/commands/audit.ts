// `matchpoint audit`: judges a bare solution, and writes the certificate and the report on request.
import { createHash } from "node:crypto";
import { auditSolution } from "../../audit/index.js";
import { auditText } from "../../audit/text.js";
import { readProblem, readSolution, writeCertificate, type Source } from "../../formats/index.js";
import type { AuditArguments } from "../arguments.js";
import { exitCodes, type Context, type Outcome, type Output } from "../command.js";
import { readInput, readOptions } from "../files/input.js";
import { noteMisnamedCertificate } from "../files/output-format.js";
import { shellWords } from "../../tasks/flags.js";
import { version } from "../program.js";

export async function run(args: AuditArguments, context: Context): Promise<Outcome> {
  noteMisnamedCertificate(args.output, context);
  const options = await readOptions(args, context);
  const { limits } = options;
  const inputs: { role: string; name: string; sha256: string }[] = [];
  // Hashed at once, so that the digest is of the bytes that were judged and they need not be kept.
  const recorded = (role: string, source: Source): Source => {
    if (args.html !== undefined) {
      const sha256 = createHash("sha256").update(source.bytes).digest("hex");
      inputs.push({ role, name: source.name, sha256 });
    }
    return source;
  };
  const read = async (role: "problem" | "solution") =>
    recorded(role, await readInput(args[role], limits, context));
  const problem = await readProblem(await read("problem"), options);
  const solution = await readSolution(await read("solution"), problem, options);
  if (typeof options.rowSums === "object") recorded("row sums", options.rowSums);
  if (typeof options.colSums === "object") recorded("column sums", options.colSums);

  const { tolerance } = args;
  const result = auditSolution(problem, solution, { tolerance, limits, onPhase: context.phase });

  const outputs: Output[] = [];
  if (args.output !== undefined)
    outputs.push({
      path: args.output,
      chunks: writeCertificate(result.certificate, options.limits),
    });
  if (args.html !== undefined) {
    context.phase("drawing the report");
    const { renderReport } = await import("../../report/index.js");
    const command = shellWords(["matchpoint", ...context.argv]);
    const html = renderReport(
      { problem, solution, result },
      { inputs, command, version: version() },
    );
    outputs.push({ path: args.html, chunks: [html] });
  }
  return {
    exitCode: result.report.verdict === "pass" ? exitCodes.success : exitCodes.fault,
    text: auditText(result.report),
    json: result.report,
    outputs,
  };
}
