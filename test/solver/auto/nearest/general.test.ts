import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { makeProblem } from "../../../../bench/families.js";
import { plantedProblems } from "../../../../src/fuzz/generators/index.js";
import { limitsWith } from "../../../../src/model/limits.js";
import { dice, pointOf, solved, square, text, workOf } from "../support.js";

const tolerance = { num: 1n, den: 10n ** 9n };
const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const free = [null, null];

test.each([
  [
    "weights",
    { matrix: [[0, 0]], weights: [1, 3], margins: { right: [free, free] } },
    { 0: "3/4", 1: "1/4" },
    "3/4",
  ],
  ["one weight for all", { matrix: [[3]], weights: "1/3" }, { 0: "1" }, "4/3"],
  [
    "an upper bound that binds",
    { matrix: [[9, 0, 0]], upper: 0.5, margins: { right: [free, free, free] } },
    { 0: "1/2", 1: "1/4", 2: "1/4" },
    "579/8",
  ],
  [
    "no lower bound, and a negative margin",
    { matrix: [[1, 0]], lower: null, margins: { left: [-2], right: [free, free] } },
    { 0: "-1/2", 1: "-3/2" },
    "9/2",
  ],
  [
    "a fixed edge, and one forced to its upper bound",
    { matrix: [[0, 0]], lower: [2, 1], upper: [2, 3], margins: { left: [5], right: [free, free] } },
    { 0: "2", 1: "3" },
    "13",
  ],
  [
    "ranges met at either end",
    { matrix: [[5, -5]], margins: { left: [free], right: list(2, () => [1, 2]) } },
    { 0: "2", 1: "1" },
    "45",
  ],
])("solves a problem with %s", (_, problem, x, squaredDistance) => {
  const certificate = solved(problem);
  expect(pointOf(certificate)).toEqual(x);
  expect(text(certificate.squaredDistance)).toBe(squaredDistance);
});

test("an empty polytope's cut has `others` only where the neighbours will not do", () => {
  const capped = { matrix: [[0, 0]], upper: 0.25, margins: { right: [free, free] } };
  expect(solved(capped)).toEqual({ claim: "infeasible", side: "left", vertices: [0], others: [] });
  const narrow = { matrix: [[0, 0]], margins: { right: list(2, () => [0, 0.25]) } };
  expect(solved(narrow)).toEqual({ claim: "infeasible", side: "left", vertices: [0] });
});

test.each([
  ["as shipped", {}],
  ["without floats", { newtonSteps: 0, interiorSteps: 0 }],
  ["modulo the smallest primes", { liftingBits: 0, leastPrime: 2 }],
])("finds planted optima of the whole model %s", (_, tuning) => {
  const cases = fc.sample(plantedProblems({ general: true, maxSide: 5 }), { numRuns: 25, seed: 3 });
  for (const { problem, x } of cases) {
    const point = pointOf(solved(problem, { tuning }));
    const found = x.map((_, e) => (point[e] ?? "0").split("/").map(Number));
    expect(found.map(([num, den = 1]) => num / den)).toEqual(x.map(Number));
  }
});

describe("exact solving does not depend on floats being good enough", () => {
  test("under weights of many digits over twelve decades", () => {
    const below = dice(2);
    const weights = square(6, () => (1 + below(1e9)) / 10 ** below(12));
    expect(solved({ ...makeProblem("nearly-uniform", 6), weights }).claim).toBe("optimal");
  });

  test("on a long path whose last row feeds many leaves", () => {
    const [n, below] = [1500, dice(4)];
    const path = list(2 * n - 1, (k) => [(k + 1) >> 1, k >> 1]);
    const edges = [...path, ...list(n, (j) => [n - 1, n + j])];
    const margins = { left: list(n, () => 0), right: list(2 * n, () => 0) };
    for (const [u, v] of edges)
      [margins.left[u], margins.right[v]] = [margins.left[u] + 1, margins.right[v] + 1];
    const problem = {
      left: n,
      right: 2 * n,
      edges,
      target: edges.map(() => below(1000) / 999),
      margins,
    };
    // With fewer bits trusted, this size is as hard as one of 30,000 vertices.
    const { x } = solved(problem, { tuning: { liftingBits: 32 } });
    expect(new Set(x.values.map(text))).toEqual(new Set(["1"]));
  });

  test.each([
    ["too far apart for the floats", (below) => 2 ** (below(41) - 20)],
    ["with no short common denominator", (below) => 1 + below(1e6)],
  ])("a short answer is found on a long band, under weights %s", (_, weight) => {
    const [n, below] = [700, dice(5)];
    const { edges } = makeProblem("band", n);
    const degrees = (side) => list(n, (v) => edges.filter((ends) => ends[side] === v).length);
    const problem = {
      left: n,
      right: n,
      edges,
      target: edges.map(() => 1),
      weights: edges.map(() => weight(below)),
      margins: { left: degrees(0), right: degrees(1) },
    };
    const tuning = { liftingBits: 30 };
    const options = { maxCertificateBytes: 1e6, tuning };
    expect(new Set(solved(problem, options).x.values.map(text))).toEqual(new Set(["1"]));
    expect(() => solved(problem, { ...options, tuning: { ...tuning, cheapUpdates: 0 } })).toThrow(
      /would take/,
    );
  });

  test("where lifting by floats would round its remainder", () => {
    const problem = makeProblem("nearly-uniform", 12);
    const lifted = solved(problem, { tuning: { liftingBits: 90 } });
    expect(pointOf(lifted)).toEqual(pointOf(solved(problem)));
  });
});

