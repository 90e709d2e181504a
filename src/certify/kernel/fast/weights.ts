// Weights in fixed width. With w = N / D, the shares n = N / max N and d = D / max D lie between 0
// and 1, and w = w₀ n / d. Multiplying an edge's condition by n leaves no division in it:
//
//     miss = n (x − s) = n (x − a) − d π / w₀,   and   w (x − s)² = w₀ miss² / (n d).
import { ERROR, multipliersOf, fitsWord, scaled, truncated } from "./fixed-point.js";
import { isLinear, isOneForAll, weightAt, type Instance } from "../input.js";
import {
  isAtMost,
  ONE,
  product,
  quotient,
  type Meter,
  type Rational,
} from "../arithmetic/rational.js";
import { extremesOf, type Vector } from "../arithmetic/vector.js";

export interface Shares {
  /** Whether weights differ by edge. If not, n = d = 1, and the arrays are empty. */
  readonly vary: boolean;
  /** w₀. */
  readonly base: Rational;
  /** n × WIDE and d × WIDE within ERROR, for each edge or for all. 0 stands for a share that is not known. */
  readonly tops: BigInt64Array;
  readonly bottoms: BigInt64Array;
  /** n d × WIDE is counted in these, rounded down. */
  readonly step: bigint;
}

/** The least and the greatest entry. */
interface Span {
  readonly least: Rational;
  readonly most: Rational;
}

/** A share of 1. */
export const WIDE = 2n ** 61n;
/** Of `missOf`, from its own rounding and from that of all four of its arguments. */
export const WEIGHTED_ERROR = 24n;

const LARGEST_SHARE = WIDE + ERROR;
const LARGEST_CHANGE = WIDE;
const SMALLEST_CHANGE = -WIDE;
/** Their product is WIDE. */
const VALUE_LIMB = 2n ** 31n;
const SHARE_LIMB = 2n ** 30n;
/** Of n d × WIDE. */
const PRODUCT_ERROR = 13n;
/** The least n d is 64 steps, so that counting in steps adds under 2% to a bound. */
const STEP_SHARE: Rational = { num: 2n ** 55n, den: 1n };

function spanOf(vector: Vector): Span {
  const extremes = extremesOf(vector);
  let least = ONE;
  let most = ONE;
  for (let i = 0; i < extremes.length; i++) {
    if (i === 0 || isAtMost(extremes[i], least)) least = extremes[i];
    if (i === 0 || isAtMost(most, extremes[i])) most = extremes[i];
  }
  return { least, most };
}

/** min w, exactly. */
export function leastWeight(instance: Instance): Rational {
  const { weights } = instance;
  const { numerator, denominator } = weights;
  if (numerator.coefficient.length === 1 || denominator.coefficient.length === 1) {
    return quotient(spanOf(numerator).least, spanOf(denominator).most);
  }
  let least = ONE;
  for (let edge = 0; edge < instance.target.coefficient.length; edge++) {
    const weight = weightAt(weights, edge);
    if (edge === 0 || isAtMost(weight, least)) least = weight;
  }
  return least;
}

/** A cost has no weights. */
export function sharesOf(instance: Instance, meter: Meter): Shares {
  const { weights } = instance;
  const isCost = isLinear(instance);
  if (isCost || isOneForAll(weights)) {
    const none = new BigInt64Array(0);
    const base = isCost ? ONE : weightAt(weights, 0);
    return { vary: false, base, tops: none, bottoms: none, step: WIDE };
  }
  const top = spanOf(weights.numerator);
  const bottom = spanOf(weights.denominator);
  const smallest = product(quotient(top.least, top.most), quotient(bottom.least, bottom.most));
  return {
    vary: true,
    base: quotient(top.most, bottom.most),
    tops: scaledShares(weights.numerator, top.most, meter),
    bottoms: scaledShares(weights.denominator, bottom.most, meter),
    step: truncated(smallest, STEP_SHARE, meter) + 1n,
  };
}

function scaledShares(vector: Vector, most: Rational, meter: Meter): BigInt64Array {
  const { coefficient, unit } = vector;
  const multipliers = multipliersOf(vector.units, quotient({ num: WIDE, den: 1n }, most), meter);
  const shares = new BigInt64Array(coefficient.length);
  for (let i = 0; i < coefficient.length; i++) {
    if (fitsWord(coefficient[i], multipliers, unit[i])) {
      const share = scaled(coefficient[i], multipliers, unit[i]);
      if (0n < share && share <= LARGEST_SHARE) shares[i] = share;
    }
  }
  return shares;
}

/** value × share / WIDE, within 2. */
function times(value: bigint, share: bigint): bigint {
  const high = value / VALUE_LIMB;
  const first = share / SHARE_LIMB;
  const middle = (value - high * VALUE_LIMB) * first + 2n * high * (share - first * SHARE_LIMB);
  return high * first + middle / VALUE_LIMB;
}

/** Whether both shares are known, and the scaled x − a is small enough to multiply by one. */
export function isWeighable(top: bigint, bottom: bigint, change: bigint): boolean {
  return top > 0n && bottom > 0n && SMALLEST_CHANGE <= change && change <= LARGEST_CHANGE;
}

/** n × change − d × potential, where `isWeighable`. */
export function missOf(top: bigint, bottom: bigint, change: bigint, potential: bigint): bigint {
  return times(change, top) - times(potential, bottom);
}

/** At most the number of steps in n d × WIDE, if it is positive. */
export function stepsOf(top: bigint, bottom: bigint, step: bigint): bigint {
  return (times(top, bottom) - PRODUCT_ERROR) / step;
}
