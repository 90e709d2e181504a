import { expect, test } from "vitest";
import { reportOf } from "./support.js";

test("sums stay exact over denominators that share no short multiple", () => {
  // 1/k − 1/(k + 1) telescopes, so the row sums to exactly 1.
  const n = 900;
  const row = Array.from({ length: n }, (_, i) =>
    i + 1 < n ? `1/${(i + 1) * (i + 2)}` : `1/${n}`,
  );
  const problem = { matrix: [row.map(() => 0)], margins: { left: [1], right: row } };
  expect(reportOf(problem, [row], { tolerance: "0" })).toMatchObject({
    diagnosis: "exact",
    feasibility: { rowSum: undefined },
  });
  expect(reportOf(problem, [row.with(-1, "0")]).feasibility.rowSum.residual.value).toBe(-1 / n);
});

test("the smallest double beside 1 is not lost in a sum", () => {
  const answer = [Float64Array.of(1, Number.MIN_VALUE), Float64Array.of(0, 1)];
  const report = reportOf(
    [
      [5, 0],
      [0, 5],
    ],
    answer,
    { tolerance: "0" },
  );
  expect([report.verdict, report.feasibility.rowSum.residual.text]).toEqual([
    "fail",
    "≈ 4.94e-324",
  ]);
});
