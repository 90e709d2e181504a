// The matrix of every linear system here: the Laplacian of a weighted bipartite graph, plus a non-negative
// diagonal, the leak, which makes it positive definite.
import type { Graph } from "../flows/graph.js";
import { doubles, ints, maskOf } from "../numbers/arrays.js";

export interface Laplacian {
  readonly leftCount: number;
  readonly size: number;
  /** Left vertex u is joined to `neighbour[start[u]]` up to `neighbour[start[u + 1] − 1]`. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
  /** Every weight is 1. */
  readonly isUnweighted: boolean;
  readonly leak: Float64Array;
  /** The weights at a vertex, plus its leak. */
  readonly diagonal: Float64Array;
}

/** Overwrites a right-hand side with the solution, or with an approximation of it. */
export type LinearSolver = (vector: Float64Array) => void;

/** With only the given edges. `weights` has an entry for each edge of the graph, or one for all. */
export function laplacian(
  { leftCount, vertexCount: size, tail, head }: Graph,
  edges: Int32Array,
  leak: Float64Array,
  weights: Float64Array,
): Laplacian {
  const mask = maskOf(weights);
  const start = ints(leftCount + 2);
  for (let i = 0; i < edges.length; i++) start[tail[edges[i]] + 2]++;
  for (let u = 0; u < leftCount; u++) start[u + 2] += start[u + 1];
  const neighbour = ints(edges.length);
  const weight = doubles(edges.length);
  const diagonal = doubles(size);
  diagonal.set(leak);
  for (let i = 0; i < edges.length; i++) {
    const u = tail[edges[i]];
    const v = head[edges[i]];
    const place = start[u + 1]++;
    neighbour[place] = v;
    weight[place] = weights[edges[i] & mask];
    diagonal[u] += weight[place];
    diagonal[v] += weight[place];
  }
  const isUnweighted = mask === 0 && weights[0] === 1;
  return { leftCount, size, start, neighbour, weight, isUnweighted, leak, diagonal };
}

/** residual −= matrix × vector. Exact on integers, while every sum stays below 2⁵³. */
export function subtractProduct(
  { leftCount, size, start, neighbour, weight, diagonal }: Laplacian,
  vector: Float64Array,
  residual: Float64Array,
): void {
  for (let u = 0; u < leftCount; u++) {
    const own = vector[u];
    let sum = 0;
    for (let i = start[u], end = start[u + 1]; i < end; i++) {
      sum += weight[i] * vector[neighbour[i]];
      residual[neighbour[i]] += weight[i] * own;
    }
    residual[u] += sum;
  }
  for (let v = 0; v < size; v++) residual[v] -= diagonal[v] * vector[v];
}
