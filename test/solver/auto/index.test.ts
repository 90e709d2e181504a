import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { makeProblem } from "../../../bench/families.js";
import { limitsWith } from "../../../src/model/limits.js";
import { valueAt } from "../../../src/model/point.js";
import { CertificateTooLarge } from "../../../src/solver/auto/index.js";
import { ONE, dice, planted, pointOf, solved, square, text, workOf } from "./support.js";

describe("small cases with known answers", () => {
  test.each([
    ["no vertices", { left: 0, right: 0, edges: [] }, {}, "0"],
    ["one cell", [[7]], { 0: "1" }, "36"],
    [
      "a missing corner",
      square(3, (i, j) => (i + j === 0 ? null : 0)),
      { 0: "1/2", 1: "1/2", 2: "1/2", 3: "1/4", 4: "1/4", 5: "1/2", 6: "1/4", 7: "1/4" },
      "5/4",
    ],
    [
      "a row and a column with margin 0",
      { matrix: square(2, () => 9), margins: { left: [0, 2], right: [2, 0] } },
      { 2: "2" },
      "292",
    ],
    [
      "an isolated vertex with margin 0",
      { left: 2, right: 1, edges: [[1, 0]], margins: { left: [0, 1] } },
      { 0: "1" },
      "1",
    ],
    [
      "several components",
      square(3, (i, j) => (i < 2 === j < 2 ? 0 : null)),
      { 0: "1/2", 1: "1/2", 2: "1/2", 3: "1/2", 4: "1" },
      "2",
    ],
    [
      "edges in no perfect matching, however attractive",
      square(3, (i, j) => (i > j ? null : 10 * (j - i))),
      { 0: "1", 3: "1", 5: "1" },
      "603",
    ],
    [
      "a target in the polytope",
      square(2, (i, j) => (i === j ? "1/3" : "2/3")),
      { 0: "1/3", 1: "2/3", 2: "2/3", 3: "1/3" },
      "0",
    ],
    ["equal entries", square(2, () => 5), { 0: "1/2", 1: "1/2", 2: "1/2", 3: "1/2" }, "81"],
    [
      "parallel edges",
      { left: 1, right: 1, edges: Array(3).fill([0, 0]), target: [0.5, 0, -2] },
      { 0: "3/4", 1: "1/4" },
      "33/8",
    ],
    [
      "a rectangle",
      { matrix: [[0, 0, 0]], margins: { left: [1], right: ["1/2", "1/3", "1/6"] } },
      { 0: "1/2", 1: "1/3", 2: "1/6" },
      "7/18",
    ],
  ])("%s", (_, problem, x, squaredDistance) => {
    const certificate = solved(problem);
    expect(pointOf(certificate)).toEqual(x);
    expect(text(certificate.squaredDistance)).toBe(squaredDistance);
  });
});

describe("an empty polytope", () => {
  test("is shown by the whole of the side with the larger total", () => {
    expect(solved([[0, 0, 0]])).toEqual({
      claim: "infeasible",
      side: "right",
      vertices: [0, 1, 2],
    });
  });

  test("is shown by an isolated vertex alone, on whichever side it is", () => {
    const noColumn = square(4, (_, j) => (j === 2 ? null : 0));
    const noRow = square(4, (i) => (i === 1 ? null : 0));
    expect(solved(noColumn)).toEqual({ claim: "infeasible", side: "right", vertices: [2] });
    expect(solved(noRow)).toEqual({ claim: "infeasible", side: "left", vertices: [1] });
  });
});

test.each([
  ["slack 0", { slack: 0n }],
  ["slack 1e-40", { slack: ONE / 10n ** 40n }],
  ["x down to 1e-30", { least: ONE / 10n ** 30n }],
  ["ρ of 1e12", { rhoDigits: 12 }],
  ["ρ of 1e400", { rhoDigits: 400 }],
  ["all of those", { slack: ONE / 10n ** 40n, least: ONE / 10n ** 30n, rhoDigits: 400 }],
])("finds a planted optimum at 60+60 with %s", (_, hardship) => {
  const { problem, optimum } = planted(60, hardship);
  expect(pointOf(solved(problem))).toEqual(optimum);
});

test("finds a planted optimum with no help from floats", () => {
  const { problem, optimum } = planted(8, { slack: ONE / 10n ** 9n });
  const options = { tuning: { newtonSteps: 0, interiorSteps: 0 } };
  expect(pointOf(solved(problem, options))).toEqual(optimum);
  expect(workOf(problem, options)["refining without floats"]).toBeGreaterThan(0);
});

