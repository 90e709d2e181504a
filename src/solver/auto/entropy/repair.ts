// From flows that nearly meet the margins to a point of the polytope. The misses are swept from the leaves
// of a spanning forest to its roots, and a maximum flow places what is left. That cannot fail, as the
// polytope is not empty and all its data lie on the grid. Each of the two moves at most half the
// misses, times the number of vertices.
import { maximumFlow } from "../flows/dinic.js";
import { root } from "../flows/graph.js";
import type { Span } from "../flows/network.js";
import { indices, ints } from "../numbers/arrays.js";
import { abs, within } from "../numbers/rational.js";
import type { ScalingBlock } from "./scaling-block.js";

/** Flows in whole units. */
export interface Draft {
  /** The units in 1 over the network's denominator. */
  readonly factor: bigint;
  /** By the edges alone. */
  readonly inflow: readonly bigint[];
  /** Only its signs are read. */
  readonly potential: ArrayLike<number | bigint>;
  flow(edge: number): bigint;
  /** Tells whether an edge is likely to have room for all the misses, both ways. */
  roomyFor(misses: bigint): (edge: number) => boolean;
}

export class Repair {
  /** The edges that may have changed, with their new flows. */
  readonly flows = new Map<number, bigint>();
  /** The sum of all changes. */
  moved = 0n;
  private readonly need: bigint[];

  constructor(
    private readonly block: ScalingBlock,
    private readonly draft: Draft,
  ) {
    const { arcs, edgeCount } = block;
    this.need = block.demand.map((demand, v) => demand * draft.factor - draft.inflow[v]);
    const openSlack = this.setSlack();
    const misses = this.need.reduce((sum, value) => sum + abs(value), 0n);
    this.sweep(spanningForest(block, openSlack, draft.roomyFor(misses)));
    if (this.need.some((value) => value !== 0n)) this.route();
    for (let e = edgeCount; e < arcs.length; e++) this.flows.delete(e);
  }

  /** The arc's flow as its rest, and its room from there. */
  private span(e: number): Span {
    const { network, arcs, edgeCount } = this.block;
    const rest = this.flows.get(e) ?? this.draft.flow(e);
    const room = (bound: bigint | null) =>
      bound === null ? null : bound * this.draft.factor - rest;
    const { lower, upper } =
      e < edgeCount
        ? { lower: network.lower(arcs[e]), upper: network.upper(arcs[e]) }
        : network.span(arcs[e]);
    return { rest, lower: room(lower), upper: room(upper) };
  }

  private push(e: number, { rest }: Span, amount: bigint): void {
    this.flows.set(e, rest + amount);
    this.need[this.block.tail[e]] += amount;
    this.need[this.block.head[e]] -= amount;
  }

  /** Gives each slack arc the flow that the potential calls for, and returns those within their bounds. */
  private setSlack(): number[] {
    const { arcs, edgeCount, leftCount, tail, head } = this.block;
    const open: number[] = [];
    for (let e = edgeCount; e < arcs.length; e++) {
      this.flows.set(e, 0n);
      const span = this.span(e);
      const wanted = tail[e] === leftCount - 1 ? this.need[head[e]] : -this.need[tail[e]];
      const [from, to] = [this.draft.potential[tail[e]], this.draft.potential[head[e]]];
      const flow =
        to > from ? span.upper : to < from ? span.lower : within(wanted, span.lower, span.upper);
      this.push(e, span, flow as bigint);
      if (flow !== span.lower && flow !== span.upper) open.push(e);
    }
    return open;
  }

  /** Takes the leaves off one by one. `last` has the exclusive or of a vertex's arcs, and so a leaf's one arc. */
  private sweep(forest: readonly number[]): void {
    const { vertexCount, tail, head } = this.block;
    const [degree, last] = [ints(vertexCount), ints(vertexCount)];
    const count = (e: number, change: number): void => {
      degree[tail[e]] += change;
      degree[head[e]] += change;
      last[tail[e]] ^= e;
      last[head[e]] ^= e;
    };
    for (const e of forest) count(e, 1);
    for (let first = 0; first < vertexCount; first++) {
      for (let leaf = first; degree[leaf] === 1;) {
        const e = last[leaf];
        const span = this.span(e);
        const wanted = leaf === head[e] ? this.need[leaf] : -this.need[leaf];
        const amount = within(wanted, span.lower, span.upper);
        this.push(e, span, amount);
        this.moved += abs(amount);
        count(e, -1);
        leaf = tail[e] + head[e] - leaf;
      }
    }
  }

  private route(): void {
    const { block } = this;
    const { amounts } = maximumFlow({
      leftCount: block.leftCount,
      arcCount: block.arcs.length,
      hasPlainPolytope: false,
      demand: this.need,
      graph: () => block,
      span: (e: number) => this.span(e),
    });
    for (const [e, amount] of amounts) {
      this.push(e, this.span(e), amount);
      this.moved += abs(amount);
    }
  }
}

function spanningForest(
  { edgeCount, vertexCount, tail, head }: ScalingBlock,
  slack: readonly number[],
  isRoomy: (edge: number) => boolean,
): number[] {
  const parent = indices(vertexCount);
  const forest: number[] = [];
  const offer = (e: number): void => {
    const u = root(parent, tail[e]);
    const v = root(parent, head[e]);
    if (u === v || (e < edgeCount && !isRoomy(e))) return;
    parent[Math.max(u, v)] = Math.min(u, v);
    forest.push(e);
  };
  slack.forEach(offer);
  for (let e = 0; e < edgeCount && forest.length < vertexCount - 1; e++) offer(e);
  return forest;
}
