// Numbers as text: exact in both directions, and rounded for display.
import type { Rational } from "./problem.js";

/** `p` or `p/q`, as it stands. */
export function rationalText({ num, den }: Rational): string {
  return den === 1n ? `${num}` : `${num}/${den}`;
}

/** The number of binary digits of |n|, rounded up to a multiple of 4. */
export function bitLength(n: bigint): number {
  return 4 * (n < 0n ? -n : n).toString(16).length;
}

/** A double within 2⁻⁵² of the value, relatively; 0 or ±Infinity outside the doubles' range. */
export function toDouble({ num, den }: Rational): number {
  const [top, bottom] = [Number(num), Number(den)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const shift = 72 - bitLength(num) + bitLength(den);
  const quotient = shift >= 0 ? (num << BigInt(shift)) / den : num / (den << BigInt(-shift));
  // Two steps, because 2^-shift may be out of range when the result is not.
  const half = Math.trunc(shift / 2);
  return quotient === 0n ? 0 : Number(quotient) * 2 ** -half * 2 ** (half - shift);
}
