// Many unrelated denominators have a common one as long as all of them together, and every term is
// then put over it. That is quadratic work and memory, asked for by a short file, so it is limited.
import { pastLimit, type Limits } from "../../../model/limits.js";
import type { Rational } from "../../../model/problem.js";
import { tuning } from "../tuning.js";
import { add, lcm, lowestTerms, ZERO } from "./rational.js";

const FREE = 1n << BigInt(64 * tuning.freeWords);

/** The least common multiple of `base` and the values' denominators. */
export function commonDenominator(
  values: readonly Rational[],
  base: bigint,
  limits: Limits,
): bigint {
  const watch = lengthWatch(values.length, limits);
  let common = base;
  for (const { den } of values) if (common % den !== 0n) watch((common = lcm(common, den)));
  return common;
}

/** The least number that makes the items' values whole, unless it is above the limit. */
export function denominatorUpTo<T>(
  limit: bigint,
  items: ArrayLike<T>,
  valueOf: (item: T) => Rational,
): bigint | undefined {
  let common = 1n;
  for (let i = 0; i < items.length; i++) {
    const value = valueOf(items[i]);
    if ((value.num * common) % value.den === 0n) continue;
    if ((common = lcm(common, lowestTerms(value).den)) > limit) return undefined;
  }
  return common;
}

/** The values as numerators over their common denominator, which is a multiple of `base`. */
export function overOneDenominator(
  values: readonly Rational[],
  base: bigint,
  limits: Limits,
): { nums: bigint[]; den: bigint } {
  const common = commonDenominator(values, base, limits);
  return { nums: values.map(({ num, den }) => num * (common / den)), den: common };
}

export function total(terms: readonly Rational[], limits: Limits): Rational {
  const nonzero = terms.filter((term) => term.num !== 0n);
  const watch = lengthWatch(nonzero.length, limits);
  let sum = ZERO;
  for (const term of nonzero) watch((sum = add(sum, term)).den);
  return sum;
}

/** Throws once `count` numbers as long as the one watched are more words than the limit. */
export function lengthWatch(count: number, limits: Limits): (value: bigint) => void {
  let words = tuning.freeWords;
  let above = FREE;
  return (value) => {
    for (; value >= above; above = 1n << BigInt(64 * (words += words >> 2))) {
      if (words * count > limits.denominatorWork) {
        throw pastLimit(
          limits,
          "denominatorWork",
          "the problem's denominators demand too much arithmetic",
        );
      }
    }
  };
}
