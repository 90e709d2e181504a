// Fractions over bigint that are reduced only on request: on thousands of digits a gcd costs as
// much as a hundred multiplications.
import { toDouble } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";

export const ZERO: Rational = { num: 0n, den: 1n };

export const ONE: Rational = { num: 1n, den: 1n };

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** For a, b ≥ 0. */
function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** For a, b > 0. */
export function lcm(a: bigint, b: bigint): bigint {
  return a === b ? a : a * (b / gcd(a, b));
}

/** Over the least common multiple of the two denominators, so that long sums stay short. */
export function add(a: Rational, b: Rational): Rational {
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  if (a.den < b.den) return add(b, a);
  const common = gcd(a.den, b.den);
  if (common === b.den) return { num: a.num + b.num * (a.den / common), den: a.den };
  const factor = b.den / common;
  return { num: a.num * factor + b.num * (a.den / common), den: a.den * factor };
}

export function negate({ num, den }: Rational): Rational {
  return { num: -num, den };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return b === ONE ? a : { num: a.num * b.num, den: a.den * b.den };
}

/** For b > 0. */
export function divide(a: Rational, b: Rational): Rational {
  return b === ONE ? a : { num: a.num * b.den, den: a.den * b.num };
}

export function isBelow(a: Rational, b: Rational): boolean {
  return a.num * b.den < b.num * a.den;
}

/** The nearest number within the bounds, where null is none. */
export function within(value: bigint, lower: bigint | null, upper: bigint | null): bigint {
  if (lower !== null && value < lower) return lower;
  return upper !== null && value > upper ? upper : value;
}

export function powerOfTwo(exponent: number): Rational {
  const power = 1n << BigInt(Math.abs(exponent));
  return exponent < 0 ? { num: 1n, den: power } : { num: power, den: 1n };
}

export function floor({ num, den }: Rational): bigint {
  return num < 0n ? (num + 1n) / den - 1n : num / den;
}

export function ceiling(value: Rational): bigint {
  return -floor(negate(value));
}

export function lowestTerms(value: Rational): Rational {
  const { num, den } = value;
  // Binary floats make a denominator mostly twos, and those need no steps of Euclid's.
  const twos = den & -den;
  const bits = num | twos;
  const common = (bits & -bits) * gcd(abs(num), den / twos);
  return common === 1n ? value : { num: num / common, den: den / common };
}

/** About value × factor, and 0 for a float so near an end of its range that 2^−exponent would leave it. */
export function times(value: number, factor: bigint): bigint {
  const size = Math.abs(value);
  // At the usual sizes one fixed shift makes it whole, which saves a logarithm and a power.
  if (size > 2 ** -20 && size < 2 ** 50) return (BigInt(value * 2 ** 72) * factor) >> 72n;
  if (!(size > 1e-290 && size < Infinity)) return 0n;
  const exponent = Math.floor(Math.log2(size)) - 54;
  return (BigInt(Math.round(value * 2 ** -exponent)) * factor) << BigInt(exponent);
}

/** Off by 2⁻⁵¹ of itself at most, within the doubles' range, and several times quicker than the nearest double. */
export function nearDouble(value: Rational): number {
  const [top, bottom] = [Number(value.num), Number(value.den)];
  return Math.abs(top) + bottom < 1e300 ? top / bottom : toDouble(value);
}
