// matchpoint convert: the problem as it was understood, in another format; or a certificate, in the
// explicit form.
import { readProblem } from "../../statement/index.js";
import { readCertificate } from "../../formats/certificate.js";
import type { ReadOptions, Source } from "../../formats/reading.js";
import { problemFormats, writeProblem, type ProblemFormat } from "../../formats/write/index.js";
import { writeCertificate } from "../../formats/write/json.js";
import { InputError } from "../../model/errors.js";
import { flagWords } from "../../route/flags.js";
import { sizeFields, sizeText } from "../../route/summary.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { readProblemFiles, type ProblemArguments } from "../files/input.js";
import { formatFor } from "../files/output-format.js";

interface ConvertArguments extends ProblemArguments {
  readonly output: string;
  readonly to?: ProblemFormat;
}

async function ofProblem(source: Source, options: ReadOptions, format: ProblemFormat) {
  const problem = await readProblem(source, options);
  const chunks = writeProblem(problem, format, options.onNote);
  return { what: sizeText(problem), fields: sizeFields(problem), chunks };
}

async function ofCertificate(source: Source, { limits }: ReadOptions) {
  const certificate = await readCertificate(source, { limits });
  const { claim } = certificate;
  const chunks = writeCertificate(certificate, limits);
  return { what: `a certificate that claims "${claim}", not checked`, fields: { claim }, chunks };
}

export async function run(args: ConvertArguments, context: Context): Promise<Outcome> {
  const format = args.to ?? formatFor("-o", args.output, problemFormats, "json");
  const { source, options } = await readProblemFiles(args, context);
  const mayBeCertificate = format === "json" && flagWords(args).length === 0;
  const { what, fields, chunks } = await ofProblem(source, options, format).catch((error) => {
    if (!(error instanceof InputError && mayBeCertificate)) throw error;
    return ofCertificate(source, options).catch((other) => {
      throw other instanceof InputError ? error : other;
    });
  });
  return {
    exitCode: exitCodes.success,
    text: `converted to ${format}: ${what}`,
    json: { format, ...fields },
    outputs: [{ path: args.output, chunks }],
  };
}
