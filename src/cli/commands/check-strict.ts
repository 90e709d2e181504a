// matchpoint check --strict: the verdict on two files' bytes. It says no more than the theorem does.
import { defaultTolerance } from "../../certify/check.js";
import { checkSpelling } from "../../certify/strict.js";
import { readingsOf } from "../../library/strict.js";
import { limitsFromFlags } from "../../model/limits.js";
import { parseTolerance } from "../../model/number-text.js";
import { recordOf, recordText } from "../../route/record.js";
import { verdictText } from "../../route/summary.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { strictFiles, type StrictArguments } from "./check-strict-files.js";

export async function run(args: StrictArguments, context: Context): Promise<Outcome> {
  const limits = limitsFromFlags(args.limit ?? []);
  const tolerance = parseTolerance(args.tolerance, limits, "--tolerance") ?? defaultTolerance;
  const files = await strictFiles(args, limits, context);
  const readings = readingsOf(files, limits);
  context.phase("checking");
  const verdict = checkSpelling(files, readings, tolerance, limits);
  // Taken last, so that the digests are of the bytes as the kernel saw them.
  const { problem: table, certificate } = files;
  const inputs = await recordOf({ table, flags: {} }, { certificate });
  const text = verdict.valid
    ? `VERIFIED ${verdict.claim}: the files spell a problem and a certificate, and its claim is true`
    : verdictText(readings.problem, readings.certificate, verdict);
  return {
    exitCode: verdict.valid ? exitCodes.success : exitCodes.fault,
    text: `${text}\n\n${recordText(inputs, ["--strict"])}`,
    json: { ...verdict, strict: true, inputs, flags: [], notes: [] },
  };
}
