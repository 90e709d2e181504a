// Semismooth Newton on the dual, in floats. A potential gives the flow max(s, floor) on each edge;
// the dual's gradient is the demand which that flow leaves unmet, and its Hessian is the Laplacian of
// the edges above their floor. The Hessian is blind to shifting a component of those edges, so such
// shifts are chosen apart: just far enough to open an edge that can serve the component.
import { doubles, ints } from "../arrays.js";
import { components } from "../graph.js";
import type { IterativeSolver } from "../linear/iterative.js";
import { laplacian, largestMagnitude } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import { stepLength } from "./line-search.js";
import type { FloatProblem } from "./problem.js";

export class Newton {
  /** `damping` is added to the Hessian's diagonal. It shrinks while steps are taken in full. */
  constructor(
    private readonly linear: IterativeSolver,
    private readonly settings: Settings,
    private damping: number,
  ) {}

  /**
   * Improves `potential` until no vertex misses its demand by more than `tolerance` or than rounding
   * explains, and tells whether it got there. A stall is a step that had to be cut by half or more.
   */
  run(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    maxSteps: number,
    maxStalls: number,
  ): boolean {
    const { graph } = problem;
    const s = doubles(graph.tail.length);
    const open = ints(graph.tail.length);
    const unmet = doubles(graph.vertexCount);
    const size = doubles(graph.vertexCount);
    let previous = Infinity;
    for (let step = 0; step < Math.min(maxSteps, this.settings.newtonSteps); step++) {
      this.settings.onPhase("searching in floats");
      const active = open.subarray(0, evaluate(problem, potential, s, open, unmet, size));
      const error = largestMagnitude(unmet);
      // Rounding usually explains about one unit in the last place of a vertex's sum, and seldom 100.
      const goal = Math.max(tolerance, 2 * Number.EPSILON * largestMagnitude(size));
      if (error <= goal || (error > previous / 2 && error <= 50 * goal && tolerance < 1e-12))
        return true;
      previous = error;

      const { count, part } = components(graph, active);
      const direction = doubles(unmet.length);
      direction.set(unmet);
      const needs = removeMeans(direction, count, part);
      const hessian = laplacian(graph, active, size.fill(this.damping));
      this.linear.prepare(
        hessian,
        Math.max(Math.min(0.03, error), (0.01 * goal) / error),
      )(direction);
      shiftComponents(problem, s, part, needs, goal, direction);

      const length = stepLength(problem, s, unmet, direction);
      if (length === 0 || (length < 0.5 && --maxStalls < 0)) return error <= 50 * goal;
      for (let v = 0; v < potential.length; v++) potential[v] += length * direction[v];
      if (length < 0.3) this.damping = Math.min(1, Math.max(1e-6, 8 * this.damping));
      if (length > 0.7) this.damping = Math.max(1e-13, 0.1 * this.damping);
    }
    return false;
  }
}

/**
 * Fills in s, the open edges, each vertex's unmet demand, and the size of the numbers that went into
 * it. Returns the number of open edges.
 */
function evaluate(
  { graph: { tail, head }, target, floor, demand }: FloatProblem,
  potential: Float64Array,
  s: Float64Array,
  open: Int32Array,
  unmet: Float64Array,
  size: Float64Array,
): number {
  unmet.set(demand);
  size.fill(0);
  let count = 0;
  for (let e = 0; e < tail.length; e++) {
    const u = tail[e];
    const v = head[e];
    let flow = (s[e] = target[e] + (potential[v] - potential[u]));
    if (flow >= floor[e]) {
      open[count++] = e;
      const magnitude = Math.abs(flow) + Math.abs(potential[u]) + Math.abs(potential[v]);
      size[u] += magnitude;
      size[v] += magnitude;
    } else flow = floor[e];
    unmet[u] += flow;
    unmet[v] -= flow;
  }
  return count;
}

/** Makes the vector sum to 0 on each part, and returns the sums that it had. */
function removeMeans(vector: Float64Array, count: number, part: Int32Array): Float64Array {
  const sums = doubles(count);
  const sizes = ints(count);
  for (let v = 0; v < part.length; v++) {
    sums[part[v]] += vector[v];
    sizes[part[v]]++;
  }
  for (let v = 0; v < part.length; v++) vector[v] -= sums[part[v]] / sizes[part[v]];
  return sums;
}

/** Raises a component that needs inflow, and lowers one that has too much. */
function shiftComponents(
  { graph: { tail, head }, floor }: FloatProblem,
  s: Float64Array,
  part: Int32Array,
  needs: Float64Array,
  negligible: number,
  direction: Float64Array,
): void {
  const sizes = ints(needs.length);
  let largest = 0;
  for (let v = 0; v < part.length; v++) if (++sizes[part[v]] > sizes[largest]) largest = part[v];
  needs[largest] = 0;
  if (largestMagnitude(needs) <= negligible) return;
  const room = doubles(needs.length).fill(Infinity);
  for (let e = 0; e < tail.length; e++) {
    const from = part[tail[e]];
    const to = part[head[e]];
    if (from === to) continue;
    const slack = floor[e] - s[e] - (direction[head[e]] - direction[tail[e]]);
    if (needs[to] > 0 && slack < room[to]) room[to] = slack;
    if (needs[from] < 0 && slack < room[from]) room[from] = slack;
  }
  for (let v = 0; v < part.length; v++) {
    const need = needs[part[v]];
    if (Math.abs(need) > negligible && room[part[v]] < Infinity) {
      direction[v] += need + Math.sign(need) * Math.max(0, room[part[v]]);
    }
  }
}
