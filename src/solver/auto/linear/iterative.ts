import { conjugateGradients, diagonalPreconditioner } from "./conjugate-gradients.js";
import type { Laplacian } from "./laplacian.js";
import { sampledCholesky } from "./sampled-cholesky.js";

/** Steps with the sampled factorisation. It takes 30 to 50 to reach a double's precision. */
const PRECONDITIONED_STEPS = 100;

/** Overwrites a right-hand side with a solution whose residual is `accuracy` times as large. */
export type RoughSolver = (vector: Float64Array, accuracy: number) => void;

/**
 * Rough solves for a run of similar matrices. The diagonal is preconditioner enough for expanders, and
 * free. Once it has failed, as it does on meshes and bands, a sampled factorisation takes over.
 */
export class IterativeSolver {
  private illConditioned = false;

  constructor(private readonly plainSteps: number) {}

  prepare(matrix: Laplacian): RoughSolver {
    const [precondition, steps] = this.illConditioned
      ? [sampledCholesky(matrix).solve, PRECONDITIONED_STEPS]
      : [diagonalPreconditioner(matrix), this.plainSteps];
    return (vector, accuracy) => {
      const converged = conjugateGradients(matrix, precondition, vector, accuracy, steps);
      this.illConditioned ||= !converged;
    };
  }
}
