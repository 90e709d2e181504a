// An edge's conductance is 1/w, in a unit that makes the largest at most 1. Weights that are all one
// number then change nothing but that unit.
import { bitLength, toDouble } from "../../../model/number-text.js";
import { weightOf } from "../../../model/polytope.js";
import type { Rational, Weights } from "../../../model/problem.js";
import { doubles, maskOf } from "../numbers/arrays.js";
import { divide, ONE, powerOfTwo } from "../numbers/rational.js";

/** Floats take a weaker edge for this weak, which keeps their products in range. */
export const WEAKEST = 1e-100;
const UNIFORM = Float64Array.of(1);

export class Conductances {
  readonly isUniform: boolean;
  /** The weight of an edge of conductance 1. ρ is π times this. */
  readonly unit: Rational;
  /** One for each edge or one for all. Each is off by at most 2⁻⁴⁸ of itself, unless it is `WEAKEST`. */
  readonly approximate: Float64Array;

  constructor(private readonly weights: Weights) {
    const { numerator, denominator } = weights;
    const count = numerator.unit.length === 1 ? denominator.unit.length : numerator.unit.length;
    this.isUniform = count <= 1;
    if (this.isUniform) {
      const weight = count === 1 ? weightOf({ weights }, 0) : ONE;
      this.unit = weight.num === weight.den ? ONE : weight;
      this.approximate = UNIFORM;
      return;
    }
    const quotients = doubles(count);
    const largest = divideInto(quotients, denominator.approximate, numerator.approximate);
    // The half leaves the checker room to round the gap's terms up.
    const exponent = largest > 0 ? -Math.ceil(Math.log2(largest)) - 1 : this.leastExponent(count);
    this.unit = powerOfTwo(exponent);
    const factor = Math.abs(exponent) < 700 ? 2 ** exponent : 0;
    for (let edge = 0; edge < count; edge++) {
      const conductance = quotients[edge] * factor || toDouble(this.of(edge));
      quotients[edge] = conductance > WEAKEST ? conductance : WEAKEST;
    }
    this.approximate = quotients;
  }

  of(edge: number): Rational {
    return this.isUniform ? ONE : divide(this.unit, weightOf({ weights: this.weights }, edge));
  }

  /** That of a power of two below half of every weight. A `bitLength` may be 3 too large. */
  private leastExponent(count: number): number {
    let least = Infinity;
    for (let edge = 0; edge < count; edge++) {
      const { num, den } = weightOf({ weights: this.weights }, edge);
      least = Math.min(least, bitLength(num) - bitLength(den) - 5);
    }
    return least;
  }
}

/** Leaves 0 where the ends of the doubles' range could spoil a quotient. Returns the largest, or then 0. */
function divideInto(quotients: Float64Array, tops: Float64Array, bottoms: Float64Array): number {
  const topMask = maskOf(tops);
  const bottomMask = maskOf(bottoms);
  let largest = 0;
  let isSpoilt = false;
  for (let edge = 0; edge < quotients.length; edge++) {
    const top = tops[edge & topMask];
    const bottom = bottoms[edge & bottomMask];
    if (top > 1e-100 && bottom > 1e-100 && top + bottom < 1e100) quotients[edge] = top / bottom;
    else isSpoilt = true;
    if (quotients[edge] > largest) largest = quotients[edge];
  }
  return isSpoilt ? 0 : largest;
}
