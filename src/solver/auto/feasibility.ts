// Is the polytope empty? A maximum flow by Dinic's method decides; on unit margins that is
// Hopcroft–Karp. The residual digraph is the paper's D: an edge can always be walked from tail to
// head, and backwards while it carries flow.
import { bytes, ints, type Groups } from "./arrays.js";
import type { Graph, Partition } from "./graph.js";
import { min } from "./rational.js";

export interface Flow {
  readonly graph: Graph;
  readonly edgesAt: Groups;
  /** 1 where an edge has positive flow. */
  readonly carries: Uint8Array;
  /** The demand that is not met: all 0 when the flow is a point of the polytope. */
  readonly need: bigint[];
}

export function maximumFlow(graph: Graph, edgesAt: Groups, demand: readonly bigint[]): Flow {
  const flow = { graph, edgesAt, carries: bytes(graph.tail.length), need: demand.slice() };
  const amounts = new Map<number, bigint>();
  for (;;) {
    const sources = [...flow.need.keys()].filter((v) => flow.need[v] < 0n);
    const level = levels(flow, sources, "left");
    if (!flow.need.some((need, v) => need > 0n && level[v] > 0)) return flow;
    const next = edgesAt.start.slice();
    for (const source of sources) pushFrom(source, flow, amounts, level, next);
  }
}

/**
 * Breadth-first levels from 1, and 0 for what is out of reach. From the right, the digraph is
 * walked against its arcs.
 */
function levels(flow: Flow, sources: number[], side: "left" | "right"): Int32Array {
  const { graph, edgesAt, carries } = flow;
  const level = ints(graph.vertexCount);
  const queue = sources.slice();
  for (const v of sources) level[v] = 1;
  for (const v of queue) {
    const free = v < graph.leftCount === (side === "left");
    const far = v < graph.leftCount ? graph.head : graph.tail;
    for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
      const edge = edgesAt.members[i];
      if ((free || carries[edge]) && level[far[edge]] === 0) {
        level[far[edge]] = level[v] + 1;
        queue.push(far[edge]);
      }
    }
  }
  return level;
}

/** Augments along paths that climb the levels. `next` skips the arcs that led nowhere. */
function pushFrom(
  source: number,
  flow: Flow,
  amounts: Map<number, bigint>,
  level: Int32Array,
  next: Int32Array,
): void {
  const { graph, edgesAt, carries, need } = flow;
  const path = [source];
  while (path.length > 0 && need[source] < 0n) {
    const v = path[path.length - 1];
    if (need[v] > 0n) {
      const edges = path.slice(0, -1).map((w) => edgesAt.members[next[w]]);
      augment(flow, amounts, source, v, edges);
      path.length = 1;
    } else if (next[v] === edgesAt.start[v + 1]) {
      level[v] = 0;
      path.pop();
    } else {
      const edge = edgesAt.members[next[v]];
      const w = graph.tail[edge] + graph.head[edge] - v;
      if ((v < w || carries[edge]) && level[w] === level[v] + 1) path.push(w);
      else next[v]++;
    }
  }
}

/** The path's edges are walked forwards and backwards in turn. */
function augment(
  { carries, need }: Flow,
  amounts: Map<number, bigint>,
  source: number,
  sink: number,
  edges: number[],
): void {
  const before = edges.map((edge) => amounts.get(edge) ?? 0n);
  let amount = min(-need[source], need[sink]);
  for (let i = 1; i < edges.length; i += 2) amount = min(amount, before[i]);
  edges.forEach((edge, i) => {
    const after = i % 2 === 0 ? before[i] + amount : before[i] - amount;
    amounts.set(edge, after);
    carries[edge] = after > 0n ? 1 : 0;
  });
  need[source] += amount;
  need[sink] -= amount;
}

/**
 * For a maximum flow that leaves both sides short: the vertices of one side that an unserved vertex
 * of that side reaches. Their neighbours are full, and filled by them alone, so b(S) > b(N(S)).
 */
export function hallViolator(flow: Flow, side: "left" | "right"): number[] {
  const { leftCount } = flow.graph;
  const unserved = flow.need.findIndex((need) => (side === "left" ? need < 0n : need > 0n));
  const level = levels(flow, [unserved], side);
  const own = side === "left" ? level.subarray(0, leftCount) : level.subarray(leftCount);
  return [...own.keys()].filter((v) => own[v] > 0);
}

/**
 * Tarjan's strong components of the residual digraph, without recursion. An arc between two of them
 * leads to the lower number. An edge is positive somewhere in the polytope iff it stays inside one.
 */
export function strongComponents({ graph, edgesAt, carries }: Flow): Partition {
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
      if ((v > w && !carries[edge]) || part[w] >= 0) next[v]++;
      else if (entered[w] === 0) enter(w);
      else {
        low[v] = Math.min(low[v], low[w]);
        next[v]++;
      }
    }
  }
  return { count, part };
}
