import { describe, expect, test } from "vitest";
import { checkCertificate } from "../../src/certify/check.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { over } from "./support.js";

const labels = { left: ["a", "b", "c"], right: ["p", "q", "r"] };
const matrix = [
  [null, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
];
const problem = problemFromDocument({ ...labels, matrix });
const quarters = (...nums) => nums.map((num) => over(num, 4));
const half = [over(3, 8), over(1, 8), over(1, 8)];
const good = {
  claim: "optimal",
  x: { edges: [0, 1, 2, 3, 4, 5, 6, 7], values: quarters(2, 2, 2, 1, 1, 2, 1, 1) },
  rho: { left: half, right: half },
  squaredDistance: over(5, 4),
};
const withX = (change) => ({ ...good, x: { ...good.x, ...change } });
const withValue = (at, value) => withX({ values: good.x.values.with(at, value) });
const withEdge = (at, edge) => withX({ edges: good.x.edges.with(at, edge) });
const withRho = (side, values) => ({ ...good, rho: { ...good.rho, [side]: values } });
const tiny = 10n ** 60n;

function reasons(certificate, against = problem, options = {}) {
  const verdict = checkCertificate(against, certificate, options);
  expect(verdict.valid).toBe(false);
  return verdict.violations.map(({ condition, message }) => `${condition}: ${message}`);
}

describe("an optimal claim", () => {
  test("is accepted, with or without its squared distance", () => {
    expect(checkCertificate(problem, good)).toEqual({ valid: true, claim: "optimal" });
    expect(checkCertificate(problem, { ...good, squaredDistance: undefined }).valid).toBe(true);
  });

  test("about no vertices is accepted", () => {
    const empty = { claim: "optimal", x: { edges: [], values: [] }, rho: { left: [], right: [] } };
    expect(checkCertificate(problemFromDocument([]), empty).valid).toBe(true);
  });

  test("may list a 0, and may leave out an edge whose s is exactly 0", () => {
    const diagonal = problemFromDocument([
      [1, -1],
      [0, 1],
    ]);
    const x = { edges: [0, 1, 3], values: quarters(4, 0, 4) };
    const rho = { left: quarters(0, 0), right: quarters(0, 0) };
    expect(checkCertificate(diagonal, { claim: "optimal", x, rho }).valid).toBe(true);
  });

  const outside = "but the problem has 8 edges, numbered from 0";
  test.each([
    ["a repeated edge", withEdge(1, 0), "edges: x[1] names edge 0 again"],
    [
      "edges out of order",
      withEdge(7, 2),
      "edges: x[7] names edge 2 after edge 6; the list must increase",
    ],
    ["an edge past the last", withEdge(7, 8), `edges: x[7] names edge 8, ${outside}`],
    ["a negative edge", withEdge(0, -1), `edges: x[0] names edge -1, ${outside}`],
    ["a fractional edge", withEdge(0, 0.5), `edges: x[0] names edge 0.5, ${outside}`],
    ["an edge that is NaN", withEdge(3, NaN), `edges: x[3] names edge NaN, ${outside}`],
    [
      "an edge that wraps to 7",
      withEdge(7, 2 ** 32 + 7),
      `edges: x[7] names edge 4294967303, ${outside}`,
    ],
    [
      "a value too many",
      withX({ values: [...good.x.values, over(0)] }),
      "edges: x has 8 edges but 9 values",
    ],
    [
      "0/0 in x",
      withValue(7, over(0, 0)),
      'denominator: x on edge 7 (row "c", column "r") has a zero denominator',
    ],
    [
      "-2/-4 in x",
      withValue(0, over(-2, -4)),
      'denominator: x on edge 0 (row "a", column "q") has a negative denominator',
    ],
    [
      "-3/-8 in ρ",
      withRho("left", half.with(0, over(-3, -8))),
      'denominator: ρ of row "a" has a negative denominator',
    ],
    [
      "-1/-8 in ρ",
      withRho("right", half.with(2, over(-1, -8))),
      'denominator: ρ of column "r" has a negative denominator',
    ],
    [
      "a short ρ",
      withRho("left", half.slice(1)),
      "rho: rho.left has 2 entries, but the problem has 3 rows",
    ],
    [
      "a ρ of one entry",
      withRho("left", half.slice(2)),
      "rho: rho.left has 1 entry, but the problem has 3 rows",
    ],
    [
      "a long left ρ",
      withRho("left", [...half, over(0)]),
      "rho: rho.left has 4 entries, but the problem has 3 rows",
    ],
    [
      "a long right ρ",
      withRho("right", [...half, over(0)]),
      "rho: rho.right has 4 entries, but the problem has 3 columns",
    ],
    [
      "0/0 for the distance",
      { ...good, squaredDistance: over(0, 0) },
      "denominator: the squared distance has a zero denominator",
    ],
    [
      "another distance",
      { ...good, squaredDistance: over(1) },
      "squared-distance: the certificate states 1, but ‖x − a‖² is 5/4",
    ],
  ])("is rejected with %s", (_, certificate, reason) => {
    expect(reasons(certificate)).toEqual([reason]);
  });

  test("with an x off by 1e-60 is rejected at both ends of the edge, and the difference shows", () => {
    const sides = "x adds up to ≈ 1, but the margin is 1 (a difference of 1e-60)";
    expect(checkCertificate(problem, withValue(7, over(tiny + 4n, 4n * tiny)))).toEqual({
      valid: false,
      violations: [
        { condition: "margin", message: `row "c": ${sides}`, vertex: { side: "left", index: 2 } },
        {
          condition: "margin",
          message: `column "r": ${sides}`,
          vertex: { side: "right", index: 2 },
        },
      ],
      omitted: 0,
      hint: expect.stringContaining("matchpoint audit"),
    });
  });

  test("with a wrong x names the row and the column of that edge", () => {
    expect(reasons(withValue(0, over(1)))).toEqual([
      'margin: row "a": x adds up to 3/2, but the margin is 1',
      'margin: column "q": x adds up to 3/2, but the margin is 1',
    ]);
  });

  test("with ρ off by 1e-60 is rejected on each edge of that vertex", () => {
    const sides = "x is 1/2, but a + ρ(u) + ρ(v) is ≈ 0.5 (a difference of -1e-60)";
    expect(reasons(withRho("left", half.with(0, over(3n * tiny + 8n, 8n * tiny))))).toEqual([
      `optimality: edge 0 (row "a", column "q"): ${sides}`,
      `optimality: edge 1 (row "a", column "r"): ${sides}`,
    ]);
  });

  test("with many faults shows three and counts the rest", () => {
    const { violations, omitted } = checkCertificate(problem, withRho("left", quarters(0, 0, 0)));
    expect(violations.map(({ edge }) => edge)).toEqual([0, 1, 2]);
    expect(omitted).toBe(5);
  });

  test.each(["left", "right"])("is rejected where only the %s sums fail", (side) => {
    const other = problemFromDocument({ matrix, margins: { [side]: [1, 1, 2] } });
    expect(reasons(good, other)).toEqual([
      `margin: ${side === "left" ? "row" : "column"} 2: x adds up to 1, but the margin is 2`,
    ]);
  });

  const parallel = (...target) =>
    problemFromDocument({ left: 1, right: 1, edges: target.map(() => [0, 0]), target });
  const onParallel = (...values) => ({
    claim: "optimal",
    x: { edges: [...values.keys()], values: values.map((value) => over(value)) },
    rho: { left: [over(0)], right: [over(0)] },
  });

  test("is rejected where only x ≥ 0 fails", () => {
    expect(checkCertificate(parallel(2, 0, -1), onParallel(2, 0, -1)).violations).toEqual([
      { condition: "nonnegative", message: "edge 2 (row 0, column 0): x is -1, below 0", edge: 2 },
    ]);
  });

  test("is rejected where only an unused edge has s > 0", () => {
    expect(reasons(onParallel(1), parallel(1, "1e-60"))).toEqual([
      "optimality: edge 1 (row 0, column 0): x is 0, but a + ρ(u) + ρ(v) is 1e-60, above 0",
    ]);
  });
});

describe("a bounded claim", () => {
  // Four entries are off by 1e-7, so the gap is exactly (2e-7)².
  const off = [0, 0, 0, 1, -1, 0, -1, 1];
  const values = good.x.values.map(({ num }, e) =>
    over(num * 2_500_000n + BigInt(off[e]), 10 ** 7),
  );
  const bounded = (radius) => ({
    ...withX({ values }),
    claim: "bounded",
    radius,
    squaredDistance: over(125n * 10n ** 12n + 4n, 10n ** 14n),
  });
  const radius = over(2, 10 ** 7);

  test("is accepted when the gap equals the radius squared, and the radius the tolerance", () => {
    const verdict = checkCertificate(problem, bounded(radius), { tolerance: radius });
    expect(verdict).toEqual({ valid: true, claim: "bounded" });
  });

  test("of radius 0 is accepted for the nearest point, at tolerance 0", () => {
    const exactly = { ...good, claim: "bounded", radius: over(0) };
    expect(checkCertificate(problem, exactly, { tolerance: over(0) }).valid).toBe(true);
    expect(reasons({ ...exactly, squaredDistance: over(1) })).toEqual([
      "squared-distance: the certificate states 1, but ‖x − a‖² is 5/4",
    ]);
  });

  test("is accepted up to a radius of 1e-6 by default", () => {
    expect(checkCertificate(problem, bounded(over(1, 10 ** 6))).valid).toBe(true);
    expect(reasons(bounded(over(1_000_001, 10 ** 12)))).toEqual([
      "radius: the radius is 0.000001000001, but the tolerance is 0.000001; a larger tolerance allows it",
    ]);
  });

  test.each([
    [
      "a radius short by 1e-67",
      bounded(over(2n * tiny - 1n, 10n ** 7n * tiny)),
      /^gap: the duality gap is 4e-14, but the radius squared is only ≈ 4e-14 \(a difference of ≈ 4e-74\)$/,
    ],
    ["a negative radius", bounded(over(-2, 10 ** 7)), /^radius: the radius is -2e-7, below 0$/],
    ["a radius of 0/0", bounded(over(0, 0)), /^denominator: the radius has a zero denominator$/],
    ["an x outside the polytope", { ...bounded(radius), x: withValue(0, over(1)).x }, /^margin: /],
    ["a short ρ", { ...bounded(radius), rho: { left: [], right: half } }, /^rho: /],
    ["the claim changed to optimal", { ...bounded(radius), claim: "optimal" }, /^optimality: /],
  ])("is rejected with %s", (_, certificate, reason) => {
    expect(reasons(certificate)[0]).toMatch(reason);
  });

  test("is rejected under a tolerance of 1/0", () => {
    expect(reasons(bounded(radius), problem, { tolerance: over(1, 0) })).toEqual([
      "denominator: the tolerance has a zero denominator",
    ]);
  });
});

describe("an infeasible claim", () => {
  // Rows 1 and 2 have only column 0, and columns 1 and 2 only row 0.
  const star = (margins) =>
    problemFromDocument({
      matrix: [
        [0, 0, 0],
        [0, null, null],
        [0, null, null],
      ],
      margins,
    });
  const hall = (side, ...vertices) => ({ claim: "infeasible", side, vertices });

  test.each(["left", "right"])("is accepted for a short set on the %s", (side) => {
    expect(checkCertificate(star(), hall(side, 1, 2))).toEqual({
      valid: true,
      claim: "infeasible",
    });
  });

  test("is about the side that it names", () => {
    const wide = problemFromDocument([[0, 0]]);
    expect(checkCertificate(wide, hall("right", 0, 1)).valid).toBe(true);
    expect(reasons(hall("right", 0), wide)).toEqual([
      expect.stringContaining("neighbours (1 row)"),
    ]);
    expect(reasons(hall("left", 0), wide)).toEqual([expect.stringContaining("(2 columns)")]);
  });

  test("needs a strict inequality, however narrow", () => {
    const rows = (last) => star({ left: [2, "1/3", last], right: ["7/7", 1, 1] });
    expect(checkCertificate(rows(`${2n * tiny + 1n}/${3n * tiny}`), hall("left", 1, 2)).valid).toBe(
      true,
    );
    expect(reasons(hall("left", 1, 2), rows("2/3"))).toEqual([
      "hall: the margins of the set (2 rows) add up to 1, which is not above the 1 of its neighbours (1 column)",
    ]);
    expect(reasons(hall("right", 1), rows("2/3"))).toEqual([
      "hall: the margins of the set (1 column) add up to 1, which is not above the 2 of its neighbours (1 row)",
    ]);
  });

  test.each([
    ["no vertex", hall("left"), /^hall: /],
    ["a repeated vertex", hall("left", 1, 2, 2), /^vertices: vertices\[2\] names row 2 again$/],
    ["vertices out of order", hall("right", 2, 1), /names column 1 after column 2/],
    ["a vertex past the last", hall("left", 1, 2, 3), /names row 3, but the problem has 3 rows/],
    ["a fractional vertex", hall("left", 1, 1.5, 2), /names row 1.5, but/],
  ])("is rejected with %s", (_, certificate, reason) => {
    expect(reasons(certificate, star())).toEqual([expect.stringMatching(reason)]);
  });
});

describe("a problem that contradicts itself", () => {
  const { target, edges, margins } = problem;
  const longer = (indices) => Int32Array.of(...indices, 0);
  const negated = [over(1), over(1), over(-1, -1)];
  test.each([
    [
      "a unit over a negative denominator",
      { target: { ...target, units: [...target.units, over(1, -1)] } },
    ],
    [
      "a unit that does not exist",
      { target: { ...target, unit: target.unit.with(7, target.units.length) } },
    ],
    ["too many unit indices", { target: { ...target, unit: longer(target.unit) } }],
    ["a left margin of -1/-1", { margins: { ...margins, left: negated } }],
    ["a right margin of -1/-1", { margins: { ...margins, right: negated } }],
    ["a negative left end", { edges: { ...edges, left: edges.left.with(0, -1) } }],
    ["a right end past the last", { edges: { ...edges, right: edges.right.with(7, 3) } }],
    ["too many right ends", { edges: { ...edges, right: longer(edges.right) } }],
    ["a complete graph that lacks an edge", { edges: "complete" }],
  ])("is refused for %s", (_, change) => {
    const short = { margins: { ...margins, left: [over(9), over(1), over(1)] } };
    const hall = { claim: "infeasible", side: "left", vertices: [0] };
    const reason = ["problem: the problem's lengths, indices or denominators are inconsistent"];
    expect(reasons(good, { ...problem, ...change })).toEqual(reason);
    expect(reasons(hall, { ...problem, ...short, ...change })).toEqual(reason);
  });
});
