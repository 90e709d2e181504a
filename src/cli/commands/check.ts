// matchpoint check: does this certificate prove its claim about this problem? No solver is loaded.
import { checkFields, checkJob, checkText } from "../../route/check.js";
import { openJob } from "../../route/job.js";
import { recordOf } from "../../route/record.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { openInput, statementOf, type Arguments } from "../files/input.js";

export async function run(
  args: Arguments & { readonly certificate: string },
  context: Context,
): Promise<Outcome> {
  const statement = await statementOf(args, context);
  const certificate = await openInput(args.certificate, statement.limits, context);
  const inputs = await recordOf(statement, { certificate });
  const checked = checkJob(openJob(statement, context), certificate);
  return {
    exitCode: checked.verdict.valid ? exitCodes.success : exitCodes.fault,
    text: checkText(checked, inputs),
    json: checkFields(checked, inputs),
  };
}
