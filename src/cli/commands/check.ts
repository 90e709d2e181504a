// matchpoint check: does this certificate prove its claim about this problem? No solver is loaded.
import { checkCertificate } from "../../certify/check.js";
import { readCertificate } from "../../formats/index.js";
import type { Problem } from "../../model/problem.js";
import type { CheckArguments } from "../arguments.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem, readInput } from "../files/input.js";
import { certificateFields, verdictText } from "../../tasks/summary.js";

export async function run(args: CheckArguments, context: Context): Promise<Outcome> {
  const { problem, options } = await loadProblem(args, context);
  const { limits } = options;
  const certificate = await readCertificate(
    await readInput(args.certificate, limits, context),
    options,
  );
  context.phase("checking");
  const verdict = checkCertificate(problem, certificate, { tolerance: args.tolerance, limits });
  const missesMargin = !verdict.valid && verdict.violations.some((it) => it.condition === "margin");
  if (missesMargin && hasUnitMargins(problem)) {
    context.note(
      "Every margin is 1, the default. If solve had --row-sums, --col-sums or --totals, give check the same.",
    );
  }
  return {
    exitCode: verdict.valid ? exitCodes.success : exitCodes.fault,
    text: verdictText(problem, certificate, verdict),
    json: verdict.valid ? { ...verdict, ...certificateFields(problem, certificate) } : verdict,
  };
}

function hasUnitMargins({ margins }: Problem): boolean {
  return [margins.left, margins.right].every((side) =>
    side.every((it) => "num" in it && it.num === it.den),
  );
}
