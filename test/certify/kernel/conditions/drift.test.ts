// The claim `within`, against the drift as a second arithmetic works it out.
import { describe, expect, test } from "vitest";
import { checkCertificate, judgeAnswer } from "../../../../src/certify/check.js";
import { claimOf, instanceOf } from "../../../../src/certify/kernel-call.js";
import { exponential, powerAbove } from "../../../../src/certify/kernel/arithmetic/exponential.js";
import { estimateOf } from "../../../../src/certify/kernel/fast/estimate.js";
import { densePoint } from "../../../../src/certify/kernel/input.js";
import { range } from "../../../../src/fuzz/dice.js";
import { checkStrict } from "../../../../src/library/strict.js";
import { certificateFromDocument } from "../../../../src/model/certificate-document.js";
import { vectorOfRationals } from "../../../../src/model/exact-vector.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { forSeeds, noMeter, over, within } from "../../support.js";

const PLACES = 1200;
/** The second arithmetic has this many decimal places. */
const ONE = 10n ** BigInt(PLACES);
const abs = (n: bigint) => (n < 0n ? -n : n);
const total = (values: bigint[]) => values.reduce((a, b) => a + b, 0n);

const known = new Map();

/** ONE × exp(eighths / 8), by the whole series and no squaring. */
function exp(eighths: number): bigint {
  if (eighths < 0) return (ONE * ONE) / exp(-eighths);
  if (known.has(eighths)) return known.get(eighths);
  let sum = 0n;
  for (let [term, n] = [ONE, 1n]; term > 0n; n++) {
    sum += term;
    term = (term * BigInt(eighths)) / (8n * n);
  }
  known.set(eighths, sum);
  return sum;
}

/** x is ŝ cut to so many places, and the margins are its sums. Exponents are in eighths. */
function drawScaling(dice, { side, places, decades = 0, seeds = [1, 3, 7, 0, -2], cap = 0.2 }) {
  const [left, right] = [0, 1].map(() => range(side).map(() => dice.integer(-16, 16)));
  const grid = 10n ** BigInt(PLACES - places);
  const cells = range(side * side).map((edge) => {
    const [row, column] = [Math.floor(edge / side), edge % side];
    const [digit, decade] = [dice.pick(seeds), dice.integer(-decades, decades)];
    const t = dice.integer(-40, 8) - Math.round(8 * Math.LN10 * decade);
    const cost = left[row] + right[column] - Math.sign(digit) * t;
    const s = (BigInt(digit) * exp(t) * 10n ** BigInt(decades + decade)) / 10n ** BigInt(decades);
    const upper = dice.chance(cap) ? 1 : null;
    const best = upper && s > ONE ? ONE : s;
    const miss = abs(best % grid);
    return { row, column, seed: `${digit}e${decade}`, cost, upper, x: best / grid, miss };
  });
  const text = (steps: bigint) => `${steps}e-${places}`;
  const sums = (end: string) =>
    range(side).map((v) => text(total(cells.filter((it) => it[end] === v).map((it) => it.x))));
  const problem = problemFromDocument({
    left: side,
    right: side,
    edges: cells.map(({ row, column }) => [row, column]),
    distance: "entropy",
    target: cells.map(({ seed }) => seed),
    costs: cells.map(({ cost }) => cost / 8),
    upper: cells.map(({ upper }) => upper),
    margins: { left: sums("row"), right: sums("column") },
  });
  const certificate = certificateFromDocument({
    claim: "within",
    x: cells.flatMap(({ x }, edge) => (x === 0n ? [] : [[edge, text(x)]])),
    rho: { left: left.map((n) => n / 8), right: right.map((n) => n / 8) },
    radius: 1,
  });
  return { problem, certificate, drift: total(cells.map(({ miss }) => miss)) };
}

const check = (problem, certificate) =>
  checkCertificate(problem, certificate, { tolerance: over(10n ** 9n) });
const conditionsOf = (verdict) => verdict.violations?.map(({ condition }) => condition) ?? [];

const free = [[null, null]];
/** One vertex a side, with an edge for each seed. */
const star = (target, more = {}) =>
  problemFromDocument({
    left: 1,
    right: 1,
    edges: target.map(() => [0, 0]),
    distance: "entropy",
    target,
    margins: { left: free, right: free },
    ...more,
  });
const claim = (x, radius: number | string = 1e-9, rho: number | string = 0) =>
  certificateFromDocument({
    claim: "within",
    x: [...x.entries()],
    rho: { left: [rho], right: [0] },
    radius,
  });

test("the enclosure holds exp t, to the precision that is asked for", () => {
  forSeeds(60, (dice) => {
    const eighths = dice.pick([1, -1]) * dice.integer(1, dice.pick([8, 300, 5000]));
    const precision = powerAbove(2n ** BigInt(dice.pick([3, 60, 200, 1400])), noMeter);
    const { least, most } = exponential(over(eighths, 8n), precision, noMeter);
    const [low, high] = [least, most].map(({ num, den }) => (num * ONE) / den);
    expect(low <= exp(eighths) && exp(eighths) <= high).toBe(true);
    expect((high - low) * precision.value <= high).toBe(true);
  });
});

test.each([
  { side: 3, places: 0 },
  { side: 3, places: 9 },
  { side: 3, places: 15 },
  { side: 3, places: 30, decades: 300 },
  { side: 2, places: 400 },
  { side: 14, places: 11, seeds: [1, 3, 0] },
])("a radius 2 in 100 above the drift is accepted, and none below it: %j", (shape) => {
  forSeeds(6, (dice) => {
    const { problem, certificate, drift } = drawScaling(dice, shape);
    const at = (num: bigint) => check(problem, { ...certificate, radius: over(num, ONE) });
    expect(at((drift * 102n) / 100n).valid).toBe(true);
    expect(conditionsOf(at(drift - drift / 10n ** 20n))).toEqual(["drift"]);
  });
});

