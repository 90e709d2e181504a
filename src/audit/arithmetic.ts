// Exact order, on which every verdict rests, beside the model's sums and products.
import type { Rational } from "../model/problem.js";
import { negative, plus } from "../model/rational.js";

/** a > b. */
export function exceeds(a: Rational, b: Rational): boolean {
  return a.den === b.den ? a.num > b.num : a.num * b.den > b.num * a.den;
}

export const max = (a: Rational, b: Rational): Rational => (exceeds(b, a) ? b : a);
export const min = (a: Rational, b: Rational): Rational => (exceeds(a, b) ? b : a);
export const abs = (a: Rational): Rational => (a.num < 0n ? negative(a) : a);
export const minus = (a: Rational, b: Rational): Rational => plus(a, negative(b));
export const whole = (n: number | bigint): Rational => ({ num: BigInt(n), den: 1n });
