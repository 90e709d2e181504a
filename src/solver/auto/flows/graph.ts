// Bipartite graphs as two lists of ends, and their connected pieces.
import { group, groupBy, indices, ints, type Groups } from "../numbers/arrays.js";

/** The left vertices come first. */
export interface Graph {
  readonly leftCount: number;
  readonly vertexCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** The edges at each vertex. */
export function incidence({ vertexCount, tail, head }: Graph): Groups {
  return groupBy(vertexCount, tail, head);
}

export interface Partition {
  readonly count: number;
  /** For each vertex, the number of its part. */
  readonly part: Int32Array;
}

/** The connected components of the graph with only these edges. */
export function components({ vertexCount, tail, head }: Graph, edges: Int32Array): Partition {
  const parent = indices(vertexCount);
  for (let i = 0; i < edges.length; i++) {
    const u = root(parent, tail[edges[i]]);
    const v = root(parent, head[edges[i]]);
    if (u < v) parent[v] = u;
    else parent[u] = v;
  }
  // A parent is never above its child, so it is numbered first.
  const part = ints(vertexCount);
  let count = 0;
  for (let v = 0; v < vertexCount; v++) part[v] = parent[v] === v ? count++ : part[parent[v]];
  return { count, part };
}

/** In a union–find forest. */
export function root(parent: Int32Array, vertex: number): number {
  while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
  return vertex;
}

/** A piece of a graph, with its own numbering, and the numbers that it has in the whole. */
export interface Subgraph extends Graph {
  readonly vertices: Int32Array;
  readonly edges: Int32Array;
}

/** The subgraph on each part, with those of the given edges that stay inside it, in their order. */
export function* subgraphs(
  graph: Graph,
  edges: Int32Array,
  { count, part }: Partition,
): Generator<Subgraph> {
  const owner = ints(edges.length);
  for (let i = 0; i < edges.length; i++) {
    const from = part[graph.tail[edges[i]]];
    owner[i] = from === part[graph.head[edges[i]]] ? from : count;
  }
  const vertexGroups = groupBy(count, part);
  const edgeGroups = groupBy(count + 1, owner);
  const local = ints(graph.vertexCount);
  for (let k = 0; k < count; k++) {
    const vertices = group(vertexGroups, k);
    let leftCount = 0;
    for (let i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
      if (vertices[i] < graph.leftCount) leftCount++;
    }
    const inside = group(edgeGroups, k);
    const tail = ints(inside.length);
    const head = ints(inside.length);
    for (let i = 0; i < inside.length; i++) {
      const edge = (inside[i] = edges[inside[i]]);
      tail[i] = local[graph.tail[edge]];
      head[i] = local[graph.head[edge]];
    }
    yield { leftCount, vertexCount: vertices.length, tail, head, vertices, edges: inside };
  }
}
