import { describe, expect, test } from "vitest";
import { makeProblem } from "../bench/families.js";
import * as matchpoint from "../src/index.js";
import { problemFromDocument } from "../src/model/problem-document.js";
import { accepted } from "../src/checked/solve.js";

const { solve, check, audit, frankKarzanovSteps, InputError, InternalError } = matchpoint;
const matrix = [
  [0.9, 0.4],
  [0.2, 0.7],
];
const x = [
  [0, "3/4"],
  [1, "1/4"],
  [2, "1/4"],
  [3, "3/4"],
];

test("the exports are these", () => {
  expect(Object.keys(matchpoint).sort().join(" ")).toBe(
    "CertificateTooLarge InputError InternalError audit auditBatch check checkStrict frankKarzanovSteps solve solveBatch solveToFloats " +
      "toFloats toFractionMatrix toFractions toMatrix",
  );
});

describe("solve", () => {
  test.each(["auto", "frank-karzanov", "reference"])(
    "by %s gives a document that checks",
    (method) => {
      const certificate = JSON.parse(JSON.stringify(solve({ matrix }, { method })));
      expect(certificate).toMatchObject({ format: "matchpoint-certificate", version: 1, x });
      expect(certificate.squaredDistance).toBe("1/20");
      expect(check(matrix, certificate)).toEqual({ valid: true, claim: "optimal" });
    },
  );

  test("takes a plain number as its decimal, and a typed array's as its binary value", () => {
    const typed = matrix.map((row) => Float64Array.from(row));
    expect(check(typed, solve(matrix)).valid).toBe(false);
    expect(check(typed, solve(typed)).valid).toBe(true);
  });

  test("gives a bounded claim for a positive tolerance, and an exact one for 0", () => {
    expect(solve(matrix, { tolerance: "1e-30" }).claim).toBe("bounded");
    expect(solve(matrix, { tolerance: 0 }).claim).toBe("optimal");
  });

  test("leaves its input alone, and keeps nothing of one call for the next", () => {
    const [first, second] = [1, 2].map((seed) => makeProblem("gaussian", 100, seed));
    const certificate = solve(first);
    expect(check(second, solve(second)).valid).toBe(true);
    expect(solve(first)).toEqual(certificate);
    expect(first).toEqual(makeProblem("gaussian", 100, 1));
  });

  test.each([
    [{ tolerence: 1e-9 }, /tolerence/],
    [{ tolerance: -1 }, /tolerance.*0 or more/],
    [{ tolerance: NaN }, /tolerance/],
    [{ method: "simplex" }, /method.*"auto"/],
    [{ maxCertificateBytes: 0 }, /maxCertificateBytes/],
    [{ onPhase: 1 }, /onPhase/],
    [{ toPaperBound: "yes" }, /toPaperBound/],
    [1e-9, /options/],
  ])("refuses the options %j", (options, message) => {
    expect(() => solve(matrix, options)).toThrow(InputError);
    expect(() => solve(matrix, options)).toThrow(message);
  });

  test("would throw rather than hand out a certificate that the checker rejects", () => {
    const wrong = { claim: "infeasible", side: "left", vertices: [0] };
    expect(() => accepted(problemFromDocument(matrix), wrong, {})).toThrow(InternalError);
  });
});

test("audit judges a bare matrix, to the tolerance given", () => {
  const identity = [
    [1, 0],
    [0, 1],
  ];
  expect(audit(matrix, identity)).toMatchObject({ diagnosis: "not-nearest", maxError: 0.25 });
  expect(audit(matrix, identity, { tolerance: "1/4" }).verdict).toBe("pass");
});

test("the paper's steps end in the certificate", () => {
  const steps = frankKarzanovSteps(matrix);
  expect(steps.next().value).toMatchObject({ iteration: 1, lambda: "1/4", epsilon: "1/4" });
  expect(steps.next()).toMatchObject({ done: true, value: { claim: "optimal", x } });
});

test("the helpers give x as floats, fractions and matrices", () => {
  const certificate = solve(matrix);
  expect([...matchpoint.toFloats(matrix, certificate)]).toEqual([0.75, 0.25, 0.25, 0.75]);
  expect(matchpoint.toFractions(matrix, certificate)[1].toFraction()).toBe("1/4");
  expect(matchpoint.toMatrix(matrix, certificate)[1]).toEqual([0.25, 0.75]);
  expect(matchpoint.toFractionMatrix(matrix, certificate)[1][1].toFraction()).toBe("3/4");
});
