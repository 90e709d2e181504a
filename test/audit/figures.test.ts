import fc from "fast-check";
import { expect, test } from "vitest";
import { exceeds } from "../../src/audit/arithmetic.js";
import { boundFigure, figure, roughFigure } from "../../src/audit/figures.js";
import { parseNumber } from "../../src/model/number-text.js";

const number = (text) => parseNumber(text, "a test");

test.each([
  ["2/8", "0.25"],
  ["-1/3", "-1/3"],
  ["0.000002", "2e-6"],
  ["-0.00025", "-2.5e-4"],
  ["10.00025", "10.00025"],
  ["1e-400", "1e-400"],
  ["9300397/7", "≈ 1328628"],
  ["-1/30001", "≈ -3.33322e-5"],
  ["1/3000000001", "≈ 3.33333e-10"],
  ["100/1001", "≈ 0.0999001"],
  ["0.50000000000000000001", "≈ 0.5"],
])("%s reads %s", (value, text) => {
  expect(figure(number(value)).text).toBe(text);
});

test("a value gets the digits that show a small difference", () => {
  expect(figure(number("1/3001"), number("1e-12")).text).toBe("≈ 3.3322225925e-4");
  expect(roughFigure(number("1.000000123456789e-6"), number("1.23e-13")).text).toBe(
    "≈ 1.00000012e-6",
  );
});

test("the text of a bound is still a bound", () => {
  const positive = fc.bigInt({ min: 1n, max: 10n ** 30n });
  const property = fc.property(fc.record({ num: positive, den: positive }), (value) => {
    expect(exceeds(value, number(boundFigure(value, "upper").text))).toBe(false);
    expect(exceeds(number(boundFigure(value, "lower").text), value)).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
