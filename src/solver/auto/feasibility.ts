// Is the polytope empty? A maximum flow by Dinic's method decides; on unit margins that is
// Hopcroft–Karp. The residual digraph is the paper's D: an arc can be walked from tail to head while its
// flow can rise, and backwards while it can fall.
import { bytes, ints, type Groups } from "./arrays.js";
import { incidence, type Graph, type Partition } from "./graph.js";
import type { Network, Span } from "./network.js";
import { min } from "./rational.js";

export const RISES = 1;
export const FALLS = 2;

export interface Flow {
  readonly network: Network;
  readonly graph: Graph;
  readonly edgesAt: Groups;
  /** An arc that is not listed is at rest. */
  readonly amounts: Map<number, bigint>;
  /** For each arc, which of `RISES` and `FALLS` its bounds allow. */
  readonly moves: Uint8Array;
  /** The demand that is not met: all 0 when the flow is a point of the polytope. */
  readonly need: bigint[];
}

export function maximumFlow(network: Network): Flow {
  const graph = network.graph();
  const edgesAt = incidence(graph);
  const moves = bytes(network.arcCount).fill(RISES);
  for (let arc = 0; !network.isPlain && arc < moves.length; arc++) {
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
export function levels(flow: Flow, sources: number[], way: "forwards" | "backwards"): Int32Array {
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
function pushFrom(source: number, flow: Flow, level: Int32Array, next: Int32Array): void {
  const { graph, edgesAt, moves, need } = flow;
  const path = [source];
  while (path.length > 0 && need[source] < 0n) {
    const v = path[path.length - 1];
    if (need[v] > 0n) {
      const edges = path.slice(0, -1).map((w) => edgesAt.members[next[w]]);
      augment(flow, path, edges);
      path.length = 1;
    } else if (next[v] === edgesAt.start[v + 1]) {
      level[v] = 0;
      path.pop();
    } else {
      const edge = edgesAt.members[next[v]];
      const w = graph.tail[edge] + graph.head[edge] - v;
      if (moves[edge] & (v < w ? RISES : FALLS) && level[w] === level[v] + 1) path.push(w);
      else next[v]++;
    }
  }
}

function augment({ network, amounts, moves, need }: Flow, path: number[], edges: number[]): void {
  const [source, sink] = [path[0], path[edges.length]];
  const before = edges.map((edge) => amounts.get(edge) ?? 0n);
  let amount = min(-need[source], need[sink]);
  edges.forEach((edge, i) => {
    const { lower, upper } = network.span(edge);
    if (path[i] < network.leftCount)
      amount = upper === null ? amount : min(amount, upper - before[i]);
    else if (lower !== null) amount = min(amount, before[i] - lower);
  });
  edges.forEach((edge, i) => {
    const after = path[i] < network.leftCount ? before[i] + amount : before[i] - amount;
    amounts.set(edge, after);
    moves[edge] = movesOf(network.span(edge), after);
  });
  need[source] += amount;
  need[sink] -= amount;
}

/**
 * Tarjan's strong components of the residual digraph, without recursion. An arc between two of them
 * leads to the lower number, and carries the same all over the polytope.
 */
export function strongComponents({ graph, edgesAt, moves }: Flow): Partition {
  const part = ints(graph.vertexCount).fill(-1);
  const entered = ints(graph.vertexCount);
  const low = ints(graph.vertexCount);
  const next = edgesAt.start.slice();
  const open: number[] = [];
  const path: number[] = [];
  let count = 0;
  const enter = (v: number): void => {
    entered[v] = low[v] = open.push(v);
    path.push(v);
  };
  for (let root = 0; root < graph.vertexCount; root++) {
    if (entered[root] === 0) enter(root);
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (next[v] === edgesAt.start[v + 1]) {
        path.pop();
        if (low[v] < entered[v]) continue;
        for (const member of open.splice(entered[v] - 1)) part[member] = count;
        count++;
        continue;
      }
      const edge = edgesAt.members[next[v]];
      const w = graph.tail[edge] + graph.head[edge] - v;
      if (!(moves[edge] & (v < w ? RISES : FALLS)) || part[w] >= 0) next[v]++;
      else if (entered[w] === 0) enter(w);
      else {
        low[v] = Math.min(low[v], low[w]);
        next[v]++;
      }
    }
  }
  return { count, part };
}
