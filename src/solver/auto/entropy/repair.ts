// From flows that nearly meet the margins to a point of the polytope, by a maximum flow in what room their
// bounds leave. That cannot fail, as the polytope is not empty and all its data lie on the grid. A path
// has fewer arcs than there are vertices, so the repair moves at most that many times the misses.
import { maximumFlow } from "../flows/dinic.js";
import { root } from "../flows/graph.js";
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

/** The arcs that have changed, with their new flows, and the sum of all changes. */
export function repair(block: ScalingBlock, draft: Draft) {
  const { network, arcs, edgeCount, leftCount, vertexCount, tail, head } = block;
  const onGrid = (bound: bigint | null) => bound && bound * draft.factor;
  const boundsOf = (e: number) => {
    if (e < edgeCount) return [onGrid(network.lower(arcs[e])), onGrid(network.upper(arcs[e]))];
    const { lower, upper } = network.span(arcs[e]);
    return [onGrid(lower), onGrid(upper)];
  };
  const flows = new Map<number, bigint>();
  let need = block.demand.map((demand, v) => demand * draft.factor - draft.inflow[v]);
  for (let e = edgeCount; e < arcs.length; e++) {
    const [u, v] = [tail[e], head[e]];
    const [lower, upper] = boundsOf(e);
    const wanted = within(u === leftCount - 1 ? need[v] : -need[u], lower, upper);
    const [from, to] = [draft.potential[u], draft.potential[v]];
    const flow = (to > from ? upper : to < from ? lower : wanted) as bigint;
    flows.set(e, flow);
    need[u] += flow;
    need[v] -= flow;
  }

  const flowOf = (e: number) => flows.get(e) ?? draft.flow(e);
  let moved = 0n;
  const routeOver = (some: Int32Array): void => {
    const spans = Array.from(some, (e) => {
      const flow = flowOf(e);
      const [lower, upper] = boundsOf(e).map((bound) => (bound === null ? null : bound - flow));
      return { rest: flow, lower, upper };
    });
    const ends = { tail: some.map((e) => tail[e]), head: some.map((e) => head[e]) };
    const routed = maximumFlow({
      leftCount,
      arcCount: some.length,
      hasPlainPolytope: false,
      demand: need,
      graph: () => ({ leftCount, vertexCount, ...ends }),
      span: (i: number) => spans[i],
    });
    for (const [i, amount] of routed.amounts) {
      flows.set(some[i], spans[i].rest + amount);
      moved += abs(amount);
    }
    need = routed.need;
  };
  const misses = need.reduce((sum, value) => sum + abs(value), 0n);
  routeOver(roomyForest(block, draft.roomyFor(misses)));
  if (need.some((value) => value !== 0n)) routeOver(indices(arcs.length));
  for (let e = edgeCount; e < arcs.length; e++) flows.delete(e);
  return { flows, moved };
}

/** A spanning forest of the roomy edges, and the slack arcs. It mostly does, and leaves the rest on the grid. */
function roomyForest(block: ScalingBlock, isRoomy: (edge: number) => boolean): Int32Array {
  const { arcs, edgeCount, vertexCount, tail, head } = block;
  const parent = indices(vertexCount);
  const chosen = ints(2 * vertexCount);
  let count = 0;
  for (let e = 0; e < edgeCount && count < vertexCount - 1; e++) {
    const u = root(parent, tail[e]);
    const v = root(parent, head[e]);
    if (u === v || !isRoomy(e)) continue;
    parent[Math.max(u, v)] = Math.min(u, v);
    chosen[count++] = e;
  }
  for (let e = edgeCount; e < arcs.length; e++) chosen[count++] = e;
  return chosen.subarray(0, count);
}
