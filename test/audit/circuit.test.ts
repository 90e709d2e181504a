// Under weights, bounds, ranges and costs: the verdict against its definition, and each circuit followed
// by hand, in fraction.js.
import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { edgeFractions } from "../../src/audit/certificate-views.js";
import { auditVerdict } from "../../src/audit/index.js";
import { auditText } from "../../src/audit/text.js";
import { plantedProblems } from "../../src/fuzz/generators/index.js";
import { entryOf } from "../../src/model/exact-vector.js";
import { parseNumber, toDouble } from "../../src/model/number-text.js";
import { boundOf, rangeOf, weightOf } from "../../src/model/polytope.js";
import { leftEnd, rightEnd } from "../../src/model/problem.js";
import { reportBody } from "../../src/report/index.js";
import { audited, reportOf } from "./support.js";

const runs = 60;
const fraction = (value) => value && new Fraction(value.num, value.den);
const parsed = (text) => fraction(parseNumber(text, "a test"));
const double = ({ s, n, d }) =>
  Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, toDouble({ num: s * n, den: d })));
const sum = (values) => values.reduce((a, b) => a.add(b), new Fraction(0));
const largest = (values) => values.reduce((a, b) => (b.gt(a) ? b : a), new Fraction(0));

/** How far each entry and each sum is above its least and below its most. */
function slacksOf(problem, y) {
  const slacks = (value, least, most) => [
    least && value.sub(fraction(least)),
    most && fraction(most).sub(value),
  ];
  const ofSide = (side, end) =>
    problem.margins[side].map(rangeOf).flatMap(({ least, most }, v) => {
      return slacks(sum(y.filter((_, e) => end(problem, e) === v)), least, most);
    });
  return [
    ...y.flatMap((value, e) => slacks(value, boundOf(problem.lower, e), boundOf(problem.upper, e))),
    ...ofSide("left", leftEnd),
    ...ofSide("right", rightEnd),
  ].filter(Boolean);
}

function objectiveOf(problem, y) {
  const term = (value, e) => {
    const a = fraction(entryOf(problem.target, e));
    if (problem.objective === "cheapest") return value.mul(a);
    return value
      .sub(a)
      .pow(2)
      .mul(fraction(weightOf(problem, e)));
  };
  return sum(y.map(term));
}

/** The step shown is a rounded figure, so half of it is followed. */
function checkCircuit(problem, y, { cells, step }) {
  const t = parsed(step.text.replace("≈ ", "")).div(2);
  const moved = [...y];
  for (const { edge, sign } of cells) moved[edge] = y[edge].add(t.mul(sign));
  expect(objectiveOf(problem, moved).lt(objectiveOf(problem, y))).toBe(true);
  const before = slacksOf(problem, y);
  const isWorse = (slack, i) => slack.lt(0) && slack.lt(before[i]);
  expect(slacksOf(problem, moved).some(isWorse)).toBe(false);
}

