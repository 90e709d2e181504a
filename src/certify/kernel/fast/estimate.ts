// The drift in fixed width, on edges whose seed is 0 or more. Since x is within its bounds, an edge's
// term is at most |x − s|. With t = π − c, and `top` the greatest t,
//
//     s = a · exp(top) · exp(−(top − t)).
//
// So x gets a scale that is exp(top) below that of a, and decay.ts supplies the last factor.
import { exponential } from "../arithmetic/exponential.js";
import { isAtMost, negated, product, quotient, ZERO } from "../arithmetic/rational.js";
import type { Meter, Rational } from "../arithmetic/rational.js";
import { slotOf, type Vector } from "../arithmetic/vector.js";
import { columnOf, noEdges, rowOf } from "../input.js";
import type { DensePoint, Instance, Potential } from "../input.js";
import { decayed, DEEPEST, EXPONENT_SCALE, TABLE_PRECISION, WHOLE, type Decay } from "./decay.js";
import { clamped, ERROR, fitsWord, multipliersOf, scaled, scaledBounds } from "./fixed-point.js";
import { scaleForVector, truncated } from "./fixed-point.js";

export interface Estimate {
  /** Where this is true, x is within its bounds and keeps its sign. */
  readonly covered: readonly boolean[];
  /** At least the terms of those edges. */
  readonly drift: Rational;
}

/** Each edge's t, on its scale. */
interface Exponents {
  readonly each: BigInt64Array;
  readonly top: bigint;
}

/** Where `known`, a pair stands for s on x's scale. */
interface Seeds {
  readonly decay: Decay;
  readonly known: readonly boolean[];
}

const EXPONENTS: Rational = { num: EXPONENT_SCALE, den: 1n };
const LARGEST = 2n ** 61n;
/** Stands for a number that does not fit, or an x that may be out of bounds. */
const UNKNOWN = -LARGEST;
/** What exp(top) must be known to: one step of the exponent. */
const SHARPNESS: Rational = { num: EXPONENT_SCALE - 1n, den: EXPONENT_SCALE };
/** With that step, t is off by at most ERROR + 3 of them, and s by under one part in this. */
const RELATIVE_ERROR = 2n ** 44n;
/** ERROR for x, and twice what a seed and the last division may be off. */
const LEAST_SLACK = 3n * ERROR + 4n;

function isModerate(n: bigint): boolean {
  return UNKNOWN < n && n < LARGEST;
}

function isAboveZero(vector: Vector, index: number): boolean {
  return vector.coefficient[index] > 0n && vector.units[vector.unit[index]].num > 0n;
}

/** An entry on its scale, or UNKNOWN. */
function scaledEntry(vector: Vector, multipliers: BigInt64Array, index: number): bigint {
  const { coefficient, unit } = vector;
  if (!fitsWord(coefficient[index], multipliers, unit[index])) return UNKNOWN;
  return scaled(coefficient[index], multipliers, unit[index]);
}

function scaledPotential(rho: readonly Rational[], meter: Meter): BigInt64Array {
  const results = new BigInt64Array(rho.length);
  for (let v = 0; v < rho.length; v++) {
    results[v] = clamped(truncated(rho[v], EXPONENTS, meter), LARGEST);
  }
  return results;
}

function exponentsOf(instance: Instance, rho: Potential, meter: Meter): Exponents {
  const { target, cost } = instance;
  const left = scaledPotential(rho.left, meter);
  const right = scaledPotential(rho.right, meter);
  const multipliers = multipliersOf(cost.units, EXPONENTS, meter);
  const each = new BigInt64Array(target.coefficient.length);
  const top = new BigInt64Array(1);
  top[0] = UNKNOWN;
  let row = 0;
  for (let edge = 0; edge < target.coefficient.length; edge++) {
    row = rowOf(instance, edge, row);
    const ofRow = left[row];
    const ofColumn = right[columnOf(instance, edge, row)];
    const c = scaledEntry(cost, multipliers, slotOf(cost.coefficient.length, edge));
    const t = ofRow + ofColumn - c;
    const fits = isModerate(ofRow) && isModerate(ofColumn) && isModerate(c) && isModerate(t);
    if (fits && isAboveZero(target, edge)) {
      each[edge] = t;
      if (t > top[0]) top[0] = t;
    } else {
      each[edge] = UNKNOWN;
    }
  }
  return { each, top: top[0] };
}

