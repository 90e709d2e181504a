import { expect, test } from "vitest";
import { audit } from "../../src/index.js";

// Two blocks and a cell on its own. The seed is its own scaling, and its own nearest point.
const table = [
  [0.1, 0.2, 0, 0, 0],
  [0.4, 0.3, 0, 0, 0],
  [0, 0, 0.3, 0.6, 0],
  [0, 0, 0.1, 0.7, 0],
  [0, 0, 0, 0, 0.9],
];
const sum = (values) => values.reduce((a, b) => a + b);
const rowSums = table.map(sum);
const colSums = table.map((_, j) => sum(table.map((row) => row[j])));

test.each([{ entropy: true }, { dropZeros: true }, { relative: true }])(
  "a right answer passes though float sums miss each block's total, under %o",
  (flags) => {
    const report = audit(table, table, { rowSums, colSums, ...flags });
    expect(report.verdict).toBe("pass");
    expect(report.rescaled.explanation).toContain("within each block");
    const asGiven = audit(table, table, { rowSums, colSums, rescaleMargins: false, ...flags });
    expect(asGiven.diagnosis).toBe("problem-infeasible");
  },
);

test("blocks whose totals really differ are not evened", () => {
  const moved = colSums.with(0, colSums[0] + 0.01).with(2, colSums[2] - 0.01);
  const report = audit(table, table, { rowSums, colSums: moved, entropy: true });
  expect(report.diagnosis).toBe("problem-infeasible");
});

test("a wrong answer still fails on the rescaled sums", () => {
  const wrong = table.with(0, [0.2, 0.1, 0, 0, 0]).with(1, [0.3, 0.4, 0, 0, 0]);
  expect(audit(table, wrong, { rowSums, colSums, entropy: true }).diagnosis).toBe("not-a-scaling");
});
