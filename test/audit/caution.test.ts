import { expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { reportBody } from "../../src/report/index.js";
import { audited, reportOf, square } from "./support.js";

const costs = [
  [2, 7, 1e32],
  [6, 3, 1e32],
  [1e32, 1e32, 5],
];
const swapped = (corner) => [
  [0, 1, corner],
  [1, 0, 0],
  [0, 0, 1],
];

test.each([
  [{ costs }, -1e-30],
  [{ costs: costs.with(0, [2, 7, -1e32]), upper: square(3, (i, j) => +(j - i < 2)) }, 1e-30],
])("a plan that a hair outside a bound pays for passes with a caution (%#)", (problem, hair) => {
  const { result } = audited(problem, swapped(hair));
  const caution = { cause: "bounds", excess: { value: 8 } };
  expect(result.report).toMatchObject({ verdict: "pass", caution });
  expect(auditText(result.report).split("\n")[1]).toMatch(/^Caution: .*Clamp the entries/);
  expect(reportBody({ result })).toContain("</h1><p>Caution");
});

const thirtieths = Array(30).fill("1/30");
test.each([
  [{ costs: square(2, (i, j) => 1e7 + (i === j ? 5 : 0)) }, { assignment: [0, 1] }, "1e-6", "0"],
  [
    { costs: square(30, (i, j) => +(i !== j)), margins: { left: thirtieths, right: thirtieths } },
    square(30, () => "1/900"),
    "1/900",
    "0.000001",
  ],
])(
  "a plainly dearer plan names a tolerance that fails it (%#)",
  (problem, plan, loose, tolerance) => {
    expect(reportOf(problem, plan, { tolerance: loose })).toMatchObject({
      verdict: "pass",
      caution: { cause: "tolerance", tolerance },
    });
    expect(reportOf(problem, plan, { tolerance }).verdict).toBe("fail");
  },
);

test.each([
  [{ costs }, square(3, (i, j) => (i === j ? 1 : -1e-30))],
  [{ costs: square(2, (i, j) => 1e15 + +(i === j)) }, { assignment: [0, 1] }],
  [{ costs: square(2, (i, j) => +(i !== j)) }, square(2, (i, j) => (i === j ? 1 : 1e-12))],
  [{ costs: square(2, (i, j) => 1 + +(i !== j)) }, square(2, (i, j) => (i === j ? 1 : 1e-7))],
])("rounding alone passes quietly (%#)", (problem, plan) => {
  const { verdict, caution } = reportOf(problem, plan);
  expect([verdict, caution]).toEqual(["pass", undefined]);
});
