import fc from "fast-check";
import { expect, test } from "vitest";
import { edgeValues } from "../../../src/audit/certificate-views.js";
import { auditVerdict } from "../../../src/audit/index.js";
import { parseNumber } from "../../../src/model/number-text.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { solutionFromDocument } from "../../../src/model/solution-document.js";
import { solveChecked } from "../../../src/solve.js";
import { SampleJudge } from "../../../src/tasks/batch/judge.js";

const side = fc.integer({ min: 1, max: 6 });
const samples = fc
  .tuple(side, side, fc.constantFrom(1, 3, 1000))
  .chain(([rows, columns, grain]) => {
    const entry = fc.integer({ min: -3 * grain, max: 3 * grain }).map((whole) => whole / grain);
    const row = fc.array(entry, { minLength: columns, maxLength: columns });
    return fc.record({
      matrix: fc.array(row, { minLength: rows, maxLength: rows }),
      margins: fc.constant({
        left: Array(rows).fill(1),
        right: Array(columns).fill(`${rows}/${columns}`),
      }),
    });
  });

test("a guess nearly always serves, and changes no verdict", () => {
  let [guessed, runs] = [0, 0];
  const errors = fc.constantFrom(0, 9e-7, 1.1e-6, -1, NaN);
  const property = fc.property(samples, errors, (document, error) => {
    const problem = problemFromDocument(document);
    const x = edgeValues(problem, solveChecked(problem));
    const answer = solutionFromDocument({ x: x.with(0, x[0] + error) }, problem);
    const judge = new SampleJudge({});
    const { verdict, maxError } = judge.verdict(problem, answer);
    expect(verdict).toBe(Math.abs(error) < 1e-6 ? "pass" : "fail");
    if (Number.isNaN(error)) expect(maxError).toBeUndefined();
    else expect(maxError).toBeCloseTo(Math.abs(error), 11);
    [guessed, runs] = [guessed + judge.guessed, runs + 1];
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(guessed / runs).toBeGreaterThan(0.95);
});

test.each([
  ["an error that equals the tolerance", [0.9, 0.4], {}, "1/4"],
  ["a tolerance finer than the grid", [1, 0], {}, "1e-20"],
  ["huge entries", [1e300, -1e300], {}, "1e-6"],
  ["entries beyond the doubles", ["1e400", 0], {}, "1e-6"],
  ["a bound", [9, 0], { upper: 0.9 }, "1e-6"],
  ["unequal totals", [9, 0], { margins: { left: [1, 2] } }, "1e-6"],
  ["sums of 0", [9, 0], { margins: { left: [0, 0], right: [0, 0] } }, "1e-6"],
])("%s is left to the default solver", (_, row, keys, text) => {
  const problem = problemFromDocument({ matrix: [row, [0.2, 0.7]], ...keys });
  const answer = solutionFromDocument({ x: [1, 0, 0, 1] }, problem);
  const options = { tolerance: parseNumber(text, "tolerance") };
  const judge = new SampleJudge(options);
  expect(judge.verdict(problem, answer)).toEqual(auditVerdict(problem, answer, options));
  expect(judge.guessed).toBe(0);
});
