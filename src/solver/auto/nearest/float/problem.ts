// What the float methods solve: minimise Σ (flow − target)² / conductance over the flows within the
// bounds that meet the demand. It is scaled so that the flows are about 1 at most. The slack arcs are no
// edges here: each is a range of inflows that its vertex can have for free, and the hubs stay at 0.
import type { Graph } from "../../flows/graph.js";
import { doubles, ints } from "../../numbers/arrays.js";
import type { WorkingSet } from "../working-set.js";

export interface FloatProblem {
  readonly graph: Graph;
  readonly demand: Float64Array;
  readonly target: Float64Array;
  readonly floor: Float64Array;
  /** These two have an entry for each edge, or one for all. */
  readonly ceiling: Float64Array;
  readonly conductance: Float64Array;
  /** The largest conductance among a vertex's edges. */
  readonly strength: Float64Array;
  readonly ranges: readonly FreeInflow[];
}

/** The inflow is `high` while the vertex's potential is above `kink`, and `low` while it is below. */
interface FreeInflow {
  readonly vertex: number;
  readonly kink: number;
  readonly low: number;
  readonly high: number;
}

/** Keeps a number's square finite. An edge this far off plays no part either way. */
export function clamped(value: number): number {
  return Math.max(-1e100, Math.min(value, 1e100));
}

/** A bound that far off is as good as none. */
export function boundOrNone(value: number): number {
  return Math.abs(value) < 1e100 ? value : value * Infinity;
}

type Numbers = Pick<FloatProblem, "graph" | "demand" | "target" | "floor" | "ceiling">;

/** From numbers for the whole working set, which it takes over. A slack arc's `target` is its tension at π = 0. */
export function floatProblem(set: WorkingSet, numbers: Numbers): FloatProblem {
  const { hub, squares } = set.block;
  const { leftCount, vertexCount } = numbers.graph;
  const strength = doubles(vertexCount);
  const ranges: FreeInflow[] = [];
  let { graph, target, floor, ceiling } = numbers;
  let { conductance } = set.block;
  if (!squares.isPlain) {
    const [tail, head, own] = [ints(set.size), ints(set.size), doubles(set.size)];
    let count = 0;
    for (let e = 0; e < set.size; e++) {
      const [u, v, c] = [graph.tail[e], graph.head[e], conductance[set.edge(e)]];
      if (c < Infinity) {
        strength[u] = Math.max(strength[u], c);
        strength[v] = Math.max(strength[v], c);
        tail[count] = u;
        head[count] = v;
        own[count] = c;
        target[count] = target[e];
        floor[count] = floor[e];
        ceiling[count++] = ceiling[e];
      } else if (u !== hub) {
        ranges.push({ vertex: u, kink: clamped(target[e]), low: -ceiling[e], high: -floor[e] });
      } else if (v < vertexCount - 1) {
        ranges.push({ vertex: v, kink: -clamped(target[e]), low: floor[e], high: ceiling[e] });
      }
    }
    graph = {
      leftCount,
      vertexCount,
      tail: tail.subarray(0, count),
      head: head.subarray(0, count),
    };
    const kept = (values: Float64Array) => values.subarray(0, count);
    [target, floor, ceiling, conductance] = [target, floor, ceiling, own].map(kept);
  }
  for (let v = 0; v < vertexCount; v++) strength[v] ||= 1;
  return { graph, demand: numbers.demand, target, floor, ceiling, conductance, strength, ranges };
}

/** For each vertex, 1 if its slack arc is pulled to its upper bound, −1 if to its lower, and else 0. */
export function activeBounds({ graph, ranges }: FloatProblem, potential: Float64Array): Int32Array {
  const activeBound = ints(graph.vertexCount);
  for (const { vertex, kink, low, high } of ranges) {
    const isAbove = potential[vertex] > kink && high < Infinity;
    const isBelow = potential[vertex] < kink && low > -Infinity;
    activeBound[vertex] = (Number(isAbove) - Number(isBelow)) * (vertex < graph.leftCount ? -1 : 1);
  }
  return activeBound;
}
