import { describe, expect, test } from "vitest";
import { check } from "../../../src/certify/index.js";

const reasons = (problem, certificate, options) =>
  check(problem, certificate, options).violations.map((it) => `${it.condition}: ${it.message}`);

const polytope = {
  upper: [
    [1, null],
    [null, null],
  ],
  margins: {
    left: [2, [1, 3]],
    right: [
      [0, null],
      [null, null],
    ],
  },
};
const rows = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const weighted = { ...polytope, matrix: rows(3, 0, "1/2", -1), weights: rows(1, 4, 2, 1) };
const priced = { ...polytope, costs: rows(1, 5, 2, 2) };
const point = (claim, x, left, right = [0, 0]) => ({
  claim,
  x: [...x.entries()],
  rho: { left, right },
});
const optimal = point("optimal", [1, 1, 1], [4, 1]);
const cheapest = point("cheapest", [1, 1, 1], [5, 2]);
const bounded = (certificate, radius = "1e-6") => ({ ...certificate, claim: "bounded", radius });

describe("a rejection names the place and both sides", () => {
  test("of certificates that are valid as they stand", () => {
    expect(check(weighted, { ...optimal, squaredDistance: "19/2" }).valid).toBe(true);
    expect(check(priced, { ...cheapest, cost: 8 }).valid).toBe(true);
  });

  const corner = "edge 0 (row 0, column 0)";
  test.each([
    [
      weighted,
      cheapest,
      'claim: the claim is "cheapest", but the problem asks for a nearest point',
    ],
    [priced, optimal, 'claim: the claim is "optimal", but the problem asks for a cheapest plan'],
    [
      priced,
      bounded(cheapest),
      'claim: the claim is "bounded", but the problem asks for a cheapest plan',
    ],
    [
      weighted,
      point("optimal", [2, 0, 1], [4, 1]),
      `bound: ${corner}: x is 2, but the upper bound is 1`,
    ],
    [
      { ...weighted, lower: rows(0, 0, 0, "0.15") },
      optimal,
      "bound: edge 3 (row 1, column 1): x is 0, but the lower bound is 0.15",
    ],
    [
      weighted,
      point("optimal", [1, 1, 4], [4, 1]),
      "margin: row 1: x adds up to 4, but it must be at most 3",
    ],
    [
      weighted,
      point("optimal", [1, 1], [4, 1]),
      "margin: row 1: x adds up to 0, but it must be at least 1",
    ],
    [
      { ...weighted, margins: { ...polytope.margins, left: ["-7.2", 1] } },
      optimal,
      "margin: row 0: x adds up to 2, but the margin is -7.2",
    ],
    [
      priced,
      point("cheapest", [1, 1, 2], [5, 2]),
      "leaning: row 1: ρ is 2, which needs the sum at the lower end of its range; x adds up to 2, but that end is 1",
    ],
    [
      weighted,
      bounded(point("", [1, 1, 1], [4, 1], [-1, 0])),
      "leaning: column 0: ρ is -1, which needs the sum at the upper end of its range; the range has no such end",
    ],
    [
      weighted,
      point("optimal", [1, 1, 1], [2, 1]),
      "optimality: edge 1 (row 0, column 1): x is 1, but a + (ρ(u) + ρ(v))/w is 1/2",
    ],
    [
      weighted,
      point("optimal", ["1/2", "3/2", 1], [6, 1]),
      `optimality: ${corner}: x is 1/2, but a + (ρ(u) + ρ(v))/w is 9, which puts x at 1`,
    ],
    [
      priced,
      point("cheapest", [0, 2, 1], [5, 2]),
      `optimality: ${corner}: ρ(u) + ρ(v) is 5, but the cost is 1, and x is 0, not at its upper bound`,
    ],
    [
      priced,
      point("cheapest", [1, 1, 1], [4, 2]),
      "optimality: edge 1 (row 0, column 1): ρ(u) + ρ(v) is 4, but the cost is 5, and x is 1, not at its lower bound",
    ],
    [
      weighted,
      bounded(point("", [1, 1, 1], [2, 1])),
      "gap: the duality gap is 1, but the radius squared times the least weight is only 1e-12",
    ],
    [priced, { ...cheapest, cost: 7 }, "cost: the certificate states 7, but the cost of x is 8"],
    [
      weighted,
      { ...optimal, squaredDistance: 9 },
      "squared-distance: the certificate states 9, but Σ w (x − a)² is 19/2",
    ],
  ])("case %#", (problem, certificate, reason) => {
    expect(reasons(problem, certificate)).toEqual([reason]);
  });

  const cut = (side, vertices, others) => ({ claim: "infeasible", side, vertices, others });
  test.each([
    [cut("left", [0], [2]), /^vertices: others\[0\] names column 2, but the problem has 2 columns/],
    [cut("right", [1], [0]), /^hall: a sum of the set \(1 column\) has no lower end/],
    [cut("left", [0], []), /^hall: a sum of the others \(0 columns\) has no upper end, or an edge/],
    [
      cut("right", [0]),
      /^hall: .* its neighbours \(2 rows\) add up to 0, which is not above the 5 of/,
    ],
  ])("cut %#", (certificate, reason) => {
    expect(reasons(weighted, certificate)).toEqual([expect.stringMatching(reason)]);
  });
});

describe("a hint", () => {
  const zeros = Array(3).fill([0, 0, 0]);
  const thirds = (value, rho = "1/3") =>
    point("optimal", Array(9).fill(value), Array(3).fill(rho), [0, 0, 0]);
  const hint = (problem, certificate) => check(problem, certificate).hint;
  const other = /may belong to another problem, or to this one under other flags/;

  test("points to the audit where x or ρ is a float", () => {
    expect(hint(zeros, thirds(1 / 3))).toMatch(/matchpoint audit/);
    expect(hint(zeros, thirds("1/3", 1 / 3))).toMatch(/matchpoint audit/);
    expect(hint(weighted, point("optimal", [1, 1, 1, -1e-17], [4, 1]))).toMatch(/matchpoint audit/);
  });

  test("suspects another problem where most sums or edges fail, or the shape does", () => {
    expect(
      hint({ matrix: zeros, margins: { left: [2, 2, 2], right: [2, 2, 2] } }, thirds("1/3")),
    ).toMatch(other);
    expect(hint(Array(3).fill([1, 2, 3]), thirds("1/3"))).toMatch(other);
    expect(hint(Array(3).fill([1, 2, 3]), bounded(thirds("1/3")))).toMatch(other);
    expect(hint(zeros, optimal)).toMatch(other);
    expect(hint(priced, optimal)).toMatch(other);
  });

  test("is not given for one wrong number", () => {
    const slip = { ...thirds("1/3"), x: thirds("1/3").x.with(0, [0, 1]) };
    const tilted = { ...thirds("1/3"), rho: { left: [1, "1/3", "1/3"], right: [0, 0, 0] } };
    const tight = bounded(thirds("1/3", 0.333333), "1e-7");
    for (const certificate of [slip, tilted, tight]) {
      expect(Object.keys(check(zeros, certificate))).toEqual(["valid", "violations", "omitted"]);
    }
  });
});
