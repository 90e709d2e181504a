// The polytope as a network with whole supplies and capacities. An edge is an arc from its row to its
// column, and carries x − l in units of 1/denominator. A row with a range draws what it sends beyond
// its least sum from a hub, and such a column passes what it gets beyond its least sum on to the hub.
//
// Rows come first among the vertices, then columns, then the hub. Arc e ≥ 0 is edge e, and arc ~v
// joins vertex v and the hub.
import type { Limits } from "../../../model/limits.js";
import { rangeOf, slotOf } from "../../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../../model/problem.js";
import type { Bounds, NoField, Problem, Rational } from "../../../model/problem.js";
import { commonDenominator } from "../numbers/denominators.js";
import { max } from "../numbers/rational.js";

export class Network {
  readonly rows: number;
  readonly hub: number;
  readonly denominator: bigint;
  /** What each vertex must send, less what it must receive. */
  readonly supply: bigint[];
  /** Whether some lower bound may be other than 0. */
  readonly isShifted: boolean;
  readonly lower: (edge: number) => bigint;
  private readonly upper: (edge: number) => bigint;
  private readonly slack: (bigint | null)[] = [];
  /** More than an edge without an upper bound carries at any point of the polytope. */
  private readonly ample: bigint = 1n;

  constructor(
    readonly problem: Problem,
    limits: Limits,
  ) {
    const { left, right, margins, lower, upper, ...unread } = problem;
    const { objective, edges, target, weights, ...rest } = unread;
    rest satisfies NoField;
    // The ends and the costs are read where they are needed, and weights play no part.
    void [objective, edges, target, weights];
    this.rows = left.count;
    this.hub = left.count + right.count;
    const ranges = [...margins.left, ...margins.right].map(rangeOf);
    const numbers = [...lower.values.units, ...upper.values.units];
    for (const { least, most } of ranges)
      for (const end of [least, most]) if (end) numbers.push(end);
    this.denominator = commonDenominator(numbers, 1n, limits);
    const whole = ({ num, den }: Rational) => num * (this.denominator / den);
    this.lower = wholeBounds(lower, whole);
    this.upper = wholeBounds(upper, whole);
    this.isShifted = lower.absent.length !== 1 || this.lower(0) !== 0n;

    const floors = this.sumsOfLowerBounds();
    let hubSupply = 0n;
    this.supply = ranges.map(({ least, most }, v) => {
      // No flow is below 0, so −1 is an end that is never reached.
      const start = least ? whole(least) - floors[v] : -1n;
      const supply = v < this.rows ? start : -start;
      this.slack.push(most && max(whole(most) - floors[v] - start, 0n));
      hubSupply -= supply;
      return supply;
    });
    this.supply.push(hubSupply);
    for (const [v, { most }] of ranges.entries()) {
      if (most) this.ample = max(this.ample, whole(most) - floors[v] + 1n);
    }
  }

  tail(arc: number): number {
    if (arc >= 0) return leftEnd(this.problem, arc);
    return ~arc < this.rows ? this.hub : ~arc;
  }

  head(arc: number): number {
    if (arc >= 0) return this.rows + rightEnd(this.problem, arc);
    return ~arc < this.rows ? ~arc : this.hub;
  }

  /** null is no limit. Every edge has one, so that no circuit saves money without end. */
  capacity(arc: number): bigint | null {
    if (arc < 0) return this.slack[~arc];
    const { absent, values } = this.problem.upper;
    return absent[slotOf(values, arc)] ? this.ample : this.upper(arc) - this.lower(arc);
  }

  private sumsOfLowerBounds(): bigint[] {
    const sums = new Array<bigint>(this.hub).fill(0n);
    const count = this.isShifted ? edgeCount(this.problem) : 0;
    for (let edge = 0; edge < count; edge++) {
      const bound = this.lower(edge);
      sums[this.tail(edge)] += bound;
      sums[this.head(edge)] += bound;
    }
    return sums;
  }
}

function wholeBounds({ values }: Bounds, whole: (value: Rational) => bigint) {
  const units = values.units.map(whole);
  return (edge: number): bigint => {
    const slot = slotOf(values, edge);
    return values.coefficient[slot] * units[values.unit[slot]];
  };
}