test.each([2, 12, 40])("fixed width covers %i rows, and is within 1e-12 of the mass", (side) => {
  forSeeds(2, (dice) => {
    const shape = { side, places: 14, seeds: [1, 3, 0], cap: 0 };
    const { problem, certificate, drift } = drawScaling(dice, shape);
    const [instance, { x, rho }] = [instanceOf(problem), claimOf(certificate)];
    const found = estimateOf(instance, densePoint(instance, x), rho, over(1, 10n ** 9n), noMeter);
    const mass = total(problem.margins.left.map(({ num, den }) => (num * ONE) / den));
    const excess = (found.drift.num * ONE) / found.drift.den - drift;
    expect(found.covered).not.toContain(false);
    expect(excess >= 0n && excess * 10n ** 12n <= mass).toBe(true);
  });
});

describe.each(["1e5", "1e4000"])("an exponent of size %s", (size) => {
  test("leaves nothing of a seed if it is negative", () => {
    expect(check(star([1, -1], { costs: [size, `-${size}`] }), claim([0, 0])).valid).toBe(true);
    expect(conditionsOf(check(star([1], { costs: [size] }), claim([2e-9])))).toEqual(["drift"]);
  });

  test("needs a bound to rest against if it is positive", () => {
    const costs = [`-${size}`, size];
    const boxed = star([1, -1], { costs, lower: -2, upper: 3 });
    expect(check(boxed, claim([3, -2])).valid).toBe(true);
    for (const x of [claim([2.9, -2]), claim([3, -1.9])]) {
      expect(conditionsOf(check(boxed, x))).toEqual(["drift"]);
    }
    expect(conditionsOf(check(star([1, -1], { costs }), claim([3, -2])))).toEqual(["drift"]);
  });
});

test("a radius of 0 is accepted for the seed itself, and not for a rounded scaling", () => {
  expect(check(star([0.3, -2, 0]), claim([0.3, -2, 0], 0)).valid).toBe(true);
  expect(check(star([1], { costs: [1] }), claim([Math.exp(-1)], 0)).valid).toBe(false);
});

test("a sum that is short of its active end counts towards the drift", () => {
  const problem = star([1, 1], { margins: { left: [[null, 1.25]], right: free } });
  const at = (radius: number) => check(problem, claim([0.5, 0.5], radius, -Math.LN2));
  expect(at(0.26).valid).toBe(true);
  expect(at(0.24).violations[0].message).toMatch(/^the drift, rounded up, is ≈?0\.25/);
  expect(conditionsOf(check(problem, claim([0.5, 0.5], 9, 1)))).toEqual(["leaning"]);
});

test("x keeps the seed's signs and zeros, whatever the bounds allow", () => {
  const { lower, upper } = problemFromDocument({ matrix: [[1]], lower: null });
  const problem = { ...star([1, 0, -1]), lower, upper };
  expect(conditionsOf(check(problem, claim([-1, 1, 1], 1000)))).toEqual(["sign", "sign", "sign"]);
  expect(check(problem, claim([0, 0, 0], 1000)).valid).toBe(true);
});

test("a bound, the tolerance and the objective each bar a claim that has no drift", () => {
  const [seed, exact] = [star([1]), claim([1])];
  expect(conditionsOf(check(star([1], { upper: 0.9999999999 }), exact))).toEqual(["bound"]);
  expect(conditionsOf(checkCertificate(seed, claim([1], 1)))).toEqual(["radius"]);
  expect(conditionsOf(check(seed, { ...exact, claim: "bounded" }))).toEqual(["claim"]);
  expect(conditionsOf(check(problemFromDocument({ matrix: [[1]] }), exact))).toEqual(["claim"]);
});

test("a short certificate cannot ask for thousands of digits of exp on every edge", () => {
  const ones = range(200).map(() => 1);
  const problem = star(ones, { costs: ones.map(() => -1), upper: 1 });
  expect(() => check(problem, claim(ones, "1e-4000"))).toThrow(/too much arithmetic/);
});

test("an audit decides only what the radius leaves no doubt about", () => {
  const verdicts = [108, 110, 112].map((hundredths) => {
    const x = vectorOfRationals([over(hundredths, 100n)]);
    const answer = { kind: "point", x, offEdge: [], nonFinite: { count: 0, first: [] } };
    return judgeAnswer(star([1]), claim([1], 0.01), answer, within(over(1, 10n))).verdict;
  });
  expect(verdicts).toEqual(["pass", "undecided", "fail"]);
});

test("a strict check reads version 3, in which the lower bound must be written", () => {
  const problem = `{"format": "matchpoint-problem", "version": 3, "left": 1, "right": 1,
    "edges": [[0, 0], [0, 0]], "distance": "entropy", "target": [1, 1], "costs": [0, 1],
    "lower": 0, "margins": {"left": [1], "right": [1]}}`;
  const certificate = `{"format": "matchpoint-certificate", "version": 3, "claim": "within",
    "x": [[0, 0.73105858], [1, 0.26894142]], "rho": {"left": [-0.31326169], "right": [0]},
    "radius": 1e-7}`;
  const strictly = (text: string) =>
    checkStrict(new TextEncoder().encode(text), new TextEncoder().encode(certificate));
  expect(strictly(problem)).toMatchObject({ valid: true, claim: "within" });
  expect(strictly(problem.replace("[0, 1],", "[0, 2],")).valid).toBe(false);
  expect(() => strictly(problem.replace('"lower": 0,', ""))).toThrow(/strict check reads only/);
});
