// matchpoint convert: the problem as it was understood, in another format.
import { problemFormats, writeProblem } from "../../formats/index.js";
import type { ConvertArguments } from "../arguments.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem } from "../files/input.js";
import { formatFor } from "../files/output-format.js";
import { sizeFields, sizeText } from "../../tasks/summary.js";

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
