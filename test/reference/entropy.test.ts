import { expect, test } from "vitest";
import { checkCertificate } from "../../src/certify/check.js";
import { parseNumber } from "../../src/model/number-text.js";
import { doublesOnEdges } from "../../src/model/point.js";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solveReference } from "../../src/reference/index.js";
import { logarithmTo } from "../../src/reference/logarithm.js";
import { TooLargeForReference } from "../../src/reference/size-limit.js";

const FREE = [null, null];

function scale(document, radius = "1e-30") {
  const problem = problemFromDocument({ distance: "entropy", ...document });
  const tolerance = parseNumber(radius, "radius");
  const certificate = solveReference(problem, tolerance);
  expect(checkCertificate(problem, certificate, { tolerance }).valid).toBe(true);
  return certificate.x ? [...doublesOnEdges(problem, certificate.x)] : certificate.claim;
}

// prettier-ignore
test.each([
  ["a 2×2 seed", { matrix: [[0.011, 0.15], [1.71, 0.1]] }, [0.0614617118833332, 0.9385382881166668]],
  ["a triangular seed", { matrix: [[1, 1, 1], [0, 1, 1], [0, 0, 1]] }, [1, 0, 0, 0, 1, 0, 0, 0, 1]],
  ["zero margins", { matrix: [[1, 2], [3, 4]], margins: { left: [0, 1], right: [1, 0] } }, [0, 0, 1, 0]],
  ["γ = 1e-5", { costs: [[1e5, 0], [0, 3e4]] }, [0, 1, 1, 0]],
  ["seeds over 600 decades", { matrix: [[4e300, 1], [1, 1e-300]] }, [2 / 3, 1 / 3]],
  ["a negative cell", { matrix: [[2, -1]], margins: { left: [3.5], right: [FREE, FREE] } }, [4, -0.5]],
  ["a cap", { matrix: [[9, 1], [1, 9]], upper: 0.75 }, [0.75, 0.25]],
  ["a range", { matrix: [[1, 3]], margins: { left: [[0, 2]], right: [FREE, FREE] } }, [0.5, 1.5]],
  ["free sums", { costs: [[-1, 1]], margins: { left: [FREE], right: [FREE, FREE] } }, [Math.E, 1 / Math.E]],
])("scales %s", (_, document, first) => {
  expect(scale(document).slice(0, first.length)).toEqual(first.map((x) => expect.closeTo(x, 14)));
});

// prettier-ignore
test("gives a cut where the zeros leave no point", () => {
  expect(scale({ matrix: [[1, 0], [1, 0]] })).toBe("infeasible");
});

test("refuses a radius or an answer of too many digits", () => {
  const endless = { costs: [[-1e9]], margins: { left: [FREE], right: [FREE] } };
  expect(() => scale(endless)).toThrow(TooLargeForReference);
  for (const radius of ["0", "1e-400"]) {
    expect(() => scale({ matrix: [[2]] }, radius)).toThrow(TooLargeForReference);
  }
});

test("its logarithm has the published digits of ln 10, on either side of 1", () => {
  const ln = logarithmTo(200n);
  const digits = (value) => `${(value * 10n ** 40n) >> 200n}`;
  expect(digits(ln(10n, 1n))).toBe("23025850929940456840179914546843642076011");
  expect(digits(-ln(1n, 10n ** 100n) / 100n)).toBe("23025850929940456840179914546843642076011");
});
