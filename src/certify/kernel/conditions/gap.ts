// The duality gap, where ŝ(e) is s(e) clamped to its bounds and end(v) is the end that ρ(v) makes active:
//
//     gap = Σ w(e) [(x(e) − s(e))² − (ŝ(e) − s(e))²]  +  2 Σ ρ(v) (x(E_v) − end(v)).
//
// Each term may have a denominator of its own, and their exact sum the product of them all. So the
// terms are rounded up to a fine grid, and added exactly only where that leaves the verdict open.
import { edgeValues } from "./duality.js";
import { boundsAt, weightAt } from "../input.js";
import type { Instance, Listing, Potential } from "../input.js";
import { endAt, type Range } from "../arithmetic/range.js";
import { difference, isAtMost, magnitude, product, total, ZERO } from "../arithmetic/rational.js";
import type { Meter, Part, Rational } from "../arithmetic/rational.js";
import { leastWeight } from "../fast/weights.js";

/** The grid has this many points for each step of the allowed gap's own denominator. */
const FINENESS = 2n ** 96n;
/** A sum that passes the allowed gap by this many times its rounding is right to 15 digits. */
const CLEARLY = 2n ** 50n;

/** radius² × min w: a gap up to this puts x within the radius of the nearest point. */
export function allowedGap(instance: Instance, radius: Rational): Rational {
  return product(product(radius, radius), leastWeight(instance));
}

/** The terms of the listed edges and of every vertex. `sums` has x(E_v). */
export function gapTerms(
  instance: Instance,
  x: Listing,
  sums: Potential,
  rho: Potential,
  meter: Meter,
): readonly Part[] {
  const { left, right } = instance;
  const terms: Part[] = [];
  for (let i = 0; i < x.edges.length; i++) {
    terms.push(edgeTerm(instance, rho, x.edges[i], x.values[i], meter));
  }
  for (let u = 0; u < left.margins.length; u++) {
    terms.push(vertexTerm(sums.left[u], left.margins[u], rho.left[u]));
  }
  for (let v = 0; v < right.margins.length; v++) {
    terms.push(vertexTerm(sums.right[v], right.margins[v], rho.right[v]));
  }
  return terms;
}

function edgeTerm(
  instance: Instance,
  rho: Potential,
  edge: number,
  value: Rational,
  meter: Meter,
): Part {
  const { x, s, den, factor } = edgeValues(instance, rho, edge, value, meter);
  const whole = den * factor;
  const beyond = overshoot(s, whole, boundsAt(instance, edge));
  const miss = (x - s) * beyond.den;
  const size = magnitude(miss);
  if (size === magnitude(beyond.num)) return { key: 0n, value: ZERO };
  meter(size, size);
  meter(whole, whole);
  const root = whole * beyond.den;
  const squares: Rational = { num: miss * miss - beyond.num * beyond.num, den: root * root };
  return { key: den, value: product(weightAt(instance.weights, edge), squares) };
}

/** (ŝ − s) × den, for s = num / den. */
function overshoot(num: bigint, den: bigint, bounds: Range): Rational {
  const { least, most } = bounds;
  if (bounds.hasLeast) {
    const under = least.num * den - num * least.den;
    if (under > 0n) return { num: under, den: least.den };
  }
  if (bounds.hasMost) {
    const over = most.num * den - num * most.den;
    if (over < 0n) return { num: over, den: most.den };
  }
  return ZERO;
}

function vertexTerm(value: Rational, margin: Range, rho: Rational): Part {
  const slack = difference(value, endAt(margin, rho.num < 0n));
  if (slack.num === 0n) return { key: 0n, value: ZERO };
  return { key: rho.den, value: { num: 2n * rho.num * slack.num, den: rho.den * slack.den } };
}

/** At least the sum of the terms. */
export function roundedUp(terms: readonly Part[], allowed: Rational, meter: Meter): Rational {
  const grid = allowed.den * FINENESS;
  let points = 0n;
  for (let i = 0; i < terms.length; i++) {
    const { num, den } = terms[i].value;
    if (num !== 0n) {
      meter(den, grid);
      points += (num * grid + den - 1n) / den;
    }
  }
  return { num: points, den: grid };
}

/** At least the sum of the terms, and above `allowed` only if that sum is. */
export function decisiveSum(terms: readonly Part[], allowed: Rational, meter: Meter): Rational {
  const rounded = roundedUp(terms, allowed, meter);
  const isClear = rounded.num - CLEARLY * BigInt(terms.length) > allowed.num * FINENESS;
  return isClear || isAtMost(rounded, allowed) ? rounded : total(terms, meter);
}
