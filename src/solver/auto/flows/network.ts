// The default solver sees a problem as a flow. Every edge is an arc from its left end, the tail, to its
// right end, the head, and every vertex demands a net inflow: b(v) on the right, −b(u) on the left. With
// a potential π (−ρ on the left, ρ on the right), an arc of conductance c = 1/w is drawn towards
//
//     s(e) = a(e) + c(e)·(π(head) − π(tail)),
//
// and at the optimum it carries s, clamped to its bounds. Two changes leave only this to solve:
//
// - A vertex with a range gets a weightless slack arc, which carries minus its sum to a hub on the other
//   side. A free slack arc joins the two hubs, and ρ is measured from them.
// - Each flow is measured from its arc's rest, the point within its bounds that is nearest to 0.
import { entryOf, isZeroAt } from "../../../model/exact-vector.js";
import type { Limits } from "../../../model/limits.js";
import { toDouble } from "../../../model/number-text.js";
import { boundOf, exactSum, rangeOf, slotOf } from "../../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../../model/problem.js";
import type { Bounds, Problem, Rational } from "../../../model/problem.js";
import { ints } from "../numbers/arrays.js";
import { Conductances } from "../nearest/squares.js";
import { commonDenominator } from "../numbers/denominators.js";
import type { Graph } from "./graph.js";
import { divide, max, min, negate, subtract, ZERO } from "../numbers/rational.js";

/** An arc's bounds, times the network's denominator. lower ≤ 0 ≤ upper, and null is none. */
export interface Span {
  readonly rest: bigint;
  readonly lower: bigint | null;
  readonly upper: bigint | null;
  /** The same two as doubles, and not multiplied. */
  readonly floor: number;
  readonly ceiling: number;
}

const POSITIVE: Span = { rest: 0n, lower: 0n, upper: null, floor: 0, ceiling: Infinity };

export class Network {
  readonly leftCount: number;
  readonly vertexCount: number;
  /** The last left vertex, or −1 if no margin is a range. The other hub is the last vertex of all. */
  readonly hub: number;
  /** The slack arcs are numbered from here on, and the edges below it. */
  readonly firstSlack: number;
  /** It makes every margin and bound a whole number. */
  readonly denominator: bigint;
  /** Times the denominator, with every arc at rest. */
  readonly demand: bigint[];
  readonly conductances: Conductances;
  readonly hasRests: boolean;
  /** The arcs whose rest is not 0. */
  restCount = 0;
  /** Every sum is exact, and every edge has the bounds 0 and ∞. */
  readonly hasPlainPolytope: boolean;
  /** The weights are all one number too, as in the paper, which allows some short cuts. */
  readonly isPlain: boolean;
  /** One for each edge, or one for all. */
  private readonly spans: Span[];
  private readonly slack: { tail: number; head: number; span: Span }[] = [];

  constructor(
    readonly problem: Problem,
    limits: Limits,
  ) {
    const { left, margins, weights, lower, upper } = problem;
    const all = [...margins.left, ...margins.right];
    const sums = all.map(exactSum);
    const hubs = Number(sums.includes(undefined));
    this.leftCount = left.count + hubs;
    this.vertexCount = all.length + 2 * hubs;
    this.hub = hubs ? left.count : -1;
    this.firstSlack = edgeCount(problem);
    this.conductances = new Conductances(weights);

    const numbers = [...lower.values.units, ...upper.values.units];
    for (const { least, most } of all.map(rangeOf)) numbers.push(least ?? ZERO, most ?? ZERO);
    this.denominator = commonDenominator(numbers, 1n, limits);
    this.spans = this.spansOf(lower, upper);
    this.demand = new Array<bigint>(this.vertexCount).fill(0n);
    sums.forEach((sum, i) => {
      const isLeft = i < left.count;
      const v = isLeft ? i : i + hubs;
      if (sum) return void (this.demand[v] = this.whole(isLeft ? negate(sum) : sum));
      const { least, most } = rangeOf(all[i]);
      const span = this.spanBetween(most && negate(most), least && negate(least));
      const [tail, head] = isLeft ? [v, this.vertexCount - 1] : [this.hub, v];
      this.slack.push({ tail, head, span });
    });
    if (hubs) {
      const span = this.spanBetween(null, null);
      this.slack.push({ tail: this.hub, head: this.vertexCount - 1, span });
      this.demand[this.hub] = -this.demand.reduce((sum, value) => sum + value);
    }
    this.hasRests = this.spans.some((span) => span.rest !== 0n);
    this.measureFromRests();
    this.hasPlainPolytope = !hubs && this.spans.every((span) => span === POSITIVE);
    this.isPlain = this.hasPlainPolytope && this.conductances.isUniform;
  }

