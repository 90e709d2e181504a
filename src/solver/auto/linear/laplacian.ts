// The matrix of every linear system here: the Laplacian of a bipartite graph, plus a non-negative
// diagonal, the leak, which makes it positive definite.
import { doubles, ints } from "../arrays.js";
import type { Graph } from "../graph.js";

export interface Laplacian {
  readonly leftCount: number;
  readonly size: number;
  /** Left vertex u is joined to `neighbour[start[u]]` up to `neighbour[start[u + 1] − 1]`. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly leak: Float64Array;
  /** Degree plus leak. */
  readonly diagonal: Float64Array;
}

/** Overwrites a right-hand side with the solution, or with an approximation of it. */
export type LinearSolver = (vector: Float64Array) => void;

export function laplacian(graph: Graph, edges: Int32Array, leak: Float64Array): Laplacian {
  const { leftCount, vertexCount: size, tail, head } = graph;
  const diagonal = doubles(size);
  const start = ints(leftCount + 2);
  for (let i = 0; i < edges.length; i++) {
    start[tail[edges[i]] + 2]++;
    diagonal[head[edges[i]]]++;
  }
  for (let u = 0; u < leftCount; u++) {
    diagonal[u] = start[u + 2];
    start[u + 2] += start[u + 1];
  }
  for (let v = 0; v < size; v++) diagonal[v] += leak[v];
  const neighbour = ints(edges.length);
  for (let i = 0; i < edges.length; i++) neighbour[start[tail[edges[i]] + 1]++] = head[edges[i]];
  return { leftCount, size, start, neighbour, leak, diagonal };
}

/** residual −= matrix × vector. Exact on integers, while every sum stays below 2⁵³. */
export function subtractProduct(
  { leftCount, size, start, neighbour, diagonal }: Laplacian,
  vector: Float64Array,
  residual: Float64Array,
): void {
  for (let u = 0; u < leftCount; u++) {
    const own = vector[u];
    let sum = 0;
    for (let i = start[u], end = start[u + 1]; i < end; i++) {
      sum += vector[neighbour[i]];
      residual[neighbour[i]] += own;
    }
    residual[u] += sum;
  }
  for (let v = 0; v < size; v++) residual[v] -= diagonal[v] * vector[v];
}

export function largestMagnitude(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) {
    const magnitude = Math.abs(vector[i]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}
