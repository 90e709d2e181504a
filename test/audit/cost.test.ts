import { expect, test } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { reportBody } from "../../src/report/index.js";
import { audited, reportOf, square } from "./support.js";

const plan = (...columns) => square(columns.length, (i, j) => Number(columns[i] === j));
const forbidding = (power) => ({
  costs: [
    [2, 7, 1e32],
    [6, 3, 1e32],
    [1e32, 1e32, 5],
  ].map((row) => row.map((cost) => (cost === 1e32 ? `1e${32 + power}` : `${cost}e${power}`))),
});

test.each([
  [0, "8"],
  [-20, "8e-20"],
])("huge costs hide no excess, at a scale of 1e%i", (power, excess) => {
  expect(reportOf(forbidding(power), plan(0, 1, 2))).toMatchObject({
    verdict: "pass",
    diagnosis: "exact",
  });
  expect(reportOf(forbidding(power), plan(1, 0, 2))).toMatchObject({
    verdict: "fail",
    diagnosis: "not-cheapest",
    cost: { excess: { text: excess } },
    circuit: { gain: { text: excess }, step: { text: "1" } },
  });
});

test("a dearer plan is told its cost, the optimum and the exchange that saves money", () => {
  const audit = audited(forbidding(0), plan(1, 0, 2));
  const text = auditText(audit.result.report);
  expect(text).toMatch(/^FAIL feasible but not optimal: cost 18, optimum 10, excess 8\n/);
  expect(text).toContain("8 above the optimum 10; the allowance is 6e-14");
  expect(text).toMatch(/An exchange that saves money.*− row 0, column 1 {2}answer 1 {2}cost 7/s);
  expect(reportBody(audit)).toMatch(/>excess<.*An optimal plan.*An exchange that saves money/s);
});

test("a plan that is dearer by one part in 1e15 passes, but not with tolerance 0", () => {
  const problem = {
    costs: [
      [1, "1.000000000000002"],
      [1, 1],
    ],
  };
  expect(reportOf(problem, plan(1, 0))).toMatchObject({
    verdict: "pass",
    diagnosis: "within-tolerance",
  });
  expect(auditText(reportOf(problem, plan(1, 0), { tolerance: "0" }))).toMatch(
    /^FAIL .*cost 2.000000000000002, optimum 2, excess 2e-15\n/,
  );
});

test("any optimal plan passes", () => {
  const problem = { costs: square(3, (i, j) => i + j) };
  for (const answer of [plan(0, 1, 2), plan(2, 0, 1), square(3, () => "1/3")])
    expect(reportOf(problem, answer, { tolerance: "0" }).diagnosis).toBe("exact");
});

test("a plan that is cheap because it leaves a row out is outside the polytope", () => {
  const report = reportOf(forbidding(0), plan(0, 1, -1));
  expect(report).toMatchObject({ diagnosis: "outside-polytope", cost: { excess: { value: -5 } } });
  expect(auditText(report)).toContain("5, which is 5 below the optimum 10\n");
});

test("the exchange is found among ties, and may end at a column that is free", () => {
  const problem = {
    costs: [
      [1, 1, 9],
      [9, 3, 4],
    ],
    margins: {
      left: [1, 1],
      right: [
        [0, 1],
        [0, 1],
        [0, 1],
      ],
    },
  };
  const { circuit } = reportOf(problem, [
    [0, 1, 0],
    [0, 0, 1],
  ]);
  expect(circuit.gain.text).toBe("1");
  expect(circuit.ends.map(({ name, sign }) => [name, sign])).toEqual([
    ["column 2", -1],
    ["column 0", 1],
  ]);
});

test("gains are shown in the user's sign", () => {
  const text = auditText(
    reportOf(
      {
        costs: [
          [-5, -1],
          [-2, -4],
        ],
      },
      plan(1, 0),
      { maximise: true },
    ),
  );
  expect(text).toMatch(/^FAIL feasible but not optimal: gain 3, optimum 9, shortfall 6\n/);
  expect(text).toMatch(/6 below the optimum 9.*answer 0 {2}gain 5.*s = 6.*rises by 6\./s);
});

test("two rows that were swapped are swapped back, whichever optimum is certified", () => {
  // Both the diagonal and the one beside it cost 0, so the way to one of them goes round all rows.
  const problem = { costs: square(6, (i, j) => (j === i || j === (i + 1) % 6 ? 0 : 1)) };
  for (const answer of [plan(3, 1, 2, 0, 4, 5), plan(4, 2, 3, 1, 5, 0)]) {
    const { cells, gain } = reportOf(problem, answer).circuit;
    expect([cells.map(({ row }) => row).sort(), gain.text]).toEqual([[0, 0, 3, 3], "2"]);
  }
});
