// How near to x* is as near as doubles can tell.
import { toDouble } from "../../model/number-text.js";
import { rangeOf } from "../../model/polytope.js";
import type { Problem, Rational } from "../../model/problem.js";

/**
 * A power of ten, 16 digits below the problem's numbers. They are the sums that are asked for, the
 * smallest of which counts; with none, the largest entry of the target stands in.
 */
export function doublePrecision({ margins, target }: Problem): Rational {
  let size = Infinity;
  for (const { least, most } of [...margins.left, ...margins.right].map(rangeOf)) {
    for (const end of [least, most]) if (end?.num) size = Math.min(size, Math.abs(toDouble(end)));
  }
  const largest = target.approximate.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const exponent = Math.log10(size < Infinity ? size : largest || 1);
  const power = BigInt(Math.floor(Math.max(-324, Math.min(exponent, 308))) - 16);
  return power < 0n ? { num: 1n, den: 10n ** -power } : { num: 10n ** power, den: 1n };
}
