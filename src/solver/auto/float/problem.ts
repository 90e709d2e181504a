import type { Graph } from "../graph.js";

/**
 * What the float methods solve: minimise ‖flow − target‖² over the flows ≥ floor that meet the
 * demand. It is scaled so that the flows are about 1 at most.
 */
export interface FloatProblem {
  readonly graph: Graph;
  readonly target: Float64Array;
  readonly floor: Float64Array;
  readonly demand: Float64Array;
}

/** Keeps a number's square finite. An edge this far off plays no part either way. */
export function clamped(value: number): number {
  return Math.max(-1e100, Math.min(value, 1e100));
}
