// Passes over all the edges of a block whose rows are simplices, in floats, to find the few that matter. Most rest on projecting
// a row onto a simplex: with the columns' potential fixed, finding the level above which the row's
// entries add up to a given mass. With the row's margin as the mass that is the best π for the row,
// and with more it picks out the edges that are nearly tight.
import { longestRow } from "../../flows/blocks.js";
import { doubles, ints } from "../../numbers/arrays.js";
import { tuning } from "../../tuning.js";
import type { FloatBlock } from "../block-floats.js";
import { nextReaching, type WorkingSet } from "../working-set.js";

export class Pricing {
  /** The entries of the row last projected that stand above its level. */
  private readonly values: Float64Array;
  private readonly edges: Int32Array;
  private count = 0;
  /** How far below its π each row's first candidates reached. Later passes look no deeper. */
  private readonly depth: Float64Array;

  /** Reads `potential` as it is at each call, and adds edges to `set`. */
  constructor(
    private readonly block: FloatBlock,
    private readonly demand: Float64Array,
    private readonly potential: Float64Array,
    private readonly set: WorkingSet,
  ) {
    const longest = longestRow(block);
    this.values = doubles(longest);
    this.edges = ints(longest);
    this.depth = doubles(block.leftCount);
  }

  /** Raises each column until it is the best in some row, so that its offset does not hide it. */
  levelColumns(): void {
    this.potential.fill(Infinity, this.block.leftCount);
    for (let u = 0; u < this.block.leftCount; u++) this.levelAgainstRow(u);
  }

  private levelAgainstRow(u: number): void {
    const { rowStart, heads, rowStride, target } = this.block;
    const { potential } = this;
    const offset = u * rowStride;
    const end = rowStart[u + 1];
    let best = -Infinity;
    for (let e = rowStart[u]; e < end; e++) if (target[e] > best) best = target[e];
    for (let e = rowStart[u]; e < end; e++) {
      const v = heads[e - offset];
      if (best - target[e] < potential[v]) potential[v] = best - target[e];
    }
  }

  /**
   * How many times its margin a typical row must hold before this many of its edges are open. It is
   * large where the problem is nearly an assignment problem.
   */
  spread(openEdges: number): number {
    const { rowStart, heads, rowStride, target } = this.block;
    const { values } = this;
    const samples = this.typicalRows().map((u) => {
      const length = rowStart[u + 1] - rowStart[u];
      for (let i = 0, e = rowStart[u]; i < length; i++, e++) {
        values[i] = target[e] + this.potential[heads[e - u * rowStride]];
      }
      if (length > openEdges) values.subarray(0, length).sort();
      const first = Math.max(0, length - openEdges);
      let [lowest, mass] = [Infinity, 0];
      for (let i = first; i < length; i++) lowest = Math.min(lowest, values[i]);
      for (let i = first; i < length; i++) mass += values[i] - lowest;
      return mass / -this.demand[u];
    });
    return samples.sort((a, b) => a - b)[samples.length >> 1] || 0;
  }

  /** Evenly spaced by margin, so that a histogram's long tail of near-zeros has no say. */
  private typicalRows(): number[] {
    let total = 0;
    for (let u = 0; u < this.block.leftCount; u++) total -= this.demand[u];
    const rows: number[] = [];
    for (let u = 0, passed = 0, taken = 0; u < this.block.leftCount; u++) {
      passed -= this.demand[u];
      const due = Math.round((tuning.sampledRows * passed) / total);
      if (due > taken) rows.push(u);
      taken = due;
    }
    return rows;
  }

  /** Adds each row's edges for `reach` times its margin, and sets its π for `inflation` times. */
  balanceRows(reach: number, inflation: number): void {
    for (let u = 0; u < this.block.leftCount; u++) {
      const level = this.project(u, -reach * this.demand[u], -Infinity);
      for (let i = 0; i < this.count; i++) this.set.add(u, this.edges[i]);
      this.potential[u] = this.tighten(-inflation * this.demand[u]);
      this.depth[u] = Math.max(0, this.potential[u] - level) || 0;
    }
  }

  /** Adds each row's edges for `reach` times its margin, and counts the new ones that have s > 0. */
  addCandidates(reach: number): number {
    let violated = 0;
    for (let u = 0; u < this.block.leftCount; u++) {
      this.project(u, -reach * this.demand[u], this.potential[u] - this.depth[u]);
      for (let i = 0; i < this.count; i++) {
        if (this.set.add(u, this.edges[i]) && this.values[i] > this.potential[u]) violated++;
      }
    }
    return violated;
  }

  /** Adds at every vertex, left or right, the edge with the largest s that is not yet in the set. */
  addNearest(): void {
    const { leftCount, vertexCount, rowStart, heads, rowStride, target } = this.block;
    const { potential, set } = this;
    const best = doubles(vertexCount).fill(-Infinity);
    const bestEdge = ints(vertexCount);
    const bestRow = ints(vertexCount);
    const offer = (vertex: number, s: number, u: number, edge: number): void => {
      if (!(s > best[vertex]) || set.has(edge)) return;
      best[vertex] = s;
      bestEdge[vertex] = edge;
      bestRow[vertex] = u;
    };
    for (let u = 0; u < leftCount; u++) {
      for (let e = rowStart[u]; e < rowStart[u + 1]; e++) {
        const v = heads[e - u * rowStride];
        const s = target[e] + potential[v] - potential[u];
        offer(u, s, u, e);
        offer(v, s, u, e);
      }
    }
    for (let v = 0; v < vertexCount; v++) set.add(bestRow[v], bestEdge[v]);
  }

  /** Returns the level. Entries below `level` are left out whatever it turns out to be. */
  private project(u: number, mass: number, level: number): number {
    const { rowStart, heads, rowStride, target } = this.block;
    const { values, edges, potential } = this;
    const offset = u * rowStride;
    // The level of any part of the row is a lower bound, so most entries are refused at sight.
    let sum = -mass;
    let count = 0;
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const value = target[e] + potential[heads[e - offset]];
      if (value >= level) {
        values[count] = value;
        edges[count++] = e;
        sum += value;
        level = Math.max(sum / count, value - mass, level);
      } else e = nextReaching(this.block, target, potential, u, e + 1, level) - 1;
    }
    this.count = count;
    return this.tighten(mass);
  }

  /** Michelot's method: drop what lies below the level, which raises it, until nothing does. */
  private tighten(mass: number): number {
    const { values, edges } = this;
    let sum = 0;
    for (let i = 0; i < this.count; i++) sum += values[i];
    let level = (sum - mass) / this.count;
    for (let dropped = true; dropped;) {
      let kept = 0;
      sum = 0;
      for (let i = 0; i < this.count; i++) {
        // No branch here: it would be mispredicted half of the time.
        const value = values[i];
        const keep = Number(value >= level);
        values[kept] = value;
        edges[kept] = edges[i];
        sum += keep * value;
        kept += keep;
      }
      dropped = kept > 0 && kept < this.count;
      if (dropped) level = (sum - mass) / (this.count = kept);
    }
    return level;
  }
}
