// The fixed-width passes, on numbers that use all their bits and lie within a rounding error of a
// condition's edge.
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { checkCertificate } from "../../../../src/certify/check.js";
import { instanceOf, pointOf } from "../../../../src/certify/kernel-call.js";
import { sifted } from "../../../../src/certify/kernel/fast/screen.js";
import { extremesOf } from "../../../../src/certify/kernel/arithmetic/vector.js";
import {
  leastWeight,
  missOf,
  sharesOf,
  stepsOf,
} from "../../../../src/certify/kernel/fast/weights.js";
import { isWeighable, WIDE } from "../../../../src/certify/kernel/fast/weights.js";
import { range } from "../../../../src/fuzz/dice.js";
import { weightAt } from "../../../../src/model/polytope.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { boundsOf, edgeGap, isValid, potentialAt, smallest } from "../../definition.js";
import { squaredRadius, squareRoot, sumAt } from "../../definition.js";
import { drawProblem, drawVector, entryAt, exact, forSeeds, noMeter } from "../../support.js";
import { onGrid, over, rational, total, vectorOf } from "../../support.js";
import { runsAgree } from "../../two-ways.js";

const zero = new Fraction(0);
const largest = (values) => smallest(values.map((value) => value.neg())).neg();

/** One factor for all edges or one each, over two units of which one is negative. */
function drawFactors(dice, count) {
  const unit = range(dice.pick([1, count])).map(() => dice.integer(0, 1));
  const most = 2n ** dice.pick([2n, 20n, 63n]) - 2n;
  const draw = () =>
    dice.bigInteger(most / 2n, most) / dice.pick([1n, 1n, 1n, 1n, 999n, 2n ** 30n]) + 1n;
  const coefficients = unit.map((k) => (k === 0 ? draw() : -draw()));
  return vectorOf(coefficients, unit, [over(7, 3n * most), over(-1, most)]);
}

/** x is s and at its bounds, or off by up to a few thousand steps of a grid finer than the kernel's. */
function drawCloseCall(dice) {
  const graph = drawProblem(dice);
  const edges = range(graph.target.unit.length);
  const grid = new Fraction(1n, dice.bigInteger(2n ** 60n, 2n ** 61n));
  const number = () => grid.mul(dice.bigInteger(-(2n ** 60n), 2n ** 60n));
  const hair = () => grid.mul(dice.integer(-9, 9) * dice.pick([0, 1, 1, 9, 999]));
  const count = dice.pick([1, edges.length]);
  const weights = { numerator: drawFactors(dice, count), denominator: drawFactors(dice, count) };
  const weight = edges.map((e) => exact(weightAt(weights, e)));
  const force = () => rational(number().mul(smallest(weight)));
  const rho = { left: graph.margins.left.map(force), right: graph.margins.right.map(force) };
  const x = edges.map(() => (dice.chance(0.3) ? zero : dice.pick([number(), number().abs()])));
  const target = x.map((value, e) => {
    const exactly = value.sub(potentialAt(graph, rho, e).div(weight[e]));
    return exactly.div(grid).round().mul(grid).add(hair());
  });
  const bounds = (usual) => {
    const near = (value) => dice.pick([usual, usual, null, value.add(hair())]);
    const list = dice.chance(0.7) ? [near(dice.pick(x))] : x.map(near);
    const values = list.map((bound) => bound ?? zero);
    return { values: onGrid(values, grid), absent: Uint8Array.from(list, (b) => Number(!b)) };
  };
  const sign = dice.pick([1, -1]);
  const data = { target: onGrid(target, grid.mul(sign)), lower: bounds(zero), upper: bounds(null) };
  const support = edges.filter((e) => !x[e].equals(0));
  const values = onGrid(
    support.map((e) => x[e]),
    grid,
  );
  const sums = (side) => graph.margins[side].map((_, v) => rational(sumAt(graph, x, side, v)));
  const margins = { left: sums("left"), right: sums("right") };
  return {
    problem: { ...graph, ...data, weights, margins },
    x,
    point: { edges: support, values },
    rho,
  };
}

