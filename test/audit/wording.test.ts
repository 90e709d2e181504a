import { expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { auditHeadline } from "../../src/audit/wording.js";
import { corner, cornerAnswer, reportOf, square } from "./support.js";

const shift = square(3, (i, j) => 5 * Number(j === (i + 1) % 3));

test.each([
  [(i, j) => Number(i === (j + 1) % 3), "looks transposed. It is close to the transpose of x*."],
  [(i, j) => 100 * Number(j === (i + 1) % 3), "looks wrongly scaled. It is close to 100 times x*."],
  [
    () => 1 / 9,
    "Its sums are close to 1/3 times the margins. If the solver was given margins of 1/3,",
  ],
  [(i, j) => 0.8 * Number(j === (i + 1) % 3), "It is close to 0.8 times x*."],
])("a slip is put in words (%#)", (entry, words) => {
  expect(auditText(reportOf(shift, square(3, entry)))).toContain(words);
});

test("an error just past the tolerance is not printed as the tolerance", () => {
  expect(
    auditHeadline(reportOf(corner, cornerAnswer("1.0000000000004e-6"), { tolerance: "1e-6" })),
  ).toBe("FAIL feasible but not nearest: largest error 1.0000000000004e-6, tolerance 1e-6");
});

test("every broken constraint is named, and an objective below the optimum is called so", () => {
  const text = auditText(
    reportOf(corner, [
      [0.1, 0.5, 0.5],
      [0.5, -0.1, 0.25],
      [0.5, 0.25, 0.25],
    ]),
  );
  expect(text).toContain(
    "a row sum is off by 0.35, a column sum is off by 0.35, an entry is negative and it uses a cell that is no edge.",
  );
  expect(text).toContain('the lowest is -0.1 at row "b", column "q"');
  expect(text).toContain("1.1975, which is 0.0525 below the optimum 1.25");
});

test("a label cannot send control characters to the terminal", () => {
  const text = auditText(reportOf({ left: ["\u001b[2J"], matrix: [[0]] }, [[2]]));
  expect(text).toContain("\\u001b[2J");
  expect(text).not.toContain("\u001b");
});
