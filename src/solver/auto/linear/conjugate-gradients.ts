// Conjugate gradients on the right vertices alone. No two left vertices are joined, so they can be
// eliminated for free, which halves both the vectors and the number of steps.
import { doubles } from "../numbers/arrays.js";
import { tuning } from "../tuning.js";
import type { Laplacian, LinearSolver } from "./laplacian.js";
import { sampledCholesky } from "./sampled-cholesky.js";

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
      ? [sampledCholesky(matrix).solve, tuning.preconditionedSteps]
      : [jacobi(matrix), this.plainSteps];
    return (vector, accuracy) => {
      const converged = conjugateGradients(matrix, precondition, vector, accuracy, steps);
      this.illConditioned ||= !converged;
    };
  }
}

function jacobi({ leftCount, size, diagonal }: Laplacian): LinearSolver {
  return (vector) => {
    for (let v = leftCount; v < size; v++) vector[v] /= diagonal[v];
  };
}

/**
 * Overwrites `vector` with the solution, and tells whether the residual fell to `accuracy` times the
 * right-hand side within `maxSteps`. If not, the result is still a descent direction.
 */
export function conjugateGradients(
  matrix: Laplacian,
  precondition: LinearSolver,
  vector: Float64Array,
  accuracy: number,
  maxSteps: number,
): boolean {
  const { leftCount, size, diagonal } = matrix;
  const goal = accuracy * accuracy * dot(vector, vector, 0);
  const residual = reducedRightHandSide(matrix, vector);
  const direction = doubles(size);
  const work = doubles(size);
  work.set(residual);
  vector.fill(0, leftCount);
  let squared = dot(residual, residual, leftCount);
  let previous = Infinity;
  let steps = 0;
  for (; steps < maxSteps && squared > goal; steps++) {
    precondition(work);
    const current = dot(residual, work, leftCount);
    const turn = current / previous;
    for (let v = leftCount; v < size; v++) {
      const next = work[v] + turn * direction[v];
      direction[v] = next;
      work[v] = diagonal[v] * next;
    }
    subtractThroughLeft(matrix, direction, work);
    const length = current / dot(direction, work, leftCount);
    squared = 0;
    for (let v = leftCount; v < size; v++) {
      const rest = residual[v] - length * work[v];
      vector[v] += length * direction[v];
      work[v] = residual[v] = rest;
      squared += rest * rest;
    }
    // A factorisation works on the left vertices too, and wants 0 there.
    work.fill(0, 0, leftCount);
    previous = current;
  }
  solveLeft(matrix, vector);
  return steps < maxSteps;
}

function dot(a: Float64Array, b: Float64Array, from: number): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function reducedRightHandSide(matrix: Laplacian, vector: Float64Array): Float64Array {
  const { leftCount, size, start, neighbour, weight, diagonal } = matrix;
  const reduced = doubles(size);
  for (let v = leftCount; v < size; v++) reduced[v] = vector[v];
  for (let u = 0; u < leftCount; u++) {
    const share = vector[u] / diagonal[u];
    for (let i = start[u], end = start[u + 1]; i < end; i++)
      reduced[neighbour[i]] += weight[i] * share;
  }
  return reduced;
}

/** Turns the diagonal's product with `vector` into that of the Schur complement on the right vertices. */
function subtractThroughLeft(matrix: Laplacian, vector: Float64Array, product: Float64Array): void {
  const { leftCount, start, neighbour, weight, isUnweighted, diagonal } = matrix;
  for (let u = 0; u < leftCount; u++) {
    const from = start[u];
    const end = start[u + 1];
    let mean = 0;
    if (isUnweighted) {
      for (let i = from; i < end; i++) mean += vector[neighbour[i]];
      mean /= diagonal[u];
      for (let i = from; i < end; i++) product[neighbour[i]] -= mean;
    } else {
      for (let i = from; i < end; i++) mean += weight[i] * vector[neighbour[i]];
      mean /= diagonal[u];
      for (let i = from; i < end; i++) product[neighbour[i]] -= weight[i] * mean;
    }
  }
}

function solveLeft(
  { leftCount, start, neighbour, weight, diagonal }: Laplacian,
  vector: Float64Array,
): void {
  for (let u = 0; u < leftCount; u++) {
    let sum = vector[u];
    for (let i = start[u], end = start[u + 1]; i < end; i++)
      sum += weight[i] * vector[neighbour[i]];
    vector[u] = sum / diagonal[u];
  }
}
