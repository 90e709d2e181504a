// Most edges have x(e) = 0 and s(e) = a(e) + ρ(u) + ρ(v) far below 0, and need no exact arithmetic.
// The screen scales ρ to about 2⁵⁸ and rounds it up to integers, bounds a(e) on the same scale, and
// clears an edge if even these upper bounds add up to at most 0. It leaves the edges whose s(e) is
// above about −2⁻²⁵ max |ρ|.
//
// V8 keeps bigints in registers in a function that has only ever seen values of 64 bits, which is
// many times faster. The caps below keep `isCleared` so, whatever the sizes of a and ρ.
import type { Instance, Point, Potential } from "./input.js";
import { ZERO, type Meter, type Rational } from "./rational.js";

const POTENTIAL_SIZE = 2n ** 58n;
const STEP_SIZE = 2n ** 30n;
const CAP = 2n ** 61n;
/** Covers a part of a step, below STEP_SIZE, and the rounding of up to CAP / STEP_SIZE steps. */
const ROUNDING = 2n ** 32n;
/** The scale where ρ is 0. It brings the smallest double up to POTENTIAL_SIZE and beyond. */
const LARGEST_SCALE: Rational = { num: 2n ** 1200n, den: 1n };

/** x again, with a 0 listed for every other edge where s(e) may be positive. */
export function withDoubtfulEdges(
  instance: Instance,
  x: Point,
  rho: Potential,
  meter: Meter,
): Point {
  const scale = scaleToFit(rho.right, scaleToFit(rho.left, LARGEST_SCALE));
  const left = ceilings(rho.left, scale, meter);
  const right = ceilings(rho.right, scale, meter);
  return sift(instance, x, gaugesOf(instance.target.units, scale, meter), left, right);
}

function sift(
  instance: Instance,
  x: Point,
  gauges: BigInt64Array,
  left: BigInt64Array,
  right: BigInt64Array,
): Point {
  const { complete } = instance;
  const { coefficient, unit } = instance.target;
  const listed = x.edges;
  const columns = right.length;
  const edges: number[] = [];
  const values: Rational[] = [];
  let next = 0;
  // Counting rows and columns is faster than `endOf`, which divides.
  let row = 0;
  let column = 0;
  for (let edge = 0; edge < coefficient.length; edge++) {
    const u = complete ? row : instance.left.ends[edge];
    const v = complete ? column : instance.right.ends[edge];
    if (next < listed.length && listed[next] === edge) {
      edges.push(edge);
      values.push(x.values[next]);
      next += 1;
    } else if (!isCleared(coefficient[edge], gauges, unit[edge], left[u] + right[v])) {
      edges.push(edge);
      values.push(ZERO);
    }
    column += 1;
    if (column === columns) {
      row += 1;
      column = 0;
    }
  }
  return { edges, values };
}

function isCleared(
  coefficient: bigint,
  gauges: BigInt64Array,
  unit: number,
  potential: bigint,
): boolean {
  const steps = coefficient / gauges[3 * unit];
  const worth = gauges[3 * unit + 1];
  const most = gauges[3 * unit + 2];
  if (steps + most < 0n) return ROUNDING + potential <= (most + 1n) * worth;
  return steps <= most && steps * worth + ROUNDING + potential <= 0n;
}

/** A scale, at most `largest`, that brings every value to at most twice POTENTIAL_SIZE. */
function scaleToFit(values: readonly Rational[], largest: Rational): Rational {
  let { num, den } = largest;
  for (let i = 0; i < values.length; i++) {
    const size = magnitude(values[i].num);
    const room = values[i].den * POTENTIAL_SIZE;
    if (size > room) {
      num = 1n;
      den = larger(den, size / room);
    } else if (size * num > room) {
      num = room / size;
    }
  }
  return { num, den };
}

/** For each value, an integer above value × scale. */
function ceilings(values: readonly Rational[], scale: Rational, meter: Meter): BigInt64Array {
  const above = new BigInt64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    meter(values[i].den, scale.den);
    above[i] = (values[i].num * scale.num) / (values[i].den * scale.den) + 1n;
  }
  return above;
}

/**
 * The scaled multiples of a unit are counted in steps. Each unit has three entries: the coefficient
 * that makes one step, which has the unit's sign; the worth of a step, rounded down; and the most
 * steps whose worth fits in 64 bits.
 */
function gaugesOf(units: readonly Rational[], scale: Rational, meter: Meter): BigInt64Array {
  const gauges = new BigInt64Array(3 * units.length);
  for (let k = 0; k < units.length; k++) {
    meter(units[k].den, scale.den);
    const size = magnitude(units[k].num) * scale.num;
    const den = units[k].den * scale.den;
    const step = smaller((STEP_SIZE * den) / (size + 1n) + 1n, CAP);
    const worth = smaller((step * size) / den, CAP);
    gauges[3 * k] = units[k].num < 0n ? -step : step;
    gauges[3 * k + 1] = worth;
    gauges[3 * k + 2] = CAP / (worth + STEP_SIZE);
  }
  return gauges;
}

function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function larger(a: bigint, b: bigint): bigint {
  return a < b ? b : a;
}
