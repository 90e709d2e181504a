import { expect, it } from "vitest";
import { explainInfeasible } from "../../src/model/infeasible-text.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

const explain = (document, side, vertices) =>
  explainInfeasible(problemFromDocument(document), { claim: "infeasible", side, vertices });

it("gives both totals, their difference and the flags", () => {
  const margins = { left: [40, 60], right: [50, 31, 20] };
  const text = explain({ left: 2, right: 3, edges: [], margins }, "right", [0, 1, 2]);
  expect(text).toMatch(/differ by 1: the row sums add up to 100 and the column sums to 101/);
  expect(text).toMatch(/--row-sums and --col-sums.*--rescale-margins/);
});

it("shows that five float32 fifths are not 1", () => {
  const margins = { right: new Float32Array(5).fill(0.2) };
  expect(explain({ left: 1, right: 5, edges: [], margins }, "left", [0])).toContain(
    "by 1.490116119384765625e-8: the row sums add up to 1 and the column sums to 1.00000001490116119384765625",
  );
});

it("names the rows and columns at fault", () => {
  const matrix = [
    [0, null, null],
    [0, null, null],
    [0, 0, null],
  ];
  const document = { left: ["a", "b", "c"], right: ["p", "q", "r"], matrix };
  expect(explain(document, "left", [0, 1])).toBe(
    'Rows "a" and "b" together need 2, but have edges only to column "p", which can take 1.',
  );
  expect(explain(document, "right", [2])).toBe('Column "r" needs 1, but has no edge.');
});

it("names only the first few of many", () => {
  expect(explain({ left: 50, right: 50, edges: [] }, "left", [...Array(50).keys()])).toContain(
    "Rows 0, 1, 2, 3, 4, 5, 6, 7 and 42 others together need 50",
  );
});
