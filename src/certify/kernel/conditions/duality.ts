// The conditions on an edge, exactly. With π(e) = ρ(u) + ρ(v), the edge is drawn towards
//
//     s(e) = a(e) + π(e) / w(e),   or for a cost   s(e) = x(e) + π(e) − c(e).
//
// It is settled if x(e) = s(e), or if x(e) rests against the bound that keeps it from s(e).
import {
  boundsAt,
  endOf,
  isLinear,
  weightAt,
  type Instance,
  type Listing,
  type Potential,
} from "../input.js";
import { isWithin, restsAgainst } from "../arithmetic/range.js";
import { ratio, sum, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt } from "../arithmetic/vector.js";

/** The numerators of x(e) and s(e) over `den` × `factor`. Edges share `den`, and `factor` is short. */
export interface EdgeValues {
  readonly x: bigint;
  readonly s: bigint;
  readonly den: bigint;
  readonly factor: bigint;
}

export function edgeValues(
  instance: Instance,
  rho: Potential,
  edge: number,
  x: Rational,
  meter: Meter,
): EdgeValues {
  const u = endOf(instance, true, edge);
  const v = endOf(instance, false, edge);
  let { num: potential, den } = sum(rho.left[u], rho.right[v], meter);
  let value = x.num;
  if (value !== 0n && x.den !== den) {
    const factors = ratio(x.den, den, meter);
    value *= factors.den;
    potential *= factors.num;
    den *= factors.num;
  }
  const a = entryAt(instance.target, edge);
  meter(den, a.den);
  if (isLinear(instance)) {
    return { x: value * a.den, s: (value + potential) * a.den - a.num * den, den, factor: a.den };
  }
  const w = weightAt(instance.weights, edge);
  if (w.num === w.den)
    return { x: value * a.den, s: a.num * den + potential * a.den, den, factor: a.den };
  const factor = a.den * w.num;
  return { x: value * factor, s: a.num * w.num * den + potential * (a.den * w.den), den, factor };
}

export function isSettled(
  instance: Instance,
  rho: Potential,
  edge: number,
  value: Rational,
  meter: Meter,
): boolean {
  const { x, s } = edgeValues(instance, rho, edge, value, meter);
  return x === s || restsAgainst(value, boundsAt(instance, edge), x < s);
}

export function areSettled(instance: Instance, rho: Potential, x: Listing, meter: Meter): boolean {
  for (let i = 0; i < x.edges.length; i++) {
    if (!isSettled(instance, rho, x.edges[i], x.values[i], meter)) return false;
  }
  return true;
}

export function meetBounds(instance: Instance, x: Listing): boolean {
  for (let i = 0; i < x.edges.length; i++) {
    if (!isWithin(x.values[i], boundsAt(instance, x.edges[i]))) return false;
  }
  return true;
}
