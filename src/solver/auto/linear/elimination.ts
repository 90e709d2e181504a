// The record of a sparse Cholesky factorisation. Eliminating a vertex from a Laplacian hands its
// neighbours a share each of its edges and its leak, and leaves a Laplacian. A pivot is then a sum
// of positive terms, so nothing cancels, however badly conditioned the matrix is.
import { doubles, grown, ints } from "../numbers/arrays.js";
import type { Laplacian, LinearSolver } from "./laplacian.js";

export interface Factorisation {
  readonly solve: LinearSolver;
  /** log₂ of the determinant: with one unit of leak, of the number of spanning trees. */
  readonly determinantBits: number;
}

/** The order of elimination, and the neighbours that the k-th vertex has when its turn comes. */
export interface Pattern {
  readonly order: Int32Array;
  neighboursAt(k: number): Int32Array;
}

export class Elimination {
  /** The leak of what is left of the matrix. */
  readonly leak: Float64Array;
  count = 0;
  determinantBits = 0;
  private readonly order: Int32Array;
  private readonly pivots: Float64Array;
  private readonly start: Int32Array;
  private neighbours: Int32Array;
  private shares: Float64Array;

  constructor({ size, leak, neighbour }: Laplacian) {
    this.leak = grown(leak, doubles(size));
    this.order = ints(size);
    this.pivots = doubles(size);
    this.start = ints(size + 1);
    this.neighbours = ints(neighbour.length);
    this.shares = doubles(neighbour.length);
  }

  /** Takes out a vertex whose edge to each neighbour w weighs `weight[w]`, and returns its pivot. */
  eliminate(vertex: number, neighbours: readonly number[], weight: Float64Array): number {
    let pivot = this.leak[vertex];
    for (const w of neighbours) pivot += weight[w];
    let end = this.start[this.count];
    // No vertex has more neighbours than the graph has edges, so doubling makes room.
    if (end + neighbours.length > this.shares.length) {
      this.neighbours = grown(this.neighbours, ints(2 * this.shares.length));
      this.shares = grown(this.shares, doubles(2 * this.shares.length));
    }
    for (const w of neighbours) {
      this.neighbours[end] = w;
      this.shares[end] = weight[w] / pivot;
      this.leak[w] += this.leak[vertex] * this.shares[end++];
    }
    this.order[this.count] = vertex;
    this.pivots[this.count] = pivot;
    this.start[++this.count] = end;
    this.determinantBits += Math.log2(pivot);
    return pivot;
  }

  /** If the vertices that are left go in this order, all joined to each other. */
  pattern(core: readonly number[]): Pattern {
    const { order, start, neighbours, count } = this;
    order.set(core, count);
    return {
      order,
      neighboursAt: (k) =>
        k < count ? neighbours.subarray(start[k], start[k + 1]) : order.subarray(k + 1),
    };
  }

  /** Passes the right-hand side on to the vertices that are left. */
  forward(vector: Float64Array): void {
    const { order, start, neighbours, shares, count } = this;
    for (let k = 0; k < count; k++) {
      const value = vector[order[k]];
      for (let i = start[k], end = start[k + 1]; i < end; i++) {
        vector[neighbours[i]] += shares[i] * value;
      }
    }
  }

  /** Extends the solution from the vertices that are left to the eliminated ones. */
  backward(vector: Float64Array): void {
    const { order, pivots, start, neighbours, shares, count } = this;
    for (let k = count - 1; k >= 0; k--) {
      let value = vector[order[k]] / pivots[k];
      for (let i = start[k], end = start[k + 1]; i < end; i++) {
        value += shares[i] * vector[neighbours[i]];
      }
      vector[order[k]] = value;
    }
  }
}
