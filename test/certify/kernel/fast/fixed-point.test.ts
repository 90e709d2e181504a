import Fraction from "fraction.js";
import { expect, test } from "vitest";
import {
  ERROR,
  multipliersOf,
  fitsWord,
  scaled,
} from "../../../../src/certify/kernel/fast/fixed-point.js";
import { scaledBounds, scaleForVector } from "../../../../src/certify/kernel/fast/fixed-point.js";
import { drawVector, entryAt, exact, forSeeds, noMeter, over, vectorOf } from "../../support.js";

test("a scale made for a vector multipliers every entry, and `scaled` stays within its error", () => {
  forSeeds(200, (dice) => {
    const vector = drawVector(dice, 4);
    const scale = scaleForVector(vector, over(0));
    const multipliers = multipliersOf(vector.units, scale, noMeter);
    const sizes = Array.from(vector.coefficient, (coefficient, i) => {
      expect(fitsWord(coefficient, multipliers, vector.unit[i])).toBe(true);
      const result = new Fraction(scaled(coefficient, multipliers, vector.unit[i]));
      expect(
        result
          .sub(entryAt(vector, i).mul(exact(scale)))
          .abs()
          .lte(ERROR),
      ).toBe(true);
      return result.abs().n;
    });
    const largest = sizes.reduce((a, b) => (a < b ? b : a));
    expect(largest).toBeLessThan(2n ** 60n);
    if (largest > 0n) expect(largest).toBeGreaterThan(2n ** 55n);
  });
});

test("a coefficient whose scaled multiple would pass 64 bits is not fits_word", () => {
  const multipliers = multipliersOf([over(2n ** 40n), over(-(10n ** 400n))], over(1), noMeter);
  const fits_word = (unit) => (coefficient) => fitsWord(coefficient, multipliers, unit);
  expect([2n ** 21n, -(2n ** 21n), 2n ** 23n, -(2n ** 23n)].map(fits_word(0))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect([0n, 1n, -1n].map(fits_word(1))).toEqual([true, false, false]);
});

test("a scaled bound keeps its sign however small it is, and is capped however large", () => {
  const [tiny, huge] = [over(1, 10n ** 400n), over(10n ** 400n)];
  const values = vectorOf([1n, -1n, 0n, 1n, -1n, 0n], [0, 0, 0, 1, 1, 0], [tiny, huge]);
  const bounds = { values, absent: Uint8Array.of(0, 0, 0, 0, 0, 1) };
  const cap = 2n ** 62n;
  expect([...scaledBounds(bounds, over(1), noMeter)]).toEqual([1n, -1n, 0n, cap, -cap, -cap]);
  expect([...scaledBounds(bounds, over(-1), noMeter)]).toEqual([-1n, 1n, 0n, -cap, cap, -cap]);
});
