// Most edges of a dense block are far from tight, and are only ever priced, in passes over the target's
// floats. The working set holds the others. It starts as the skeleton, so that the demand can always
// be met inside it, and an edge keeps its place in it as it grows.
import { bytes, doubles, ints } from "./arrays.js";
import type { Block } from "./blocks.js";
import type { Graph } from "./graph.js";

export class WorkingSet {
  size = 0;
  private edges: Int32Array;
  private tails: Int32Array;
  private readonly member: Uint8Array;

  constructor(readonly block: Block) {
    const capacity = Math.min(block.approximateTarget.length, 16 * block.vertexCount);
    this.edges = ints(capacity);
    this.tails = ints(capacity);
    this.member = bytes(block.approximateTarget.length);
    let u = 0;
    for (const edge of block.skeleton) {
      while (block.rowStart[u + 1] <= edge) u++;
      this.add(u, edge);
    }
  }

  get isWhole(): boolean {
    return this.size === this.member.length;
  }

  /** The block's number for the edge at this place. */
  edge(place: number): number {
    return this.edges[place];
  }

  problemEdge(place: number): number {
    return this.block.problemEdge(this.edges[place]);
  }

  has(edge: number): boolean {
    return this.member[edge] === 1;
  }

  /** Tells whether the edge, which lies in row u, is new. */
  add(u: number, edge: number): boolean {
    if (this.member[edge]) return false;
    if (this.size === this.edges.length) {
      this.edges = doubled(this.edges);
      this.tails = doubled(this.tails);
    }
    this.member[edge] = 1;
    this.edges[this.size] = edge;
    this.tails[this.size++] = u;
    return true;
  }

  addAll(): void {
    const { leftCount, rowStart } = this.block;
    for (let u = 0; u < leftCount; u++) {
      for (let edge = rowStart[u]; edge < rowStart[u + 1]; edge++) this.add(u, edge);
    }
  }

  /** Removes the edges with s < −margin, but for the skeleton. The others may change places. */
  dropSlack(potential: Float64Array, margin: number): void {
    const { skeleton, heads, rowStride, approximateTarget: target } = this.block;
    const end = this.size;
    this.size = skeleton.length;
    for (let place = this.size; place < end; place++) {
      const edge = this.edges[place];
      const u = this.tails[place];
      this.member[edge] = 0;
      const s = target[edge] + potential[heads[edge - u * rowStride]] - potential[u];
      if (!(s < -margin)) this.add(u, edge);
    }
  }

  /**
   * Adds every edge that may have s > −margin, and tells whether any was new. The potential may be
   * off by 2⁻⁵⁰ of its size, as the target is; padding it by eight times that covers both.
   */
  addDoubtful(potential: Float64Array, margin: number): boolean {
    const { leftCount, rowStart, heads, rowStride, approximateTarget: target } = this.block;
    const padded = doubles(potential.length);
    for (let v = 0; v < potential.length; v++) {
      const magnitude = Math.abs(potential[v]);
      const pad = magnitude < 1e300 ? magnitude * 2 ** -47 + 2 ** -990 : NaN;
      padded[v] = v < leftCount ? potential[v] - pad - margin : potential[v] + pad;
    }
    const before = this.size;
    for (let u = 0; u < leftCount; u++) {
      const level = padded[u];
      const offset = u * rowStride;
      for (let edge = rowStart[u], end = rowStart[u + 1]; edge < end; edge++) {
        if (!(target[edge] + padded[heads[edge - offset]] < level)) this.add(u, edge);
      }
    }
    return this.size > before;
  }

  graph(): Graph {
    const { leftCount, vertexCount, heads, rowStride } = this.block;
    const tail = this.tails.subarray(0, this.size);
    const head = ints(this.size);
    for (let i = 0; i < this.size; i++) head[i] = heads[this.edges[i] - tail[i] * rowStride];
    return { leftCount, vertexCount, tail, head };
  }
}

function doubled(array: Int32Array): Int32Array {
  const longer = ints(2 * array.length);
  longer.set(array);
  return longer;
}
