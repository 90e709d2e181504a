// The objective Σ w(x − a)² on a network. An edge of conductance c = 1/w is drawn by a potential π towards
//
//     s(e) = a(e) + c(e)·(π(head) − π(tail)),
//
// and at the optimum it carries s, clamped to its bounds. A slack arc has no weight. Conductances are in a
// unit that makes the largest at most 1, so weights that are all one number change nothing but that unit.
import { entryOf } from "../../../model/exact-vector.js";
import { bitLength, toDouble } from "../../../model/number-text.js";
import { weightAt } from "../../../model/polytope.js";
import type { ExactVector, Rational, Weights } from "../../../model/problem.js";
import type { Network } from "../flows/network.js";
import { doubles, maskOf } from "../numbers/arrays.js";
import { divide, negate, ONE, powerOfTwo, subtract, ZERO } from "../numbers/rational.js";

/** Floats take a weaker edge for this weak, which keeps their products in range. */
export const WEAKEST = 1e-100;
const UNIFORM = Float64Array.of(1);

export class Squares {
  /** The weights are all one number. */
  readonly isUniform: boolean;
  /** The polytope is plain too, as in the paper, which allows some short cuts. */
  readonly isPlain: boolean;
  /** The weight of an edge of conductance 1. ρ is π times this. */
  readonly unit: Rational;
  /** One for each edge or one for all. Each is off by at most 2⁻⁴⁸ of itself, unless it is `WEAKEST`. */
  readonly conductances: Float64Array;

  constructor(
    readonly network: Network,
    readonly targets: ExactVector,
    private readonly weights: Weights,
  ) {
    const { numerator, denominator } = weights;
    const count = numerator.unit.length === 1 ? denominator.unit.length : numerator.unit.length;
    this.isUniform = count <= 1;
    this.isPlain = this.isUniform && network.hasPlainPolytope;
    if (this.isUniform) {
      const weight = count === 1 ? weightAt(weights, 0) : ONE;
      this.unit = weight.num === weight.den ? ONE : weight;
      this.conductances = UNIFORM;
      return;
    }
    const quotients = doubles(count);
    const largest = divideInto(quotients, denominator.approximate, numerator.approximate);
    // The half leaves the checker room to round the gap's terms up.
    const exponent = largest > 0 ? -Math.ceil(Math.log2(largest)) - 1 : this.leastExponent(count);
    this.unit = powerOfTwo(exponent);
    const factor = Math.abs(exponent) < 700 ? 2 ** exponent : 0;
    for (let edge = 0; edge < count; edge++) {
      const conductance = quotients[edge] * factor || toDouble(this.conductance(edge));
      quotients[edge] = conductance > WEAKEST ? conductance : WEAKEST;
    }
    this.conductances = quotients;
  }

  conductance(edge: number): Rational {
    return this.isUniform ? ONE : divide(this.unit, weightAt(this.weights, edge));
  }

  /** a(e), measured from the edge's rest. */
  target(edge: number): Rational {
    const [target, { rest }] = [entryOf(this.targets, edge), this.network.span(edge)];
    return rest === 0n ? target : subtract(target, { num: rest, den: this.network.denominator });
  }

  /**
   * An arc stays at its lower bound while height + π(head) − π(tail) ≤ 0, and at its upper bound
   * while height + π(tail) − π(head) ≤ 0.
   */
  height(arc: number, side: "lower" | "upper"): Rational {
    const { network } = this;
    if (arc >= network.firstSlack) return ZERO;
    if (this.isPlain) return this.target(arc);
    const bound = { num: network.span(arc)[side] as bigint, den: network.denominator };
    const height = divide(subtract(this.target(arc), bound), this.conductance(arc));
    return side === "lower" ? height : negate(height);
  }

  /** That of a power of two below half of every weight. A `bitLength` may be 3 too large. */
  private leastExponent(count: number): number {
    let least = Infinity;
    for (let edge = 0; edge < count; edge++) {
      const { num, den } = weightAt(this.weights, edge);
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
