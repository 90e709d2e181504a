// matchpoint convert: the problem as it was understood, in another format; or a certificate, in the
// explicit form.
import { certificateIn } from "../../formats/certificate.js";
import { problemFormats, writeProblem, type ProblemFormat } from "../../formats/write/index.js";
import { writeCertificate } from "../../formats/write/json.js";
import { InputError, unlessRefused } from "../../model/errors.js";
import { flagWords } from "../../route/command-line.js";
import { openJob, type Job, type Statement } from "../../route/job.js";
import { sizeFields, sizeText } from "../../route/summary.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { statementOf, type Arguments } from "../files/input.js";
import { formatFor } from "../files/output-format.js";

function ofProblem({ problem, onNote }: Job, format: ProblemFormat) {
  const chunks = writeProblem(problem, format, onNote);
  return { what: sizeText(problem), fields: sizeFields(problem), chunks };
}

function ofCertificate({ table, limits }: Statement) {
  const certificate = certificateIn(table, { limits });
  const { claim } = certificate;
  const chunks = writeCertificate(certificate, limits);
  return { what: `a certificate that claims "${claim}", not checked`, fields: { claim }, chunks };
}

function converted(statement: Statement, format: ProblemFormat, context: Context) {
  try {
    return ofProblem(openJob(statement, context), format);
  } catch (error) {
    const isBare = format === "json" && flagWords(statement.flags).length === 0;
    const other =
      error instanceof InputError && isBare && unlessRefused(() => ofCertificate(statement));
    if (other) return other;
    throw error;
  }
}

export async function run(
  args: Arguments & { readonly output: string },
  context: Context,
): Promise<Outcome> {
  const format = args.to ?? formatFor("-o", args.output, problemFormats, "json");
  const { what, fields, chunks } = converted(await statementOf(args, context), format, context);
  return {
    exitCode: exitCodes.success,
    text: `converted to ${format}: ${what}`,
    json: { format, ...fields },
    outputs: [{ path: args.output, chunks }],
  };
}
