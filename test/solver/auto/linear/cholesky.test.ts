import { expect, test } from "vitest";
import { cholesky } from "../../../../src/solver/auto/linear/cholesky.js";
import { conjugateGradients } from "../../../../src/solver/auto/linear/conjugate-gradients.js";
import { subtractProduct } from "../../../../src/solver/auto/linear/laplacian.js";
import { sampledCholesky } from "../../../../src/solver/auto/linear/sampled-cholesky.js";
import { largestMagnitude } from "../../../../src/solver/auto/numbers/arrays.js";
import { completeEdges, cycleEdges, expanderEdges, grounded } from "../support.js";

function residualOf(matrix, solve) {
  const residual = new Float64Array(matrix.size).map((_, v) => Math.sin(v));
  const solution = residual.slice();
  solve(solution);
  subtractProduct(matrix, solution, residual);
  return largestMagnitude(residual);
}

test.each([1, 2, 3, 7, 300])("the factorisation solves a system on %i + as many vertices", (n) => {
  const matrix = grounded(n, expanderEdges(n));
  expect(residualOf(matrix, cholesky(matrix).solve)).toBeLessThan(1e-11);
});

test("the determinant counts spanning trees: n^(2n − 2) for a complete graph", () => {
  expect(cholesky(grounded(16, completeEdges(16))).determinantBits).toBeCloseTo(4 * 30, 9);
});

test("the sampled factorisation is exact on a cycle", () => {
  const matrix = grounded(512, cycleEdges(512));
  const { solve, determinantBits } = sampledCholesky(matrix);
  expect(determinantBits).toBeCloseTo(10, 9);
  expect(residualOf(matrix, solve)).toBeLessThan(1e-10);
});

test("with the sampled factorisation, conjugate gradients need under 50 steps", () => {
  const matrix = grounded(1000, expanderEdges(1000));
  const { solve, determinantBits } = sampledCholesky(matrix);
  const iterate = (b) => expect(conjugateGradients(matrix, solve, b, 1e-12, 50)).toBe(true);
  expect(residualOf(matrix, iterate)).toBeLessThan(1e-9);
  expect(determinantBits / cholesky(matrix).determinantBits).toBeCloseTo(1, 1);
});
