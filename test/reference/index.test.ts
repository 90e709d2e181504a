import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCertificate } from "../../src/certify/check.js";
import { InputError } from "../../src/model/errors.js";
import { rationalText } from "../../src/model/number-text.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solveReference } from "../../src/reference/index.js";
import { smallProblems } from "./small-problems.js";

const FREE = [null, null];
const solve = (document) => solveReference(problemFromDocument(document));
const square = (n, entry) => Array.from({ length: n }, () => Array(n).fill(entry));

// prettier-ignore
test("finds the nearest point of a 3×3 graph with one corner missing", () => {
  const { claim, x, rho, squaredDistance } = solve([[null, 0, 0], [0, 0, 0], [0, 0, 0]]);
  expect(claim).toBe("optimal");
  expect(x.values.map(rationalText)).toEqual(["1/2", "1/2", "1/2", "1/4", "1/4", "1/2", "1/4", "1/4"]);
  expect(rationalText(squaredDistance)).toBe("5/4");
  const [p, q] = [rho.left[1], rho.right[1]];
  expect(4n * (p.num * q.den + q.num * p.den)).toBe(p.den * q.den);
});

// prettier-ignore
test("leaves zeros out of x", () => {
  const { x, squaredDistance } = solve([[2, -1], [-1, 2]]);
  expect(x.edges).toEqual([0, 3]);
  expect(rationalText(squaredDistance)).toBe("4");
});

// prettier-ignore
test("splits a margin between parallel edges", () => {
  const { x } = solve({
    left: 1, right: 1, edges: [[0, 0], [0, 0]], target: [1, 0], margins: { left: [3], right: [3] },
  });
  expect(x.values.map(rationalText)).toEqual(["2", "1"]);
});

test("solves the problem with no vertices", () => {
  expect(solve({ left: 0, right: 0, edges: [] })).toMatchObject({
    claim: "optimal",
    x: { edges: [] },
  });
});

// prettier-ignore
test("reads a Hall violator from the Farkas ray, on either side", () => {
  const margins = (left, right) => ({ matrix: [[0, 0], [0, 0]], margins: { left, right } });
  expect(solve(margins([2, 1], [1, 1]))).toEqual({ claim: "infeasible", side: "left", vertices: [0, 1] });
  expect(solve(margins([1, 1], [1, 2]))).toEqual({ claim: "infeasible", side: "right", vertices: [0, 1] });
  expect([
    { claim: "infeasible", side: "left", vertices: [0, 1] },
    { claim: "infeasible", side: "right", vertices: [1, 2] },
  ]).toContainEqual(solve([[0, null, null], [0, null, null], [0, 0, 0]]));
});

test("takes 8×8 with bounds and ranges everywhere", () => {
  const ranges = Array(8).fill([0, 1]);
  const { x } = solve({ matrix: square(8, 0), upper: 1, margins: { left: ranges, right: ranges } });
  expect(x.edges).toEqual([]);
});

// prettier-ignore
test("moves an edge in inverse proportion to its weight, below 0 if no bound stops it", () => {
  const problem = { matrix: [[0, 0]], weights: [[1, 3]], margins: { left: [-4], right: [FREE, FREE] } };
  const free = solve({ ...problem, lower: null });
  expect(free.x.values.map(rationalText)).toEqual(["-3", "-1"]);
  expect([...free.rho.left, ...free.rho.right].map(rationalText)).toEqual(["-3", "0", "0"]);
  expect(rationalText(free.squaredDistance)).toBe("12");
  const held = solve({ ...problem, lower: [[null, null]], upper: [[null, -2]] });
  expect(held.x.values.map(rationalText)).toEqual(["-2", "-2"]);
});

// prettier-ignore
test("finds the cheapest assignment beside costs of 1e32", () => {
  const { claim, x, cost } = solve({ costs: [[2, 7, "1e32"], [6, 3, "1e32"], ["1e32", "1e32", 5]] });
  expect([claim, x.edges, rationalText(cost)]).toEqual(["cheapest", [0, 4, 8], "10"]);
});

