// Parsers of the flags' values. Commander puts the flag and the value before each refusal.
import { InvalidArgumentError } from "commander";
import { InputError } from "../model/errors.js";
import { parseTolerance } from "../model/number-text.js";
import type { Rational } from "../model/problem.js";

export function tolerance(text: string): Rational | undefined {
  try {
    return parseTolerance(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InvalidArgumentError("Give a number that is 0 or more, such as 1e-9 or 1/1000.");
  }
}

export function integer(least: number, most = Number.MAX_SAFE_INTEGER) {
  return (text: string): number => {
    const value = /^\d+(e\d+)?$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range =
      most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number${range}.`);
  };
}

export function repeatable(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
