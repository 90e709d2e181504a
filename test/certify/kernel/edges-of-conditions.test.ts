// Cases that lie exactly on the edge of one condition, where random ones seldom fall.
import { expect, test } from "vitest";
import { checkCertificate, judgeAnswer } from "../../../src/certify/check.js";
import { certificateFromDocument } from "../../../src/model/certificate-document.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { solutionFromDocument } from "../../../src/model/solution-document.js";
import { over, vectorOf } from "../support.js";

const free = [null, null];
const zeros = (left, right) => ({ left: Array(left).fill(0), right: Array(right).fill(0) });
const isValid = (problem, certificate) =>
  checkCertificate(problemFromDocument(problem), certificateFromDocument(certificate), {
    tolerance: over(1),
  }).valid;

function verdictOn(document, certificate, x, tolerance) {
  const problem = problemFromDocument(document);
  const answer = solutionFromDocument({ x }, problem);
  return judgeAnswer(problem, certificateFromDocument(certificate), answer, { tolerance }).verdict;
}

test.each([
  ["optimal", true, false],
  ["cheapest", false, true],
])("the claim %s holds for its own objective alone", (claim, ofNearest, ofCheapest) => {
  const certificate = { claim, x: [[0, 1]], rho: zeros(1, 1) };
  expect(isValid({ matrix: [[1]] }, certificate)).toBe(ofNearest);
  expect(isValid({ costs: [[0]] }, certificate)).toBe(ofCheapest);
});

test.each([
  [[0, 1], true],
  [[1, 0], false],
  [[0, 0, 1], false],
  [[0, 1, 2], false],
])("a cut's others %j must rise and be in range", (others, valid) => {
  const problem = { matrix: [[0, 0]], margins: { left: [3] } };
  expect(isValid(problem, { claim: "infeasible", side: "left", vertices: [0], others })).toBe(
    valid,
  );
});

test.each([
  [1, true],
  [`0.${"9".repeat(40)}`, false],
])("a gap of ninths that add up to 1 is held against the radius %s exactly", (radius, valid) => {
  const problem = { matrix: [["2/3", "1/3", "1/3"]], margins: { left: [3] } };
  const x = [0, 1, 2].map((edge) => [edge, 1]);
  expect(isValid(problem, { claim: "bounded", x, rho: zeros(1, 3), radius })).toBe(valid);
});

test("sums on a grid are exact for coefficients of 62 bits", () => {
  const problem = problemFromDocument({ matrix: [[1, 1]], margins: { left: [2] } });
  const values = vectorOf([2n ** 61n + 7n, 2n ** 61n + 7n], [0, 0], [over(1, 2n ** 61n + 7n)]);
  const rho = { left: [over(0)], right: [over(0), over(0)] };
  expect(
    checkCertificate(problem, { claim: "optimal", x: { edges: [0, 1], values }, rho }).valid,
  ).toBe(true);
});

test.each(["least", "most"])("a range's %s needs a denominator above 0", (end) => {
  const problem = problemFromDocument([[1]]);
  const certificate = certificateFromDocument({ claim: "optimal", x: [[0, 1]], rho: zeros(1, 1) });
  const verdicts = [1n, 0n, -1n].flatMap((den) =>
    [1n, -1n].map((num) => {
      const margins = {
        ...problem.margins,
        left: [{ least: null, most: null, [end]: { num, den } }],
      };
      return checkCertificate({ ...problem, margins }, certificate).valid;
    }),
  );
  expect(verdicts).toEqual([true, end === "least", false, false, false, false]);
});

test("an answer of zeros fails on an empty polytope", () => {
  const cut = { claim: "infeasible", side: "left", vertices: [0] };
  expect(verdictOn({ matrix: [[0]], margins: { left: [2] } }, cut, [0], over(1))).toBe("fail");
});

test.each([
  [{ lower: 1, upper: 2 }, 1],
  [{ lower: -2, upper: -1 }, -1],
])("a plan's 0 fails under the bounds %j", (bounds, value) => {
  const problem = { costs: [[0]], ...bounds, margins: { left: [free], right: [free] } };
  const plan = { claim: "cheapest", x: [[0, value]], rho: zeros(1, 1) };
  expect([value, 0].map((y) => verdictOn(problem, plan, [y], over(0)))).toEqual(["pass", "fail"]);
});

test("an error that is 1e-40 either side of the tolerance is told apart", () => {
  const den = 10n ** 40n;
  for (let k = 1n; k < 60n; k++) {
    const x = `${k}/61`;
    const problem = { matrix: [[x]], margins: { left: [x], right: [x] } };
    const certificate = { claim: "optimal", x: [[0, x]], rho: zeros(1, 1) };
    for (const y of [(k * 10n ** 17n) / 61n + 10n ** 11n, (k * 10n ** 17n) / 61n - 10n ** 11n]) {
      const error = y * 61n - k * 10n ** 17n;
      const size = (error < 0n ? -error : error) * 10n ** 23n;
      const verdicts = [1n, -1n].map((hair) =>
        verdictOn(problem, certificate, [`${y}e-17`], over(size + hair, 61n * den)),
      );
      expect(verdicts).toEqual(["pass", "fail"]);
    }
  }
});
