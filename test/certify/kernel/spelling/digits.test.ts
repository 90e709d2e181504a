import { expect, test } from "vitest";
import { digitsValue, powerOfTen } from "../../../../src/certify/kernel/spelling/digits.js";

test("digits have their value at every length, in the middle of a file", () => {
  const digits = `${7n ** 500n}`;
  const bytes = new TextEncoder().encode(`99${digits}`);
  for (let length = 1; length <= digits.length; length++) {
    expect(digitsValue(bytes, 2, 2 + length)).toBe(BigInt(digits.slice(0, length)));
  }
});

test("powers of ten are exact", () => {
  for (let k = 0; k < 70; k++) expect(powerOfTen(k)).toBe(10n ** BigInt(k));
});
