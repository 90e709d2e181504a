// Runs the two fixed-width passes, which leave few edges to exact fractions and bound what the others
// add to the gap.
import { multipliersOf, LARGEST_SCALE, scaleForVector } from "./fixed-point.js";
import { isLinear, type Instance, type Listing, type Point, type Potential } from "../input.js";
import { siftSupport } from "./listed.js";
import { product, quotient, ZERO, type Meter, type Rational } from "../arithmetic/rational.js";
import { screenOf, type Screen } from "./scaled-problem.js";
import { siftUnlisted } from "./unlisted.js";
import { entryAt } from "../arithmetic/vector.js";
import { WIDE } from "./weights.js";

export interface Sifted {
  /** The edges that are left. All others are within their bounds. */
  readonly uncertain: Listing;
  /** At least what the others add to the gap. */
  readonly gap: Rational;
}

/** The scale brings the radius to at most 2²⁹, so a true claim has no larger miss. */
const RADIUS_SHARE: Rational = { num: 2n ** 30n, den: 1n };

/** With a radius of 0, every entry of x is left. */
export function sifted(
  instance: Instance,
  x: Point,
  rho: Potential,
  radius: Rational,
  meter: Meter,
): Sifted {
  if (isLinear(instance) || radius.num <= 0n) {
    const plain = screenOf(instance, rho, LARGEST_SCALE, meter);
    return { uncertain: withUnlisted(instance, x, everyPlace(x), plain), gap: ZERO };
  }
  const largest = scaleForVector(x.values, product(radius, RADIUS_SHARE));
  const screen = screenOf(instance, rho, largest, meter);
  const { scale, shares } = screen;
  const multipliers = multipliersOf(x.values.units, scale, meter);
  const { places, squares } = siftSupport(instance, x, multipliers, screen);
  const bound: Rational = { num: 17n * squares * WIDE, den: 16n * shares.step };
  return {
    uncertain: withUnlisted(instance, x, places, screen),
    gap: quotient(product(bound, shares.base), product(scale, scale)),
  };
}

function everyPlace(x: Point): readonly number[] {
  const places: number[] = [];
  for (let i = 0; i < x.edges.length; i++) places.push(i);
  return places;
}

/** x at the given places, and a 0 for each edge that x leaves out and that may not be at rest. */
function withUnlisted(
  instance: Instance,
  x: Point,
  places: readonly number[],
  screen: Screen,
): Listing {
  const unsettled = siftUnlisted(instance, x.edges, screen);
  const edges: number[] = [];
  const values: Rational[] = [];
  for (let k = 0; k < places.length; k++) {
    edges.push(x.edges[places[k]]);
    values.push(entryAt(x.values, places[k]));
  }
  for (let k = 0; k < unsettled.length; k++) {
    edges.push(unsettled[k]);
    values.push(ZERO);
  }
  return { edges, values };
}
