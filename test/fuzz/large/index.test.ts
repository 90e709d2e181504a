import { expect, test } from "vitest";
import { examineLarge, fuzzLarge, largeProblemOf } from "../../../src/fuzz/large/index.js";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { edgeCount } from "../../../src/model/problem.js";

const { solveAuto } = builtInSubjects;

test.each([
  ["60×60 nearly uniform float32", 9, 0],
  ["200×401 path with hubs, general nearest, planted", 33, 0],
  ["4×200 tall, thin table, plain nearest, Gaussian", 7, 0],
  ["200×401 path with hubs, plain cheapest, float32", 22, 0],
])("%s is solved and audited rightly", (name, seed, size) => {
  const held = [];
  expect(largeProblemOf({ seed, size }).name).toBe(name);
  expect(
    examineLarge({ seed, size }, builtInSubjects, (property) => held.push(property)),
  ).toBeUndefined();
  expect(held).toContain("exact");
});

test("a point that is not the planted one is caught, though the checker accepts everything", () => {
  const subjects = {
    ...builtInSubjects,
    solveAuto: (...given) => ({ ...solveAuto(...given), x: { edges: [], values: [] } }),
    checkCertificate: () => ({ valid: true }),
  };
  expect(examineLarge({ seed: 6, size: 0 }, subjects).message).toMatch(/not as planted/);
});

test("a crash is shrunk to a smaller problem of its family", async () => {
  const crashing = () => {
    throw new RangeError("too deep");
  };
  const { findings } = await fuzzLarge(
    { seed: 7, runs: 1 },
    { ...builtInSubjects, solveAuto: crashing },
  );
  expect(findings).toMatchObject([
    { input: { size: 0 }, fault: { stack: expect.stringContaining("too deep") } },
  ]);
  expect(edgeCount(largeProblemOf(findings[0].input).problem)).toBeLessThan(5000);
});
