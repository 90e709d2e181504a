// Making a flow meet the demand exactly, in integers, without moving it much further from s.
// Rounding errors are swept along a spanning forest of the support. What is left goes by shortest
// paths, and the potential rises with the distances, so that only edges with s near x are used.
import { invariant } from "../../../model/errors.js";
import { bytes, ints, type Groups } from "../arrays.js";
import { incidence, type Graph } from "../graph.js";
import { max, min } from "../rational.js";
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
      const change = max(v < graph.leftCount ? -need[v] : need[v], -x[edge]);
      x[edge] += change;
      need[graph.tail[edge]] += change;
      need[graph.head[edge]] -= change;
    }
  }

  /**
   * Successive shortest paths, until the demand is met. With a positive `step`, no path carries more
   * than that, which keeps |x − s| ≤ step where x > 0, and s ≤ step elsewhere.
   */
  augmentAll(step: bigint, onPath: () => void): void {
    const { vertexCount } = this.graph;
    const labels = {
      distance: new Array<bigint>(vertexCount),
      via: ints(vertexCount),
      reached: ints(vertexCount),
      settled: ints(vertexCount),
      search: 0,
    };
    for (let source = 0; source < vertexCount; source++) {
      while (this.need[source] < 0n) {
        onPath();
        this.augment(source, this.nearestInNeed(source, step, labels), labels.via, step);
      }
    }
  }

  /** Dijkstra's search. Its distances move the potential, so that the path found has length 0. */
  private nearestInNeed(source: number, step: bigint, labels: Labels): number {
    const { graph, edgesAt, target, x, potential } = this;
    const { distance, via, reached, settled } = labels;
    const search = ++labels.search;
    const passed: number[] = [];
    const heap = new Heap();
    let v = source;
    distance[v] = 0n;
    while (this.need[v] <= 0n) {
      settled[v] = search;
      passed.push(v);
      const forwards = v < graph.leftCount;
      for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
        const edge = edgesAt.members[i];
        const w = graph.tail[edge] + graph.head[edge] - v;
        if (settled[w] === search || (!forwards && x[edge] === 0n)) continue;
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

/** Shared by the searches. An entry of `reached` or `settled` is the last search that got there. */
interface Labels {
  readonly distance: bigint[];
  readonly via: Int32Array;
  readonly reached: Int32Array;
  readonly settled: Int32Array;
  search: number;
}
