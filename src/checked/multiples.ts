// No binary float is 1.1, so sums and bounds that came in an array are seldom multiples of 0.1. For
// rounding, each stands for the multiple that it misses by float rounding alone.
import { entryOf, vectorOfRationals } from "../model/exact-vector.js";
import { toDouble } from "../model/number-text.js";
import { exactSum, rangeOf } from "../model/polytope.js";
import type { Bounds, Margin, Problem, Rational } from "../model/problem.js";
import { compare, negative, over, plus, times, zero } from "../model/rational.js";

/** A sum of floats, rescaled to the other side's total, is off by a few roundoffs. */
const ROUNDOFFS = 16;
/** Floats so coarse that they miss by more of a unit do not say which multiple was meant. */
const MOST_OF_A_UNIT = 1e-2;

/**
 * The problem with those multiples, and the largest step to one.
 * @param roundoff The unit roundoff of the floats that the sums came in. At least a double's is allowed.
 */
export function snappedToMultiples(problem: Problem, unit: Rational, roundoff = 0) {
  let step = zero;
  function snapped(value: Rational): Rational {
    const { num, den } = over(value, unit);
    if (num % den === 0n) return value;
    const count = (2n * num + (num < 0n ? -den : den)) / (2n * den);
    const multiple = times({ num: count, den: 1n }, unit);
    const difference = plus(value, negative(multiple));
    const miss = difference.num < 0n ? negative(difference) : difference;
    const meant = toDouble(multiple);
    const isRounding =
      toDouble(miss) <= ROUNDOFFS * Math.max(roundoff, 2 ** -53) * Math.abs(meant) ||
      toDouble(value) === Math.fround(meant);
    if (!isRounding || !(toDouble(over(miss, unit)) <= MOST_OF_A_UNIT)) return value;
    if (compare(miss, step) > 0) step = miss;
    return multiple;
  }
  function margin(given: Margin): Margin {
    const [sum, { least, most }] = [exactSum(given), rangeOf(given)];
    return sum ? snapped(sum) : { least: least && snapped(least), most: most && snapped(most) };
  }
  function bounds({ values, absent }: Bounds): Bounds {
    const isWhole = ({ num, den }: Rational) => (num * unit.den) % (den * unit.num) === 0n;
    if (values.units.every(isWhole)) return { values, absent };
    const entries = Array.from(values.unit, (_, edge) => snapped(entryOf(values, edge)));
    return { values: vectorOfRationals(entries), absent };
  }
  const margins = {
    left: problem.margins.left.map(margin),
    right: problem.margins.right.map(margin),
  };
  const [lower, upper] = [problem.lower, problem.upper].map(bounds);
  return { problem: { ...problem, margins, lower, upper }, step };
}
