// Refuses a flag's value that is not of its type, in the same words for every shell.
import { unexpected } from "../model/document-values.js";
import { flagTable, type FlagKey } from "../model/flags.js";
import { alternatives } from "../model/labels.js";
import type { Limits } from "../model/limits.js";
import { parseNumber, parseTolerance } from "../model/number-text.js";
import { flag } from "../model/phrase.js";

/** A shell calls it before the long work. Other keys than flags are let be. */
export function checkValues(flags: Partial<Record<FlagKey, unknown>>, limits: Limits): void {
  for (const key of Object.keys(flags) as FlagKey[]) {
    const value = flags[key];
    if (value === undefined || !Object.hasOwn(flagTable, key)) continue;
    const [{ type, choices }, place] = [flagTable[key], flag(key)];
    if (type === "switch" && typeof value !== "boolean") {
      throw unexpected(place, "true or false", value);
    }
    if (choices && !choices.includes(value as string)) {
      throw unexpected(place, alternatives(choices.map((choice) => `"${choice}"`)), value);
    }
    if (type === "amount") parseTolerance(value, limits, place);
    if (type === "positive" && parseNumber(value, place, limits).num <= 0n) {
      throw unexpected(place, "a number above 0", value);
    }
  }
}
