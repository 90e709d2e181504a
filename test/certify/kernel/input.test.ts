import { expect, test } from "vitest";
import { isInstance } from "../../../src/certify/kernel/input.js";
import { over, vectorOf } from "../support.js";

// Stands for an array of gigabytes. Only its length may be looked at.
const tooLong = {
  length: 2 ** 29 + 1,
  get 0() {
    throw new Error("read");
  },
};

const side = { margins: [over(1)], ends: new Int32Array(1) };
const withTarget = (change) => ({
  complete: false,
  left: side,
  right: side,
  target: { ...vectorOf([1n], [0], [over(1)]), ...change },
});

test("more edges or units than the 64-bit sums can take are refused unread", () => {
  expect(isInstance(withTarget({}))).toBe(true);
  expect(isInstance(withTarget({ coefficient: tooLong, unit: tooLong }))).toBe(false);
  expect(isInstance(withTarget({ units: tooLong }))).toBe(false);
});
