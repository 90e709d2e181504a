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
export const K = {
  mu0: 0.01,
  up: 8,
  down: 0.1,
  eta: 0.1,
  log: 0,
  its: 0,
  cg: 0,
  end: 1e-13,
  acc: 1e-3,
  frac: 0.99,
  stalls: 6,
  start: 1,
};
