// The little integer arithmetic that this solver needs. It shares none with the others.
import type { Rational } from "../../model/problem.js";

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a * (b / gcd(a, b));
}

export function lowestTerms(num: bigint, den: bigint): Rational {
  const common = gcd(num, den);
  return { num: num / common, den: den / common };
}
