import { expect, test } from "vitest";
import {
  hasPositiveDenominators,
  LONG,
  ratio,
  sum,
  ZERO,
} from "../../../../src/certify/kernel/arithmetic/rational.js";
import { exact, forSeeds, noMeter, over } from "../../support.js";

test("a sum has the right value, over short and long denominators", () => {
  const factors = [1n, 2n, 3n ** 200n, 5n ** 300n];
  forSeeds(150, (dice) => {
    const [a, b] = [0, 1].map(() =>
      over(dice.integer(-2, 2), dice.pick(factors) * dice.pick(factors)),
    );
    expect(exact(sum(a, b, noMeter)).equals(exact(a).add(exact(b)))).toBe(true);
  });
});

test("a denominator of 0 is not positive", () => {
  const verdicts = [1, 0, -1].map((den) => hasPositiveDenominators([over(1), over(0, den)]));
  expect(verdicts).toEqual([true, false, false]);
});

test("adding over the same denominator, or adding zero, keeps the denominator", () => {
  expect(sum(over(1, 6), over(2, 6), noMeter)).toEqual(over(3, 6));
  expect(sum(over(0, 5), over(2, 6), noMeter)).toEqual(over(2, 6));
  expect(sum(over(2, 6), over(0, 5), noMeter)).toEqual(over(2, 6));
});

test("a sum over many divisors of one long number stays over a divisor of it", () => {
  const whole = 2520n * 7n ** 1400n;
  let result = ZERO;
  for (let i = 0; i < 500; i++)
    result = sum(result, over(1, whole / BigInt(1 + (i % 10))), noMeter);
  expect(result).toEqual(over(50 * 55, whole));
});

test("a ratio is reduced as soon as either number is long", () => {
  expect(ratio(4n, 6n, noMeter)).toEqual(over(4, 6));
  expect(ratio(LONG, 6n, noMeter)).toEqual(over(LONG / 2n, 3));
  expect(ratio(6n, LONG, noMeter)).toEqual(over(3, LONG / 2n));
});

test("Euclid's algorithm gives up on long unrelated numbers, and reports each step", () => {
  const [a, b] = [2n * 3n ** 2000n, 2n * 5n ** 1500n];
  let reports = 0;
  expect(ratio(a, b, () => reports++)).toEqual(over(a, b));
  expect(reports).toBe(1024 + 2);
});