function checkAudit(document, best, y, options) {
  const audit = audited(document, { x: y.map((value) => value.toFraction()) }, options);
  const { problem, solution, result } = audit;
  const [{ report }, t] = [result, parsed(options.tolerance)];
  const violation = largest(slacksOf(problem, y).map((slack) => slack.neg()));
  const excess = objectiveOf(problem, y).sub(objectiveOf(problem, best));
  let passes = largest(y.map((value, e) => value.sub(best[e]).abs())).lte(t);
  if (report.cost) {
    // Between these two, only the cheapest point within reach can tell, as the fuzzer's oracle does.
    const isRight = violation.equals(0) && excess.lte(fraction(result.rule.allowance));
    const isWrong = violation.gt(t) || (t.equals(0) && !isRight);
    passes = isRight || (!isWrong && report.verdict === "pass");
    expect(report.cost.excess.value).toBe(double(excess));
  } else {
    const { answer, excess: shown } = report.comparison.objective;
    const isNear = ({ value }, truth, share) =>
      Math.abs(value - double(truth)) <= share * Math.abs(value) + 1e-300;
    expect(isNear(answer, objectiveOf(problem, y), 1e-8)).toBe(true);
    expect(!shown || isNear(shown, excess, 1 / 400)).toBe(true);
  }
  expect(report.verdict).toBe(passes ? "pass" : "fail");
  const tolerance = parseNumber(options.tolerance, "t");
  expect(auditVerdict(problem, solution, { tolerance }).verdict).toBe(report.verdict);
  expect(report.feasibility.violation?.value ?? 0).toBe(double(violation));
  if (violation.equals(0) && !passes) {
    expect(report.diagnosis).toBe(report.cost ? "not-cheapest" : "not-nearest");
    expect(report.circuit).toBeDefined();
  }
  if (report.circuit) checkCircuit(problem, y, report.circuit);
  const shown = auditText(report) + reportBody(audit).replace(/base64,[^"]*/g, "");
  expect(shown).not.toMatch(/undefined|NaN|Infinity|\[object|: \./);
  return report;
}

const settings = fc.record({
  tolerance: fc.constantFrom("0", "1e-6", "1/3"),
  exactUpTo: fc.constantFrom(0, 100),
  exactEdges: fc.constantFrom(0, 100),
});
const noise = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom("1e-40", "-1e-9", "1e-6", "-2e-6", "1/3", "-7")),
  { maxLength: 2 },
);

test.each([
  ["nearest points", "target", { general: true }],
  ["cheapest plans", "costs", { general: true, cheapest: true }],
])("%s are judged by the rule, and every circuit really improves", (_, key, scope) => {
  const planted = fc.oneof(
    plantedProblems({ ...scope, maxSide: 4, parallelEdges: true }),
    plantedProblems({ ...scope, maxSide: 3, rationals: true, harsh: true }),
  );
  const pulls = fc.infiniteStream(fc.integer({ min: -20, max: 20 }));
  const shares = fc.constantFrom("1", "1/2", "1e-5", "1e-60", "0");
  const seen = { circuits: 0, paths: 0 };
  const property = fc.property(
    fc.tuple(planted, pulls, shares, noise, settings),
    ([{ problem, x }, pull, share, changes, options]) => {
      const best = x.map(parsed);
      const pulled = { ...problem, [key]: x.map(() => pull.next().value) };
      const other = audited(pulled, { infeasible: true }).result;
      const there = edgeFractions(other.problem, other.certificate);
      const y = best.map((value, e) => value.add(there[e].sub(value).mul(parsed(share))));
      const { circuit } = checkAudit(problem, best, y, options);
      if (circuit) seen[circuit.ends ? "paths" : "circuits"]++;
      if (y.length === 0) return;
      for (const [at, size] of changes) y[at % y.length] = y[at % y.length].add(parsed(size));
      checkAudit(problem, best, y, options);
    },
  );
  fc.assert(property, { seed: 1, numRuns: runs });
  expect(Math.min(seen.circuits, seen.paths)).toBeGreaterThan(0);
});

test("a weighted circuit shows its weights, and stops at an upper bound", () => {
  const problem = {
    matrix: [
      [1, 0],
      [0, 1],
    ],
    weights: [
      [1, 2],
      [3, 4],
    ],
    upper: 0.75,
  };
  const text = auditText(
    reportOf(problem, [
      [0.5, 0.5],
      [0.5, 0.5],
    ]),
  );
  expect(text).toContain("− row 1, column 0  answer 0.5  target 0  weight 3");
  expect(text).toContain(
    "is s = -5 and the weights add up to W = 10, so the objective changes by 2st + Wt². At t = 0.25 it falls by",
  );
});

test("where sums have room, a path between two of them improves the answer", () => {
  const problem = {
    matrix: [[1, 0]],
    margins: {
      left: [1],
      right: [
        [0, 0.8],
        [null, null],
      ],
    },
  };
  const report = reportOf(problem, [[0.5, 0.5]]);
  expect(report.circuit.step.text).toBe("0.3");
  expect(auditText(report)).toMatch(
    /An improving path\..*The sum of column 1 falls by t and that of column 0 rises by t/,
  );
});
