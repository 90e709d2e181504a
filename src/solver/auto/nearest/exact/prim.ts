// A spanning forest of the open edges, along which rounding errors are swept to its roots. An error costs
// least on a strong edge, so this is Prim's maximum forest on coarse ranks. Where all edges are alike it is a
// breadth-first search, whose shallow trees gather the least error.
import { bytes, ints, maskOf, type Groups } from "../../numbers/arrays.js";
import { tuning } from "../../tuning.js";
import type { GridEdges } from "./grid.js";

interface Forest {
  /** Each vertex comes after its parent. */
  readonly order: Int32Array;
  /** −1 at a root. */
  readonly parentEdge: Int32Array;
}

const UNREACHED = 255;

export function maximumSpanningForest(
  edges: GridEdges,
  edgesAt: Groups,
  x: readonly bigint[],
): Forest {
  const { vertexCount, tail, head } = edges.graph;
  const rank = ranksOf(edges, x);
  const order = ints(vertexCount);
  const parentEdge = ints(vertexCount).fill(-1);
  // The rank of the best edge known to a vertex, and 0 once the vertex is in the forest.
  const best = bytes(vertexCount).fill(UNREACHED);
  const queues: { waiting: number[]; next: number }[] = [];
  let [count, lowest] = [0, 1];
  const enter = (v: number): void => {
    best[v] = 0;
    order[count++] = v;
    for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
      const edge = edgesAt.members[i];
      const w = tail[edge] + head[edge] - v;
      if (rank[edge] >= best[w]) continue;
      best[w] = rank[edge];
      parentEdge[w] = edge;
      (queues[rank[edge]] ??= { waiting: [], next: 0 }).waiting.push(w);
      lowest = Math.min(lowest, rank[edge]);
    }
  };
  for (let root = 0; root < vertexCount; root++) {
    if (best[root] !== 0) enter(root);
    while (lowest < queues.length) {
      const queue = queues[lowest];
      if (queue === undefined || queue.next === queue.waiting.length) lowest++;
      else if (best[queue.waiting[queue.next++]] !== 0) enter(queue.waiting[queue.next - 1]);
    }
  }
  return { order, parentEdge };
}

/** 1 for a slack arc, more for ever weaker edges, and `UNREACHED` for one at a bound. */
function ranksOf(edges: GridEdges, x: readonly bigint[]): Uint8Array {
  const { set } = edges;
  const { conductance } = set.block;
  const mask = maskOf(conductance);
  const rank = bytes(x.length);
  for (let e = 0; e < rank.length; e++) {
    const c = conductance[set.edge(e) & mask];
    const weakness = c === 1 ? 0 : Math.max(-1, -Math.log2(c) / tuning.rankBits);
    rank[e] = edges.isOpen(e, x[e]) ? 2 + weakness : UNREACHED;
  }
  return rank;
}
