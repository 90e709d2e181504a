// exp t, enclosed in integers. It is exp(t / 2ᵏ) squared k times, and for so small an argument the
// series is short. Every step rounds its lower end down and its upper end up, so the enclosure is
// true at any precision, and exact for t = 0.
import type { Range } from "./range.js";
import { magnitude, ZERO, type Meter, type Rational } from "./rational.js";

/** 0 ≤ low ≤ a real number ≤ high. */
export interface Enclosure {
  readonly low: bigint;
  readonly high: bigint;
}

/** value = 2^exponent. */
export interface Power {
  readonly exponent: bigint;
  readonly value: bigint;
}

/** No bigint has 2³⁰ bits. */
const MOST_SQUARINGS = 30n;
/** The series is taken at an argument below 2⁻⁸, so each term gains 8 bits. */
const REDUCTION: Power = { exponent: 8n, value: 2n ** 8n };

/** A power of 2 above n ≥ 0, with at most twice as many bits. */
export function powerAbove(n: bigint, meter: Meter): Power {
  const rounds = Number(n < MOST_SQUARINGS ? n : MOST_SQUARINGS);
  let exponent = 1n;
  let value = 2n;
  for (let round = 0; round < rounds; round++) {
    if (value > n) return { exponent, value };
    meter(value, value);
    exponent *= 2n;
    value *= value;
  }
  return { exponent, value };
}

export function exactly(n: bigint): Enclosure {
  return { low: n, high: n };
}

/** a × b / divisor. */
export function enclosedProduct(
  a: Enclosure,
  b: Enclosure,
  divisor: bigint,
  meter: Meter,
): Enclosure {
  meter(a.high, b.high);
  const high = (a.high * b.high + divisor - 1n) / divisor;
  meter(high, divisor);
  return { low: (a.low * b.low) / divisor, high };
}

/** |value| × scale, for a scale of 0 or more. */
export function enclosedSize(value: Rational, scale: Rational, meter: Meter): Enclosure {
  const size = exactly(magnitude(value.num));
  return enclosedProduct(size, exactly(scale.num), value.den * scale.den, meter);
}

/** one × exp(y / one), for y ≤ one / 2. All that follows a term is then at most that term. */
function series(y: Enclosure, one: bigint, terms: number, meter: Meter): Enclosure {
  let term = exactly(one);
  let low = one;
  let high = one;
  for (let n = 0; n < terms; n++) {
    term = enclosedProduct(term, y, one * (BigInt(n) + 1n), meter);
    low += term.low;
    high += term.high;
  }
  return { low, high: high + term.high };
}

/** Holds exp t, for |t| ≤ 2³⁰. Its ends differ by about one part in `precision`, or less. */
export function exponential(t: Rational, precision: Power, meter: Meter): Range {
  const above = powerAbove(magnitude(t.num) / t.den, meter);
  const halvings = above.exponent + REDUCTION.exponent;
  const terms = (precision.exponent + halvings) / REDUCTION.exponent + 1n;
  // Each term adds a rounding error, and each squaring doubles them all.
  const fineness = 4n * terms * precision.value;
  const one = fineness * above.value * REDUCTION.value;
  let power = series(enclosedSize(t, { num: fineness, den: 1n }, meter), one, Number(terms), meter);
  const squarings = Number(halvings);
  for (let k = 0; k < squarings; k++) power = enclosedProduct(power, power, one, meter);
  return t.num < 0n
    ? between({ num: one, den: power.high }, { num: one, den: power.low })
    : between({ num: power.low, den: one }, { num: power.high, den: one });
}

function between(least: Rational, most: Rational): Range {
  return { hasLeast: true, least, hasMost: true, most };
}

/** Holds exp t, for any t. Where exp |t| is far above `limit`, it says only that it is above. */
export function exponentialUpTo(t: Rational, limit: bigint, precision: Power, meter: Meter): Range {
  const { exponent, value } = powerAbove(limit, meter);
  if (magnitude(t.num) <= exponent * t.den) return exponential(t, precision, meter);
  if (t.num < 0n) return between(ZERO, { num: 1n, den: value });
  return { hasLeast: true, least: { num: value, den: 1n }, hasMost: false, most: ZERO };
}
