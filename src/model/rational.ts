// The little arithmetic that reading and wording need. The solvers and the checker have their own.
import type { Rational } from "./problem.js";

export const zero: Rational = { num: 0n, den: 1n };
export const one: Rational = { num: 1n, den: 1n };

export const negative = ({ num, den }: Rational): Rational => ({ num: -num, den });

export function plus(a: Rational, b: Rational): Rational {
  if (a.den % b.den === 0n) return { num: a.num + b.num * (a.den / b.den), den: a.den };
  if (b.den % a.den === 0n) return plus(b, a);
  return { num: a.num * b.den + b.num * a.den, den: a.den * b.den };
}

export function times(a: Rational, b: Rational): Rational {
  return { num: a.num * b.num, den: a.den * b.den };
}

/** −1, 0 or 1, as a is below, at or above b. */
export function compare(a: Rational, b: Rational): number {
  const [first, second] = a.den === b.den ? [a.num, b.num] : [a.num * b.den, b.num * a.den];
  return first < second ? -1 : Number(first > second);
}

/** a / b, for b > 0. */
export function over(a: Rational, b: Rational): Rational {
  return { num: a.num * b.den, den: a.den * b.num };
}

/** The sum. Terms over one denominator are added first and the rest by halves, to stay short. */
export function total(values: readonly Rational[]): Rational {
  const sorted = [...values].sort((a, b) => (a.den < b.den ? -1 : Number(a.den > b.den)));
  const groups: Rational[] = [];
  for (const { num, den } of sorted) {
    const last = groups.length - 1;
    if (groups[last]?.den === den) groups[last] = { num: groups[last].num + num, den };
    else groups.push({ num, den });
  }
  const sum = (from: number, to: number): Rational => {
    const middle = (from + to) >> 1;
    return middle === from ? groups[from] : plus(sum(from, middle), sum(middle, to));
  };
  return groups.length === 0 ? zero : sum(0, groups.length);
}

// Euclid takes at most five steps for each decimal digit of the reduced denominator.
const euclidSteps = 200;

/** Lowest terms if those have under 40 digits, and perhaps the value unchanged if not. */
export function reducedIfShort(value: Rational): Rational {
  let [a, b] = [value.num < 0n ? -value.num : value.num, value.den];
  for (let step = 0; b !== 0n; step++) {
    if (step === euclidSteps) return value;
    [a, b] = [b, a % b];
  }
  return { num: value.num / a, den: value.den / a };
}

/** A key for a Map. V8 hashes a bigint by its low word, which is 0 in every multiple of 2⁶⁴. */
export const hashOf = (n: bigint): number => Number(n % 9007199254740881n);
