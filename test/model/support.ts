import Fraction from "fraction.js";
import { entryOf } from "../../src/model/exact-vector.js";

/** `p/q` in lowest terms, by arithmetic that the model does not share. */
export const lowest = ({ num, den }) => new Fraction(num, den).toFraction();

export const entries = (vector) => Array.from(vector.unit, (_, at) => lowest(entryOf(vector, at)));

/** A double's exact value, by doubling until it is whole. */
export function exactDouble(double) {
  let den = 1n;
  for (; !Number.isInteger(double); double *= 2) den *= 2n;
  return { num: BigInt(double), den };
}

export const same = (a, b) => a.num * b.den === b.num * a.den;

/** Whether `approximate` keeps the bound that ExactVector states. */
export function keepsErrorBound(vector, index) {
  const { num, den } = entryOf(vector, index);
  const abs = (n) => (n < 0n ? -n : n);
  const double = vector.approximate[index];
  if (!Number.isFinite(double)) return double > 0 === num > 0n && abs(num) > den << 1023n;
  const near = exactDouble(double);
  const error = abs(near.num * den - num * near.den);
  return error << 1000n <= ((abs(num) << 950n) + den) * near.den;
}

export const seeded = (numRuns) => ({ seed: 1992, numRuns });
