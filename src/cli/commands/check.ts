// matchpoint check: does this certificate prove its claim about this problem? No solver is loaded.
import type { Rational } from "../../model/problem.js";
import { checkJob } from "../../route/check.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem, readInput, type ProblemArguments } from "../files/input.js";

interface CheckArguments extends ProblemArguments {
  readonly certificate: string;
  readonly tolerance?: Rational;
}

export async function run(args: CheckArguments, context: Context): Promise<Outcome> {
  const job = await loadProblem(args, context, true);
  const source = await readInput(args.certificate, job.options.limits, context);
  const { verdict, text, json } = await checkJob(job, source, args.tolerance);
  return { exitCode: verdict.valid ? exitCodes.success : exitCodes.fault, text, json };
}
