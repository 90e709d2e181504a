// Reading and building ExactVectors.
import { toDouble } from "./number-text.js";
import type { ExactVector, Rational } from "./problem.js";

export function entryOf({ coefficient, unit, units }: ExactVector, index: number): Rational {
  const { num, den } = units[unit[index]];
  return { num: coefficient[index] * num, den };
}

export function vectorOfRationals(values: readonly Rational[]): ExactVector {
  return {
    coefficient: new BigInt64Array(values.length).fill(1n),
    unit: Int32Array.from(values.keys()),
    units: values,
    approximate: Float64Array.from(values, toDouble),
  };
}
