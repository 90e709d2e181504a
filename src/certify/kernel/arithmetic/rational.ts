// Fractions that are never reduced. A sum over one denominator costs one addition. Otherwise short
// denominators are multiplied, and long ones share what a few steps of Euclid's algorithm find, so
// that a sum over many divisors of one number stays about as long as that number.

/** num / den. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

/**
 * Told of arithmetic that costs about as much as multiplying two numbers ≥ 0. It may throw to end
 * the check, and has no other say.
 */
export type Meter = (first: bigint, second: bigint) => void;

/** A term of a long sum. Terms with the same key ≥ 0 have closely related denominators. */
export interface Part {
  readonly key: bigint;
  readonly value: Rational;
}

export const ZERO: Rational = { num: 0n, den: 1n };
export const ONE: Rational = { num: 1n, den: 1n };

/** Below this, a product is cheaper than the search for a common divisor. */
export const LONG = 2n ** 512n;

/** Euclid's algorithm needs more only where the numbers differ by a factor of over 700 bits. */
const EUCLID_STEPS = 1024;
const HASH_PRIME = 1000003n;

export function hasPositiveDenominators(values: readonly Rational[]): boolean {
  for (let i = 0; i < values.length; i++) {
    if (values[i].den <= 0n) return false;
  }
  return true;
}

export function isEqual(a: Rational, b: Rational): boolean {
  return a.num * b.den === b.num * a.den;
}

export function isAtMost(a: Rational, b: Rational): boolean {
  return a.num === 0n ? b.num >= 0n : a.num * b.den <= b.num * a.den;
}

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function absolute(a: Rational): Rational {
  return { num: magnitude(a.num), den: a.den };
}

export function negated(a: Rational): Rational {
  return { num: -a.num, den: a.den };
}

export function product(a: Rational, b: Rational): Rational {
  return { num: a.num * b.num, den: a.den * b.den };
}

/** a / b, for b > 0. */
export function quotient(a: Rational, b: Rational): Rational {
  return b.num === b.den ? a : { num: a.num * b.den, den: a.den * b.num };
}

/** a − b, for a result that is not added to again and again. */
export function difference(a: Rational, b: Rational): Rational {
  return { num: a.num * b.den - b.num * a.den, den: a.den * b.den };
}

export function sum(a: Rational, b: Rational, meter: Meter): Rational {
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  if (a.num === 0n) return b;
  if (b.num === 0n) return a;
  const factors = ratio(a.den, b.den, meter);
  return { num: a.num * factors.den + b.num * factors.num, den: a.den * factors.den };
}

/**
 * Parts with one key are added first. With thousands of unrelated denominators the total is very
 * long, and this way it is touched once a key instead of once a part.
 */
export function total(parts: readonly Part[], meter: Meter): Rational {
  const buckets = new Array<Rational>(parts.length).fill(ZERO);
  for (let i = 0; i < parts.length; i++) {
    const bucket = Number(parts[i].key % HASH_PRIME) % parts.length;
    buckets[bucket] = sum(buckets[bucket], parts[i].value, meter);
  }
  let result = ZERO;
  for (let bucket = 0; bucket < parts.length; bucket++) {
    result = sum(result, buckets[bucket], meter);
  }
  return result;
}

/** a / b for positive a and b, reduced where that pays. */
export function ratio(a: bigint, b: bigint, meter: Meter): Rational {
  if (a < LONG && b < LONG) return a % b === 0n ? { num: a / b, den: 1n } : { num: a, den: b };
  const divisor = commonDivisor(a, b, meter);
  const num = a / divisor;
  const den = b / divisor;
  meter(a, den);
  meter(b, num);
  return { num, den };
}

/** The greatest common divisor, or 1 where Euclid's algorithm is slow to find it. */
export function commonDivisor(a: bigint, b: bigint, meter: Meter): bigint {
  let dividend = a;
  let divisor = b;
  for (let step = 0; step < EUCLID_STEPS; step++) {
    const remainder = dividend % divisor;
    if (remainder === 0n) return divisor;
    meter(divisor, LONG);
    dividend = divisor;
    divisor = remainder;
  }
  return 1n;
}
