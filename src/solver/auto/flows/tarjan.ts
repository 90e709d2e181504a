// Tarjan's strong components of a flow's residual digraph, without recursion. An arc between two of them
// leads to the lower number, and carries the same all over the polytope.
import { ints } from "../numbers/arrays.js";
import { FALLS, RISES, type Flow } from "./dinic.js";
import type { Partition } from "./graph.js";

export function strongComponents({ graph, edgesAt, moves }: Flow): Partition {
  const { start, members } = edgesAt;
  const part = ints(graph.vertexCount);
  const entered = ints(graph.vertexCount);
  // 0 until a vertex is entered, and too high to lower another's once it is in a component.
  const low = ints(graph.vertexCount);
  const next = start.slice();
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
      const move = v < graph.leftCount ? RISES : FALLS;
      const far = v < graph.leftCount ? graph.head : graph.tail;
      const end = start[v + 1];
      let i = next[v];
      for (; i < end; i++) {
        if (!(moves[members[i]] & move)) continue;
        const reach = low[far[members[i]]];
        if (reach === 0) break;
        if (reach < low[v]) low[v] = reach;
      }
      next[v] = i;
      if (i < end) {
        enter(far[members[i]]);
        continue;
      }
      path.pop();
      if (low[v] < entered[v]) continue;
      for (const member of open.splice(entered[v] - 1)) {
        part[member] = count;
        low[member] = graph.vertexCount;
      }
      count++;
    }
  }
  return { count, part };
}
