import { expect, test } from "vitest";
import { meaningOf, solveText } from "../../src/route/summary.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solveChecked } from "../../src/checked/solve.js";

function summary(document: unknown) {
  const problem = problemFromDocument(document);
  const certificate = solveChecked(problem, { method: "reference" });
  return solveText({ problem, certificate, x: certificate.x });
}

test.each([
  ["1", "0"],
  ["4", "3"],
  ["3e400", "3e400"],
  [`1.${"0".repeat(399)}25`, "2.5e-400"],
])("the distance is right at any magnitude (%#)", (target, distance) => {
  expect(summary([[target]]).replace("e+", "e")).toContain(`\ndistance          ${distance}\n`);
});

test("numbers of a thousand digits are rounded, and marked so", () => {
  const text = summary([
    [`0.${"123456789".repeat(120)}`, 0],
    [0, 0],
  ]);
  expect(text).toMatch(/squared distance +≈ /);
  expect(text).toMatch(/x\* ≈\n.*\n0 +0.530864 +0.469136\n/);
  expect(text.length).toBeLessThan(400);
});

test("parallel edges are shown as a sum, and a long label is cut", () => {
  const text = summary({
    left: ["x".repeat(500)],
    right: 1,
    edges: [
      [0, 0],
      [0, 0],
    ],
  });
  expect(text.split("\n").at(-1)).toBe(`${"x".repeat(15)}…  1/2 + 1/2`);
});

test.each([
  ["short fractions stay", [[2, 0]], ["1/3", "2/3"], "x* =\n     0    1\n0  1/3  2/3"],
  [
    "long ones are decimals",
    [[0, 0]],
    ["1234567/13", "1/7"],
    "x* ≈\n         0         1\n0  94966.7  0.142857",
  ],
  ["a whole part keeps every digit", [[0]], ["37037036/3"], "0  12345679"],
  ["decimals that were typed stay", [[4.5]], [4.5], "0  4.5"],
])("in the table, %s", (_, matrix, right, ending) => {
  const text = summary({ matrix, margins: { left: [[null, null]], right } });
  expect(text.slice(-ending.length)).toBe(ending);
});

test("a large x* is left out, and so is an empty one", () => {
  const edges = Array.from({ length: 13 }, (_, vertex) => [vertex, vertex]);
  expect(summary({ left: 13, right: 13, edges })).toMatch(/support +13 edges$/);
  expect(summary([])).toMatch(/support +0 edges$/);
});

test.each([
  ["1e-9", "1e-9"],
  ["1.231e-9", "1.24e-9"],
  ["1.239e-9", "1.24e-9"],
  ["1.0000001e-9", "1.01e-9"],
])("a radius of %s is never shown smaller than it is", (radius, shown) => {
  const certificate = { claim: "bounded", x: [], rho: { left: [], right: [] }, radius };
  expect(meaningOf(certificateFromDocument(certificate))).toContain(`within ${shown} of`);
});

test("a distance that the certificate does not state is worked out in doubles", () => {
  const problem = problemFromDocument({
    matrix: [[4, -2]],
    weights: [4, 16],
    margins: { right: [1, 0] },
  });
  const certificate = solveChecked(problem, { withDistance: false });
  expect(solveText({ problem, certificate })).toMatch(/\ndistance, weighted +≈ 10\n/);
});

test("each level of the columns' labels has a line", () => {
  const right = ["Domestic use | Households", "Domestic use | Firms"];
  expect(
    summary({
      right,
      matrix: [
        [0, 0],
        [0, 0],
      ],
    }),
  ).toMatch(/Domestic use +Domestic use\n +Households +Firms\n/);
});
