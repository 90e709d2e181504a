import { expect, test } from "vitest";
import { checkCertificate } from "../../../src/certify/check.js";
import { wordsOf, workMeter } from "../../../src/certify/untrusted/work-meter.js";
import { range } from "../../../src/fuzz/dice.js";
import { InputError } from "../../../src/model/errors.js";
import { limitsWith } from "../../../src/model/limits.js";
import { defaultEdgeData } from "../../../src/model/polytope.js";
import { over, vectorOf } from "../support.js";

const words = (count) => (1n << BigInt(64 * count)) - 1n;
const refusal = /denominators demand too much arithmetic.*--limit denominator-work=N/;

/** One vertex a side, with `count` edges between them and a target of 0. */
const bundle = (count, margin = over(1)) => ({
  objective: "nearest",
  ...defaultEdgeData,
  left: { count: 1 },
  right: { count: 1 },
  edges: { left: new Int32Array(count), right: new Int32Array(count) },
  target: vectorOf(Array(count).fill(0n), Array(count).fill(0), [over(1)]),
  margins: { left: [margin], right: [margin] },
});
const claim = (values, rho = over(0)) => ({
  claim: "optimal",
  x: { edges: range(values.length), values },
  rho: { left: [rho], right: [over(0, rho.den)] },
});
const checkWithin = (denominatorWork, problem, certificate) =>
  checkCertificate(problem, certificate, { limits: limitsWith({ denominatorWork }) });

test("a length is never too small, and at most a quarter and one too large", () => {
  for (const count of [1, 2, 3, 9, 64, 1000]) {
    for (const n of [words(count), -words(count), words(count - 1) + 1n, -words(count - 1) - 1n]) {
      expect(wordsOf(n)).toBeGreaterThanOrEqual(count);
      expect(wordsOf(n)).toBeLessThanOrEqual(1.25 * count + 1);
    }
  }
});

function reportsAllowed(limit, first, second, certificate = { claim: "infeasible" }) {
  const meter = workMeter(bundle(0), certificate, limitsWith({ denominatorWork: limit }));
  for (let reports = 0; reports < 1000; reports++) {
    try {
      meter(first, second);
    } catch {
      return reports;
    }
  }
  return Infinity;
}

test("short numbers are free, and long ones cost about the product of their lengths", () => {
  expect(reportsAllowed(1, words(8), words(8))).toBe(Infinity);
  // The problem's three fractions earn 2,400; 9 words by 1 cost 16 + 9.
  expect(reportsAllowed(110, words(8) + 1n, 1n)).toBe(100);
  expect(reportsAllowed(110, 1n, words(8) + 1n)).toBe(100);
  expect(reportsAllowed(7400, words(9), words(9))).toBe(100);
  // Karatsuba's method makes this about a quarter of 1,000².
  expect(reportsAllowed(1e7, words(1000), words(1000))).toBeGreaterThan(25);
  expect(reportsAllowed(1e7, words(1000), words(1000))).toBeLessThan(40);
});

test("a fraction earns work by the length of its shorter half", () => {
  const allowed = (value) => reportsAllowed(1, words(9), words(9), claim([value]));
  expect(allowed(over(1, words(9)))).toBe(allowed(over(1)));
  expect(allowed(over(words(9), words(9))) - allowed(over(1))).toBe(33);
});

test("a sum over many unrelated denominators is refused, until the limit is raised", () => {
  const values = range(150).map((i) => over(1, 2n ** 190n + BigInt(i)));
  expect(() => checkWithin(1e5, bundle(150), claim(values))).toThrow(InputError);
  expect(() => checkWithin(1e5, bundle(150), claim(values))).toThrow(refusal);
  expect(checkWithin(1e7, bundle(150), claim(values)).valid).toBe(false);
});

test.each([
  ["denominator", "optimal", over(1, words(3000))],
  ["numerator", "bounded", over(words(300))],
])("one long %s that every edge must work through is refused", (_, kind, rho) => {
  const certificate = { ...claim([over(1)], rho), claim: kind, radius: over(0) };
  const problem = bundle(2000);
  problem.target.coefficient.fill(1n);
  expect(() => checkWithin(1e5, problem, certificate)).toThrow(refusal);
});

test("long fractions over one denominator pass at the lowest limit, however many", () => {
  const den = 3n ** 2500n;
  const value = over(den - 1n, 200n * den);
  const certificate = {
    ...claim(Array(200).fill(value), value),
    squaredDistance: over((den - 1n) ** 2n, 200n * den ** 2n),
  };
  expect(checkWithin(1, bundle(200, over(den - 1n, den)), certificate).valid).toBe(true);
});
