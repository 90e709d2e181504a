// The properties of the audit can fail: each test hands them an audit or a kernel with one fault.
import { describe, expect, test } from "vitest";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { times } from "../../../src/model/rational.js";
import { draftsOf, firstFault, ratio } from "./support.js";

const { auditSolution, judgeAnswer } = builtInSubjects;
const nudged = (factor) => (options) => ({
  ...options,
  tolerance: options.tolerance && times(options.tolerance, factor),
});
const same = (value) => value;

describe.each([
  ["nearest point", draftsOf({ general: true })],
  ["cheapest plan", draftsOf({ cheapest: true })],
])("on a %s, an audit is caught that", (_, drafts) => {
  test.each([
    ["allows 2% too much", same, nudged(ratio(102, 100)), "pass"],
    [
      "fails an error equal to the tolerance",
      same,
      nudged(ratio(10n ** 70n - 1n, 10n ** 70n)),
      "fail",
    ],
    ["ignores mass off the edges", (answer) => ({ ...answer, offEdge: [] }), same, "pass|feasible"],
    ["ignores NaN", (answer) => ({ ...answer, nonFinite: { count: 0, first: [] } }), same, "pass"],
  ])("%s", (_, onAnswer, onOptions, verdict) => {
    const broken = (problem, answer, options) =>
      auditSolution(problem, onAnswer(answer), onOptions(options));
    expect(firstFault("audit", { auditSolution: broken }, drafts)).toMatch(
      new RegExp(
        `^audit: .*((says|whether it is) (${verdict})|which it does not|bounds that miss)`,
      ),
    );
  });
});

test.each([
  [
    "circuit that is no",
    ({ circuit }) => circuit && { circuit: { ...circuit, cells: circuit.cells.slice(1) } },
  ],
  ["whether it is feasible", () => ({ feasibility: {} })],
  ["which it does not", ({ passesWith }) => passesWith && { passesWith: { tolerance: "0" } }],
  ["calls it exact", ({ verdict }) => verdict === "pass" && { diagnosis: "exact" }],
])("a report is caught that is wrong beside its verdict: %s", (reason, change) => {
  const broken = (...given) => {
    const result = auditSolution(...given);
    return { ...result, report: { ...result.report, ...change(result.report) } };
  };
  expect(firstFault("audit", { auditSolution: broken })).toContain(reason);
});

test("a kernel that passes what a wide certificate leaves open is caught", () => {
  const hasty = (...given) => {
    const judged = judgeAnswer(...given);
    return judged.verdict === "undecided" ? { valid: true, verdict: "pass" } : judged;
  };
  const fault = firstFault("judge", { judgeAnswer: hasty }, draftsOf({}, 2000));
  expect(fault).toMatch(/^judge: by .*bound.*, the kernel says pass/);
});
