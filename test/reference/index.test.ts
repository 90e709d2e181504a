import { expect, test } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { rationalText } from "../../src/model/number-text.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solveReference } from "../../src/reference/index.js";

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

test.each([
  ["too many edges", square(12, 0), /at most 160 edges and vertices.*168/],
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
