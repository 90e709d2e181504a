// Semismooth Newton on the dual, in floats. A potential gives each edge the flow s, clamped to its bounds;
// the dual's gradient is the demand which that flow leaves unmet, and its Hessian is the Laplacian of
// the open edges, those within their bounds. The Hessian is blind to shifting a component of those edges,
// so such shifts are chosen apart: just far enough to open an edge that can serve the component.
import { doubles, ints, maskOf } from "../arrays.js";
import { components } from "../graph.js";
import type { IterativeSolver } from "../linear/iterative.js";
import { laplacian, largestMagnitude } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import { stepLength } from "./line-search.js";
import { drawn, move, tieSlack, type FloatProblem } from "./problem.js";

export class Newton {
  /** `damping` times each vertex's strength is added to the Hessian's diagonal. It shrinks while steps are taken in full. */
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
    const { graph, strength, conductance } = problem;
    const s = doubles(graph.tail.length);
    const open = ints(graph.tail.length);
    const unmet = doubles(graph.vertexCount);
    const size = doubles(graph.vertexCount);
    let previous = Infinity;
    for (let step = 0; step < Math.min(maxSteps, this.settings.newtonSteps); step++) {
      this.settings.onPhase("searching in floats");
      tieSlack(problem, (edge) => drawn(problem, potential, edge));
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
      const needs = removeMeans(direction, strength, count, part);
      for (let v = 0; v < size.length; v++) size[v] = this.damping * strength[v];
      const hessian = laplacian(graph, active, size, conductance);
      this.linear.prepare(
        hessian,
        Math.max(Math.min(0.03, error), (0.01 * goal) / error),
      )(direction);
      shiftComponents(problem, s, part, needs, goal, direction);

      const length = stepLength(problem, s, unmet, direction);
      if (length === 0 || (length < 0.5 && --maxStalls < 0)) return error <= 50 * goal;
      move(problem, potential, direction, length);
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
  { graph: { tail, head }, target, floor, ceiling, conductance, demand }: FloatProblem,
  potential: Float64Array,
  s: Float64Array,
  open: Int32Array,
  unmet: Float64Array,
  size: Float64Array,
): number {
  const mask = maskOf(conductance);
  unmet.set(demand);
  size.fill(0);
  let count = 0;
  for (let e = 0; e < tail.length; e++) {
    const u = tail[e];
    const v = head[e];
    const c = conductance[e & mask];
    let flow = (s[e] = target[e] + c * (potential[v] - potential[u]));
    let magnitude = 0;
    if (!(flow >= floor[e])) {
      if ((flow = floor[e]) === 0) continue;
    } else if (flow > ceiling[e & mask]) flow = ceiling[e & mask];
    else {
      open[count++] = e;
      magnitude = c * (Math.abs(potential[u]) + Math.abs(potential[v]));
    }
    magnitude += Math.abs(flow);
    size[u] += magnitude;
    size[v] += magnitude;
    unmet[u] += flow;
    unmet[v] -= flow;
  }
  return count;
}

/** Makes the vector sum to 0 on each part, taking most from the strong, and returns the sums that it had. */
function removeMeans(
  vector: Float64Array,
  strength: Float64Array,
  count: number,
  part: Int32Array,
): Float64Array {
  const sums = doubles(count);
  const totals = doubles(count);
  for (let v = 0; v < part.length; v++) {
    sums[part[v]] += vector[v];
    totals[part[v]] += strength[v];
  }
  for (let v = 0; v < part.length; v++)
    vector[v] -= (sums[part[v]] / totals[part[v]]) * strength[v];
  return sums;
}

/** Raises a component that needs inflow, and lowers one that has too much. */
function shiftComponents(
  { graph: { tail, head }, floor, ceiling, conductance }: FloatProblem,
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
  const mask = maskOf(conductance);
  const shift = doubles(needs.length).fill(Infinity);
  for (let e = 0; e < tail.length; e++) {
    if (part[tail[e]] === part[head[e]]) continue;
    // An edge at its upper bound opens the other way round.
    const isFull = s[e] > floor[e];
    const from = isFull ? head[e] : tail[e];
    const to = isFull ? tail[e] : head[e];
    const c = conductance[e & mask];
    const slack = isFull ? s[e] - ceiling[e & mask] : floor[e] - s[e];
    const room = Math.max(0, slack / c - (direction[to] - direction[from]));
    const [source, sink] = [part[from], part[to]];
    if (needs[sink] > 0) shift[sink] = Math.min(shift[sink], room + needs[sink] / c);
    if (needs[source] < 0) shift[source] = Math.min(shift[source], room - needs[source] / c);
  }
  for (let v = 0; v < part.length; v++) {
    const need = needs[part[v]];
    if (Math.abs(need) > negligible && shift[part[v]] < Infinity) {
      direction[v] += Math.sign(need) * shift[part[v]];
    }
  }
}
