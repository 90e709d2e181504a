// Semismooth Newton on the dual, in floats. A potential gives each edge the flow s, clamped to its bounds;
// the dual's gradient is the demand which that flow leaves unmet, and its Hessian is the Laplacian of
// the open edges, those within their bounds. A line search keeps every step going downhill.
import { components } from "../../flows/graph.js";
import { IterativeSolver } from "../../linear/conjugate-gradients.js";
import { laplacian } from "../../linear/laplacian.js";
import { doubles, ints, largestMagnitude, maskOf } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import { removeMeans, shiftParts } from "./floating-components.js";
import { interiorPoint } from "./interior-point.js";
import { Kinks } from "./kinks.js";
import { stepLength } from "./line-search.js";
import type { FloatProblem } from "./problem.js";

/** A leak that holds a vertex still. */
const PIN = 1e30;

export class Newton {
  private readonly linear: IterativeSolver;
  /** This times each vertex's strength is added to the Hessian's diagonal. It shrinks while steps are taken in full. */
  private damping: number = tuning.damping.first;

  constructor(private readonly settings: Settings) {
    this.linear = new IterativeSolver(settings.plainGradientSteps);
  }

  /** Where `run` stalls. `distance` is a guess at how far the potential has to move. */
  runAfterInteriorPoint(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    distance: number,
  ): boolean {
    interiorPoint(problem, potential, distance, this.linear, this.settings);
    this.damping = tuning.damping.warm;
    return this.run(problem, potential, tolerance, Infinity, Infinity);
  }

  /**
   * Improves `potential` until no vertex misses its demand by more than `tolerance` or than rounding
   * explains, and tells whether it got there. A stall is a step that had to be cut by half or more.
   */
  run(
    problem: FloatProblem,
    potential: Float64Array,
    tolerance: number,
    maxSteps = Infinity,
    maxStalls: number = tuning.maxStalls,
  ): boolean {
    const { graph, strength, conductance } = problem;
    const s = doubles(graph.tail.length);
    const open = ints(graph.tail.length);
    const unmet = doubles(graph.vertexCount);
    const size = doubles(graph.vertexCount);
    let [previous, openAfterFullStep] = [Infinity, -1];
    let best = { error: Infinity, step: 0 };
    const kinks = new Kinks(problem, potential);
    const openEdges = () => open.subarray(0, evaluate(problem, potential, s, open, unmet, size));
    for (let step = 0; step < Math.min(maxSteps, this.settings.newtonSteps); step++) {
      this.settings.onPhase("searching in floats");
      let active = openEdges();
      if (kinks.snap(active, unmet)) active = openEdges();
      kinks.serve(unmet, size);
      const error = largestMagnitude(unmet);
      // Rounding usually explains about one unit in the last place of a vertex's sum, and seldom 100.
      const goal = Math.max(tolerance, 2 * Number.EPSILON * largestMagnitude(size));
      if (error <= goal || (error > previous / 2 && error <= 50 * goal && tolerance < 1e-12))
        return true;
      previous = error;
      if (error < best.error / 2) best = { error, step };
      if (step - best.step >= tuning.newtonPatience)
        [best.step, maxStalls] = [step, maxStalls - tuning.newtonPatience];

      // If a full step has opened and closed nothing, the next is likely to be the last, and is made exact.
      const isSettled = active.length === openAfterFullStep;
      if (isSettled) this.damping = tuning.damping.least;
      const parts = components(graph, active);
      const direction = doubles(unmet.length);
      direction.set(unmet);
      const needs = removeMeans(direction, problem, parts, kinks.pinned);
      for (let v = 0; v < size.length; v++) size[v] = this.damping * strength[v];
      for (const v of kinks.pinned) size[v] = PIN;
      const hessian = laplacian(graph, active, size, conductance);
      const accuracy = Math.max(
        isSettled ? 0 : Math.min(tuning.forcingTerm, error),
        (0.01 * goal) / error,
      );
      this.linear.prepare(hessian)(direction, accuracy);
      shiftParts(problem, { potential, s, kinks, direction }, parts.part, needs, goal);

      const length = stepLength(problem, s, unmet, direction, kinks.confine(direction));
      if (length === 0 || (maxStalls -= Number(length < 0.5)) < 0) return error <= 50 * goal;
      for (let v = 0; v < potential.length; v++) potential[v] += length * direction[v];
      openAfterFullStep = length === 1 ? active.length : -1;
      if (length < 0.3) this.damping = Math.min(1, Math.max(1e-6, 8 * this.damping));
      if (length > 0.7) this.damping = Math.max(tuning.damping.least, 0.1 * this.damping);
    }
    return false;
  }
}

/**
 * Fills in s, the open edges, each vertex's unmet demand, and the size of the numbers that went into
 * it. Returns the number of open edges.
 */
function evaluate(
  problem: FloatProblem,
  potential: Float64Array,
  s: Float64Array,
  open: Int32Array,
  unmet: Float64Array,
  size: Float64Array,
): number {
  const { floor, ceiling, conductance, demand } = problem;
  const { tail, head } = problem.graph;
  const mask = maskOf(conductance);
  unmet.set(demand);
  size.fill(0);
  let count = 0;
  for (let i = 0, end = listNonzero(problem, potential, s, open); i < end; i++) {
    const e = open[i];
    const u = tail[e];
    const v = head[e];
    let flow = s[e];
    let magnitude = 0;
    if (!(flow >= floor[e])) flow = floor[e];
    else if (flow > ceiling[e & mask]) flow = ceiling[e & mask];
    else {
      open[count++] = e;
      magnitude = conductance[e & mask] * (Math.abs(potential[u]) + Math.abs(potential[v]));
    }
    magnitude += Math.abs(flow);
    size[u] += magnitude;
    size[v] += magnitude;
    unmet[u] += flow;
    unmet[v] -= flow;
  }
  return count;
}

/** Fills in s, and lists the edges that it does not hold at 0. A branch here would often be mispredicted. */
function listNonzero(
  { graph: { tail, head }, target, floor, conductance }: FloatProblem,
  potential: Float64Array,
  s: Float64Array,
  list: Int32Array,
): number {
  const mask = maskOf(conductance);
  let count = 0;
  for (let e = 0; e < tail.length; e++) {
    const flow = target[e] + conductance[e & mask] * (potential[head[e]] - potential[tail[e]]);
    const low = floor[e];
    s[e] = flow;
    list[count] = e;
    count += Number(flow >= 0) | Number(low !== 0);
  }
  return count;
}