function seedsOf(target: Vector, multipliers: BigInt64Array, exponents: Exponents): Seeds {
  const { each, top } = exponents;
  const values = new BigInt64Array(each.length);
  const depths = new BigInt64Array(each.length);
  const known = new Array<boolean>(each.length).fill(true);
  for (let edge = 0; edge < each.length; edge++) {
    const seed = scaledEntry(target, multipliers, edge);
    const depth = top - each[edge];
    if (each[edge] === UNKNOWN || seed < 0n || seed > WHOLE || depth < 0n) {
      known[edge] = target.coefficient[edge] === 0n;
    } else if (depth < DEEPEST) {
      values[edge] = seed;
      depths[edge] = depth;
    }
  }
  return { decay: { values, depths }, known };
}

/** Each x(e) on the scale, or UNKNOWN unless it is clearly within its bounds and keeps its sign. */
function scaledPoint(
  instance: Instance,
  x: DensePoint,
  scale: Rational,
  meter: Meter,
): BigInt64Array {
  const { places, values } = x;
  const multipliers = multipliersOf(values.units, scale, meter);
  const lower = scaledBounds(instance.lower, scale, meter);
  const upper = scaledBounds(instance.upper, negated(scale), meter);
  const results = new BigInt64Array(places.length);
  for (let edge = 0; edge < places.length; edge++) {
    const place = places[edge];
    const floor = lower[slotOf(lower.length, edge)];
    const ceiling = upper[slotOf(upper.length, edge)];
    results[edge] = UNKNOWN;
    if (place >= 0 && values.coefficient[place] !== 0n) {
      const value = scaledEntry(values, multipliers, place);
      const isInside = (floor <= 0n || floor + ERROR < value) && ceiling + ERROR < 0n - value;
      const isPlain = isAboveZero(values, place) && isAboveZero(instance.target, edge);
      if (isModerate(value) && isInside && isPlain) results[edge] = value;
    } else if (floor <= 0n && ceiling <= 0n) {
      results[edge] = 0n;
    }
  }
  return results;
}

/** Adds up |x − s|, with its errors. An edge that misses by over `room` may rest against a bound. */
function missesOf(
  x: BigInt64Array,
  s: Decay,
  known: readonly boolean[],
  slack: bigint,
  room: bigint,
): Estimate {
  const covered = new Array<boolean>(x.length).fill(false);
  const total = new BigInt64Array(1);
  for (let edge = 0; edge < x.length; edge++) {
    const miss = distance(x[edge], s.values[edge]) + s.values[edge] / RELATIVE_ERROR + slack;
    const isKnown = known[edge] && x[edge] !== UNKNOWN && s.depths[edge] === 0n;
    if (isKnown && miss <= room && total[0] < LARGEST) {
      covered[edge] = true;
      total[0] += miss;
    }
  }
  return { covered, drift: { num: total[0], den: 1n } };
}

/** `magnitude` has seen long numbers, and would be slow here. */
function distance(a: bigint, b: bigint): bigint {
  return a < b ? b - a : a - b;
}

export function estimateOf(
  instance: Instance,
  x: DensePoint,
  rho: Potential,
  radius: Rational,
  meter: Meter,
): Estimate {
  const { target } = instance;
  const exponents = exponentsOf(instance, rho, meter);
  const top: Rational = { num: exponents.top, den: EXPONENT_SCALE };
  const { least, most } = exponential(top, TABLE_PRECISION, meter);
  const seedScale = scaleForVector(target, ZERO);
  const scale = quotient(seedScale, most);
  const room = clamped(truncated(radius, scale, meter), LARGEST);
  if (room < LEAST_SLACK || !isAtMost(product(most, SHARPNESS), least)) {
    return { covered: noEdges(instance), drift: ZERO };
  }
  const seeds = seedsOf(target, multipliersOf(target.units, seedScale, meter), exponents);
  const { decay, error } = decayed(seeds.decay, meter);
  const point = scaledPoint(instance, x, scale, meter);
  const { covered, drift } = missesOf(point, decay, seeds.known, 2n * error + LEAST_SLACK, room);
  return { covered, drift: quotient(drift, scale) };
}
