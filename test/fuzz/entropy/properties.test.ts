// The properties of scalings can fail: each test hands them code with one deliberate fault.
import { describe, expect, test } from "vitest";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { zeroVector } from "../../../src/model/exact-vector.js";
import { times } from "../../../src/model/rational.js";
import { draftsOf, firstFault, ratio } from "../properties/support.js";

const { solveAuto, solveReference, checkCertificate, judgeAnswer, auditSolution } = builtInSubjects;
const scalings = draftsOf({ entropy: true, general: true, cheapest: true });
const credulous = (_, { claim }) => ({ valid: true, claim });
const withoutCosts = (problem) => ({ ...problem, ...(problem.cost && { cost: zeroVector(1) }) });

test("sound code is not blamed", () => {
  expect(firstFault(undefined, {}, scalings.slice(0, 4))).toBe("none");
});

describe("even where the checker accepts anything", () => {
  test("a solver that stops at 1000 times its radius is caught", () => {
    const hasty = (problem, options) => {
      const tolerance = times(options.tolerance, ratio(1000));
      const certificate = solveAuto(problem, { ...options, tolerance });
      return certificate.x ? { ...certificate, radius: options.tolerance } : certificate;
    };
    const fault = firstFault(
      "scaling",
      { solveAuto: hasty, checkCertificate: credulous },
      scalings,
    );
    expect(fault).toMatch(/^scaling: .*further from x\*/);
  });

  test("a reference that forgets the costs is caught", () => {
    const forgetful = (problem, radius) => solveReference(withoutCosts(problem), radius);
    const broken = { solveReference: forgetful, checkCertificate: credulous };
    expect(firstFault("scaling", broken, scalings)).toMatch(/further from x\*/);
  });

  test("a reference that misreads the seed misses a planted scaling", () => {
    const flat = ({ target, ...problem }, radius) => {
      const units = target.units.map(({ num }) => ratio(num < 0n ? -1 : 1));
      return solveReference({ ...problem, target: { ...target, units } }, radius);
    };
    const broken = { solveReference: flat, checkCertificate: credulous };
    expect(firstFault("none", broken, scalings)).toMatch(/on a planted problem/);
  });
});

describe("a lax checker is caught when it", () => {
  const overlooking = (condition) => (problem, certificate, options) => {
    const verdict = checkCertificate(problem, certificate, options);
    const isOverlooked = verdict.violations?.every((found) => found.condition === condition);
    return isOverlooked ? credulous(problem, certificate) : verdict;
  };
  const alsoAccepting = (change) => (problem, certificate, options) => {
    const lax =
      certificate.claim === "within" && checkCertificate(...change(problem, certificate), options);
    return lax.valid ? lax : checkCertificate(problem, certificate, options);
  };
  const wider = (problem, it) => [problem, { ...it, radius: times(it.radius, ratio(20)) }];

  test.each([
    ["forgets the drift", overlooking("drift"), /further from x\*/],
    ["forgets the sums", overlooking("margin"), /outside the polytope/],
    ["forgets the claim", overlooking("claim"), /about another objective/],
    ["forgets the costs", alsoAccepting((p, it) => [withoutCosts(p), it]), /further from x\*/],
    ["allows a drift of 20 radii", alsoAccepting(wider), /further from x\*/],
  ])("%s", (_, lax, reason) => {
    const fault = firstFault("soundness", { checkCertificate: lax }, scalings);
    expect(fault).toMatch(/^soundness: the checker accepts/);
    expect(fault).toMatch(reason);
  });
});

test("a checker that leaves the signs to the bounds is caught", () => {
  expect(firstFault("signs", { checkCertificate: credulous }, scalings)).toMatch(/lose the sign/);
});

test("an audit that allows 1000 times the tolerance is caught", () => {
  const lax = (problem, solution, options) => {
    const tolerance = options.tolerance && times(options.tolerance, ratio(1000));
    return auditSolution(problem, solution, { ...options, tolerance });
  };
  expect(firstFault("audit", { auditSolution: lax }, scalings)).toMatch(/the audit says pass/);
});

test("a kernel that judges by x and forgets the radius is caught", () => {
  const rash = (...given) => {
    const judged = judgeAnswer(...given);
    return judged.verdict === "undecided" ? { ...judged, verdict: "fail" } : judged;
  };
  expect(firstFault("judge", { judgeAnswer: rash }, scalings)).toMatch(/the kernel says fail/);
});
