// Natural logarithms of exact numbers, as doubles, however far outside the doubles' range the numbers are.
import { entryOf } from "../../../model/exact-vector.js";
import { bitLength } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { abs, multiply, nearDouble, powerOfTwo } from "../numbers/rational.js";

const isOrdinary = (size: number): boolean => size > 1e-280 && size < Infinity;

/** ln |value|, off by at most 2⁻⁵⁰ · (its size + 8), and −Infinity for 0. */
export function logOf({ num, den }: Rational): number {
  const size = { num: abs(num), den };
  const near = nearDouble(size);
  if (isOrdinary(near)) return Math.log(near);
  const exponent = bitLength(num) - bitLength(den);
  return Math.log(nearDouble(multiply(size, powerOfTwo(-exponent)))) + exponent * Math.LN2;
}

export function logAt(vector: ExactVector, index: number): number {
  const near = Math.abs(vector.approximate[index]);
  return isOrdinary(near) ? Math.log(near) : logOf(entryOf(vector, index));
}

/** A whole k with |value| ≤ 2ᵏ, and nearly the least. The value is not 0. */
export const exponentAbove = (value: Rational): number => Math.ceil(logOf(value) / Math.LN2 + 1e-6);
