// Reading and building ExactVectors.
import { toDouble } from "./number-text.js";
import type { ExactVector, Rational } from "./problem.js";
import { one } from "./rational.js";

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

export function zeroVector(length: number): ExactVector {
  return {
    coefficient: new BigInt64Array(length),
    unit: new Int32Array(length),
    units: [one],
    approximate: new Float64Array(length),
  };
}

export function isZeroAt({ coefficient, unit, units }: ExactVector, index: number): boolean {
  return coefficient[index] === 0n || units[unit[index]].num === 0n;
}

/** Entry i is the vector's entry `indices[i]`, or 0 where that is −1. Unused units are dropped. */
export function selectEntries(vector: ExactVector, indices: Int32Array): ExactVector {
  const { coefficient, unit, approximate } = zeroVector(indices.length);
  const units = [one];
  const slots = new Int32Array(vector.units.length).fill(-1);
  if (vector.units[0] === one) slots[0] = 0;
  for (let index = 0; index < indices.length; index++) {
    const from = indices[index];
    if (from < 0) continue;
    const old = vector.unit[from];
    if (slots[old] < 0) slots[old] = units.push(vector.units[old]) - 1;
    coefficient[index] = vector.coefficient[from];
    unit[index] = slots[old];
    approximate[index] = vector.approximate[from];
  }
  return { coefficient, unit, units, approximate };
}
