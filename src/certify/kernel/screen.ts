// One pass over the edges in fixed-width arithmetic, which leaves few of them to exact fractions.
// With π(e) = ρ(u) + ρ(v), it disposes of two kinds:
//
//   - An edge left out of x, whose lower bound is 0 and which is pushed against it: w a + π ≤ 0, or
//     π ≤ c for a cost. It meets every condition, and adds nothing to the gap.
//   - Under a radius and one weight for all, an edge whose x(e) is well inside its bounds and near
//     s(e) = a + π/w. It adds at most w (x − s)² to the gap, and these squares are summed here.
import { ERROR, gaugesOf, isBelow, isGauged, LARGEST_SCALE, peaksOf } from "./gauges.js";
import { scaled, scaledBounds, scaleToFit, truncatedAll } from "./gauges.js";
import { isOneForAll, weightAt } from "./input.js";
import type { Instance, Listing, Point, Potential } from "./input.js";
import { isAtMost, negated, ONE, product, ZERO, type Meter, type Rational } from "./rational.js";
import { entryAt, slotOf } from "./vector.js";

/** A problem and a certificate on one scale. */
interface Screen {
  readonly scale: Rational;
  /** Whether each edge has its own weight. If not, ρ has been divided by the one weight. */
  readonly isWeighted: boolean;
  /** The gauges of a, or of −c. */
  readonly target: BigInt64Array;
  /** Whether edges of the second kind are taken, and if so the gauges of x. */
  readonly takesSupport: boolean;
  readonly values: BigInt64Array;
  /** l and −u. */
  readonly lower: BigInt64Array;
  readonly upper: BigInt64Array;
  readonly left: BigInt64Array;
  readonly right: BigInt64Array;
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
  const largest = takesSupport ? scaleForSupport(x, radius) : LARGEST_SCALE;
  const scale = scaleToFit(right, scaleToFit(left, largest));
  const screen: Screen = {
    scale,
    isWeighted: !instance.cheapest && !hasOneWeight,
    target: gaugesOf(instance.target.units, instance.cheapest ? negated(scale) : scale, meter),
    takesSupport,
    values: takesSupport ? gaugesOf(x.values.units, scale, meter) : new BigInt64Array(0),
    lower: scaledBounds(instance.lower, scale, meter),
    upper: scaledBounds(instance.upper, negated(scale), meter),
    left: truncatedAll(left, scale, meter),
    right: truncatedAll(right, scale, meter),
  };
  const { doubtful, gap } = sift(instance, x, screen);
  const unscaling: Rational = { num: scale.den, den: scale.num };
  return { doubtful, gap: product(product(gap, weight), product(unscaling, unscaling)) };
}

function divided(values: readonly Rational[], divisor: Rational): readonly Rational[] {
  const results: Rational[] = [];
  for (let i = 0; i < values.length; i++) {
    results.push({ num: values[i].num * divisor.den, den: values[i].den * divisor.num });
  }
  return results;
}

function scaleForSupport(x: Point, radius: Rational): Rational {
  const sizes = new Array<Rational>(1).fill(product(radius, RADIUS_SHARE));
  return scaleToFit(peaksOf(x.values), scaleToFit(sizes, LARGEST_SCALE));
}

/** Its `gap` is still on the screen's scale, and without the weight. */
function sift(instance: Instance, x: Point, screen: Screen): Sifted {
  const { complete } = instance;
  const { coefficient, unit } = instance.target;
  const { coefficient: xCoefficient, unit: xUnit } = x.values;
  const { isWeighted, target, takesSupport, values: gauges, lower, upper, left, right } = screen;
  const listed = x.edges;
  const columns = right.length;
  const edges: number[] = [];
  const values: Rational[] = [];
  const squares = new BigInt64Array(1);
  let taken = 0;
  let next = 0;
  // Counting rows and columns is faster than `endOf`, which divides.
  let row = 0;
  let column = 0;
  for (let edge = 0; edge < coefficient.length; edge++) {
    const u = complete ? row : instance.left.ends[edge];
    const v = complete ? column : instance.right.ends[edge];
    const wraps = column + 1 === columns;
    row = wraps ? row + 1 : row;
    column = wraps ? 0 : column + 1;
    const potential = left[u] + right[v];
    const floor = lower[slotOf(lower.length, edge)];
    const ceiling = 0n - upper[slotOf(upper.length, edge)];
    if (next < listed.length && listed[next] === edge) {
      let isTaken = false;
      if (
        takesSupport &&
        isGauged(xCoefficient[next], gauges, xUnit[next]) &&
        isGauged(coefficient[edge], target, unit[edge])
      ) {
        const value = scaled(xCoefficient[next], gauges, xUnit[next]);
        const miss = value - potential - scaled(coefficient[edge], target, unit[edge]);
        if (isClose(floor, value, ceiling, miss) && squares[0] < MOST_SQUARES) {
          squares[0] += miss * miss;
          taken += 1;
          isTaken = true;
        }
      }
      if (!isTaken) {
        edges.push(edge);
        values.push(entryAt(x.values, next));
      }
      next += 1;
    } else {
      const limit = 0n - potential - POTENTIAL_ERROR;
      const isAtRest =
        floor === 0n &&
        (ceiling === 0n ||
          (ceiling > 0n &&
            (isWeighted
              ? isBelowWeighted(instance, edge, screen.scale, limit)
              : isBelow(coefficient[edge], target, unit[edge], limit))));
      if (!isAtRest) {
        edges.push(edge);
        values.push(ZERO);
      }
    }
  }
  // A miss m that is off by at most E has a square of at most 17/16 m² + 17 E².
  const num = 17n * (squares[0] + 16n * MISS_ERROR * MISS_ERROR * BigInt(taken));
  return { doubtful: { edges, values }, gap: { num, den: 16n } };
}

function isClose(floor: bigint, value: bigint, ceiling: bigint, miss: bigint): boolean {
  return (
    floor + ERROR < value && value < ceiling - ERROR && SMALLEST_MISS < miss && miss < LARGEST_MISS
  );
}

/** Whether w a × scale ≤ limit. These numbers are short, however long ρ is. */
function isBelowWeighted(
  instance: Instance,
  edge: number,
  scale: Rational,
  limit: bigint,
): boolean {
  const pull = product(weightAt(instance.weights, edge), entryAt(instance.target, edge));
  return isAtMost(product(pull, scale), { num: limit, den: 1n });
}
