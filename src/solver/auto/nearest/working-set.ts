// Most edges of a dense block are at rest and far from tight, and are only ever priced, in passes over their
// floats. The working set holds the others. It starts as the support of a feasible point, so that the
// demand can always be met inside it, and an edge keeps its place in it as it grows.
import { arcOf, type Block } from "../flows/blocks.js";
import type { Graph } from "../flows/graph.js";
import { bytes, doubles, grown, ints } from "../numbers/arrays.js";
import type { FloatBlock } from "./block-floats.js";

export class WorkingSet {
  size = 0;
  private excluded = 0;
  private edges: Int32Array;
  private tails: Int32Array;
  private readonly member: Uint8Array;

  constructor(readonly block: FloatBlock) {
    const capacity = Math.min(block.target.length, 2 * block.vertexCount);
    this.edges = ints(capacity);
    this.tails = ints(capacity);
    this.member = bytes(block.target.length);
    let u = 0;
    for (const edge of block.feasibleSupport) {
      while (block.rowStart[u + 1] <= edge) u++;
      this.add(u, edge);
    }
  }

  get isWhole(): boolean {
    return this.size + this.excluded === this.member.length;
  }

  /** The block's number for the edge at this place. */
  edge(place: number): number {
    return this.edges[place];
  }

  /** The network's number for it. */
  arc(place: number): number {
    return arcOf(this.block, this.edges[place]);
  }

  /** Keeps out the first `count` of these edges, whose flows are settled elsewhere: they count as members, and have no place. */
  exclude(edges: Int32Array, count: number): void {
    const { member } = this;
    for (let i = 0; i < count; i++) member[edges[i]] = 1;
    this.excluded += count;
  }

  has(edge: number): boolean {
    return this.member[edge] === 1;
  }

  /** Tells whether the edge, which lies in row u, is new. */
  add(u: number, edge: number): boolean {
    if (this.member[edge]) return false;
    if (this.size === this.edges.length) this.reserve(Math.min(8 * this.size, this.member.length));
    this.member[edge] = 1;
    this.edges[this.size] = edge;
    this.tails[this.size++] = u;
    return true;
  }

  addAll(): void {
    this.reserve(this.member.length);
    const { leftCount, rowStart } = this.block;
    for (let u = 0; u < leftCount; u++) {
      for (let edge = rowStart[u]; edge < rowStart[u + 1]; edge++) this.add(u, edge);
    }
  }

  /** Removes the edges with s < −margin, but for that support, and puts the rest in the block's order. */
  dropSlack(potential: Float64Array, margin: number): void {
    const { feasibleSupport, heads, rowStride, height } = this.block;
    for (let place = 0; place < this.size; place++) {
      const edge = this.edges[place];
      const u = this.tails[place];
      const s = height[edge] + potential[heads[edge - u * rowStride]] - potential[u];
      if (s < -margin) this.member[edge] = 0;
    }
    for (const edge of feasibleSupport) this.member[edge] = 1;
    const { member } = this;
    this.size = 0;
    for (let u = 0, edge = 0; edge < member.length; edge++) {
      if (member[edge] === 0) continue;
      while (this.block.rowStart[u + 1] <= edge) u++;
      this.edges[this.size] = edge;
      this.tails[this.size++] = u;
    }
  }

  /**
   * Adds every edge that may have s > −margin, and tells whether any was new. The potential may be
   * off by 2⁻⁵⁰ of its size, as the height is; padding it by eight times that covers both.
   */
  addNearlyTight(potential: Float64Array, margin: number): boolean {
    const { leftCount } = this.block;
    const padded = doubles(potential.length);
    for (let v = 0; v < potential.length; v++) {
      const magnitude = Math.abs(potential[v]);
      const pad = magnitude < 1e300 ? magnitude * 2 ** -47 + 2 ** -990 : NaN;
      padded[v] = v < leftCount ? potential[v] - pad - margin : potential[v] + pad;
    }
    const before = this.size;
    for (let u = 0; u < leftCount; u++) this.addUnlessSlack(u, padded);
    return this.size > before;
  }

  private addUnlessSlack(u: number, potential: Float64Array): void {
    const { block } = this;
    for (let edge = block.rowStart[u], end = block.rowStart[u + 1]; edge < end; edge++) {
      edge = nextReaching(block, block.height, potential, u, edge, potential[u]);
      if (edge < end) this.add(u, edge);
    }
  }

  graph(): Graph {
    const { leftCount, vertexCount, heads, rowStride } = this.block;
    const { edges, tails, size } = this;
    const head = ints(size);
    for (let i = 0; i < size; i++) head[i] = heads[edges[i] - tails[i] * rowStride];
    return { leftCount, vertexCount, tail: tails.subarray(0, size), head };
  }

  private reserve(capacity: number): void {
    if (capacity === this.edges.length) return;
    this.edges = grown(this.edges, ints(capacity));
    this.tails = grown(this.tails, ints(capacity));
  }
}

/**
 * Row u's first edge from `from` on whose height + π(head) is not below the level, or else the row's end.
 * V8 passes the edges that are far from tight twice as fast in a loop that has nothing else in it.
 */
export function nextReaching(
  { leftCount, rowStart, heads, rowStride }: Block,
  height: Float64Array,
  potential: Float64Array,
  u: number,
  from: number,
  level: number,
): number {
  const end = rowStart[u + 1];
  let e = from;
  if (rowStride === 0) {
    while (e < end && height[e] + potential[heads[e]] < level) e++;
  } else {
    const shift = (leftCount - rowStart[u]) | 0;
    while (e < end && height[e] + potential[(e + shift) | 0] < level) e = (e + 1) | 0;
  }
  return e;
}