test("an edge is passed only if it is within its bounds and its part of the gap is paid for", () => {
  const passed = { listed: 0, unlisted: 0 };
  forSeeds(500, (dice) => {
    const { problem, x, point, rho } = drawCloseCall(dice);
    const radius = over(1, 10 ** 9);
    const { uncertain, gap } = sifted(instanceOf(problem), pointOf(point), rho, radius, noMeter);
    const terms = x.flatMap((value, e) => {
      if (uncertain.edges.includes(e)) return [];
      const [least, most] = boundsOf(problem, e);
      const term = edgeGap(problem, rho, value, e);
      expect(least?.gt(value) || most?.lt(value) || (value.equals(0) && term.gt(0))).toBeFalsy();
      passed[value.equals(0) ? "unlisted" : "listed"]++;
      return [term];
    });
    expect(total(terms).lte(exact(gap))).toBe(true);
  });
  expect(passed.listed).toBeGreaterThan(600);
  expect(passed.unlisted).toBeGreaterThan(50);
});

test("a radius at the size of the rounding errors is accepted just where it reaches the gap", () => {
  let accepted = 0;
  forSeeds(500, (dice) => {
    const { problem, x, point, rho } = drawCloseCall(dice);
    const needed = squareRoot(squaredRadius(problem, x, rho));
    const radius = dice.pick([needed, needed, needed.mul(2), new Fraction(1, 10 ** 9)]);
    const certificate = { claim: "bounded", x: point, rho, radius: rational(radius) };
    const { valid } = checkCertificate(problem, certificate, { tolerance: over(10n ** 30n) });
    expect(valid).toBe(isValid(problem, certificate));
    accepted += Number(valid);
  });
  expect([accepted > 50, accepted < 450]).toEqual([true, true]);
});

test("a complete graph's runs pass the same edges at the same price as its edges one by one", () => {
  let compared = 0;
  forSeeds(400, (dice) => {
    const { problem, point, rho } = drawCloseCall(dice);
    if (problem.edges !== "complete") return;
    expect(runsAgree(instanceOf(problem), pointOf(point), rho, over(1, 10 ** 9)).valid).toBe(true);
    compared++;
  });
  expect(compared).toBeGreaterThan(100);
});

const free = [null, null];

/** Two rows with ρ = 0 and no bounds, whose x is the target plus `miss` × 1e-12. */
function siftedRows(target, miss, more, radius = over(1, 10 ** 9)) {
  const margins = { left: [free, free], right: target.map(() => free) };
  const problem = problemFromDocument({ matrix: [target, target], lower: null, margins, ...more });
  const rho = { left: [over(0), over(0)], right: target.map(() => over(0)) };
  const edges = range(2 * target.length);
  const values = edges.map((e) => entryAt(problem.target, e).add(miss, 10 ** 12));
  const x = pointOf({ edges, values: values.map(rational) });
  return sifted(instanceOf(problem), x, rho, radius, noMeter);
}

const twice = (row) => [row, row];
const kinds = [
  ["one weight", { weights: 3 }],
  ["bounds each", { weights: 3, upper: twice(Array(16).fill(9)) }],
  ["a weight each", { weights: twice(Array(16).fill(3)) }],
];

test.each(kinds)("with %s, the bound is within 9%% of the gap", (_, more) => {
  const { uncertain, gap } = siftedRows(Array(16).fill(0.5), -20, more);
  expect(uncertain.edges).toEqual([]);
  const share = exact(gap).div(32n * 3n * 400n, 10n ** 24n);
  expect([share.gte(1), share.lte(1.09)]).toEqual([true, true]);
});

