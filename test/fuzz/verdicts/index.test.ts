import { expect, test } from "vitest";
import { diceOf, range } from "../../../src/fuzz/dice.js";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { demandUsersVerdict } from "../../../src/fuzz/verdicts/index.js";

const campaign = (options) => () => {
  const auditSolution = (problem, answer) =>
    builtInSubjects.auditSolution(problem, answer, options);
  for (const seed of range(300))
    demandUsersVerdict(diceOf(seed), { auditSolution }, 2 + (seed % 11));
};

test("the audit at its defaults gives the verdict that a user would", () => {
  expect(campaign({})).not.toThrow();
});

test.each([
  ["ignores the answer's type", { rtol: { num: 0n, den: 1n } }, "fail"],
  ["lets a share of the cost excuse an excess", { gap: { num: 1n, den: 10n ** 6n } }, "pass"],
  ["allows no rounding of the costs", { gap: { num: 0n, den: 1n } }, "fail"],
])("a rule is caught that %s", (_, options, verdict) => {
  expect(campaign(options)).toThrow(`the audit says ${verdict}`);
});
