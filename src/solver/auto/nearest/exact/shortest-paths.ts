// Successive shortest paths, which make a flow meet the demand exactly without moving it much further from s.
// Rounding errors are first swept along a spanning forest of the open edges. What is left goes by Dijkstra's
// paths, and the potential rises with the distances, so that only edges with s near x are used.
// A slack arc under tension is at the bound that it is pulled to, and stays so.
import { incidence, type Graph } from "../../flows/graph.js";
import { group, ints, type Groups } from "../../numbers/arrays.js";
import { abs, max, min, within } from "../../numbers/rational.js";
import type { GridEdges } from "./grid.js";
import { Heap } from "./heap.js";
import { maximumSpanningForest } from "./prim.js";

export class Routing {
  private readonly graph: Graph;
  private readonly edgesAt: Groups;
  /** The demand that x does not meet. */
  private readonly need: bigint[];

  /** Works on `x` and `potential` in place. */
  constructor(
    private readonly edges: GridEdges,
    private readonly x: bigint[],
    private readonly potential: bigint[],
    demand: readonly bigint[],
  ) {
    const graph = (this.graph = edges.graph);
    this.edgesAt = incidence(graph);
    this.need = demand.slice();
    for (let e = 0; e < x.length; e++) {
      if (x[e] === 0n) continue;
      this.need[graph.tail[e]] += x[e];
      this.need[graph.head[e]] -= x[e];
    }
  }

  /**
   * Hangs each vertex of a plain block that has no flow, and a margin of at most `small`, on its tightest
   * edge to a vertex that does have flow. A search for each would cross the whole support, to find another.
   */
  attachSmall(small: bigint, demand: readonly bigint[]): void {
    const { graph, edgesAt, edges, potential, need } = this;
    const isolated = new Set<number>();
    for (let v = 0; v < graph.vertexCount; v++) {
      if (need[v] === demand[v] && abs(need[v]) <= small) isolated.add(v);
    }
    for (const v of [...isolated].sort((v, w) => Number(abs(demand[w]) - abs(demand[v])))) {
      let best: { edge: number; s: bigint } | undefined;
      for (const edge of group(edgesAt, v)) {
        if (isolated.has(graph.tail[edge] + graph.head[edge] - v)) continue;
        const s = edges.target[edge] + edges.tension(potential, edge);
        if (best === undefined || s > best.s) best = { edge, s };
      }
      isolated.delete(v);
      if (best === undefined) continue;
      potential[v] += demand[v] + (v < graph.leftCount ? best.s : -best.s);
      this.change(best.edge, abs(demand[v]));
    }
  }

  /** Serves each vertex through its slack arc, if that is under no tension. The hubs' own comes last. */
  takeUpSlack(hub: number): void {
    const { graph, edges } = this;
    const isLast = (e: number): number =>
      Number(graph.tail[e] === hub && graph.head[e] === graph.vertexCount - 1);
    for (const e of [...edges.slack].sort((e, f) => isLast(e) - isLast(f))) {
      if (edges.tension(this.potential, e) !== 0n) continue;
      this.serve(graph.tail[e] === hub ? graph.head[e] : graph.tail[e], e);
    }
  }

  /** Serves each vertex from its parent, as far as the bounds allow. */
  sweepForest(): void {
    const { order, parentEdge } = maximumSpanningForest(this.edges, this.edgesAt, this.x);
    for (const v of order.reverse()) if (parentEdge[v] >= 0) this.serve(v, parentEdge[v]);
  }

  /**
   * Successive shortest paths, until the demand is met. Tells whether these edges can meet it. With a
   * positive `step`, no path carries more than that, which keeps every violation within the step.
   *
   * The largest excesses go first, and their paths pass over room and needs that are negligible
   * beside them. Otherwise paths could shuttle a flow of 1e-40 to and fro without end.
   */
  augmentAll(step: bigint, onPath: () => void): boolean {
    const { graph, need } = this;
    let labels: Labels | undefined;
    for (let largest = -need.reduce(min); largest > 0n; largest = -need.reduce(min)) {
      labels ??= newLabels(graph.vertexCount);
      // So small that all such amounts together cannot keep an excess from finding a need.
      const negligible = largest / BigInt(8 * (graph.vertexCount + this.x.length));
      const phase = { step, negligible, passedOver: new Set<number>() };
      for (let source = 0; source < graph.vertexCount; source++) {
        while (need[source] < -largest / 2n) {
          onPath();
          const sink = this.nearestInNeed(source, phase, labels);
          if (sink < 0) return false;
          this.augment(source, sink, labels.via, step);
        }
      }
      for (const e of phase.passedOver) this.saturate(e, phase);
    }
    return true;
  }

