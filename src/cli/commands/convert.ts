// matchpoint convert: the problem as it was understood, in another format.
import { problemFormats, writeProblem, type ProblemFormat } from "../../formats/write/index.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem, type ProblemArguments } from "../files/input.js";
import { formatFor } from "../files/output-format.js";
import { sizeFields, sizeText } from "../../tasks/summary.js";

interface ConvertArguments extends ProblemArguments {
  readonly output: string;
  readonly to?: ProblemFormat;
}

export async function run(args: ConvertArguments, context: Context): Promise<Outcome> {
  const format = args.to ?? formatFor("-o", args.output, problemFormats, "json");
  const { problem } = await loadProblem(args, context);
  return {
    exitCode: exitCodes.success,
    text: `converted to ${format}: ${sizeText(problem)}`,
    json: { format, ...sizeFields(problem) },
    outputs: [{ path: args.output, chunks: writeProblem(problem, format, context.note) }],
  };
}
