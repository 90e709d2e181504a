// The two files of `check --strict`, each with the command that would rewrite it in the grammar.
import { InputError } from "../../model/errors.js";
import type { Limits } from "../../model/limits.js";
import { flagWords, shellWords } from "../../route/command-line.js";
import type { Context } from "../command.js";
import { readInput, type Arguments } from "../files/input.js";

export type StrictArguments = Arguments & { readonly certificate: string };

export async function strictFiles(args: StrictArguments, limits: Limits, context: Context) {
  const read = async (role: "problem" | "certificate", flags: string[]) => {
    const words = [args[role], ...flags, "-o", `explicit-${role}.json`];
    const rewriting = `matchpoint convert ${shellWords(words)}`;
    const refusal = (what: string) =>
      new InputError(`--strict takes ${what}; write the ${role} out first with: ${rewriting}`);
    if (flags.length > 0) throw refusal("no problem flags");
    const { name, bytes, part } = await readInput(args[role], limits, context);
    if (part !== undefined) throw refusal("whole files");
    return { name, bytes, rewriting };
  };
  const problem = await read("problem", flagWords(args));
  return { problem, certificate: await read("certificate", []) };
}
