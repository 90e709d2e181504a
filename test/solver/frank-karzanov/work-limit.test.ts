import { expect, test } from "vitest";
import { InputError } from "../../../src/model/errors.js";
import { solveFrankKarzanov } from "../../../src/solver/frank-karzanov/index.js";
import { seededMatrix } from "./problems.js";

function refusal(problem, options = {}) {
  let steps = 0;
  try {
    solveFrankKarzanov(problem, { ...options, onStep: () => steps++ });
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return { steps, message: error.message };
  }
  return undefined;
}

test("a large graph is refused before any step, with a pointer to the default method", () => {
  const { steps, message } = refusal(seededMatrix(100, () => 0));
  expect(steps).toBe(0);
  expect(message).toMatch(/100\+100 vertices and 10000 edges.*--method auto/);
});

test("a small graph with a very long common denominator is refused before any step", () => {
  const problem = seededMatrix(6, (k) => `1/${10n ** 900n + BigInt(k)}`);
  expect(refusal(problem).steps).toBe(0);
});

test("a problem with a bad forecast is refused after a short trial", () => {
  const { steps } = refusal(
    seededMatrix(8, (k) => `${k}e-300`),
    { maxWork: 5e7 },
  );
  expect(steps).toBeGreaterThan(0);
  expect(steps).toBeLessThan(600);
});

test("a problem with a bad forecast is solved if it ends within the trial", () => {
  const problem = seededMatrix(8, (k, u, v) => (u + v === 7 ? 5 : `${k}e-300`));
  expect(refusal(problem, { maxWork: 5e7 })).toBeUndefined();
});
