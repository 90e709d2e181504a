// The words that repeat flags on a command line.
import type { Source } from "../formats/reading.js";
import { flagKeys, flagTable, statesProblem, type FlagKey } from "../model/flags.js";
import { flag, flagName, onCommandLine } from "../model/phrase.js";

const wordOf = (value: string | Source) =>
  typeof value === "string" ? value : [value.name, value.part ?? []].flat().join("#");

/** The flags that are set, as words of a command line. By default, only those that state the problem. */
export function flagWords(
  flags: Partial<Record<FlagKey, unknown>>,
  keys: readonly FlagKey[] = flagKeys.filter(statesProblem),
): string[] {
  return keys.flatMap((key) => {
    const value = flags[key] as string | boolean | Source | undefined;
    if (value === undefined || (value === false && !flagTable[key].negated)) return [];
    if (typeof value === "boolean") return [onCommandLine(flag(key, value))];
    return [flagName(key), wordOf(value)];
  });
}

/** A command line that a POSIX shell splits back into these words. */
export function shellWords(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(" ");
}
