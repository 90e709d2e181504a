// Newton's direction in floats. The Hessian of the dual is the Laplacian whose conductances are |s| on the
// edges within their bounds. A leak damps it, after Levenberg and Marquardt: with a leak of the largest
// miss over R, no potential moves further than R.
import type { IterativeSolver } from "../linear/conjugate-gradients.js";
import { laplacian } from "../linear/laplacian.js";
import { doubles, ints } from "../numbers/arrays.js";
import { tuning } from "../tuning.js";
import type { ScalingBlock } from "./scaling-block.js";

export interface NewtonSystem {
  readonly conductance: Float64Array;
  readonly leak: number;
  /** 1 at a vertex that must not move. */
  readonly isPinned: Uint8Array;
}

/** So large a leak holds a vertex still. */
const PINNED = 2 ** 60;

/** Overwrites the misses with the direction. */
export function solveInFloats(
  block: ScalingBlock,
  { conductance, leak, isPinned }: NewtonSystem,
  misses: Float64Array,
  solver: IterativeSolver,
  accuracy: number,
): void {
  const { vertexCount, edgeCount } = block;
  // At an average vertex, the edges that are left out weigh less than the leak.
  const negligible = (leak * vertexCount) / (4 * edgeCount);
  const edges = ints(edgeCount);
  let count = 0;
  for (let e = 0; e < edgeCount; e++) if (conductance[e] > negligible) edges[count++] = e;
  const matrix = laplacian(block, edges.subarray(0, count), doubles(vertexCount), conductance);
  for (let v = 0; v < vertexCount; v++) {
    const share = isPinned[v] ? PINNED : tuning.damping.least;
    matrix.leak[v] = leak + share * (matrix.diagonal[v] + leak);
    matrix.diagonal[v] += matrix.leak[v];
    if (isPinned[v]) misses[v] = 0;
  }
  solver.prepare(matrix)(misses, accuracy);
  for (let v = 0; v < vertexCount; v++) if (isPinned[v]) misses[v] = 0;
}