describe("a bounded answer on a full support", () => {
  const weights = square(60, (i, j) => 1 + ((i * j) % 7));
  test.each([
    ["without weights", {}],
    ["under weights", { weights }],
  ])("has a fraction of its own for few edges %s", (_, extra) => {
    const { x } = solved({ ...makeProblem("nearly-uniform", 60), ...extra }, { tolerance });
    expect(x.edges).toHaveLength(3600);
    expect(x.values.units.length).toBeLessThan(600);
  });

  test("is in the order of the edges, however they are listed", () => {
    const { matrix } = makeProblem("nearly-uniform", 40);
    const edges = list(1600, (k) => [k % 40, Math.floor(k / 40)]);
    const problem = { left: 40, right: 40, edges, target: edges.map(([u, v]) => matrix[u][v]) };
    expect([...solved(problem, { tolerance }).x.edges]).toEqual(list(1600, (e) => e));
  });
});

test("edges held above 0 by their bounds count towards the limit on the support", () => {
  const problem = { ...makeProblem("gaussian", 20), lower: 0.01 };
  expect(() => solved(problem, { limits: limitsWith({ supportEdges: 300 }) })).toThrow(
    /support-edges/,
  );
});

describe("the work stays small", () => {
  test.each([
    ["wide ranges", [0.5, 1.5]],
    ["ranges as narrow as rounding", [1 - 1e-9, 1 + 1e-9]],
  ])("under %s", (_, range) => {
    const margins = { left: list(80, () => range), right: list(80, () => range) };
    const work = workOf({ ...makeProblem("uniform", 80), margins }, { tolerance });
    expect(work["searching in floats"]).toBeLessThan(30);
    expect(work["refining without floats"]).toBeUndefined();
  });

  test("on a thin table under weights over twelve decades", () => {
    const below = dice(9);
    const cells = (entry) => list(4, () => list(300, entry));
    const margins = { left: list(4, () => 75) };
    const problem = {
      matrix: cells(() => below(1000) / 500),
      weights: cells(() => 2 ** (below(41) - 20)),
      upper: 0.75,
      margins,
    };
    expect(workOf(problem, { tolerance })["restoring the margins"] ?? 0).toBeLessThan(30);
  });

  test("on a long path whose target is 1e8 times its flows", () => {
    const [n, below] = [2000, dice(3)];
    const edges = list(2 * n - 1, (k) => [(k + 1) >> 1, k >> 1]);
    const margins = {
      left: list(n, (i) => (i ? 2 : 1)),
      right: list(n, (j) => (j < n - 1 ? 2 : 1)),
    };
    const target = edges.map(() => Math.floor(10 ** (below(800) / 100)));
    const work = workOf({ left: n, right: n, edges, target, margins }, { tolerance });
    expect(work["restoring the margins"] ?? 0).toBeLessThan(30);
  });

  test("when a third of the cells are 1e32", () => {
    const below = dice(8);
    const work = workOf(
      square(60, () => (below(3) ? below(1000) / 1000 : 1e32)),
      { tolerance },
    );
    expect(work["restoring the margins"] ?? 0).toBeLessThan(20);
  });

  test("when rows and columns have offsets of 1e30", () => {
    const below = dice(6);
    const small = square(40, () => BigInt(below(4000)));
    const document = (offset) =>
      square(40, (i, j) => `${small[i][j] + offset * BigInt(i - 3 * j)}e-3`);
    expect(pointOf(solved(document(10n ** 33n)))).toEqual(pointOf(solved(document(0n))));
    expect(Object.keys(workOf(document(10n ** 33n)))).not.toContain("refining");
  });
});
