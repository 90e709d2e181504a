// The conditions at the vertices: x(E_v) lies in its range, and rests against the lower end where
// ρ(v) > 0 and the upper end where ρ(v) < 0.
import { endOf, sideOf, type Instance, type Point } from "./input.js";
import { hasEnd, isWithin, restsAgainst, type Range } from "./range.js";
import { sum, ZERO, type Meter, type Rational } from "./rational.js";
import { entryAt, LIMB } from "./vector.js";

/** x(E_v) for each vertex v of one side. Multiples of x's first unit are added in 64 bits. */
export function vertexSums(
  instance: Instance,
  onLeft: boolean,
  x: Point,
  meter: Meter,
): readonly Rational[] {
  const { edges, values } = x;
  const { coefficient, unit, units } = values;
  const count = sideOf(instance, onLeft).margins.length;
  const sums = new Array<Rational>(count).fill(ZERO);
  if (edges.length === 0) return sums;
  const highs = new BigInt64Array(count);
  const lows = new BigInt64Array(count);
  for (let i = 0; i < edges.length; i++) {
    const vertex = endOf(instance, onLeft, edges[i]);
    if (unit[i] === 0) {
      const high = coefficient[i] / LIMB;
      highs[vertex] += high;
      lows[vertex] += coefficient[i] - high * LIMB;
    } else {
      sums[vertex] = sum(sums[vertex], entryAt(values, i), meter);
    }
  }
  for (let vertex = 0; vertex < count; vertex++) {
    const num = (highs[vertex] * LIMB + lows[vertex]) * units[0].num;
    sums[vertex] = sum(sums[vertex], { num, den: units[0].den }, meter);
  }
  return sums;
}

export function leansRightly(value: Rational, margin: Range, rho: Rational): boolean {
  return rho.num === 0n || restsAgainst(value, margin, rho.num < 0n);
}

/** Whether the range has the end that ρ leans on. The gap is infinite if not. */
export function canLean(margin: Range, rho: Rational): boolean {
  return rho.num === 0n || hasEnd(margin, rho.num < 0n);
}

/** Whether each sum is in its range, and leans rightly or, if `exactly` is false, could. */
export function meetsMargins(
  sums: readonly Rational[],
  margins: readonly Range[],
  rho: readonly Rational[],
  exactly: boolean,
): boolean {
  for (let v = 0; v < margins.length; v++) {
    const leans = exactly ? leansRightly(sums[v], margins[v], rho[v]) : canLean(margins[v], rho[v]);
    if (!leans || !isWithin(sums[v], margins[v])) return false;
  }
  return true;
}
