// Fixed-width arithmetic. Numbers are brought to one scale, on which those that matter are integers
// of about 58 bits, each off by a known small error. A vector's entries get there without a bigint
// being made: each unit has a multiplier, its scaled value as three limbs, to multiply coefficients by.
//
// V8 keeps bigints in registers in a function that has only ever seen values of 64 bits, which is
// many times faster. The caps below keep the last three functions so, whatever the input.
import type { Bounds } from "../input.js";
import { magnitude, product, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt, extremesOf, LIMB, type Vector } from "../arithmetic/vector.js";

/** `scaled` is off by at most this. */
export const ERROR = 5n;
/** The scale for numbers that are all 0. It brings the smallest double up to SIZE and beyond. */
export const LARGEST_SCALE: Rational = { num: 2n ** 1200n, den: 1n };

const SIZE = 2n ** 58n;
const CAP = 2n ** 62n;
const LARGEST_FIXED = CAP * CAP;
const NO_BOUND = -CAP;
const LARGEST_INT64 = 2n ** 63n - 1n;

/** A scale, at most `largest`, that brings every value to at most twice SIZE. */
export function scaleToFit(values: readonly Rational[], largest: Rational): Rational {
  let { num, den } = largest;
  for (let i = 0; i < values.length; i++) {
    const size = magnitude(values[i].num);
    const room = values[i].den * SIZE;
    if (size > room * den) {
      num = 1n;
      den = size / room;
    } else if (size * num > room * den) {
      num = (room * den) / size;
    }
  }
  return { num, den };
}

/** A scale that fits the vector's entries and one more number. */
export function scaleForVector(vector: Vector, size: Rational): Rational {
  const largest = scaleToFit(new Array<Rational>(1).fill(size), LARGEST_SCALE);
  return scaleToFit(extremesOf(vector), largest);
}

/** value × scale, rounded towards 0. */
export function truncated(value: Rational, scale: Rational, meter: Meter): bigint {
  meter(value.den, scale.den);
  return (value.num * scale.num) / (value.den * scale.den);
}

export function clamped(n: bigint, cap: bigint): bigint {
  return magnitude(n) < cap ? n : n < 0n ? -cap : cap;
}

/** Each value × scale, rounded towards 0. The scale must fit them. */
export function truncatedAll(
  values: readonly Rational[],
  scale: Rational,
  meter: Meter,
): BigInt64Array {
  const results = new BigInt64Array(values.length);
  for (let i = 0; i < values.length; i++) results[i] = truncated(values[i], scale, meter);
  return results;
}

/** Each bound × scale, off by at most 1, with its own sign, and capped. No bound is the lowest. */
export function scaledBounds(bounds: Bounds, scale: Rational, meter: Meter): BigInt64Array {
  const results = new BigInt64Array(bounds.absent.length);
  for (let i = 0; i < bounds.absent.length; i++) {
    if (bounds.absent[i] !== 0) {
      results[i] = NO_BOUND;
    } else if (bounds.values.coefficient[i] !== 0n) {
      results[i] = scaledBound(entryAt(bounds.values, i), scale, meter);
    }
  }
  return results;
}

function scaledBound(bound: Rational, scale: Rational, meter: Meter): bigint {
  if (bound.num === 0n) return 0n;
  const outwards = bound.num * scale.num < 0n ? -1n : 1n;
  return clamped(truncated(bound, scale, meter) + outwards, CAP);
}

/**
 * Four entries for each unit: the largest coefficient whose scaled multiple fits in 64 bits, then
 * the whole part of unit × scale and two limbs of its fraction.
 */
export function multipliersOf(
  units: readonly Rational[],
  scale: Rational,
  meter: Meter,
): BigInt64Array {
  const multipliers = new BigInt64Array(4 * units.length);
  const finer = product(scale, { num: CAP, den: 1n });
  for (let k = 0; k < units.length; k++) {
    const fixed = clamped(truncated(units[k], finer, meter), LARGEST_FIXED);
    const upper = fixed / LIMB;
    const whole = upper / LIMB;
    multipliers[4 * k] = LARGEST_INT64 / (2n * magnitude(whole) + 1n);
    multipliers[4 * k + 1] = whole;
    multipliers[4 * k + 2] = upper % LIMB;
    multipliers[4 * k + 3] = fixed % LIMB;
  }
  return multipliers;
}

/** Whether the coefficient's scaled multiple fits in 64 bits. */
export function fitsWord(coefficient: bigint, multipliers: BigInt64Array, unit: number): boolean {
  const most = multipliers[4 * unit];
  // V8 has no 64-bit form of the unary minus.
  return (coefficient <= most && 0n - most <= coefficient) || multipliers[4 * unit + 1] === 0n;
}

/** coefficient × unit × scale, within ERROR, where `fitsWord`. */
export function scaled(coefficient: bigint, multipliers: BigInt64Array, unit: number): bigint {
  const high = coefficient / LIMB;
  const low = coefficient - high * LIMB;
  const first = multipliers[4 * unit + 2];
  const small = (low * first) / LIMB + (high * multipliers[4 * unit + 3]) / LIMB;
  return coefficient * multipliers[4 * unit + 1] + high * first + small;
}

/** True only if coefficient × unit × scale ≤ limit, for a limit of at least −2⁶¹. */
export function isBelow(
  coefficient: bigint,
  multipliers: BigInt64Array,
  unit: number,
  limit: bigint,
): boolean {
  if (fitsWord(coefficient, multipliers, unit))
    return scaled(coefficient, multipliers, unit) <= limit - ERROR;
  return coefficient < 0n ? multipliers[4 * unit + 1] > 0n : multipliers[4 * unit + 1] < 0n;
}
