// What the float methods solve: minimise Σ (flow − target)² / conductance over the flows within the
// bounds that meet the demand. It is scaled so that the flows are about 1 at most. The slack arcs are no
// edges here: each is a range of inflows that its vertex can have for free, and the hubs stay at 0.
import { doubles, indices, ints } from "../../numbers/arrays.js";
import type { Graph } from "../../flows/graph.js";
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
export interface FreeInflow {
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

/** From numbers for the whole working set. A slack arc's `target` is its tension when the potential is 0. */
export function floatProblem(set: WorkingSet, numbers: Numbers): FloatProblem {
  const { graph, demand, target, floor, ceiling } = numbers;
  const { hub, network } = set.block;
  const strength = doubles(graph.vertexCount);
  if (network.isPlain) {
    const { conductance } = set.block;
    return {
      graph,
      demand,
      target,
      floor,
      ceiling,
      conductance,
      strength: strength.fill(1),
      ranges: [],
    };
  }
  const conductance = doubles(set.size);
  const ranges: FreeInflow[] = [];
  for (let e = 0; e < set.size; e++) {
    const c = (conductance[e] = set.block.conductance[set.edge(e)]);
    const [u, v] = [graph.tail[e], graph.head[e]];
    if (c < Infinity) {
      strength[u] = Math.max(strength[u], c);
      strength[v] = Math.max(strength[v], c);
    } else if (u !== hub) {
      ranges.push({ vertex: u, kink: clamped(target[e]), low: -ceiling[e], high: -floor[e] });
    } else if (v < graph.vertexCount - 1) {
      ranges.push({ vertex: v, kink: -clamped(target[e]), low: floor[e], high: ceiling[e] });
    }
  }
  for (let v = 0; v < strength.length; v++) strength[v] ||= 1;
  const problem = { graph, demand, target, floor, ceiling, conductance, strength, ranges };
  return hub < 0 ? problem : withoutSlack(problem);
}

function withoutSlack(problem: FloatProblem): FloatProblem {
  const { graph, demand, strength, ranges } = problem;
  const kept = indices(graph.tail.length).filter((e) => problem.conductance[e] < Infinity);
  const [tail, head] = [graph.tail, graph.head].map((ends) => kept.map((e) => ends[e]));
  const [target, floor, ceiling, conductance] = (
    ["target", "floor", "ceiling", "conductance"] as const
  ).map((name) => {
    const [all, some] = [problem[name], doubles(kept.length)];
    for (let i = 0; i < some.length; i++) some[i] = all[kept[i]];
    return some;
  });
  const { leftCount, vertexCount } = graph;
  const edges = { leftCount, vertexCount, tail, head };
  return { graph: edges, demand, target, floor, ceiling, conductance, strength, ranges };
}

/** For each vertex, 1 if its slack arc is pulled to its upper bound, −1 if to its lower, and else 0. */
export function leanings({ graph, ranges }: FloatProblem, potential: Float64Array): Int32Array {
  const leaning = ints(graph.vertexCount);
  for (const { vertex, kink, low, high } of ranges) {
    const isAbove = potential[vertex] > kink && high < Infinity;
    const isBelow = potential[vertex] < kink && low > -Infinity;
    leaning[vertex] = (Number(isAbove) - Number(isBelow)) * (vertex < graph.leftCount ? -1 : 1);
  }
  return leaning;
}
