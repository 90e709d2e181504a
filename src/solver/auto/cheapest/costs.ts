// The costs as the rounds use them: scaled by a power of two if the doubles could not hold them, and
// over one denominator if a short one serves, so that their sums need no gcd.
import { entryOf, isZeroAt } from "../../../model/exact-vector.js";
import { bitLength, toDouble } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { spaced } from "../numbers/arrays.js";
import { denominatorUpTo } from "../numbers/denominators.js";
import { tuning } from "../tuning.js";

const LONGEST_SHARED = 1n << tuning.sharedBits;

export interface Costs extends ExactVector {
  /** The problem's costs have been multiplied by 2^shift. */
  readonly shift: number;
  /** Over the shared denominator, if there is one. */
  readonly zero: Rational;
  /** Below the size of every reduced cost but 0. It settles ties among short costs in doubles. */
  readonly grain: number;
}

export function costsOf(target: ExactVector): Costs {
  const { coefficient, unit } = target;
  const shift = shiftOf(target);
  const given = target.units.map((value) => doubled(value, shift));
  let approximate = target.approximate;
  if (shift !== 0) {
    const near = given.map(toDouble);
    approximate = approximate.map((_, edge) => Number(coefficient[edge]) * near[unit[edge]] || 0);
  }
  const shared = denominatorUpTo(LONGEST_SHARED, given, (value) => ({ num: 1n, den: value.den }));
  const units = shared
    ? given.map(({ num, den }) => ({ num: num * (shared / den), den: shared }))
    : given;
  const zero = { num: 0n, den: shared ?? 1n };
  const grain = 0.5 / Number(shared ?? Infinity);
  return { coefficient, unit, units, approximate, shift, zero, grain };
}

/** value × 2^times. */
export function doubled({ num, den }: Rational, times: number): Rational {
  return times < 0 ? { num, den: den << BigInt(-times) } : { num: num << BigInt(times), den };
}

/** 0 if a sample has a cost of ordinary size, and else what brings one of the sample near 1. */
function shiftOf(target: ExactVector): number {
  let shift = 0;
  for (const edge of spaced(target.unit.length, tuning.samples)) {
    if (Math.abs(Math.log2(Math.abs(target.approximate[edge]))) < 600) return 0;
    if (isZeroAt(target, edge)) continue;
    const { num, den } = entryOf(target, edge);
    shift = bitLength(den) - bitLength(num);
  }
  return shift;
}
