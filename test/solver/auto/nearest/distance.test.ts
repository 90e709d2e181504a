import fc from "fast-check";
import { expect, test } from "vitest";
import { productSums } from "../../../../src/solver/auto/nearest/distance.js";

const limit = 2n ** 63n;

test("sums the products of any 64-bit coefficients exactly, over many batches", () => {
  const coefficient = fc.oneof(
    fc.bigInt(-limit, limit - 1n),
    fc.constantFrom(-limit, limit - 1n, -1n, 2n ** 42n - 1n),
  );
  fc.assert(
    fc.property(fc.array(coefficient, { minLength: 1, maxLength: 3 }), (few) => {
      const all = BigInt64Array.from({ length: 3000 }, (_, e) => few[e % few.length]);
      const other = all.toReversed();
      const target = { unit: new Int32Array(3000), units: [{ num: 1n, den: 1n }] };
      const sum = all.reduce((sum, value, e) => sum + value * other[e], 0n);
      expect(productSums(all, other, target)).toEqual([sum]);
    }),
    { seed: 1 },
  );
});
