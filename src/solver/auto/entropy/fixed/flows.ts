// The flows of a potential, in whole units, each within two units of ŝ. No size may pass a ceiling, so a
// fixed precision serves any potential. The ceiling acts as one more bound, and is above a feasible point.
import { entryOf, signAt } from "../../../../model/exact-vector.js";
import { slotOf } from "../../../../model/polytope.js";
import { abs, floor, min, multiply, powerOfTwo, within } from "../../numbers/rational.js";
import { exponentAbove } from "../logarithm.js";
import type { ScalingBlock } from "../scaling-block.js";
import { Exponential, type BigFloat } from "./exponential.js";
import type { Work } from "./work-limit.js";

export interface Iterate {
  /** Times 2^bits. */
  readonly potential: readonly bigint[];
  readonly flow: readonly bigint[];
  /** The size of the flow, or 0 where it is clamped. */
  readonly conductance: readonly bigint[];
  readonly inflow: readonly bigint[];
  /** The inflow that the potential calls for, less the one that there is. */
  readonly misses: readonly bigint[];
  readonly totalMiss: bigint;
}

/** The bits of the potential and of the exponentials, beyond those of the largest flow. */
const SPARE_BITS = 16n;

export class FixedFlows {
  readonly bits: bigint;
  readonly ceiling: bigint;
  private readonly exponential: Exponential;
  /** |s| at potential 0. */
  private readonly kernel: BigFloat[] = [];
  private readonly isNegative: boolean[] = [];
  /** The bounds on the sizes. */
  private readonly inner: bigint[] = [];
  private readonly outer: bigint[] = [];

  /** `factor` units make 1 over the network's denominator, and 2^`ceilingBits` the ceiling. */
  constructor(
    readonly block: ScalingBlock,
    readonly factor: bigint,
    private readonly ceilingBits: bigint,
    readonly work: Work,
  ) {
    const { network, arcs, edgeCount } = block;
    const { target, cost } = block.problem;
    const bits = (this.bits = ceilingBits + SPARE_BITS);
    work.spend(4 * edgeCount, Number(bits));
    this.ceiling = 1n << ceilingBits;
    this.exponential = new Exponential(bits, work);
    const units = { num: factor * network.denominator, den: 1n };
    for (const arc of arcs.subarray(0, edgeCount)) {
      const sign = BigInt(signAt(target, arc));
      const price = entryOf(cost, slotOf(cost, arc));
      const discount = this.exponential.of(((-sign * price.num) << bits) / price.den);
      const seed = multiply(entryOf(target, arc), units);
      const exponent = exponentAbove(seed);
      const size = { num: sign * seed.num * discount.mantissa, den: seed.den };
      this.kernel.push({
        mantissa: floor(multiply(size, powerOfTwo(-exponent))),
        exponent: discount.exponent + BigInt(exponent),
      });
      const [lower, upper] = [network.lower(arc), network.upper(arc)];
      const [near, far] = sign < 0n ? [upper, lower] : [lower, upper];
      this.isNegative.push(sign < 0n);
      this.inner.push(abs(near as bigint) * factor);
      this.outer.push(far === null ? this.ceiling : min(abs(far) * factor, this.ceiling));
    }
  }

  at(potential: readonly bigint[]): Iterate {
    const { block, bits, exponential, kernel, isNegative, factor } = this;
    this.work.spend(2 * kernel.length, Number(bits));
    const rising = potential.map((p) => exponential.of(p));
    const falling = rising.map((power) => exponential.inverse(power));
    const inflow = potential.map(() => 0n);
    const [flow, conductance] = [
      new Array<bigint>(kernel.length),
      new Array<bigint>(kernel.length),
    ];
    for (let e = 0; e < kernel.length; e++) {
      const u = block.tail[e];
      const v = block.head[e];
      const up = rising[isNegative[e] ? u : v];
      const down = falling[isNegative[e] ? v : u];
      // The mantissas' product is above 1/16, so this much is still past the ceiling.
      const exponent = min(kernel[e].exponent + up.exponent + down.exponent, this.ceilingBits + 4n);
      const free =
        exponent < -2n
          ? 0n
          : (kernel[e].mantissa * up.mantissa * down.mantissa) >> (3n * bits - exponent);
      const size = within(free, this.inner[e], this.outer[e]);
      conductance[e] = size === free ? size : 0n;
      flow[e] = isNegative[e] ? -size : size;
      inflow[u] -= flow[e];
      inflow[v] += flow[e];
    }
    const misses = potential.map((p, v) => {
      const [least, most] = [block.least[v], block.most[v]].map((end) => end && end * factor);
      const target = p > 0n ? least : p < 0n ? most : within(inflow[v], least, most);
      return (target as bigint) - inflow[v];
    });
    const totalMiss = misses.reduce((sum, miss) => sum + abs(miss), 0n);
    return { potential, flow, conductance, inflow, misses, totalMiss };
  }
}
