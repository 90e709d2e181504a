// The drift, which no entry of x − x* exceeds if x is in P and keeps the signs of the seed a:
//
//     drift = Σ |x(e) − ŝ(e)|  +  Σ |x(E_v) − end(v)| over the vertices with ρ(v) ≠ 0,
//
// where ŝ(e) is s(e) = a · exp(± (π − c)), with the sign of a, clamped to its bounds. Each term is
// rounded up to whole steps of a grid, which is so fine that all rounding is under 2% of the radius.
import { enclosedSize, exponentialUpTo, powerAbove } from "../arithmetic/exponential.js";
import { endAt, hasEnd, isWithin, type Range } from "../arithmetic/range.js";
import { absolute, difference, isAtMost, negated, ONE, product } from "../arithmetic/rational.js";
import { magnitude, quotient, sum, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt, entryFor } from "../arithmetic/vector.js";
import { boundsAt, endOf, valueAt } from "../input.js";
import type { DensePoint, Instance, Potential } from "../input.js";

/** A number times `scale` is that many steps. */
export interface Grid {
  readonly radius: Rational;
  readonly scale: Rational;
}

/** Stands for a term that no number is known to bound. */
export const UNBOUNDED = -1n;

/** The radius has this many steps for each term, whose rounding adds at most 4. */
const STEPS_PER_TERM = 256n;

export function gridFor(instance: Instance, radius: Rational): Grid {
  const { left, right, target } = instance;
  const vertices = BigInt(left.margins.length) + BigInt(right.margins.length);
  const steps = STEPS_PER_TERM * (BigInt(target.coefficient.length) + vertices + 1n);
  return { radius, scale: radius.num > 0n ? quotient({ num: steps, den: 1n }, radius) : ONE };
}

export function keepsSign(value: Rational, seed: Rational): boolean {
  return value.num === 0n || (value.num < 0n ? seed.num < 0n : seed.num > 0n);
}

/** Whether x is within its bounds and keeps its sign, on each edge that is not skipped. */
export function mayScaleTo(
  instance: Instance,
  x: DensePoint,
  skipped: readonly boolean[],
): boolean {
  for (let edge = 0; edge < skipped.length; edge++) {
    if (!skipped[edge]) {
      const value = valueAt(x, edge);
      if (!keepsSign(value, entryAt(instance.target, edge))) return false;
      if (!isWithin(value, boundsAt(instance, edge))) return false;
    }
  }
  return true;
}

/** |a − b| in steps, rounded up. */
function stepsBetween(a: Rational, b: Rational, grid: Grid, meter: Meter): bigint {
  meter(a.den, b.den);
  return enclosedSize(difference(a, b), grid.scale, meter).high;
}

/** The terms of one side's vertices, in steps. `sums` has x(E_v). */
export function vertexDrift(
  sums: readonly Rational[],
  margins: readonly Range[],
  rho: readonly Rational[],
  grid: Grid,
  meter: Meter,
): bigint {
  let steps = 0n;
  for (let v = 0; v < margins.length; v++) {
    if (rho[v].num !== 0n) {
      steps += stepsBetween(sums[v], endAt(margins[v], rho[v].num < 0n), grid, meter);
    }
  }
  return steps;
}

/** π(e) − c(e). */
function exponentAt(instance: Instance, rho: Potential, edge: number, meter: Meter): Rational {
  const u = endOf(instance, true, edge);
  const v = endOf(instance, false, edge);
  const potential = sum(rho.left[u], rho.right[v], meter);
  const cost = entryFor(instance.cost, edge);
  const size = magnitude(potential.num) + potential.den;
  meter(size, cost.den);
  return difference(potential, cost);
}

/**
 * Holds exp t, closely enough to place size × exp t within a step or two. It stops short where that
 * is less than a step, or more than the radius beyond the value.
 */
function factorOf(t: Rational, size: Rational, value: Rational, grid: Grid, meter: Meter): Range {
  const reach = sum(absolute(value), grid.radius, meter);
  const precision = powerAbove(enclosedSize(reach, grid.scale, meter).high, meter);
  const limit = t.num < 0n ? product(size, grid.scale) : quotient(reach, size);
  return exponentialUpTo(t, enclosedSize(limit, ONE, meter).high, precision, meter);
}

function clampedTo(value: Rational, bounds: Range): Rational {
  if (bounds.hasLeast && !isAtMost(bounds.least, value)) return bounds.least;
  return bounds.hasMost && !isAtMost(value, bounds.most) ? bounds.most : value;
}

/** An edge's term in steps, or UNBOUNDED, for a value within its bounds that keeps its sign. */
export function edgeDrift(
  instance: Instance,
  rho: Potential,
  edge: number,
  value: Rational,
  grid: Grid,
  meter: Meter,
): bigint {
  const seed = entryAt(instance.target, edge);
  if (seed.num === 0n) return 0n;
  const upwards = seed.num > 0n;
  const exponent = exponentAt(instance, rho, edge, meter);
  const t = upwards ? exponent : negated(exponent);
  const factor = factorOf(t, absolute(seed), value, grid, meter);
  const bounds = boundsAt(instance, edge);
  if (!factor.hasMost && !hasEnd(bounds, upwards)) return UNBOUNDED;
  // ŝ lies between these two.
  const inner = clampedTo(product(seed, factor.least), bounds);
  const outer = factor.hasMost
    ? clampedTo(product(seed, factor.most), bounds)
    : endAt(bounds, upwards);
  const toInner = stepsBetween(value, inner, grid, meter);
  const toOuter = stepsBetween(value, outer, grid, meter);
  return toInner < toOuter ? toOuter : toInner;
}

/** Whether the terms of the edges that are not skipped add up to at most so many steps. */
export function driftsAtMost(
  instance: Instance,
  x: DensePoint,
  rho: Potential,
  skipped: readonly boolean[],
  allowed: bigint,
  grid: Grid,
  meter: Meter,
): boolean {
  let left = allowed;
  for (let edge = 0; edge < skipped.length; edge++) {
    if (!skipped[edge]) {
      const steps = edgeDrift(instance, rho, edge, valueAt(x, edge), grid, meter);
      if (steps === UNBOUNDED || steps > left) return false;
      left -= steps;
    }
  }
  return left >= 0n;
}
