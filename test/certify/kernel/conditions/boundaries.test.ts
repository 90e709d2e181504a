// Cases that lie exactly on the edge of one condition, where random ones seldom fall.
import { expect, test } from "vitest";
import { checkCertificate, judgeAnswer } from "../../../../src/certify/check.js";
import { certificateFromDocument } from "../../../../src/model/certificate-document.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { solutionFromDocument } from "../../../../src/model/solution-document.js";
import { over, vectorOf, within } from "../../support.js";

const free = [null, null];
const zeros = (left, right) => ({ left: Array(left).fill(0), right: Array(right).fill(0) });
const isValid = (problem, certificate) =>
  checkCertificate(problemFromDocument(problem), certificateFromDocument(certificate), {
    tolerance: over(1),
  }).valid;

function verdictOn(document, certificate, x, tolerance) {
  const problem = problemFromDocument(document);
  const answer = solutionFromDocument({ x }, problem);
  return judgeAnswer(problem, certificateFromDocument(certificate), answer, within(tolerance))
    .verdict;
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

test("a gap far below the rounding of its terms still needs a radius", () => {
  const problem = { matrix: [[1, "1e-40"]], margins: { right: [free, free] } };
  const claim = { claim: "bounded", x: [[0, 1]], rho: zeros(1, 2) };
  expect([0, "1e-40"].map((radius) => isValid(problem, { ...claim, radius }))).toEqual([
    false,
    true,
  ]);
});

const loose = (count) => ({ left: [free], right: Array(count).fill(free) });

test.each([
  ["in a run", {}],
  ["one by one", { upper: [Array(12).fill(9)] }],
])("squares that add up to between 2⁶³ and 2⁶⁴ do not turn negative, %s", (_, more) => {
  const problem = { matrix: [Array(12).fill(0.125)], margins: loose(12), ...more };
  const x = Array.from({ length: 12 }, (_, edge) => [edge, "0.125000003999"]);
  const claim = { claim: "bounded", x, rho: zeros(1, 12) };
  expect([1e-9, 14e-9].map((radius) => isValid(problem, { ...claim, radius }))).toEqual([
    false,
    true,
  ]);
});

test("under weights, a miss of up to four radii is refused, though its square nears 2⁶⁰", () => {
  const problem = { matrix: [[1, 1]], weights: [2, 1], margins: loose(2) };
  for (let eighths = 1; eighths <= 32; eighths++) {
    const x = [
      [0, `${8e6 + eighths}/8000000`],
      [1, 1],
    ];
    const claim = { claim: "bounded", x, rho: zeros(1, 2), radius: 1e-6 };
    expect(isValid(problem, claim)).toBe(2 * eighths ** 2 <= 64);
  }
});

test.each([
  [-1, true],
  [-0.5, false],
])("an entry of %d that is its target meets the upper bound −0.75: %s", (value, valid) => {
  const problem = { matrix: [[value]], lower: null, upper: -0.75, margins: loose(1) };
  expect(
    isValid(problem, { claim: "bounded", x: [[0, value]], rho: zeros(1, 1), radius: 1e-9 }),
  ).toBe(valid);
});

test("x may list a 0 among edges that are far from its support", () => {
  const problem = { matrix: [[-9, -9, -9, 2]], margins: { right: Array(4).fill(free) } };
  const x = [
    [1, 0],
    [3, 1],
  ];
  expect(isValid(problem, { claim: "optimal", x, rho: { ...zeros(1, 4), left: [-1] } })).toBe(true);
});

const sound = problemFromDocument({ matrix: [[0.5, 0.5]], margins: { right: [free, free] } });
const halves = certificateFromDocument({
  claim: "optimal",
  x: [
    [0, 0.5],
    [1, 0.5],
  ],
  rho: zeros(1, 2),
});

/** A problem that no reader would let through may be an error in place of a rejection. */
function isAccepted(problem, certificate = halves) {
  try {
    return checkCertificate({ ...sound, ...problem }, certificate).valid;
  } catch {
    return false;
  }
}

test.each(["numerator", "denominator"])("each entry of a weight's %s must be above 0", (part) => {
  for (const coefficient of [-1n, 0n, 1n]) {
    for (const num of [-1n, 0n, 1n]) {
      const factors = vectorOf([1n, coefficient], [0, 1], [over(1), over(num)]);
      expect(isAccepted({ weights: { ...sound.weights, [part]: factors } })).toBe(
        coefficient * num > 0n,
      );
    }
  }
});

test("weights and bounds need an entry for each edge, or one for all", () => {
  const repeated = (value, count) =>
    vectorOf(Array(count).fill(value), Array(count).fill(0), [over(1)]);
  const verdicts = [1, 2, 3].map((count) => [
    isAccepted({ weights: { ...sound.weights, numerator: repeated(1n, count) } }),
    isAccepted({ lower: { values: repeated(0n, count), absent: new Uint8Array(count) } }),
    isAccepted({ lower: { values: repeated(0n, 2), absent: new Uint8Array(count) } }),
    isAccepted({
      lower: {
        values: { ...repeated(0n, count), unit: new Int32Array(2) },
        absent: new Uint8Array(count),
      },
    }),
  ]);
  expect(verdicts).toEqual([
    [true, true, false, false],
    [true, true, true, true],
    [false, false, false, false],
  ]);
});

test.each([1.5, 2 ** 32 + 1])("the edge %d is not taken for edge 1", (edge) => {
  expect(isAccepted({}, { ...halves, x: { ...halves.x, edges: [0, edge] } })).toBe(false);
});
