// matchpoint check: does this certificate prove its claim about this problem? No solver is loaded.
import { checkCertificate } from "../../certify/check.js";
import { readCertificate } from "../../formats/index.js";
import type { CheckArguments } from "../arguments.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem, readInput } from "../input.js";
import { certificateFields, verdictText } from "../summary.js";

export async function run(args: CheckArguments, context: Context): Promise<Outcome> {
  const { problem, options } = await loadProblem(args, context);
  const { limits } = options;
  const certificate = await readCertificate(
    await readInput(args.certificate, limits, context),
    options,
  );
  context.phase("checking");
  const verdict = checkCertificate(problem, certificate, { tolerance: args.tolerance, limits });
  return {
    exitCode: verdict.valid ? exitCodes.success : exitCodes.fault,
    text: verdictText(problem, certificate, verdict),
    json: verdict.valid ? { ...verdict, ...certificateFields(problem, certificate) } : verdict,
  };
}
