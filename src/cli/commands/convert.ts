// matchpoint convert: the problem as it was understood, in another format; or a certificate, in the
// explicit form.
import { certificateIn } from "../../formats/certificate.js";
import { readingOf } from "../../formats/named.js";
import { readProblemFile, withFlagsOfLayout } from "../../formats/problem-file.js";
import { problemFormats, writeProblem, type ProblemFormat } from "../../formats/write/index.js";
import { writeCertificate } from "../../formats/write/json.js";
import { InputError, unlessRefused } from "../../model/errors.js";
import { flag, say } from "../../model/phrase.js";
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

function layoutText({ table, flags, limits }: Statement): string {
  const reading = readingOf(withFlagsOfLayout({ ...flags, limits }), "problem");
  const contents = readProblemFile(table, reading);
  if (contents.kind === "table" && contents.layout)
    return `${JSON.stringify(contents.layout(), null, 2)}\n`;
  throw new InputError(say`${flag("layoutOut")} is for tables, and this is not one`);
}

export async function run(args: Arguments, context: Context): Promise<Outcome> {
  const { output, layoutOut } = args;
  if ((output ?? layoutOut) === undefined)
    throw new InputError("required option '-o' or '--layout-out' not specified");
  const format = args.to ?? formatFor("-o", output ?? "-", problemFormats, "json");
  const statement = await statementOf(args, context);
  const { what, fields, chunks } = converted(statement, format, context);
  return {
    exitCode: exitCodes.success,
    text: `${output === undefined ? "wrote the layout" : `converted to ${format}`}: ${what}`,
    json: { format, ...fields },
    outputs: [
      ...(output === undefined ? [] : [{ path: output, chunks }]),
      ...(layoutOut === undefined ? [] : [{ path: layoutOut, chunks: [layoutText(statement)] }]),
    ],
  };
}