test("solves a path of 100,000 edges without recursion", () => {
  const n = 50_000;
  const edges = Array.from({ length: 2 * n }, (_, e) => [(e + 1) >> 1, e >> 1]);
  const margins = { left: [1, ...Array(n - 1).fill(2), 1], right: Array(n).fill(2) };
  const { x } = solved({ left: n + 1, right: n, edges, margins });
  expect(x.edges.length).toBe(2 * n);
  expect(x.values.every(({ num, den }) => num === den)).toBe(true);
});

test("gives the same certificate twice, whatever was solved in between", () => {
  const problem = makeProblem("transport", 80);
  const first = solved(problem);
  solved(makeProblem("band", 300));
  expect(solved(problem)).toEqual(first);
});

describe("with a tolerance", () => {
  test.each([1n, 10n ** 9n, 10n ** 30n, 10n ** 200n])("the radius is at most 1/%s", (den) => {
    const { claim, radius } = solved(makeProblem("gaussian", 40), { tolerance: { num: 1n, den } });
    expect(claim).toBe("bounded");
    expect(radius.num * den).toBeLessThanOrEqual(radius.den);
  });

  test("the numbers are no longer at 400 rows than at 100", () => {
    const tolerance = { num: 1n, den: 10n ** 9n };
    const [small, large] = [100, 400].map((n) => solved(makeProblem("gaussian", n), { tolerance }));
    expect(valueAt(large.x, 0).den).toBeLessThan(2n ** 64n);
    expect(valueAt(small.x, 0).den).toBeLessThan(2n ** 64n);
  });
});

describe("the limit on an exact certificate's size", () => {
  const options = { maxCertificateBytes: 100_000, tuning: { largeComponent: 50 } };

  test("refuses after a few digits, and names --tolerance", () => {
    let digits = 0;
    const onPhase = (phase) => (digits += Number(phase === "solving exactly"));
    const attempt = () => solved(makeProblem("gaussian", 200), { ...options, onPhase });
    expect(attempt).toThrow(/--tolerance/);
    expect(digits).toBeLessThan(10);
    expect(attempt).toThrow(CertificateTooLarge);
  });

  test("lets a short answer through, however many spanning trees its support has", () => {
    const { x } = solved(
      square(50, () => 0),
      options,
    );
    expect(x.values.map(text)).toEqual(Array(2500).fill("1/50"));
  });
});

describe("the work stays small", () => {
  const tolerance = { num: 1n, den: 10n ** 9n };
  const below = dice(3);
  const cauchy = () => Math.tan((Math.PI * (below(1e9) + 0.5)) / 1e9);

  test.each([
    ["a long band", makeProblem("band", 3000)],
    ["a near-assignment problem", makeProblem("small-gamma", 200)],
    ["heavy tails", square(200, cauchy)],
    ["a target 1e20 times the margins", square(150, () => (below(1e9) - 5e8) * 1e11)],
  ])("on %s", (_, problem) => {
    const work = workOf(problem, { tolerance });
    expect(work["searching in floats"]).toBeLessThan(200);
    expect(work["refining without floats"]).toBeUndefined();
  });

  test("on margins that span 60 decades, as a histogram's tails do", () => {
    const draw = dice(5);
    let paths = 0;
    for (let trial = 0; trial < 4; trial++) {
      const left = Array.from({ length: 200 }, () => `${1 + draw(9)}e-${draw(60)}`);
      const margins = { left, right: left.toReversed() };
      paths += workOf({ ...makeProblem("gaussian", 200), margins })["restoring the margins"] ?? 0;
    }
    expect(paths).toBeLessThan(400);
  });
});

describe("thousands of unrelated denominators", () => {
  const below = dice(11);
  const fraction = () => `${1 + below(1e9)}/${1e8 + below(1e9)}`;

  test("are refused before the work is done, with the flag that allows it", () => {
    const margins = Array.from({ length: 20_000 }, fraction);
    const problem = { ...makeProblem("band", 20_000), margins: { left: margins, right: margins } };
    expect(() => solved(problem)).toThrow(/--limit denominator-work/);
  });

  test("leave a long squared distance unreduced, though x is short", () => {
    const matrix = square(20, fraction);
    const { squaredDistance } = solved(matrix, { tolerance: { num: 1n, den: 1000n } });
    expect(new Fraction(squaredDistance.num, squaredDistance.den).d).toBeLessThan(
      squaredDistance.den,
    );
  });
});

test("a support past the limit is refused, where it could exhaust the heap", () => {
  const limits = limitsWith({ supportEdges: 99 });
  expect(() =>
    solved(
      square(10, () => 0),
      { limits },
    ),
  ).toThrow(/100 edges.*--limit support-edges/);
  expect(
    solved(
      square(10, (i, j) => 9 * Number(i === j)),
      { limits },
    ).x.edges,
  ).toHaveLength(10);
});
