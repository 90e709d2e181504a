// Passes over all the edges, in doubles, for those that should be candidates. An edge is passed over
// only if a lower bound on its reduced cost shows that it saves nothing.
import { doubles, ints } from "../numbers/arrays.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";
import type { Network } from "./standard-form.js";
import type { Potential } from "./potential.js";
import type { CheapestTuning } from "./tuning.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Of the generator of Park and Miller. */
const MODULUS = 2 ** 31 - 1;

export class Pricing {
  // Each vertex has `width` places, for its best edges in rising order of their keys.
  private readonly width: number;
  private readonly keys: Float64Array;
  private readonly best: Int32Array;
  /** The key that an edge must be below to get a place. */
  private readonly bar: Float64Array;
  /** The key of an edge is its cost plus this at both ends. */
  private readonly offset: Float64Array;
  private takesAll = false;
  private seed = 1;

  constructor(
    private readonly network: Network,
    private readonly costs: Costs,
    private readonly candidates: Candidates,
    private readonly tuning: CheapestTuning,
    private readonly onPhase: (phase: string) => void,
  ) {
    const width = (this.width = tuning.candidatesPerVertex);
    this.keys = doubles(network.hub * width);
    this.best = ints(network.hub * width);
    this.bar = doubles(network.hub);
    this.offset = doubles(network.hub);
  }

  /** Adds each vertex's cheapest edges, and a few of any cost. */
  start(): void {
    this.pass(Infinity);
    this.probe(this.tuning.samplesPerVertex / 4, Infinity);
  }

  /** Adds the best of the edges that may save money, or all. Says whether there was one. */
  extend({ near, error }: Potential, takesAll: boolean): boolean {
    const { rows, hub } = this.network;
    for (let v = 0; v < hub; v++) this.offset[v] = (v < rows ? near[v] : -near[v]) - error[v];
    const before = this.candidates.count;
    this.probe(this.tuning.samplesPerVertex, -this.costs.grain);
    this.takesAll = takesAll;
    return this.pass(-this.costs.grain) || this.candidates.count > before;
  }

  /**
   * Adds those of a fresh sample of the edges whose keys are below the ceiling. Where all rows prefer
   * the same few columns, as under costs i·j, the best edges alone take ten times as long.
   */
  private probe(perVertex: number, ceiling: number): void {
    const { network, offset } = this;
    const costs = this.costs.approximate;
    const samples = Math.min(costs.length, Math.ceil(perVertex * network.hub));
    for (let k = 0; k < samples; k++) {
      this.seed = (this.seed * 48271) % MODULUS;
      const edge = Math.floor(((k + this.seed / MODULUS) * costs.length) / samples);
      const key = costs[edge] + offset[network.tail(edge)] + offset[network.head(edge)];
      if (key < ceiling) this.candidates.add(edge);
    }
  }

  private pass(ceiling: number): boolean {
    const { best, network } = this;
    const { edges, right } = network.problem;
    this.keys.fill(ceiling);
    this.bar.fill(ceiling);
    best.fill(-1);
    this.onPhase("pricing edges");
    if (edges !== "complete") this.scanList(edges.left, edges.right);
    else {
      for (let row = 0; row < network.rows; row++) {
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
    const { offset, bar } = this;
    const { rows, problem } = this.network;
    const costs = this.costs.approximate;
    const base = row * problem.right.count - rows;
    const stop = rows + end;
    for (let v = rows + first; v < stop; v++) {
      v = nextBelow(costs, base, offset, bar, offset[row], bar[row], v, stop);
      if (v < stop) this.offer(base + v, row, v, costs[base + v] + offset[row] + offset[v]);
    }
  }

  private scanList(left: Int32Array, right: Int32Array): void {
    const { offset, bar } = this;
    const { rows } = this.network;
    const costs = this.costs.approximate;
    for (let edge = 0; edge < left.length; edge++) {
      const u = left[edge];
      const v = rows + right[edge];
      const key = costs[edge] + offset[u] + offset[v];
      if (!(key >= bar[u] && key >= bar[v])) this.offer(edge, u, v, key);
    }
  }

  /** A key is NaN where the doubles say nothing. */
  private offer(edge: number, u: number, v: number, key: number): void {
    if (this.candidates.isKnown[edge]) return;
    if (this.takesAll) return this.candidates.add(edge);
    const rank = Number.isNaN(key) ? -Infinity : key;
    if (rank < this.bar[u]) this.place(u, edge, rank);
    if (rank < this.bar[v]) this.place(v, edge, rank);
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
    this.bar[v] = keys[first + width - 1];
  }
}

/** The first column from `v` on whose key is below the row's bar or its own, or `stop`. */
function nextBelow(
  costs: Float64Array,
  base: number,
  offset: Float64Array,
  bar: Float64Array,
  own: number,
  ownBar: number,
  v: number,
  stop: number,
): number {
  for (; v < stop; v++) {
    const key = costs[(base + v) | 0] + own + offset[v];
    if (!(key >= ownBar && key >= bar[v])) break;
  }
  return v;
}
