// The search along a direction, by doubling and bisection on the dual's slope. The dual is convex, so it
// has fallen wherever it is still falling. The potential of a vertex with a range stops at 0, its kink.
import { bitLength } from "../../../../model/number-text.js";
import { abs, max, min } from "../../numbers/rational.js";
import type { FixedFlows, Iterate } from "./flows.js";

export interface Trial {
  readonly iterate: Iterate;
  /** The longest move of a potential, in its last places. */
  readonly length: bigint;
  /** Positive while the dual falls. */
  readonly slope: bigint;
}

export class Ray {
  /** The direction's own length. */
  private readonly whole: bigint;
  /** The length at which a range's potential first comes to 0. */
  private limit: bigint | undefined;

  /** `sides` has the sign that each potential must keep, or 0. */
  constructor(
    private readonly flows: FixedFlows,
    private readonly start: Iterate,
    private readonly direction: readonly bigint[],
    sides: readonly bigint[],
  ) {
    this.whole = direction.reduce((most, move) => max(most, abs(move)), 1n);
    direction.forEach((move, v) => {
      if (sides[v] * move >= 0n) return;
      const length = (abs(start.potential[v]) * this.whole + abs(move) - 1n) / abs(move);
      this.limit = min(this.limit ?? length, length);
    });
  }

  at(wanted = this.whole): Trial {
    const { start, direction, whole } = this;
    const length = min(wanted, this.limit ?? wanted);
    const potential = start.potential.map((p, v) => p + (direction[v] * length) / whole);
    return this.trial(this.flows.at(potential), length);
  }

  /** From a first trial to one where the dual still falls, but half as steeply at most, or to the limit. */
  search(long: Trial): Trial {
    let short = this.trial(this.start, 0n);
    const first = short.slope;
    while (long.slope > 0n) {
      if (long.length === this.limit) return long;
      [short, long] = [long, this.at(2n * long.length)];
    }
    while (2n * short.slope > first && long.length - short.length > 1n) {
      const middle = this.at(this.between(short.length, long.length));
      if (middle.slope >= 0n) short = middle;
      else long = middle;
    }
    return short;
  }

  /** Over many binary places, it is the exponent that is bisected. */
  private between(short: bigint, long: bigint): bigint {
    const low = short > 0n ? short : 1n << this.flows.bits;
    if (long < low << 8n) return (short + long) / 2n;
    return low << BigInt((bitLength(long) - bitLength(low)) / 2);
  }

  private trial(iterate: Iterate, length: bigint): Trial {
    const { misses, inflow } = this.start;
    let slope = 0n;
    this.direction.forEach(
      (move, v) => (slope += move * (misses[v] + inflow[v] - iterate.inflow[v])),
    );
    return { iterate, length, slope };
  }
}
