import { expect, test } from "vitest";
import { pointOf } from "../../../../src/certify/kernel-call.js";
import { squaredDistance } from "../../../../src/certify/kernel/fast/distance.js";
import { range } from "../../../../src/fuzz/dice.js";
import { drawPoint, drawProblem, exact, forSeeds, noMeter, over } from "../../support.js";
import { entryAt, total, valueAt, vectorOf } from "../../support.js";

test("the squared distance is Σ (x − a)², exactly", () => {
  forSeeds(150, (dice) => {
    const problem = drawProblem(dice);
    const x = drawPoint(dice, problem);
    const terms = range(problem.target.unit.length).map((edge) =>
      valueAt(x, edge).sub(entryAt(problem.target, edge)).pow(2),
    );
    expect(exact(squaredDistance(problem.target, x, noMeter)).toFraction()).toBe(
      total(terms).toFraction(),
    );
  });
});

test.each([-(2n ** 63n), 2n ** 63n - 1n])("many squares of %d do not wrap", (coefficient) => {
  const target = vectorOf(Array(5000).fill(coefficient), Array(5000).fill(0), [over(1)]);
  const distance = squaredDistance(target, pointOf({ edges: [], values: [] }), noMeter);
  expect(distance).toEqual(over(5000n * coefficient ** 2n));
});

test("entries over interleaved denominators meet the long total once a denominator", () => {
  const dens = [3n ** 400n, 5n ** 300n, 7n ** 250n];
  const reportsFor = (count) => {
    const x = { edges: range(count), values: range(count).map((e) => over(1, dens[e % 3])) };
    let reports = 0;
    squaredDistance(
      vectorOf(Array(count).fill(1n), Array(count).fill(0), [over(1)]),
      pointOf(x),
      () => reports++,
    );
    return reports;
  };
  expect(reportsFor(600)).toBeLessThan(reportsFor(60) + 540);
});
