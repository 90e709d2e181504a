import fc from "fast-check";
import { expect, test } from "vitest";
import {
  certifyOptimum,
  denominatorBound,
  nearbyFraction,
} from "../../../src/solver/frank-karzanov/recover.js";
import { fraction, instance } from "./problems.js";

const square = instance([
  [0, 0],
  [0, 0],
]);
const quarters = (...values) => values.map((value) => ({ num: BigInt(value), den: 4n }));

test("continued fractions recover p/q from any value within an error below 1/(2q²)", () => {
  const cases = fc.tuple(
    fc.bigInt(0n, 10n ** 30n),
    fc.bigInt(1n, 10n ** 20n),
    fc.bigInt(-99n, 99n),
  );
  const holds = ([p, q, noise]) => {
    const value = p * 200n * q + noise;
    fc.pre(value >= 0n);
    const found = nearbyFraction(value, 99n, 200n * q * q);
    expect(fraction(found).equals(fraction({ num: p, den: q }))).toBe(true);
  };
  fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 100 });
});

test("no fraction is proposed when the error leaves room for another as simple", () => {
  expect(nearbyFraction(618n, 10n, 1000n)).toBeUndefined();
  expect(nearbyFraction(668n, 10n, 1000n)).toEqual({ num: 2n, den: 3n });
});

test("a proposal that breaks (1) is refused", () => {
  expect(certifyOptimum(square, quarters(1, 1, 1, 1))).toBeUndefined();
});

test("a point of the polytope with no potential for (6) is refused", () => {
  expect(certifyOptimum(square, quarters(3, 1, 1, 3))).toBeUndefined();
});

test("the potential of (6) gives a ρ that satisfies (3)", () => {
  const { rho } = certifyOptimum(square, quarters(2, 2, 2, 2));
  const sums = rho.left.flatMap((u) => rho.right.map((v) => fraction(u).add(fraction(v))));
  expect(sums.map((sum) => sum.toFraction())).toEqual(["1/2", "1/2", "1/2", "1/2"]);
});

test("B is the least common denominator times the product of the degrees", () => {
  const unreduced = instance([
    ["2/20", "1/4", null],
    ["0.500", 0, null],
  ]);
  expect(denominatorBound(unreduced)).toBe(20n * 2n ** 4n);
});
