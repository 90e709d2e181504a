// Each property must be able to fail: these tests hand the fuzzer code with one deliberate fault.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { deriveSeed, diceOf, range } from "../../../src/fuzz/dice.js";
import { drawProblem } from "../../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../../src/fuzz/generators/options.js";
import { builtInSubjects, examine } from "../../../src/fuzz/properties/index.js";
import { edgeCount } from "../../../src/model/problem.js";
import { plus, times } from "../../../src/model/rational.js";
import { checkerThatForgets } from "../lax-checker.js";

const { solveAuto, solveFrankKarzanov, checkCertificate } = builtInSubjects;
const scope = scopeOf({ maxSide: 3, rationals: true });
const drafts = range(150).map((k) => drawProblem(diceOf(deriveSeed(1, k)), scope));
const ratio = (num, den = 1) => ({ num: BigInt(num), den: BigInt(den) });

function firstFault(broken, cases = drafts) {
  for (const [seed, draft] of cases.entries()) {
    const fault = examine(draft, seed, { ...builtInSubjects, ...broken });
    if (fault) return `${fault.kind}: ${fault.message}`;
  }
  return "none";
}

describe("a lax checker", () => {
  test("is not blamed when it forgets nothing", () => {
    expect(firstFault({ checkCertificate: checkerThatForgets("") }, drafts.slice(0, 25))).toBe(
      "none",
    );
  });

  test.each([
    ["the lower bounds", "looser least.*outside the polytope"],
    ["the row sums", "outside the polytope"],
    ["the column sums", "outside the polytope"],
    ["the inequality of (3)", "further from x\\*"],
    ["the last edge", "further from x\\*"],
    ["the gap", "further from x\\*"],
    ["to square the radius", "further from x\\*"],
    ["the sign of the radius", "radius outside"],
    ["the tolerance", "radius outside"],
    ["the stated objective", "wrong squared distance"],
    ["that a cut's inequality is strict", "calls a feasible problem infeasible"],
  ])("is caught when it forgets %s", (forgotten, reason) => {
    const fault = firstFault({ checkCertificate: checkerThatForgets(forgotten) });
    expect(fault).toMatch(new RegExp(`^soundness: the checker accepts .*${reason}`));
  });
});

test("a checker that insists on the squared distance is caught", () => {
  const strict = (problem, certificate, options) =>
    certificate.claim === "optimal" && !certificate.squaredDistance
      ? { valid: false, violations: [{ message: "missing" }] }
      : checkCertificate(problem, certificate, options);
  expect(firstFault({ checkCertificate: strict })).toMatch(/^completeness: .*no squared distance/);
});

test("a checker that takes the problem's consistency on trust is caught", () => {
  const trusting = (problem, certificate, options) => {
    const verdict = checkCertificate(problem, certificate, options);
    return verdict.violations?.[0].condition === "problem" ? { valid: true } : verdict;
  };
  expect(firstFault({ checkCertificate: trusting })).toMatch(/^checker-input: /);
});

describe("a broken default solver is caught when it", () => {
  const changed =
    (applies, change) =>
    (problem, options = {}) => {
      const certificate = solveAuto(problem, options);
      return certificate.x && applies(problem, options) ? change(certificate) : certificate;
    };
  const nudged = (c) => ({
    ...c,
    x: { ...c.x, values: c.x.values.map((value) => plus(value, ratio(1, 10n ** 60n))) },
  });
  const crash = () => {
    throw new RangeError("out of range");
  };

  test.each([
    ["is off by 1e-60", changed(() => true, nudged), /^default-solver: the checker rejects/],
    [
      "is wrong only without Newton's method",
      changed((_, o) => o.tuning?.newtonSteps === 0, nudged),
      /"newtonSteps":0/,
    ],
    [
      "understates its radius",
      changed(
        (_, o) => o.tolerance,
        (c) => ({ ...c, radius: ratio(0) }),
      ),
      /^bounded:/,
    ],
    [
      "is wrong only past the doubles' range",
      changed((p) => p.target.approximate.includes(Infinity), nudged),
      /^symmetry:/,
    ],
    ["throws", changed(() => true, crash), /^default-solver-crash: RangeError: out of range at /],
  ])("%s", (_, broken, fault) => {
    expect(firstFault({ solveAuto: broken })).toMatch(fault);
  });

  test("never ends", () => {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    const endless = (_, { onPhase }) => {
      for (;;) onPhase("refining");
    };
    expect(firstFault({ solveAuto: endless })).toMatch(/still refining after 60 s/);
  });

  test("is wrong on a large planted problem, though the checker accepts everything", () => {
    const large = range(10).map((k) =>
      drawProblem(diceOf(k), scopeOf({ maxSide: 12, complete: true }), true),
    );
    const broken = {
      solveAuto: changed((problem) => edgeCount(problem) > 48, nudged),
      checkCertificate: (_, { claim }) => ({ valid: true, claim }),
    };
    const cases = large.filter(({ edges }) => edges.length > 48);
    expect(firstFault(broken, cases)).toMatch(/^large: the default solver, on a planted problem/);
  });
});

describe("a false Frank–Karzanov trace is caught by", () => {
  const telling = (retell) => (problem, options) =>
    solveFrankKarzanov(problem, {
      ...options,
      onStep: (step) =>
        [retell(step, edgeCount(problem))].flat().forEach((told) => options.onStep?.(told)),
    });
  const scaled = (step, key, factor) => ({ ...step, [key]: times(step[key], factor) });

  test.each([
    ["Claim 1", (step) => [step, scaled(step, "lambda", ratio(2))]],
    ["Claim 2", (step, m) => Array(m + 1).fill(step)],
    ["the Lemma", (step) => scaled(step, "lambda", ratio(1, 1000))],
    ["(9)", (step) => scaled(step, "lambda", ratio(999, 1000))],
    ["(10)", (step) => scaled(step, "lambda", ratio(2))],
    ["(11)", (step) => scaled(step, "epsilon", ratio(1, 2))],
    ["(12)", (step) => [step, step]],
  ])("%s", (name, retell) => {
    expect(firstFault({ solveFrankKarzanov: telling(retell) })).toContain(name);
  });
});
