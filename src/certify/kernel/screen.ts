// Two passes over the edges in fixed-width arithmetic, which leave few of them to exact fractions.
// With π(e) = ρ(u) + ρ(v), they dispose of two kinds:
//
//   - An edge left out of x, whose lower bound is 0 and which is pushed against it: w a + π ≤ 0, or
//     π ≤ c for a cost. It meets every condition, and adds nothing to the gap.
//   - Under a radius and one weight for all, an edge whose x(e) is well inside its bounds and near
//     s(e) = a + π/w. It adds at most w (x − s)² to the gap, and these squares are summed here.
import { ERROR, gaugesOf, isBelow, isGauged, LARGEST_SCALE } from "./gauges.js";
import { scaled, scaledBounds, scaleForVector, scaleToFit, truncatedAll } from "./gauges.js";
import { columnOf, isOneForAll, rowOf, weightAt } from "./input.js";
import type { Instance, Listing, Point, Potential } from "./input.js";
import {
  isAtMost,
  LONG,
  negated,
  ONE,
  product,
  ZERO,
  type Meter,
  type Rational,
} from "./rational.js";
import { entryAt, LIMB, slotOf, type Vector } from "./vector.js";

/** A problem and a potential on one scale. */
interface Screen {
  readonly scale: Rational;
  /** Whether each edge has its own weight. If not, ρ has been divided by the one weight. */
  readonly isWeighted: boolean;
  /** The gauges of a, or of −c. */
  readonly target: BigInt64Array;
  /** l and −u. */
  readonly lower: BigInt64Array;
  readonly upper: BigInt64Array;
  readonly left: BigInt64Array;
  readonly right: BigInt64Array;
}

/** What is left of x, and the squares of the other entries' scaled differences x − s. */
interface Support {
  /** Places in x. */
  readonly places: readonly number[];
  readonly squares: bigint;
}

export interface Sifted {
  /** The edges that are left. All others are within their bounds. */
  readonly doubtful: Listing;
  /** At least what the others add to the gap. */
  readonly gap: Rational;
}

/** The scale brings the radius to at most 2²⁹, so a true claim has no larger difference x − s. */
const RADIUS_SHARE: Rational = { num: 2n ** 30n, den: 1n };
const LARGEST_MISS = 2n ** 30n;
const SMALLEST_MISS = -LARGEST_MISS;
const MOST_SQUARES = 2n ** 62n;
/** Of π, from its two ends. */
const POTENTIAL_ERROR = 2n;
/** Of `scaled`, without its two smallest terms. */
const ROUGH_ERROR = 2n ** 33n;
const MISS_ERROR = 2n * ERROR + POTENTIAL_ERROR;

/** With a radius of 0, only edges of the first kind are disposed of. */
export function sifted(
  instance: Instance,
  x: Point,
  rho: Potential,
  radius: Rational,
  meter: Meter,
): Sifted {
  const hasOneWeight = !instance.cheapest && isOneForAll(instance.weights);
  const weight = hasOneWeight ? weightAt(instance.weights, 0) : ONE;
  const takesSupport = hasOneWeight && radius.num > 0n;
  const left = divided(rho.left, weight);
  const right = divided(rho.right, weight);
  const largest = takesSupport
    ? scaleForVector(x.values, product(radius, RADIUS_SHARE))
    : LARGEST_SCALE;
  const scale = scaleToFit(right, scaleToFit(left, largest));
  const screen: Screen = {
    scale,
    isWeighted: !instance.cheapest && !hasOneWeight,
    target: gaugesOf(instance.target.units, instance.cheapest ? negated(scale) : scale, meter),
    lower: scaledBounds(instance.lower, scale, meter),
    upper: scaledBounds(instance.upper, negated(scale), meter),
    left: truncatedAll(left, scale, meter),
    right: truncatedAll(right, scale, meter),
  };
  if (!takesSupport) {
    return { doubtful: withUnlisted(instance, x, everyPlace(x), screen), gap: ZERO };
  }
  const { places, squares } = siftSupport(
    instance,
    x,
    gaugesOf(x.values.units, scale, meter),
    screen,
  );
  // A difference d that is off by at most E has a square of at most 17/16 d² + 17 E².
  const num = 17n * (squares + 16n * MISS_ERROR * MISS_ERROR * BigInt(x.edges.length));
  const gap: Rational = { num: num * scale.den * scale.den, den: 16n * scale.num * scale.num };
  return { doubtful: withUnlisted(instance, x, places, screen), gap: product(gap, weight) };
}

function divided(values: readonly Rational[], divisor: Rational): readonly Rational[] {
  const results: Rational[] = [];
  for (let i = 0; i < values.length; i++) {
    results.push({ num: values[i].num * divisor.den, den: values[i].den * divisor.num });
  }
  return results;
}

function everyPlace(x: Point): readonly number[] {
  const places: number[] = [];
  for (let i = 0; i < x.edges.length; i++) places.push(i);
  return places;
}

