import { expect, test, vi } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { InputError, InternalError } from "../../src/model/errors.js";
import { defaultLimits, pastLimit } from "../../src/model/limits.js";
import { reportBody } from "../../src/report/index.js";
import { negative, plus, times, total, zero } from "../../src/model/rational.js";
import { solveAuto as solverInUse } from "../../src/solver/auto/index.js";
import * as support from "./support.js";

vi.mock("../../src/solver/auto/index.js", async (original) => ({
  ...(await original()),
  solveAuto: vi.fn(),
}));
const { solveAuto } = await vi.importActual("../../src/solver/auto/index.js");
const { corner, cornerAnswer, lopsided, random, square } = support;

/** Audits with `solver` in place of the default one. */
function audited(problem, answer, { solver = solveAuto, ...options } = {}) {
  vi.mocked(solverInUse).mockImplementation(solver);
  return support.audited(problem, answer, options);
}

const reportOf = (...args) => audited(...args).result.report;

/** For `corner`: a valid bounded certificate that is as far from x* as its radius lets it be. */
function looseSolver(problem, { tolerance }) {
  const exact = solveAuto(problem);
  if (!tolerance) return exact;
  const t = { num: tolerance.num, den: 2n * tolerance.den };
  const move = { 3: t, 4: negative(t), 6: negative(t), 7: t };
  const values = exact.x.values.map((value, i) => plus(value, move[exact.x.edges[i]] ?? zero));
  return {
    ...exact,
    claim: "bounded",
    radius: tolerance,
    x: { edges: exact.x.edges, values },
    squaredDistance: total(values.map((value) => times(value, value))),
  };
}

/** Audits from bounded certificates, and notes the claim of each that was asked for. */
function climbing(problem, answer, tolerance = "1e-6", solve = looseSolver) {
  const claims = [];
  const solver = (problem, options) => {
    const certificate = solve(problem, options);
    claims.push(certificate.claim);
    return certificate;
  };
  return { claims, report: reportOf(problem, answer, { tolerance, solver, exactUpTo: 0 }) };
}

const neverExact = (problem, options) =>
  options.tolerance
    ? looseSolver(problem, options)
    : solveAuto(problem, { maxCertificateBytes: 1 });

test("one bounded certificate settles a clear verdict", () => {
  expect(climbing(corner, cornerAnswer("2e-6")).claims).toEqual(["bounded"]);
  expect(climbing(corner, cornerAnswer("5e-7")).claims).toEqual(["bounded"]);
});

test.each([
  ["1.00000000001e-6", "fail"],
  ["-1.00000000001e-6", "fail"],
  ["0.99999999999e-6", "pass"],
  ["-0.99999999999e-6", "pass"],
])("an error of %s takes a tighter certificate to %s", (moved, verdict) => {
  const { claims, report } = climbing(corner, cornerAnswer(moved));
  expect([claims, report.verdict]).toEqual([["bounded", "bounded"], verdict]);
});

test.each([
  ["1e-6", "within-tolerance"],
  ["0", "exact"],
])("an error of exactly %s takes the exact certificate", (moved, diagnosis) => {
  const { claims, report } = climbing(corner, cornerAnswer(moved));
  expect([claims.at(-1), report.diagnosis]).toEqual(["optimal", diagnosis]);
});

test("an answer that misses a sum by any amount fails tolerance 0 without the exact certificate", () => {
  const answer = cornerAnswer().with(0, [0, 0.5, `0.5${"0".repeat(99)}1`]);
  const { report } = climbing(corner, answer, "0", neverExact);
  expect(report.diagnosis).toBe("outside-polytope");
  expect(auditText(report)).toMatch(/^FAIL outside the polytope: largest error between /);
});

test("a tie that no certificate of allowed size can settle is refused, not guessed", () => {
  const tie = () => climbing(corner, cornerAnswer("1e-6"), undefined, neverExact);
  expect(tie).toThrow(InputError);
  expect(tie).toThrow(/too close to call.*--tolerance/);
});

test("without the exact certificate, x* is only said to be within the tolerance", () => {
  const { report } = climbing(corner, cornerAnswer(), undefined, neverExact);
  expect(report.diagnosis).toBe("within-tolerance");
  expect(auditText(report)).toMatch(/largest error at most /);
});

test("a small problem falls back on a bounded certificate when the exact one is too large", () => {
  const report = reportOf(corner, cornerAnswer("0.1"), { solver: neverExact });
  expect([report.verdict, report.certificate.claim]).toEqual(["fail", "bounded"]);
});

test("a proved pass stands when the checker's limit rules out the exact certificate", () => {
  const solver = (problem, options) => {
    if (options.tolerance) return looseSolver(problem, options);
    throw pastLimit(defaultLimits, "denominatorWork", "the denominators are long");
  };
  expect(climbing(corner, cornerAnswer(), undefined, solver).report.verdict).toBe("pass");
});

