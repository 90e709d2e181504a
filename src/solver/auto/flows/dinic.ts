// Is the polytope empty? A maximum flow by Dinic's method decides; on unit margins that is
// Hopcroft–Karp. The residual digraph is the paper's D: an arc can be walked from tail to head while its
// flow can rise, and backwards while it can fall.
import { bytes, ints, type Groups } from "../numbers/arrays.js";
import { min } from "../numbers/rational.js";
import { incidence, type Graph } from "./graph.js";
import type { Network, Span } from "./network.js";

export const RISES = 1;
export const FALLS = 2;

/** What a maximum flow needs to know of a network. */
type Arcs = Pick<
  Network,
  "leftCount" | "arcCount" | "hasPlainPolytope" | "demand" | "graph" | "span"
>;

export interface Flow<N extends Arcs = Network> {
  readonly network: N;
  readonly graph: Graph;
  readonly edgesAt: Groups;
  /** An arc that is not listed is at rest. */
  readonly amounts: Map<number, bigint>;
  /** For each arc, which of `RISES` and `FALLS` its bounds allow. */
  readonly moves: Uint8Array;
  /** The demand that is not met: all 0 when the flow is a point of the polytope. */
  readonly need: bigint[];
}

export function maximumFlow<N extends Arcs>(network: N): Flow<N> {
  const graph = network.graph();
  const edgesAt = incidence(graph);
  const moves = bytes(network.arcCount).fill(RISES);
  for (let arc = 0; !network.hasPlainPolytope && arc < moves.length; arc++) {
    moves[arc] = movesOf(network.span(arc), 0n);
  }
  const amounts = new Map<number, bigint>();
  const flow = { network, graph, edgesAt, amounts, moves, need: network.demand.slice() };
  for (;;) {
    const sources = [...flow.need.keys()].filter((v) => flow.need[v] < 0n);
    const level = levels(flow, sources, "forwards");
    if (!flow.need.some((need, v) => need > 0n && level[v] > 0)) return flow;
    const next = edgesAt.start.slice();
    for (const source of sources) pushFrom(source, flow, level, next);
  }
}

function movesOf({ lower, upper }: Span, amount: bigint): number {
  return (amount === upper ? 0 : RISES) | (amount === lower ? 0 : FALLS);
}

/** Breadth-first levels from 1, and 0 for what is out of reach. */
export function levels(
  flow: Flow<Arcs>,
  sources: number[],
  way: "forwards" | "backwards",
): Int32Array {
  const { graph, edgesAt, moves } = flow;
  const level = ints(graph.vertexCount);
  const queue = sources.slice();
  for (const v of sources) level[v] = 1;
  for (const v of queue) {
    const move = v < graph.leftCount === (way === "forwards") ? RISES : FALLS;
    const far = v < graph.leftCount ? graph.head : graph.tail;
    for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
      const edge = edgesAt.members[i];
      if (moves[edge] & move && level[far[edge]] === 0) {
        level[far[edge]] = level[v] + 1;
        queue.push(far[edge]);
      }
    }
  }
  return level;
}

/** Augments along paths that climb the levels. `next` skips the arcs that led nowhere. */
function pushFrom(source: number, flow: Flow<Arcs>, level: Int32Array, next: Int32Array): void {
  const { graph, edgesAt, moves, need } = flow;
  const { start, members } = edgesAt;
  const path = [source];
  while (path.length > 0 && need[source] < 0n) {
    const v = path[path.length - 1];
    if (need[v] > 0n) {
      augment(flow, path, next);
      path.length = 1;
      continue;
    }
    const move = v < graph.leftCount ? RISES : FALLS;
    const far = v < graph.leftCount ? graph.head : graph.tail;
    const [end, wanted] = [start[v + 1], level[v] + 1];
    let i = next[v];
    while (i < end && !(moves[members[i]] & move && level[far[members[i]]] === wanted)) i++;
    next[v] = i;
    if (i < end) path.push(far[members[i]]);
    else {
      level[v] = 0;
      path.pop();
    }
  }
}

function augment(flow: Flow<Arcs>, path: number[], next: Int32Array): void {
  const { network, edgesAt, amounts, moves, need } = flow;
  const steps = path.length - 1;
  const [source, sink] = [path[0], path[steps]];
  let amount = min(-need[source], need[sink]);
  for (let i = 0; i < steps; i++) {
    const edge = edgesAt.members[next[path[i]]];
    const isForwards = path[i] < network.leftCount;
    const bound = isForwards ? network.span(edge).upper : network.span(edge).lower;
    if (bound === null) continue;
    const before = amounts.get(edge) ?? 0n;
    amount = min(amount, isForwards ? bound - before : before - bound);
  }
  for (let i = 0; i < steps; i++) {
    const edge = edgesAt.members[next[path[i]]];
    const before = amounts.get(edge) ?? 0n;
    const after = path[i] < network.leftCount ? before + amount : before - amount;
    amounts.set(edge, after);
    moves[edge] = movesOf(network.span(edge), after);
  }
  need[source] += amount;
  need[sink] -= amount;
}