  private change(edge: number, amount: bigint): void {
    this.x[edge] += amount;
    this.need[this.graph.tail[edge]] += amount;
    this.need[this.graph.head[edge]] -= amount;
  }

  private serve(v: number, edge: number): void {
    const { x, need, edges } = this;
    const wanted = v < this.graph.leftCount ? x[edge] - need[v] : x[edge] + need[v];
    this.change(edge, within(wanted, edges.lower[edge], edges.upper[edge]) - x[edge]);
  }

  /** How much the flow can rise or fall, or null if without end. */
  private room(edge: number, forwards: boolean): bigint | null {
    const bound = forwards ? this.edges.upper[edge] : this.edges.lower[edge];
    return bound === null ? bound : forwards ? bound - this.x[edge] : this.x[edge] - bound;
  }

  /** The tension that is lacking to draw `step` more along the edge, or against it. */
  private length(edge: number, forwards: boolean, step: bigint): bigint {
    const { edges, x } = this;
    const tension = edges.tension(this.potential, edge);
    if (forwards) return edges.tensionFor(edge, x[edge] + step) - tension;
    return tension - edges.tensionFor(edge, x[edge] - step);
  }

  /** Takes an edge the last negligible way to its bound, if the potential has left it behind. */
  private saturate(edge: number, { step, negligible }: Phase): void {
    for (const forwards of [false, true]) {
      const room = this.room(edge, forwards);
      if (room === null || room > negligible || this.length(edge, forwards, step) >= 0n) continue;
      this.change(edge, forwards ? room : -room);
    }
  }

  /** Dijkstra's search, or −1. Its distances move the potential, so that the path found has length 0. */
  private nearestInNeed(
    source: number,
    { step, negligible, passedOver }: Phase,
    labels: Labels,
  ): number {
    const { graph, edgesAt, potential } = this;
    const { distance, via, reached, settled } = labels;
    const search = ++labels.search;
    const passed: number[] = [];
    const heap = new Heap();
    let v = source;
    distance[v] = 0n;
    while (this.need[v] <= negligible) {
      settled[v] = search;
      passed.push(v);
      const forwards = v < graph.leftCount;
      for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
        const edge = edgesAt.members[i];
        const w = graph.tail[edge] + graph.head[edge] - v;
        if (settled[w] === search) continue;
        const room = this.room(edge, forwards);
        if (room !== null && room <= negligible) {
          if (room > 0n) passedOver.add(edge);
          continue;
        }
        const through = distance[v] + max(0n, this.length(edge, forwards, step));
        if (reached[w] === search && distance[w] <= through) continue;
        reached[w] = search;
        distance[w] = through;
        via[w] = edge;
        heap.push(through, w);
      }
      while (settled[v] === search) {
        if (heap.isEmpty) return -1;
        v = heap.pop();
      }
    }
    for (const w of passed) potential[w] += distance[w] - distance[v];
    return v;
  }

  private augment(source: number, sink: number, via: Int32Array, step: bigint): void {
    const { graph, x, need } = this;
    const before = (v: number): number => graph.tail[via[v]] + graph.head[via[v]] - v;
    let amount = min(-need[source], need[sink]);
    if (step > 0n) amount = min(amount, step);
    for (let v = sink; v !== source; v = before(v)) {
      amount = min(amount, this.room(via[v], v >= graph.leftCount) ?? amount);
    }
    for (let v = sink; v !== source; v = before(v)) {
      x[via[v]] += v < graph.leftCount ? -amount : amount;
    }
    need[source] += amount;
    need[sink] -= amount;
  }
}

interface Phase {
  readonly step: bigint;
  readonly negligible: bigint;
  /** Edges negligibly far from a bound, which the potential may have left behind. */
  readonly passedOver: Set<number>;
}

/** Shared by the searches. An entry of `reached` or `settled` is the last search that got there. */
interface Labels {
  readonly distance: bigint[];
  readonly via: Int32Array;
  readonly reached: Int32Array;
  readonly settled: Int32Array;
  search: number;
}

function newLabels(size: number): Labels {
  const distance = new Array<bigint>(size);
  return { distance, via: ints(size), reached: ints(size), settled: ints(size), search: 0 };
}
