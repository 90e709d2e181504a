// The tree's exact potential p, under which each of its arcs has reduced cost c + p(from) − p(to) = 0,
// with doubles on either side of it. Each value has only the denominators of its own path to the root.
import { entryOf } from "../../../model/exact-vector.js";
import type { Limits } from "../../../model/limits.js";
import { bitLength } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";
import { doubles } from "../numbers/arrays.js";
import { lengthWatch } from "../numbers/denominators.js";
import { add, negate } from "../numbers/rational.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";
import { ARTIFICIAL, type Simplex } from "./network-simplex.js";

/** Covers the error of an approximate cost, 2⁻⁵⁰, and the few roundings in a reduced cost. */
export const RELATIVE_ERROR = 2 ** -48;
const LARGE = 2 ** 1000;
const SMALL = 2 ** -900;

/** A number of any size, as value × 2^exponent, to 2⁻⁵¹ of itself. */
interface Scaled {
  readonly value: number;
  readonly exponent: number;
}

export function scaled({ num, den }: Rational): Scaled {
  const value = Number(num) / Number(den);
  if (Math.abs(value) > SMALL && Math.abs(value) < LARGE) return { value, exponent: 0 };
  if (num === 0n) return { value: 0, exponent: 0 };
  const [top, bottom] = [leadingBits(num), leadingBits(den)];
  return { value: top.value / bottom.value, exponent: top.exponent - bottom.exponent };
}

function leadingBits(n: bigint): Scaled {
  const exponent = bitLength(n) - 72;
  return { value: Number(n >> BigInt(exponent)), exponent };
}

export class Potential {
  readonly exact: Rational[];
  readonly near: Float64Array;
  /** Far above the error of `near`. Infinite where the doubles cannot hold the value. */
  readonly error: Float64Array;

  /** An artificial arc from the root costs `penalty`, and one to the root nothing. */
  constructor(
    private readonly costs: Costs,
    private readonly candidates: Candidates,
    { tree, slot, pointsUp }: Simplex,
    penalty: Rational,
    limits: Limits,
  ) {
    const { root, next, parent } = tree;
    const exact = (this.exact = new Array<Rational>(root).fill(costs.zero));
    this.near = doubles(root);
    this.error = doubles(root);
    const watch = lengthWatch(root, limits);
    for (let v = next[root]; v !== root; v = next[v]) {
      if (slot[v] === ARTIFICIAL) exact[v] = pointsUp[v] ? costs.zero : penalty;
      else {
        const cost = this.costOf(slot[v]);
        exact[v] = add(exact[parent[v]], pointsUp[v] ? negate(cost) : cost);
        watch(exact[v].den);
      }
      const { value, exponent } = scaled(exact[v]);
      const near = value * 2 ** exponent;
      const isHeld = Math.abs(near) < LARGE;
      this.near[v] = isHeld ? near : 0;
      this.error[v] = isHeld ? Math.abs(near) * RELATIVE_ERROR + SMALL : Infinity;
    }
  }

  /** Of a candidate, in no lowest terms. */
  reducedCost(slot: number): Rational {
    const { num, den } = this.costOf(slot);
    const from = this.exact[this.candidates.from[slot]];
    const to = this.exact[this.candidates.to[slot]];
    if (den === from.den && den === to.den) return { num: num + from.num - to.num, den };
    const common = to.den * from.den;
    return { num: num * common + (from.num * to.den - to.num * from.den) * den, den: den * common };
  }

  private costOf(slot: number): Rational {
    const { arc, isReversed } = this.candidates;
    const cost = arc[slot] < 0 ? this.costs.zero : entryOf(this.costs, arc[slot]);
    return isReversed[slot] ? negate(cost) : cost;
  }
}
