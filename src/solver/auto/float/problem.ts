// What the float methods solve: minimise Σ (flow − target)² / conductance over the flows within the
// bounds that meet the demand. It is scaled so that the flows are about 1 at most.
//
// A slack arc has no weight, and the methods need one. So it is tied, loosely, to the flow that it last had,
// and tied anew at every step. This is the proximal-point method, and at its end the ties pull no more.
import { doubles, ints, maskOf } from "../arrays.js";
import { plainFloats } from "../block-floats.js";
import type { Graph } from "../graph.js";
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
  readonly slack: readonly SlackArc[];
  /** A vertex whose potential stays where it is, or −1. */
  readonly hub: number;
}

interface SlackArc {
  readonly edge: number;
  /** What its target stands above the flow that it is tied to. */
  readonly pull: number;
}

/** A slack arc conducts this many times what its vertex's edges do, and a step gains about that factor. */
const SLACKNESS = 100;

/** Keeps a number's square finite. An edge this far off plays no part either way. */
export function clamped(value: number): number {
  return Math.max(-1e100, Math.min(value, 1e100));
}

/** A bound that far off is as good as none. */
export function boundOrNone(value: number): number {
  return Math.abs(value) < 1e100 ? value : value * Infinity;
}

type Numbers = Pick<FloatProblem, "graph" | "demand" | "target" | "floor" | "ceiling">;

/** A slack arc starts at the flow 0, and its `target` is the tension that it has when the potential is 0. */
export function floatProblem(set: WorkingSet, numbers: Numbers): FloatProblem {
  const { graph, demand, target, floor, ceiling } = numbers;
  const { hub, network } = set.block;
  const strength = doubles(graph.vertexCount).fill(1);
  const slack: SlackArc[] = [];
  const conductance = network.isPlain ? plainFloats.conductance : doubles(set.size);
  const problem = { graph, demand, target, floor, ceiling, conductance, strength, slack, hub };
  if (network.isPlain) return problem;

  const totals = doubles(graph.vertexCount);
  const slackEdges: number[] = [];
  strength.fill(0);
  for (let e = 0; e < set.size; e++) {
    const c = (conductance[e] = set.block.conductance[set.edge(e)]);
    if (c === Infinity) slackEdges.push(e);
    else {
      const [u, v] = [graph.tail[e], graph.head[e]];
      totals[u] += c;
      totals[v] += c;
      strength[u] = Math.max(strength[u], c);
      strength[v] = Math.max(strength[v], c);
    }
  }
  const all = totals.reduce((sum, total) => sum + total) || 1;
  const weakest = strength.reduce((least, value) => Math.min(least, value || 1), 1);
  for (let v = 0; v < strength.length; v++) strength[v] ||= weakest;
  for (const edge of slackEdges) {
    conductance[edge] = SLACKNESS * (totals[graph.tail[edge]] + totals[graph.head[edge]] || all);
    target[edge] = clamped(target[edge] * conductance[edge]);
    slack.push({ edge, pull: target[edge] });
  }
  return problem;
}

/** s(e): what the potential draws along the edge, before its bounds. */
export function drawn(problem: FloatProblem, potential: Float64Array, e: number): number {
  const { graph, target, conductance } = problem;
  const tension = potential[graph.head[e]] - potential[graph.tail[e]];
  return target[e] + conductance[e & maskOf(conductance)] * tension;
}

/** Ties each slack arc to the flow that it has now. */
export function tieSlack(problem: FloatProblem, flowOf: (edge: number) => number): void {
  const { target, floor, ceiling } = problem;
  for (const { edge, pull } of problem.slack) {
    target[edge] = Math.max(floor[edge], Math.min(flowOf(edge), ceiling[edge])) + pull;
  }
}

/** Adds `length` times the direction, less its value at the hub: the slack arcs need the digits near it. */
export function move(
  { hub }: FloatProblem,
  potential: Float64Array,
  direction: Float64Array,
  length: number,
): void {
  const origin = hub < 0 ? 0 : direction[hub];
  for (let v = 0; v < potential.length; v++) potential[v] += length * (direction[v] - origin);
}

/** For each vertex, 1 if its slack arc is drawn past its upper bound, −1 if past its lower, and else 0. */
export function leanings(problem: FloatProblem, potential: Float64Array): Int32Array {
  const { graph, floor, ceiling, hub } = problem;
  const leaning = ints(graph.vertexCount);
  for (const { edge } of problem.slack) {
    const s = drawn(problem, potential, edge);
    const v = graph.tail[edge] === hub ? graph.head[edge] : graph.tail[edge];
    leaning[v] = Number(s > ceiling[edge]) - Number(s < floor[edge]);
  }
  return leaning;
}
