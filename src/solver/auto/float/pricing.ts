// Passes over a block's rows. Each projects a row onto a simplex: with the columns' potential fixed, it
// finds the level above which the row's entries add up to a given mass. With the row's margin as
// the mass that is the best π for the row, and with more it picks the edges that are nearly tight.
import { doubles, ints } from "../arrays.js";
import type { Block } from "../blocks.js";
import type { WorkingSet } from "../working-set.js";

export class Pricing {
  private readonly values: Float64Array;
  private readonly edges: Int32Array;
  private count = 0;

  constructor(private readonly block: Block) {
    let longest = 0;
    for (let u = 0; u < block.leftCount; u++) {
      longest = Math.max(longest, block.rowStart[u + 1] - block.rowStart[u]);
    }
    this.values = doubles(longest);
    this.edges = ints(longest);
  }

  /** Brings every column's mean to 0, so that an offset on a column does not hide the others. */
  centreColumns(potential: Float64Array): void {
    const { leftCount, vertexCount, rowStart, heads, rowStride, approximateTarget } = this.block;
    potential.fill(Infinity, leftCount);
    for (let pass = 0; pass < 1; pass++)
      for (let u = 0; u < leftCount; u++) {
        const offset = u * rowStride;
        const from = rowStart[u],
          end = rowStart[u + 1];
        let top = -Infinity;
        for (let e = from; e < end; e++) if (approximateTarget[e] > top) top = approximateTarget[e];
        for (let e = from; e < end; e++) {
          const v = heads[e - offset];
          if (top - approximateTarget[e] < potential[v]) potential[v] = top - approximateTarget[e];
        }
      }
    void vertexCount;
  }

  /**
   * How many times its margin a typical row must hold before this many of its edges are open. It is
   * large where the problem is nearly an assignment problem.
   */
  spread(potential: Float64Array, demand: Float64Array, openEdges: number): number {
    const { leftCount, rowStart, heads, rowStride, approximateTarget } = this.block;
    const samples: number[] = [];
    for (let u = 0; u < leftCount; u += Math.ceil(leftCount / 9)) {
      const row = this.values.subarray(0, rowStart[u + 1] - rowStart[u]);
      for (let i = 0, e = rowStart[u]; i < row.length; i++, e++) {
        row[i] = approximateTarget[e] + potential[heads[e - u * rowStride]];
      }
      const top = row.sort().subarray(-openEdges);
      samples.push(top.reduce((mass, value) => mass + (value - top[0]), 0) / -demand[u]);
    }
    return samples.sort((a, b) => a - b)[samples.length >> 1] || 0;
  }

  /** Adds each row's edges for `reach` times its margin, and counts the new ones that have s > 0. */
  addCandidates(set: WorkingSet, potential: Float64Array, demand: Float64Array, reach: number) {
    let violated = 0;
    for (let u = 0; u < this.block.leftCount; u++) {
      this.project(u, potential, -reach * demand[u]);
      for (let i = 0; i < this.count; i++) {
        if (set.add(u, this.edges[i]) && this.values[i] > potential[u]) violated++;
      }
    }
    return violated;
  }

  /** Gives every row the potential at which it meets its margin. */
  balanceRows(
    potential: Float64Array,
    demand: Float64Array,
    scale: number,
    set: WorkingSet,
    reach: number,
  ): void {
    for (let u = 0; u < this.block.leftCount; u++) {
      this.project(u, potential, -reach * demand[u]);
      for (let i = 0; i < this.count; i++) set.add(u, this.edges[i]);
      potential[u] = this.tighten(-scale * demand[u]);
    }
  }

  /** Leaves in `edges` and `values` the entries of row u that stand above its level. */
  private project(u: number, potential: Float64Array, mass: number): number {
    const { rowStart, heads, rowStride, approximateTarget } = this.block;
    const { values, edges } = this;
    const offset = u * rowStride;
    // The level of any part of the row is a lower bound, so most entries are refused at sight.
    let level = -Infinity;
    let sum = -mass;
    let count = 0;
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const value = approximateTarget[e] + potential[heads[e - offset]];
      if (value >= level) {
        values[count] = value;
        edges[count++] = e;
        sum += value;
        level = Math.max(sum / count, value - mass, level);
      }
    }
    this.count = count;
    return this.tighten(mass);
  }

  /** Michelot's method: drop what lies below the level, which raises it, until nothing does. */
  private tighten(mass: number): number {
    const { values, edges } = this;
    let sum = 0;
    for (let i = 0; i < this.count; i++) sum += values[i];
    for (;;) {
      const level = (sum - mass) / this.count;
      let kept = 0;
      sum = 0;
      for (let i = 0; i < this.count; i++) {
        const value = values[i];
        const keep = Number(value >= level);
        values[kept] = value;
        edges[kept] = edges[i];
        sum += keep * value;
        kept += keep;
      }
      if (kept === this.count || kept === 0) return level;
      this.count = kept;
    }
  }
}
