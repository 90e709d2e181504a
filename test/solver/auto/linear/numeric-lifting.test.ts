import { expect, test } from "vitest";
import { solveByLifting } from "../../../../src/solver/auto/linear/numeric-lifting.js";
import { cholesky } from "../../../../src/solver/auto/linear/cholesky.js";
import { cycleEdges, dice, expanderEdges, grounded } from "../support.js";

function lift(n, edges, rightHandSide, maxBits?, trustedBits = 50) {
  const matrix = grounded(n, edges);
  const { solve, determinantBits } = cholesky(matrix);
  const bits = maxBits ?? Math.ceil(determinantBits) + 1;
  return solveByLifting(matrix, solve, rightHandSide, { maxBits: bits, trustedBits, onDigit() {} });
}

function randomVector(length, digits) {
  const below = dice(length + digits);
  return Array.from({ length }, () => BigInt(below(2001) - 1000) * 7n ** BigInt(digits));
}

test.each([
  ["an expander", 150, expanderEdges, 0],
  ["an expander, with a right-hand side of 800 digits", 40, expanderEdges, 950],
  ["a long cycle, where floats give few bits at a time", 5000, cycleEdges, 20],
])("solves exactly on %s", (_, n, edgesOf, digits) => {
  const rightHandSide = randomVector(2 * n, digits);
  const { numerators, denominator } = lift(n, edgesOf(n), rightHandSide);
  const product = numerators.map((value, v) => (v === 0 ? value : 0n));
  for (const [u, v] of edgesOf(n)) {
    product[u] += numerators[u] - numerators[n + v];
    product[n + v] += numerators[n + v] - numerators[u];
  }
  expect(product).toEqual(rightHandSide.map((value) => value * denominator));
});

test("gives nothing, and not a near miss, when the denominator is past the bound", () => {
  expect(lift(150, expanderEdges(150), randomVector(300, 0), 100)).toBe("too long");
});

test.each([0, 90])("gives up where floats are trusted with %d bits", (trustedBits) => {
  expect(lift(5000, cycleEdges(5000), randomVector(10000, 20), 64, trustedBits)).toBe(
    "poor floats",
  );
});