test("ends at a permutation when every plan costs the same", () => {
  const { x } = solve({ costs: square(7, -1) });
  expect(x.values.map(rationalText)).toEqual(Array(7).fill("1"));
});

// prettier-ignore
test("names the cut's other side when bounds, and not the neighbours, are in the way", () => {
  const problem = { matrix: [[0]], margins: { left: [2], right: [FREE] } };
  expect(solve({ ...problem, upper: 1 })).toEqual({ claim: "infeasible", side: "left", vertices: [0], others: [] });
  expect(solve({ ...problem, lower: 3 })).toEqual({ claim: "infeasible", side: "right", vertices: [], others: [0] });
});

describe("on small random problems full of ties", () => {
  const solveMany = (kind) =>
    fc.sample(smallProblems(kind), { seed: 1, numRuns: 300 }).map((document) => {
      const problem = problemFromDocument(document);
      const certificate = solveReference(problem);
      expect(checkCertificate(problem, certificate), JSON.stringify(document)).toMatchObject({
        valid: true,
      });
      return { problem, certificate };
    });
  const forms = (results) =>
    new Set(results.map(({ certificate: { claim, others } }) => (others ? "cut" : claim)));

  test("the paper's problem gets a certificate of version 1", () => {
    expect(forms(solveMany("plain"))).toEqual(new Set(["optimal", "infeasible"]));
  });

  test("the checker accepts every answer, and needs each `others` that is given", () => {
    const results = solveMany("nearest");
    expect(forms(results)).toEqual(new Set(["optimal", "infeasible", "cut"]));
    for (const { problem, certificate } of results.filter((result) => result.certificate.others)) {
      expect(checkCertificate(problem, { ...certificate, others: undefined }).valid).toBe(false);
    }
  });

  test("whole bounds and margins give a cheapest plan of whole numbers", () => {
    const results = solveMany("cheapest");
    expect(forms(results)).toEqual(new Set(["cheapest", "infeasible", "cut"]));
    const values = results.flatMap(({ certificate }) => certificate.x?.values ?? []);
    expect(new Set(values.map(({ den }) => den))).toEqual(new Set([1n]));
  });
});

test.each([
  ["too many edges", square(12, 0), /at most 160 edges and vertices.*168/],
  ["too many bounds", { matrix: square(9, 0), upper: 1 }, /has 180, counting twice/],
  ["too many edges with no bound", { matrix: square(9, 0), lower: null }, /has 180/],
  [
    "too many ranges",
    {
      matrix: square(11, 0),
      margins: { left: Array(11).fill([0, 1]), right: Array(11).fill([0, 1]) },
    },
    /has 165/,
  ],
  ["a long bound", { matrix: square(8, 0), lower: "-1e400" }, /1250 bits/],
  [
    "a long end of a range",
    { matrix: [[0]], margins: { left: [[0, "9".repeat(8000)]], right: [1] } },
    /25000 bits/,
  ],
  [
    "weights that are long together",
    { matrix: square(8, 0), weights: 2 ** 20 },
    /1250 bits in all.*1280/,
  ],
  ["a long numerator", square(8, "-1e400"), /1250 bits/],
  ["a long denominator", square(8, "1e-400"), /1250 bits/],
  [
    "a long common denominator",
    square(8, 0).with(
      0,
      [1, 2, 3, 4, 5, 6, 7, 8].map((k) => `1/${10n ** 90n + BigInt(k)}`),
    ),
    /1250 bits/,
  ],
])("refuses %s and names the default method", (_, document, reason) => {
  expect(() => solve(document)).toThrow(InputError);
  expect(() => solve(document)).toThrow(reason);
  expect(() => solve(document)).toThrow("--method auto");
});