test.each(kinds)("with %s, a miss whose square might not fit is left alone", (_, more) => {
  for (const miss of [4001, -4001, 1e7, -1e7]) {
    expect(siftedRows(Array(16).fill(0.125), miss, more).uncertain.edges).toHaveLength(32);
  }
});

test.each([
  ["one weight", {}],
  ["bounds each", { upper: twice(Array(600).fill(9)) }],
  ["a weight each", { weights: twice(Array(600).fill(1)) }],
])("with %s, squares that add up to over 64 bits are not lost", (_, more) => {
  const { uncertain, gap } = siftedRows(Array(600).fill(0.125), 3999, more);
  const passed = 1200 - uncertain.edges.length;
  expect(passed).toBeGreaterThan(3);
  expect(exact(gap).gte(BigInt(passed) * 3999n ** 2n, 10n ** 24n)).toBe(true);
});

test("a weight too small for a share of 61 bits is left to fractions", () => {
  const { uncertain } = siftedRows([1, 1, 1], 1, { weights: twice([1, "1e-19", "1e-400"]) });
  expect(uncertain.edges).toEqual([1, 2, 4, 5]);
});

test("shares multiply numbers up to WIDE in size, and no share that is not known", () => {
  const changes = [-WIDE - 1n, -WIDE, WIDE, WIDE + 1n];
  expect(changes.map((change) => isWeighable(1n, 1n, change))).toEqual([false, true, true, false]);
  expect([isWeighable(0n, 1n, 0n), isWeighable(1n, 0n, 0n)]).toEqual([false, false]);
});

test("products with shares are off by no more than is allowed for", () => {
  forSeeds(300, (dice) => {
    const share = () => dice.pick([1n, WIDE + 5n, dice.bigInteger(1n, WIDE)]);
    const within = (size) => dice.pick([-size, size, dice.bigInteger(-size, size)]);
    const [top, bottom, change, potential] = [share(), share(), within(WIDE), within(WIDE / 2n)];
    const error = missOf(top, bottom, change, potential) * WIDE - top * change + bottom * potential;
    expect(error * error).toBeLessThanOrEqual((4n * WIDE) ** 2n);
    const step = dice.pick([1n, 1n, 999n]);
    const steps = stepsOf(top, bottom, step);
    if (steps > 0n) expect(steps * step * WIDE).toBeLessThanOrEqual((top - 5n) * (bottom - 5n));
    expect((steps + 16n) * step * WIDE).toBeGreaterThan(top * bottom);
  });
});

test("the least weight is exact, and each share is its factor over the largest", () => {
  forSeeds(100, (dice) => {
    const graph = drawProblem(dice);
    const edges = range(graph.target.unit.length);
    const [numerator, denominator] = [0, 1].map(() => drawFactors(dice, edges.length));
    const problem = { ...graph, weights: { numerator, denominator } };
    const least = smallest(edges.map((e) => exact(weightAt(problem.weights, e))));
    expect(exact(leastWeight(instanceOf(problem)))).toEqual(least);
    bothShares(problem).forEach(([factors, shares]) => {
      const values = range(factors.unit.length).map((i) => entryAt(factors, i));
      shares.forEach((share, i) => {
        expect(values[i].div(largest(values)).mul(WIDE).sub(share).abs().lte(5)).toBe(true);
      });
    });
  });
});

function bothShares(problem) {
  const { tops, bottoms } = sharesOf(instanceOf(problem), noMeter);
  return [
    [problem.weights.numerator, tops],
    [problem.weights.denominator, bottoms],
  ];
}

test("a vector's extremes are entries of it, and hold its least and its greatest", () => {
  forSeeds(100, (dice) => {
    const vector = drawVector(dice, dice.integer(1, 8));
    const entries = range(vector.unit.length).map((i) => entryAt(vector, i));
    const extremes = extremesOf(vector).map(exact);
    expect(entries).toEqual(expect.arrayContaining(extremes));
    expect([smallest(extremes), largest(extremes)]).toEqual([smallest(entries), largest(entries)]);
  });
});
