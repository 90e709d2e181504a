// The polytope as a flow in whole numbers. Every edge is an arc from its left end, the tail, to its right
// end, the head, and every vertex demands a net inflow: b(v) on the right, −b(u) on the left. So a
// potential π is −ρ on the left and ρ on the right. Two changes leave only exact sums and bounds round 0:
//
// - A vertex with a range gets a slack arc, which carries minus its sum to a hub on the other side. A
//   free slack arc, the last, joins the two hubs, and ρ is measured from them.
// - Each flow is measured from its arc's rest, the point within its bounds that is nearest to 0.
import type { Limits } from "../../../model/limits.js";
import { exactSum, rangeOf, slotOf } from "../../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../../model/problem.js";
import type { Bounds, Problem, Rational } from "../../../model/problem.js";
import { ints } from "../numbers/arrays.js";
import { commonDenominator } from "../numbers/denominators.js";
import { negate, within, ZERO } from "../numbers/rational.js";
import type { Graph } from "./graph.js";

/** Times the network's denominator. null is none. */
type Bound = bigint | null;

/** An arc's rest, and its bounds from there: lower ≤ 0 ≤ upper. */
export interface Span {
  readonly rest: bigint;
  readonly lower: Bound;
  readonly upper: Bound;
}

const POSITIVE: Span = { rest: 0n, lower: 0n, upper: null };

export class Network {
  readonly leftCount: number;
  readonly vertexCount: number;
  /** The last left vertex, or −1 if no margin is a range. The other hub is the last vertex of all. */
  readonly hub: number;
  /** The slack arcs are numbered from here on, and the edges below it. */
  readonly firstSlack: number;
  readonly arcCount: number;
  /** It makes every margin and bound a whole number. */
  readonly denominator: bigint;
  /** Times the denominator, with every arc at rest. */
  readonly demand: bigint[];
  /** An edge's bounds, measured from 0. */
  readonly lower: (edge: number) => Bound;
  readonly upper: (edge: number) => Bound;
  /** The edges whose rest is not 0. */
  readonly restCount: number = 0;
  /** Whether some edge can fall below its rest. */
  readonly canFall: boolean = false;
  /** Every sum is exact, and every edge has the bounds 0 and ∞. */
  readonly hasPlainPolytope: boolean;
  private readonly sharedSpan: Span | undefined;
  private readonly slack: { tail: number; head: number; span: Span }[] = [];

  constructor(
    readonly problem: Problem,
    limits: Limits,
  ) {
    const { left, margins, lower, upper } = problem;
    const all = [...margins.left, ...margins.right];
    const sums = all.map(exactSum);
    const hubs = Number(sums.includes(undefined));
    this.leftCount = left.count + hubs;
    this.vertexCount = all.length + 2 * hubs;
    this.hub = hubs ? left.count : -1;
    this.firstSlack = edgeCount(problem);

    const numbers = [...lower.values.units, ...upper.values.units];
    for (const { least, most } of all.map(rangeOf)) numbers.push(least ?? ZERO, most ?? ZERO);
    const denominator = (this.denominator = commonDenominator(numbers, 1n, limits));
    const whole = ({ num, den }: Rational) => num * (denominator / den);
    this.lower = wholeBounds(lower, whole);
    this.upper = wholeBounds(upper, whole);
    const isShared = lower.absent.length === 1 && upper.absent.length === 1;
    this.sharedSpan = isShared ? spanBetween(this.lower(0), this.upper(0)) : undefined;

    const demand = (this.demand = new Array<bigint>(this.vertexCount).fill(0n));
    sums.forEach((sum, i) => {
      const isLeft = i < left.count;
      const v = isLeft ? i : i + hubs;
      if (sum) return void (demand[v] = whole(isLeft ? negate(sum) : sum));
      const { least, most } = rangeOf(all[i]);
      const span = spanBetween(most && -whole(most), least && -whole(least));
      const [tail, head] = isLeft ? [v, this.vertexCount - 1] : [this.hub, v];
      this.slack.push({ tail, head, span });
    });
    if (hubs) {
      const span = spanBetween(null, null);
      this.slack.push({ tail: this.hub, head: this.vertexCount - 1, span });
      demand[this.hub] = -demand.reduce((sum, value) => sum + value);
    }
    this.arcCount = this.firstSlack + this.slack.length;

    this.hasPlainPolytope = true;
    for (let arc = this.sharedSpan === POSITIVE ? this.firstSlack : 0; arc < this.arcCount; arc++) {
      const span = this.span(arc);
      this.hasPlainPolytope &&= span === POSITIVE;
      this.canFall ||= span.lower !== 0n && arc < this.firstSlack;
      if (span.rest === 0n) continue;
      this.restCount += Number(arc < this.firstSlack);
      demand[this.tail(arc)] += span.rest;
      demand[this.head(arc)] -= span.rest;
    }
  }

  tail(arc: number): number {
    const { firstSlack } = this;
    return arc < firstSlack ? leftEnd(this.problem, arc) : this.slack[arc - firstSlack].tail;
  }

  head(arc: number): number {
    const { firstSlack, leftCount } = this;
    if (arc < firstSlack) return leftCount + rightEnd(this.problem, arc);
    return this.slack[arc - firstSlack].head;
  }

  span(arc: number): Span {
    if (arc >= this.firstSlack) return this.slack[arc - this.firstSlack].span;
    return this.sharedSpan ?? spanBetween(this.lower(arc), this.upper(arc));
  }

  graph(): Graph {
    const [tail, head] = [ints(this.arcCount), ints(this.arcCount)];
    for (let arc = 0; arc < tail.length; arc++) {
      tail[arc] = this.tail(arc);
      head[arc] = this.head(arc);
    }
    return { leftCount: this.leftCount, vertexCount: this.vertexCount, tail, head };
  }
}

function wholeBounds({ values, absent }: Bounds, whole: (value: Rational) => bigint) {
  const units = values.units.map(whole);
  return (edge: number): Bound => {
    const slot = slotOf(values, edge);
    return absent[slot] ? null : values.coefficient[slot] * units[values.unit[slot]];
  };
}

function spanBetween(lower: Bound, upper: Bound): Span {
  if (lower === 0n && upper === null) return POSITIVE;
  const rest = within(0n, lower, upper);
  if (rest === 0n) return { rest, lower, upper };
  return { rest, lower: lower && lower - rest, upper: upper && upper - rest };
}