  get arcCount(): number {
    return this.firstSlack + this.slack.length;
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
    const { firstSlack, spans } = this;
    return arc < firstSlack ? spans[spans.length > 1 ? arc : 0] : this.slack[arc - firstSlack].span;
  }

  /** a(e), measured from the edge's rest. */
  target(edge: number): Rational {
    const [target, { rest }] = [entryOf(this.problem.target, edge), this.span(edge)];
    return rest === 0n ? target : subtract(target, { num: rest, den: this.denominator });
  }

  /**
   * An arc stays at its lower bound while height + π(head) − π(tail) ≤ 0, and at its upper bound
   * while height + π(tail) − π(head) ≤ 0.
   */
  height(arc: number, side: "lower" | "upper"): Rational {
    if (arc >= this.firstSlack) return ZERO;
    if (this.isPlain) return this.target(arc);
    const bound = { num: this.span(arc)[side] as bigint, den: this.denominator };
    const height = divide(subtract(this.target(arc), bound), this.conductances.of(arc));
    return side === "lower" ? height : negate(height);
  }

  graph(): Graph {
    const tail = ints(this.arcCount);
    const head = ints(tail.length);
    for (let arc = 0; arc < tail.length; arc++) {
      tail[arc] = this.tail(arc);
      head[arc] = this.head(arc);
    }
    return { leftCount: this.leftCount, vertexCount: this.vertexCount, tail, head };
  }

  private whole({ num, den }: Rational): bigint {
    return num * (this.denominator / den);
  }

  private spansOf(lower: Bounds, upper: Bounds): Span[] {
    const spans: Span[] = [];
    const count = lower.absent.length === 1 ? upper.absent.length : lower.absent.length;
    // Bounds seldom take many values, so an edge shares the last span that was made, if it can.
    let last = -1;
    for (let edge = 0; edge < count; edge++) {
      const [low, high] = [slotOf(lower.values, edge), slotOf(upper.values, edge)];
      const isPositive = upper.absent[high] && !lower.absent[low] && isZeroAt(lower.values, low);
      if (isPositive) spans.push(POSITIVE);
      else if (last >= 0 && areAlike(lower, edge, last) && areAlike(upper, edge, last)) {
        spans.push(spans[last]);
      } else last = spans.push(this.spanBetween(boundOf(lower, edge), boundOf(upper, edge))) - 1;
    }
    return spans;
  }

  private spanBetween(least: Rational | null, most: Rational | null): Span {
    const [low, high] = [least && this.whole(least), most && this.whole(most)];
    const rest = max(low ?? 0n, 0n) + min(high ?? 0n, 0n);
    const [lower, upper] = [low === null ? low : low - rest, high === null ? high : high - rest];
    const den = this.denominator;
    return {
      rest,
      lower,
      upper,
      floor: lower === null ? -Infinity : toDouble({ num: lower, den }),
      ceiling: upper === null ? Infinity : toDouble({ num: upper, den }),
    };
  }

  private measureFromRests(): void {
    for (let arc = this.hasRests ? 0 : this.firstSlack; arc < this.arcCount; arc++) {
      const { rest } = this.span(arc);
      this.restCount += Number(rest !== 0n);
      this.demand[this.tail(arc)] += rest;
      this.demand[this.head(arc)] -= rest;
    }
  }
}

/** Whether the two edges' bounds are stored alike. */
function areAlike({ values, absent }: Bounds, edge: number, other: number): boolean {
  const { coefficient, unit } = values;
  const [i, j] = [slotOf(values, edge), slotOf(values, other)];
  return absent[i] === absent[j] && unit[i] === unit[j] && coefficient[i] === coefficient[j];
}
