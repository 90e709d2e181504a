// The conditions at the vertices: x(E_v) lies in its range, and rests against the lower end where
// ρ(v) > 0 and the upper end where ρ(v) < 0.
import { columnOf, endOf, rowOf, sideOf } from "../input.js";
import type { Instance, Point, Potential } from "../input.js";
import { hasEnd, isWithin, restsAgainst, type Range } from "../arithmetic/range.js";
import { sum, ZERO, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt, LIMB } from "../arithmetic/vector.js";

/** For each vertex of a side, a sum of coefficients as high × LIMB + low. */
interface Limbs {
  readonly highs: BigInt64Array;
  readonly lows: BigInt64Array;
}

/** x's grid is its first unit. */
interface GridSums {
  readonly left: Limbs;
  readonly right: Limbs;
  /** The places of x's entries that have another unit. */
  readonly others: readonly number[];
}

/** x(E_v) at every vertex. */
export function vertexSums(instance: Instance, x: Point, meter: Meter): Potential {
  const { left, right, others } = gridSums(instance, x);
  return {
    left: completed(instance, true, x, left, others, meter),
    right: completed(instance, false, x, right, others, meter),
  };
}

function gridSums(instance: Instance, x: Point): GridSums {
  const { edges } = x;
  const { coefficient, unit } = x.values;
  const leftHighs = new BigInt64Array(instance.left.margins.length);
  const leftLows = new BigInt64Array(instance.left.margins.length);
  const rightHighs = new BigInt64Array(instance.right.margins.length);
  const rightLows = new BigInt64Array(instance.right.margins.length);
  const others: number[] = [];
  const limb = LIMB;
  let row = 0;
  for (let i = 0; i < edges.length; i++) {
    if (unit[i] === 0) {
      row = rowOf(instance, edges[i], row);
      const column = columnOf(instance, edges[i], row);
      const c = coefficient[i];
      const high = c / limb;
      const low = c - high * limb;
      leftHighs[row] += high;
      leftLows[row] += low;
      rightHighs[column] += high;
      rightLows[column] += low;
    } else {
      others.push(i);
    }
  }
  return {
    left: { highs: leftHighs, lows: leftLows },
    right: { highs: rightHighs, lows: rightLows },
    others,
  };
}

/** One side's sums: those on the grid, and the other entries. */
function completed(
  instance: Instance,
  onLeft: boolean,
  x: Point,
  limbs: Limbs,
  others: readonly number[],
  meter: Meter,
): readonly Rational[] {
  const sums = new Array<Rational>(sideOf(instance, onLeft).margins.length).fill(ZERO);
  for (let k = 0; k < others.length; k++) {
    const vertex = endOf(instance, onLeft, x.edges[others[k]]);
    sums[vertex] = sum(sums[vertex], entryAt(x.values, others[k]), meter);
  }
  if (x.edges.length === 0) return sums;
  const grid = x.values.units[0];
  for (let v = 0; v < limbs.lows.length; v++) {
    const steps = limbs.highs[v] * LIMB + limbs.lows[v];
    if (steps !== 0n) sums[v] = sum(sums[v], { num: steps * grid.num, den: grid.den }, meter);
  }
  return sums;
}

export function isComplementary(value: Rational, margin: Range, rho: Rational): boolean {
  return rho.num === 0n || restsAgainst(value, margin, rho.num < 0n);
}

/** Whether the range has the end that ρ makes active. The gap is infinite if not. */
export function hasActiveEnd(margin: Range, rho: Rational): boolean {
  return rho.num === 0n || hasEnd(margin, rho.num < 0n);
}

/** Whether each sum is in its range, and complementary to ρ or, if `exactly` is false, could be. */
export function meetsMargins(
  sums: readonly Rational[],
  margins: readonly Range[],
  rho: readonly Rational[],
  exactly: boolean,
): boolean {
  for (let v = 0; v < margins.length; v++) {
    const isDual = exactly
      ? isComplementary(sums[v], margins[v], rho[v])
      : hasActiveEnd(margins[v], rho[v]);
    if (!isDual || !isWithin(sums[v], margins[v])) return false;
  }
  return true;
}