function siftSupport(instance: Instance, x: Point, gauges: BigInt64Array, screen: Screen): Support {
  const { edges, values } = x;
  const { coefficient, unit } = instance.target;
  const { target, lower, upper, left, right } = screen;
  const places: number[] = [];
  const squares = new BigInt64Array(1);
  let row = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    row = rowOf(instance, edge, row);
    if (
      isGauged(values.coefficient[i], gauges, values.unit[i]) &&
      isGauged(coefficient[edge], target, unit[edge])
    ) {
      const value = scaled(values.coefficient[i], gauges, values.unit[i]);
      const potential = left[row] + right[columnOf(instance, edge, row)];
      const miss = value - potential - scaled(coefficient[edge], target, unit[edge]);
      if (
        lower[slotOf(lower.length, edge)] + ERROR < value &&
        upper[slotOf(upper.length, edge)] + ERROR < 0n - value &&
        SMALLEST_MISS < miss &&
        miss < LARGEST_MISS &&
        squares[0] < MOST_SQUARES
      ) {
        squares[0] += miss * miss;
      } else {
        places.push(i);
      }
    } else {
      places.push(i);
    }
  }
  return { places, squares: squares[0] };
}

/** x at the given places, and a 0 for each edge that x leaves out and that may not be at rest. */
function withUnlisted(
  instance: Instance,
  x: Point,
  places: readonly number[],
  screen: Screen,
): Listing {
  const restless = siftUnlisted(instance, x.edges, screen);
  const edges: number[] = [];
  const values: Rational[] = [];
  for (let k = 0; k < places.length; k++) {
    edges.push(x.edges[places[k]]);
    values.push(entryAt(x.values, places[k]));
  }
  for (let k = 0; k < restless.length; k++) {
    edges.push(restless[k]);
    values.push(ZERO);
  }
  return { edges, values };
}

function siftUnlisted(instance: Instance, listed: Int32Array, screen: Screen): readonly number[] {
  const count = instance.target.coefficient.length;
  const { left, right } = screen;
  const isUniform = instance.complete && treatsEdgesAlike(screen);
  const restless: number[] = [];
  let edge = 0;
  let next = 0;
  let row = 0;
  // Each round passes at least one edge.
  for (let round = 0; round < count; round++) {
    if (edge === count) return restless;
    const stop = next < listed.length ? listed[next] : count;
    if (edge === stop) {
      next += 1;
      edge += 1;
    } else {
      row = rowOf(instance, edge, row);
      const end = isUniform ? endOfFarRun(instance.target, screen, row, edge, stop) : edge;
      if (end === edge) {
        const limit = 0n - left[row] - right[columnOf(instance, edge, row)] - POTENTIAL_ERROR;
        if (!restsAtZero(instance, screen, edge, limit)) restless.push(edge);
      }
      edge = end === edge ? edge + 1 : end;
    }
  }
  return restless;
}

/**
 * Passes the edges of a complete graph's row from `from` up to `stop`, as long as the leading terms of
 * `scaled` show them far from the support. Most of a check's time goes here, and V8 takes half as long
 * with the loop on its own and no call in it.
 */
function endOfFarRun(
  vector: Vector,
  screen: Screen,
  row: number,
  from: number,
  stop: number,
): number {
  const { coefficient, unit } = vector;
  const { target, left, right } = screen;
  const first = row * right.length;
  const to = first + right.length < stop ? first + right.length : stop;
  const limb = LIMB;
  const limit = 0n - left[row] - POTENTIAL_ERROR - ROUGH_ERROR;
  for (let edge = from; edge < to; edge++) {
    const c = coefficient[edge];
    const at = 4 * unit[edge];
    const most = target[at];
    if (c > most || c < 0n - most) return edge;
    if (c * target[at + 1] + (c / limb) * target[at + 2] > limit - right[edge - first]) return edge;
  }
  return to;
}

/** Whether every edge has one weight, l = 0 and u > 0, so that none needs a look at its own. */
function treatsEdgesAlike(screen: Screen): boolean {
  const { isWeighted, lower, upper } = screen;
  return (
    !isWeighted && lower.length === 1 && upper.length === 1 && lower[0] === 0n && upper[0] < 0n
  );
}

/** True only if l = 0, and either u = 0, or u > 0 and the scaled w a or −c is at most the limit. */
function restsAtZero(instance: Instance, screen: Screen, edge: number, limit: bigint): boolean {
  const { target, weights } = instance;
  const { lower, upper } = screen;
  if (lower[slotOf(lower.length, edge)] !== 0n) return false;
  const above = upper[slotOf(upper.length, edge)];
  if (above >= 0n) return above === 0n;
  if (!screen.isWeighted) {
    return isBelow(target.coefficient[edge], screen.target, target.unit[edge], limit);
  }
  // These numbers are short, however long ρ is. Only a huge ρ makes the scale long.
  const pull = product(weightAt(weights, edge), entryAt(target, edge));
  return screen.scale.den < LONG && isAtMost(product(pull, screen.scale), { num: limit, den: 1n });
}
