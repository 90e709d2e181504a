// Candidate-list pricing: passes over all the edges, in doubles, for the best. An edge is passed over
// only if a lower bound on its reduced cost shows that it saves nothing.
import type { Network } from "../flows/network.js";
import { doubles, ints } from "../numbers/arrays.js";
import type { Settings } from "../options.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";
import type { Potential } from "./potential.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Of the generator of Park and Miller. */
const MODULUS = 2 ** 31 - 1;

export class Pricing {
  // Each vertex has `width` places, for its best edges in rising order of their keys.
  private readonly width: number;
  private readonly keys: Float64Array;
  private readonly best: Int32Array;
  /** The key that an edge must be below to get a place. */
  private readonly cutoff: Float64Array;
  /** The key of an edge is its cost plus this at both ends. */
  private readonly offset: Float64Array;
  private takesAll = false;
  private seed = 1;

  constructor(
    private readonly network: Network,
    private readonly costs: Costs,
    private readonly candidates: Candidates,
    private readonly settings: Settings,
  ) {
    const width = (this.width = settings.candidatesPerVertex);
    this.keys = doubles(network.vertexCount * width);
    this.best = ints(network.vertexCount * width);
    this.cutoff = doubles(network.vertexCount);
    this.offset = doubles(network.vertexCount);
  }

  /** Adds each vertex's cheapest edges, and a few of any cost. */
  start(): void {
    this.pass(Infinity);
    this.sample(this.settings.samplesPerVertex / 4, Infinity);
  }

  /** Adds the best of the edges that may save money, or all. Says whether there was one. */
  extend({ near, error }: Potential, takesAll: boolean): boolean {
    const { leftCount } = this.network;
    near.forEach((value, v) => (this.offset[v] = (v < leftCount ? value : -value) - error[v]));
    const before = this.candidates.count;
    this.sample(this.settings.samplesPerVertex, -this.costs.grain);
    this.takesAll = takesAll;
    return this.pass(-this.costs.grain) || this.candidates.count > before;
  }

  /**
   * Adds those of a fresh sample of the edges whose keys are below the ceiling. Where all rows prefer
   * the same few columns, as under costs i·j, the best edges alone take far longer.
   */
  private sample(perVertex: number, ceiling: number): void {
    const { network, offset } = this;
    const costs = this.costs.approximate;
    const samples = Math.min(costs.length, Math.ceil(perVertex * network.vertexCount));
    for (let k = 0; k < samples; k++) {
      this.seed = (this.seed * 48271) % MODULUS;
      const edge = Math.floor(((k + this.seed / MODULUS) * costs.length) / samples);
      const key = costs[edge] + offset[network.tail(edge)] + offset[network.head(edge)];
      if (key < ceiling) this.candidates.add(edge);
    }
  }

  private pass(ceiling: number): boolean {
    const { best, network } = this;
    const { edges, left, right } = network.problem;
    this.keys.fill(ceiling);
    this.cutoff.fill(ceiling);
    best.fill(-1);
    this.settings.onPhase("pricing edges");
    if (edges !== "complete") this.scanList(edges.left, edges.right);
    else {
      for (let row = 0; row < left.count; row++) {
        // Rows start at different columns, so that ties do not send them all to the same ones.
        const first = Math.floor(((row * GOLDEN) % 1) * right.count);
        this.scanRow(row, first, right.count);
        this.scanRow(row, 0, first);
      }
    }
    let found = false;
    for (let place = 0; place < best.length; place++) {
      if (best[place] < 0) continue;
      this.candidates.add(best[place]);
      found = true;
    }
    return found;
  }

  private scanRow(row: number, first: number, end: number): void {
    const { offset, cutoff } = this;
    const { leftCount, problem } = this.network;
    const costs = this.costs.approximate;
    const base = row * problem.right.count - leftCount;
    const stop = leftCount + end;
    for (let v = leftCount + first; v < stop; v++) {
      v = nextBelow(costs, base, offset, cutoff, offset[row], cutoff[row], v, stop);
      if (v < stop) this.offer(base + v, row, v, costs[base + v] + offset[row] + offset[v]);
    }
  }

  private scanList(left: Int32Array, right: Int32Array): void {
    const { offset, cutoff } = this;
    const { leftCount } = this.network;
    const costs = this.costs.approximate;
    for (let edge = 0; edge < left.length; edge++) {
      const u = left[edge];
      const v = leftCount + right[edge];
      const key = costs[edge] + offset[u] + offset[v];
      if (!(key >= cutoff[u] && key >= cutoff[v])) this.offer(edge, u, v, key);
    }
  }

  /** A key is NaN where the doubles say nothing. */
  private offer(edge: number, u: number, v: number, key: number): void {
    if (this.candidates.isKnown[edge]) return;
    if (this.takesAll) return this.candidates.add(edge);
    const rank = Number.isNaN(key) ? -Infinity : key;
    if (rank < this.cutoff[u]) this.place(u, edge, rank);
    if (rank < this.cutoff[v]) this.place(v, edge, rank);
  }

  private place(v: number, edge: number, key: number): void {
    const { keys, best, width } = this;
    const first = v * width;
    let at = first + width - 1;
    for (; at > first && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      best[at] = best[at - 1];
    }
    keys[at] = key;
    best[at] = edge;
    this.cutoff[v] = keys[first + width - 1];
  }
}

/** The first column from `v` on whose key is below the row's cutoff or its own, or `stop`. */
function nextBelow(
  costs: Float64Array,
  base: number,
  offset: Float64Array,
  cutoff: Float64Array,
  own: number,
  ownCutoff: number,
  v: number,
  stop: number,
): number {
  for (; v < stop; v++) {
    const key = costs[(base + v) | 0] + own + offset[v];
    if (!(key >= ownCutoff && key >= cutoff[v])) break;
  }
  return v;
}
