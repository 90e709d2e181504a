// Multiplies many values by exp(−depth) in fixed width. A depth is an integer on a fixed scale, and
// exp(−depth) is the product of one factor for its lowest bits, by three terms of the series, and one
// for each digit above them. A digit's factors stand in a table, which the exact enclosure makes. The
// more values there are, the larger the digits, and the fewer.
import { enclosedProduct, enclosedSize, exactly, exponential } from "../arithmetic/exponential.js";
import type { Enclosure, Power } from "../arithmetic/exponential.js";
import type { Meter, Rational } from "../arithmetic/rational.js";

/** Pair i stands for values[i] × exp(−depths[i] steps). Values are from 0 to WHOLE. */
export interface Decay {
  readonly values: BigInt64Array;
  readonly depths: BigInt64Array;
}

/** Where a depth is left at 0, the value is within `error` of what the pair stood for. */
export interface Decayed {
  readonly decay: Decay;
  readonly error: bigint;
}

/** WHOLE × ratioʲ, less by at most `error`, for each digit j. `next` is the next digit's ratio. */
interface Table {
  readonly factors: BigInt64Array;
  readonly error: bigint;
  readonly next: Enclosure;
}

/** The first step is one over this. */
export const EXPONENT_SCALE = 2n ** 48n;
/** A factor of 1. */
export const WHOLE = 2n ** 60n;
/** From this depth on, nothing is left of a value. */
export const DEEPEST = 2n ** 54n;
/** The series takes the part of a depth below this, and the tables the other 24 bits. */
const SERIES_STEPS = 2n ** 30n;
const TABLE_BITS = 24n;
/** On the scale of WHOLE: a step, what divides the square of the steps, and all later terms. */
const STEP = 2n ** 12n;
const SQUARE_DIVISOR = 2n ** 37n;
const TAIL = 22n;
/** The first ratio's error grows up to 2²⁴ times, and stays far below one part in WHOLE. */
export const TABLE_PRECISION: Power = { exponent: 128n, value: 2n ** 128n };

const HALF_WORD = 2n ** 30n;
/** Tables are made on a scale of WHOLE × GUARD. */
const GUARD = 2n ** 76n;
const FINE: Rational = { num: WHOLE * GUARD, den: 1n };
/** A table has at most one entry for so many values, or else the fewest. */
const VALUES_PER_ENTRY = 16n;
/** Two tables of 2¹² entries are enough. */
const MOST_DOUBLINGS = 10;

function tableOf(ratio: Enclosure, size: number, meter: Meter): Table {
  const factors = new BigInt64Array(size);
  let power = exactly(FINE.num);
  let widths = 0n;
  for (let digit = 0; digit < size; digit++) {
    factors[digit] = power.low / GUARD;
    widths += power.high - power.low;
    power = enclosedProduct(power, ratio, FINE.num, meter);
  }
  return { factors, error: widths / GUARD + 2n, next: power };
}

/** value × factor / WHOLE, less by at most 2, for both from 0 to WHOLE. */
function timesFactor(value: bigint, factor: bigint): bigint {
  const high = value / HALF_WORD;
  const first = factor / HALF_WORD;
  const middle = (value - high * HALF_WORD) * first + high * (factor - first * HALF_WORD);
  return high * first + middle / HALF_WORD;
}

/** Takes the lowest bits y off each depth, and 1 − y + y² / 2 into the value. */
function withoutLowBits(decay: Decay): Decay {
  const values = new BigInt64Array(decay.values.length);
  const depths = new BigInt64Array(decay.values.length);
  for (let i = 0; i < decay.values.length; i++) {
    const rest = decay.depths[i] / SERIES_STEPS;
    const y = decay.depths[i] - rest * SERIES_STEPS;
    depths[i] = rest;
    values[i] = timesFactor(decay.values[i], WHOLE - y * STEP + (y * y) / SQUARE_DIVISOR - TAIL);
  }
  return { values, depths };
}

/** Takes the last digit off each depth, and its factor into the value. */
function withoutDigit(decay: Decay, factors: BigInt64Array, base: bigint): Decay {
  const values = new BigInt64Array(decay.values.length);
  const depths = new BigInt64Array(decay.values.length);
  for (let i = 0; i < decay.values.length; i++) {
    const depth = decay.depths[i];
    const rest = depth / base;
    depths[i] = rest;
    values[i] = timesFactor(decay.values[i], factors[Number(depth - rest * base)]);
  }
  return { values, depths };
}

/** The base of the digits, for so many values. */
function baseFor(count: number): Power {
  let exponent = 2n;
  let value = 4n;
  for (let k = 0; k < MOST_DOUBLINGS; k++) {
    if (2n * value * VALUES_PER_ENTRY <= BigInt(count)) {
      exponent += 1n;
      value *= 2n;
    }
  }
  return { exponent, value };
}

/** Brings every depth below DEEPEST to 0. */
export function decayed(start: Decay, meter: Meter): Decayed {
  const base = baseFor(start.values.length);
  const digits = Number((TABLE_BITS - 1n) / base.exponent + 1n);
  const { least, most } = exponential(
    { num: -SERIES_STEPS, den: EXPONENT_SCALE },
    TABLE_PRECISION,
    meter,
  );
  let ratio: Enclosure = {
    low: enclosedSize(least, FINE, meter).low,
    high: enclosedSize(most, FINE, meter).high,
  };
  let decay = withoutLowBits(start);
  let error = TAIL + 3n;
  for (let k = 0; k < digits; k++) {
    const table = tableOf(ratio, Number(base.value), meter);
    decay = withoutDigit(decay, table.factors, base.value);
    error += table.error + 2n;
    ratio = table.next;
  }
  return { decay, error };
}
