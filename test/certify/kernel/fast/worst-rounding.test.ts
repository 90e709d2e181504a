// False claims that fixed-width arithmetic would accept, if it allowed a little less for its rounding.
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { checkCertificate, judgeAnswer } from "../../../../src/certify/check.js";
import { ERROR, multipliersOf, scaled } from "../../../../src/certify/kernel/fast/fixed-point.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { entryAt, noMeter, over, rational, vectorOf, within } from "../../support.js";

const LIMB = 2n ** 31n;
const free = [null, null];

/** About ±first × 2³², and on a scale of 1 each of the four roundings of `scaled` is at its worst. */
function worst(first, sign) {
  const coefficient = (2n * LIMB - 46_340n) * LIMB + LIMB - 1n;
  const fixed = first * LIMB + LIMB - 46_340n;
  return vectorOf([sign * coefficient], [0], [over(1000n * fixed + 999n, 1000n * LIMB * LIMB)]);
}

test("`scaled` can be off by nearly all of ERROR", () => {
  const vector = worst(3n * 2n ** 23n, 1n);
  const found = scaled(vector.coefficient[0], multipliersOf(vector.units, over(1), noMeter), 0);
  expect(entryAt(vector, 0).sub(found).valueOf()).toBeCloseTo(Number(ERROR), 1);
});

test("an error is measured exactly where both the answer and x are rounded towards each other", () => {
  const [x, y] = [-1n, 1n].map((sign) => worst(3n * 2n ** 23n, sign));
  const loose = { matrix: [[0]], lower: null, margins: { left: [free], right: [free] } };
  const problem = { ...problemFromDocument(loose), target: x };
  const rho = { left: [over(0)], right: [over(0)] };
  const certificate = { claim: "optimal", x: { edges: [0], values: x }, rho };
  const answer = { kind: "point", x: y, offEdge: [], nonFinite: { count: 0, first: [] } };
  const verdicts = [0, new Fraction(1, 1000)].map((hair) => {
    const tolerance = rational(entryAt(y, 0).mul(2).sub(hair));
    return judgeAnswer(problem, certificate, answer, within(tolerance)).verdict;
  });
  expect(verdicts).toEqual(["pass", "fail"]);
});

const pair = { left: 1, right: 2, edges: [0, 1].map((v) => [0, v]), target: [0, 0] };

test.each([
  ["in a run", { matrix: [[0, 0]] }],
  ["on its own", pair],
  ["under weights", { ...pair, weights: [1, 1] }],
])("a miss of 170 that is rounded to 160 needs a radius of 170, %s", (_, document) => {
  const [x, a] = [1n, -1n].map((sign) => worst(3n * 2n ** 24n, sign));
  const value = entryAt(x, 0);
  const target = vectorOf([a.coefficient[0], -1n], [0, 1], [a.units[0], over(2n ** 60n)]);
  const margins = { left: [rational(value)], right: [rational(value), over(0)] };
  const problem = { ...problemFromDocument(document), target, margins };
  const half = over(value.sub(85).ceil().n);
  const claim = {
    claim: "bounded",
    x: { edges: [0], values: x },
    rho: { left: [half], right: [half, half] },
  };
  const verdicts = [169, 170].map(
    (radius) =>
      checkCertificate(problem, { ...claim, radius: over(radius) }, { tolerance: over(999) }).valid,
  );
  expect(verdicts).toEqual([false, true]);
});
