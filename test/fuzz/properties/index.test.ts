// Each property must be able to fail: these tests hand the fuzzer code with one deliberate fault.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { diceOf, range } from "../../../src/fuzz/dice.js";
import { drawProblem } from "../../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../../src/fuzz/generators/options.js";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { listed } from "../../../src/model/point.js";
import { edgeCount } from "../../../src/model/problem.js";
import { plus, times } from "../../../src/model/rational.js";
import { checkerThatForgets } from "../lax-checker.js";
import { draftsOf, firstFault, ratio } from "./support.js";

const { solveAuto, solveFrankKarzanov, checkCertificate } = builtInSubjects;

describe("a lax checker", () => {
  const [plain, general, plans] = [{}, { general: true }, { general: true, cheapest: true }].map(
    (kind) => draftsOf(kind),
  );

  test("is not blamed when it forgets nothing", () => {
    const cases = [plain, general, plans].flatMap((drafts) => drafts.slice(0, 10));
    expect(firstFault("soundness", { checkCertificate: checkerThatForgets("") }, cases)).toBe(
      "none",
    );
  });

  test.each([
    ["the lower bounds", plain, "looser least.*outside the polytope"],
    ["the upper bounds", general, "outside the polytope"],
    ["the row sums", plain, "outside the polytope"],
    ["the column sums", general, "outside the polytope"],
    ["the inequality of (3)", plain, "further from x\\*"],
    ["the inequality of (3)", plans, "too dear"],
    ["the inequality at an upper bound", general, "further from x\\*"],
    ["the inequality at an upper bound", plans, "too dear"],
    ["how vertices lean", general, "further from x\\*"],
    ["how vertices lean", plans, "too dear"],
    ["the last edge", plain, "further from x\\*"],
    ["the gap", plain, "further from x\\*"],
    ["the least weight", general, "further from x\\*"],
    ["to square the radius", plain, "further from x\\*"],
    ["the sign of the radius", plain, "radius outside"],
    ["the tolerance", plain, "radius outside"],
    ["the objective", plans, "about another objective"],
    ["the stated objective", general, "wrong squared distance"],
    ["the stated objective", plans, "wrong cost"],
    ["that a cut's inequality is strict", plain, "calls a feasible problem infeasible"],
    ["that a cut's terms are finite", general, "calls a feasible problem infeasible"],
    ["the edges that leave a cut", general, "calls a feasible problem infeasible"],
  ])("is caught when it forgets %s (%#)", (forgotten, drafts, reason) => {
    const fault = firstFault(
      "soundness",
      { checkCertificate: checkerThatForgets(forgotten) },
      drafts,
    );
    expect(fault).toMatch(new RegExp(`^soundness: the checker accepts .*${reason}`));
  });

  test("is caught when it accepts the optimum without weights", () => {
    const lax = checkerThatForgets("the weights");
    const either = (...given) => (lax(...given).valid ? lax : checkCertificate)(...given);
    expect(firstFault("soundness", { checkCertificate: either }, general)).toMatch(
      /further from x\*/,
    );
  });
});

test("a checker that insists on the squared distance is caught", () => {
  const strict = (problem, certificate, options) =>
    certificate.claim === "optimal" && !certificate.squaredDistance
      ? { valid: false, violations: [{ message: "missing" }] }
      : checkCertificate(problem, certificate, options);
  expect(firstFault("completeness", { checkCertificate: strict })).toMatch(
    /^completeness: .*no squared distance/,
  );
});

test("a checker that takes the problem's consistency on trust is caught", () => {
  const trusting = (problem, certificate, options) => {
    const verdict = checkCertificate(problem, certificate, options);
    return verdict.violations?.[0].condition === "problem" ? { valid: true } : verdict;
  };
  expect(firstFault("checker-input", { checkCertificate: trusting })).toMatch(/^checker-input: /);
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
    x: { ...c.x, values: listed(c.x).values.map((value) => plus(value, ratio(1, 10n ** 60n))) },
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
    const property = /^\^(bounded|symmetry)/.exec(fault.source)?.[1] ?? "default-solver";
    expect(firstFault(property, { solveAuto: broken })).toMatch(fault);
  });

  test("never ends", () => {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    onTestFinished(() => clock.mockRestore());
    const endless = (_, { onPhase }) => {
      for (;;) onPhase("refining");
    };
    expect(firstFault("default-solver", { solveAuto: endless })).toMatch(
      /still refining after 60 s/,
    );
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
    expect(
      firstFault(
        "default-solver",
        broken,
        cases.map((draft) => () => draft),
      ),
    ).toMatch(/^large: the default solver, on a planted problem/);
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
    expect(firstFault("frank-karzanov", { solveFrankKarzanov: telling(retell) })).toContain(name);
  });
});
