import { expect, test } from "vitest";
import { isVector } from "../../../../src/certify/kernel/arithmetic/vector.js";
import { over, vectorOf } from "../../support.js";

// Stands for an array of gigabytes. Only its length may be looked at.
const tooLong = {
  length: 2 ** 29 + 1,
  get 0() {
    throw new Error("read");
  },
};

test("more entries or units than the 64-bit sums can take are refused unread", () => {
  const vector = vectorOf([1n], [0], [over(1)]);
  expect(isVector(vector, 1)).toBe(true);
  expect(isVector({ ...vector, coefficient: tooLong, unit: tooLong }, tooLong.length)).toBe(false);
  expect(isVector({ ...vector, units: tooLong }, 1)).toBe(false);
});
