// A preconditioner for any graph, in near-linear time: approximate Gaussian elimination, after
// Kyng and Sachdeva. Eliminating a vertex should join all its neighbours in a clique. This joins
// them by a random tree that equals the clique on average, so the graph never grows. It is exact on
// paths, trees and cycles. The random numbers are a fixed sequence.
import { doubles, ints } from "../numbers/arrays.js";
import { DegreeQueue } from "./degree-queue.js";
import { Elimination, type Factorisation } from "./elimination.js";
import type { Laplacian } from "./laplacian.js";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export function sampledCholesky(matrix: Laplacian): Factorisation {
  const graph = new Multigraph(matrix);
  const elimination = new Elimination(matrix);
  const queue = new DegreeQueue(matrix.size);
  for (let v = 0; v < matrix.size; v++) queue.set(v, graph.degree[v]);
  const weight = doubles(matrix.size);
  const weightAfter = doubles(matrix.size);
  let random = 0;
  while (elimination.count < matrix.size) {
    const vertex = queue.pop();
    const star = graph.detach(vertex, weight).sort((v, w) => weight[v] - weight[w]);
    const pivot = elimination.eliminate(vertex, star, weight);
    for (let i = star.length - 1, sum = 0; i >= 0; sum += weight[star[i--]]) weightAfter[i] = sum;
    for (let i = 0; i + 1 < star.length; i++) {
      random = (random + GOLDEN_RATIO) % 1;
      const j = firstAtMost(weightAfter, i + 1, star.length - 1, random * weightAfter[i]);
      graph.rejoin(star[i], star[j], (weight[star[i]] * weightAfter[i]) / pivot);
    }
    for (const w of star) {
      weight[w] = 0;
      queue.set(w, graph.degree[w]);
    }
  }
  return {
    determinantBits: elimination.determinantBits,
    solve(vector) {
      elimination.forward(vector);
      elimination.backward(vector);
    },
  };
}

function firstAtMost(falling: Float64Array, low: number, high: number, bound: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (falling[middle] <= bound) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A weighted multigraph in linked lists. Edge e is the two half-edges 2e and 2e + 1. */
class Multigraph {
  readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** The vertex that a half-edge leads to, or −1 once it is cut. */
  private readonly far: Int32Array;
  private readonly weights: Float64Array;
  /** For each neighbour of the vertex last detached, a half-edge that led to it. */
  private readonly spare: Int32Array;

  constructor({ leftCount, size, start, neighbour, weight }: Laplacian) {
    this.degree = ints(size);
    this.first = ints(size).fill(-1);
    this.next = ints(2 * neighbour.length);
    this.far = ints(2 * neighbour.length);
    this.weights = weight.slice();
    this.spare = ints(size);
    for (let u = 0; u < leftCount; u++) {
      for (let edge = start[u]; edge < start[u + 1]; edge++) {
        this.link(2 * edge, u, neighbour[edge]);
        this.link(2 * edge + 1, neighbour[edge], u);
      }
    }
  }

  /** Removes a vertex, lists its neighbours, and adds up in `weight` the edges to each. */
  detach(vertex: number, weight: Float64Array): number[] {
    const neighbours: number[] = [];
    for (let half = this.first[vertex]; half >= 0; half = this.next[half]) {
      const w = this.far[half];
      if (w < 0) continue;
      if (weight[w] === 0) neighbours.push(w);
      weight[w] += this.weights[half >> 1] || Number.MIN_VALUE;
      this.spare[w] = half;
      this.far[half ^ 1] = -1;
      this.degree[w]--;
    }
    return neighbours;
  }

  /** Joins two neighbours of the vertex last detached, by the edge that v had to it. */
  rejoin(v: number, w: number, weight: number): void {
    const half = this.spare[v];
    this.weights[half >> 1] = weight;
    this.link(half, w, v);
    this.far[half ^ 1] = w;
    this.degree[v]++;
  }

  private link(half: number, from: number, to: number): void {
    this.far[half] = to;
    this.next[half] = this.first[from];
    this.first[from] = half;
    this.degree[from]++;
  }
}