test("a bounded certificate claims no zero below its radius, and no exact optimum", () => {
  const target = square(2, (i, j) => 5 * Number(i === j));
  const solver = (problem, options) => ({
    ...solveAuto(problem),
    claim: "bounded",
    radius: options.tolerance,
  });
  const { report } = climbing(
    target,
    [
      [1, 1e-12],
      [0.01, 1],
    ],
    undefined,
    solver,
  );
  expect(report.comparison.shouldBeZero).toMatchObject({ count: 1, worst: [{ edge: 2 }] });
  expect(auditText(report)).toContain("1 entry where x* is at most 1e-9");
  expect(report.comparison.objective.optimum.text).toBe("≈ 32");
});

test.each(["1e-400", "1e400"])("a bounded audit is worded and drawn in full at scale %s", (b) => {
  const problem = {
    matrix: [
      [0, 0, 0],
      [0, 0, 0],
    ],
    margins: { left: [b, b], right: [b, b, 0] },
  };
  const solver = (problem, options) => ({
    ...solveAuto(problem),
    claim: "bounded",
    radius: options.tolerance,
  });
  const audit = audited(
    problem,
    [
      [b, 0, 0],
      [0, b, 0],
    ],
    { tolerance: "0", exactUpTo: 0, solver },
  );
  expect(auditText(audit.result.report)).toMatch(/largest error ≈ 5e.*above the optimum/s);
  expect(reportBody(audit)).not.toMatch(/NaN|Infinity|undefined/);
});

test("no verdict rests on a certificate that the checker rejects", () => {
  const answer = square(3, () => 0);
  const ofAnotherProblem = (problem) =>
    solveAuto({
      ...problem,
      target: {
        ...problem.target,
        units: problem.target.units.map(({ num, den }) => ({ num: -num, den })),
      },
    });
  const tooNarrow = (problem) => ({
    ...ofAnotherProblem(problem),
    claim: "bounded",
    radius: { num: 1n, den: 1000n },
    squaredDistance: undefined,
  });
  const falselyEmpty = () => ({ claim: "infeasible", side: "left", vertices: [0] });
  for (const solver of [ofAnotherProblem, tooNarrow, falselyEmpty])
    expect(() => reportOf(lopsided, answer, { solver })).toThrow(InternalError);
});

test("a large problem is judged from a bounded certificate, with a short circuit", () => {
  const next = random(1);
  const report = reportOf(
    square(101, next),
    square(101, () => 1 / 101),
  );
  expect([report.certificate.claim, report.diagnosis]).toEqual(["bounded", "not-nearest"]);
  expect(report.circuit.cells.length).toBeLessThanOrEqual(6);
});

test("the one circuit of a long cycle is found, and the text shows only its start", () => {
  const n = 500;
  const edges = Array.from({ length: 2 * n }, (_, e) => [e >> 1, ((e + 1) >> 1) % n]);
  const report = reportOf({ left: n, right: n, edges }, { x: edges.map((_, e) => e % 2) });
  expect(report.circuit.cells).toHaveLength(2 * n);
  expect(report.circuit.step.text).toBe("0.5");
  expect(auditText(report).split("\n").length).toBeLessThan(40);
});

test("a proved pass stands when a limit rules out the tighter bounded certificate too", () => {
  let calls = 0;
  const solver = (problem, options) => {
    if (calls++ === 0) return looseSolver(problem, options);
    throw pastLimit(defaultLimits, "denominatorWork", "the denominators are long");
  };
  expect(climbing(corner, cornerAnswer("1e-15"), undefined, solver).report.verdict).toBe("pass");
  expect(calls).toBe(3);
});

test("an error that is no limit's refusal is never taken for one", () => {
  const solver = (problem, options) => {
    if (options.tolerance) return looseSolver(problem, options);
    throw new InputError("stopped by the caller");
  };
  expect(() => climbing(corner, cornerAnswer(), undefined, solver)).toThrow("stopped by");
  expect(() => reportOf(corner, cornerAnswer(), { solver })).toThrow("stopped by");
});

test("a limit that rules out the weakest certificate is the answer, at the first try", () => {
  const solver = vi.fn(() => {
    throw pastLimit(defaultLimits, "supportEdges", "too many edges are positive");
  });
  expect(() => climbing(corner, cornerAnswer(), undefined, solver)).toThrow(/support-edges/);
  expect(solver).toHaveBeenCalledTimes(1);
});

test("an answer that looks exact goes straight to the exact certificate", () => {
  expect(climbing(corner, cornerAnswer()).claims).toEqual(["bounded", "optimal"]);
});

test("a large rounded answer passes on its first certificate", () => {
  const options = { solver: vi.fn(looseSolver), exactUpTo: 0, exactEdges: 0 };
  expect(reportOf(corner, cornerAnswer("1e-15"), options).diagnosis).toBe("within-tolerance");
  expect(options.solver).toHaveBeenCalledTimes(1);
});
