// Making a flow meet the demand exactly, in integers, without moving it much further from s.
// Rounding errors are swept along a spanning forest of the support. What is left goes by shortest
// paths, and the potential rises with the distances, so that only edges with s near x are used.
import { invariant } from "../../../model/errors.js";
import { bytes, group, ints, type Groups } from "../arrays.js";
import { incidence, type Graph } from "../graph.js";
import { abs, max, min } from "../rational.js";
import { Heap } from "./heap.js";

export class Routing {
  private readonly edgesAt: Groups;
  /** The demand that x does not meet. */
  private readonly need: bigint[];

  /** Works on `x` and `potential` in place. The demand must be one that the graph can meet. */
  constructor(
    private readonly graph: Graph,
    private readonly target: readonly bigint[],
    private readonly x: bigint[],
    private readonly potential: bigint[],
    demand: readonly bigint[],
  ) {
    this.edgesAt = incidence(graph);
    this.need = demand.slice();
    for (let e = 0; e < x.length; e++) {
      if (x[e] === 0n) continue;
      this.need[graph.tail[e]] += x[e];
      this.need[graph.head[e]] -= x[e];
    }
  }

  /**
   * Hangs each vertex that has no flow, and a margin of at most `small`, on its tightest edge to a
   * vertex that does have flow. A search for each would cross the whole support, to find another one.
   */
  attachSmall(small: bigint, demand: readonly bigint[]): void {
    const { graph, edgesAt, target, potential, need } = this;
    const loose = new Set<number>();
    for (let v = 0; v < graph.vertexCount; v++) {
      if (need[v] === demand[v] && abs(need[v]) <= small) loose.add(v);
    }
    for (const v of [...loose].sort((v, w) => Number(abs(demand[w]) - abs(demand[v])))) {
      let best: { edge: number; s: bigint } | undefined;
      for (const edge of group(edgesAt, v)) {
        if (loose.has(graph.tail[edge] + graph.head[edge] - v)) continue;
        const s = target[edge] + potential[graph.head[edge]] - potential[graph.tail[edge]];
        if (best === undefined || s > best.s) best = { edge, s };
      }
      loose.delete(v);
      if (best === undefined) continue;
      potential[v] += demand[v] + (v < graph.leftCount ? best.s : -best.s);
      this.change(best.edge, abs(demand[v]));
    }
  }

  /** Serves each vertex from its parent in a breadth-first forest, as far as x ≥ 0 allows. */
  sweepForest(): void {
    const { graph, edgesAt, x, need } = this;
    const order = ints(graph.vertexCount);
    const parentEdge = ints(graph.vertexCount).fill(-1);
    const seen = bytes(graph.vertexCount);
    for (let root = 0, done = 0, found = 0; root < graph.vertexCount; root++) {
      if (seen[root]) continue;
      seen[root] = 1;
      order[found++] = root;
      for (; done < found; done++) {
        const v = order[done];
        for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
          const edge = edgesAt.members[i];
          const w = graph.tail[edge] + graph.head[edge] - v;
          if (seen[w] || x[edge] === 0n) continue;
          seen[w] = 1;
          parentEdge[w] = edge;
          order[found++] = w;
        }
      }
    }
    for (const v of order.reverse()) {
      const edge = parentEdge[v];
      if (edge < 0) continue;
      this.change(edge, max(v < graph.leftCount ? -need[v] : need[v], -x[edge]));
    }
  }

  /**
   * Successive shortest paths, until the demand is met. With a positive `step`, no path carries more
   * than that, which keeps |x − s| ≤ step where x > 0, and s ≤ step elsewhere.
   *
   * The largest excesses go first, and their paths pass over flows and needs that are mere crumbs
   * beside them. Otherwise paths could shuttle a crumb of 1e-40 to and fro without end.
   */
  augmentAll(step: bigint, onPath: () => void): void {
    const { graph, need } = this;
    let labels: Labels | undefined;
    for (let largest = -need.reduce(min); largest > 0n; largest = -need.reduce(min)) {
      labels ??= newLabels(graph.vertexCount);
      // So small that all the crumbs together cannot keep an excess from finding a need.
      const crumb = largest / BigInt(8 * (graph.vertexCount + this.x.length));
      const phase = { step, crumb, passedOver: new Set<number>() };
      for (let source = 0; source < graph.vertexCount; source++) {
        while (need[source] < -largest / 2n) {
          onPath();
          this.augment(source, this.nearestInNeed(source, phase, labels), labels.via, step);
        }
      }
      for (const e of phase.passedOver) {
        const s = this.target[e] + this.potential[graph.head[e]] - this.potential[graph.tail[e]];
        if (this.x[e] <= crumb && this.x[e] > s + step) this.change(e, -this.x[e]);
      }
    }
  }

  private change(edge: number, amount: bigint): void {
    this.x[edge] += amount;
    this.need[this.graph.tail[edge]] += amount;
    this.need[this.graph.head[edge]] -= amount;
  }

  /** Dijkstra's search. Its distances move the potential, so that the path found has length 0. */
  private nearestInNeed(
    source: number,
    { step, crumb, passedOver }: Phase,
    labels: Labels,
  ): number {
    const { graph, edgesAt, target, x, potential } = this;
    const { distance, via, reached, settled } = labels;
    const search = ++labels.search;
    const passed: number[] = [];
    const heap = new Heap();
    let v = source;
    distance[v] = 0n;
    while (this.need[v] <= crumb) {
      settled[v] = search;
      passed.push(v);
      const forwards = v < graph.leftCount;
      for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
        const edge = edgesAt.members[i];
        const w = graph.tail[edge] + graph.head[edge] - v;
        if (settled[w] === search) continue;
        if (!forwards && x[edge] <= crumb) {
          if (x[edge] > 0n) passedOver.add(edge);
          continue;
        }
        const pull = forwards ? x[edge] - target[edge] : target[edge] - x[edge];
        const through = distance[v] + max(0n, step + pull + potential[v] - potential[w]);
        if (reached[w] === search && distance[w] <= through) continue;
        reached[w] = search;
        distance[w] = through;
        via[w] = edge;
        heap.push(through, w);
      }
      while (settled[v] === search) {
        invariant(!heap.isEmpty, "the working set can meet the demand");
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
      if (v < graph.leftCount) amount = min(amount, x[via[v]]);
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
  readonly crumb: bigint;
  /** Edges with a crumb of flow, which the potential may have left behind. */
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
