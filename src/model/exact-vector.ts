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

export function onesVector(length: number): ExactVector {
  const vector = zeroVector(length);
  vector.coefficient.fill(1n);
  vector.approximate.fill(1);
  return vector;
}

export function isZeroAt({ coefficient, unit, units }: ExactVector, index: number): boolean {
  return coefficient[index] === 0n || units[unit[index]].num === 0n;
}

/** −1, 0 or 1. */
export function signAt(vector: ExactVector, index: number): number {
  if (isZeroAt(vector, index)) return 0;
  return vector.coefficient[index] < 0n === vector.units[vector.unit[index]].num < 0n ? 1 : -1;
}

/** −1, 0 or 1 for each entry. A double that is not tiny has its entry's sign. */
export function signsOf(vector: ExactVector): Int8Array {
  const signs = new Int8Array(vector.unit.length);
  for (let index = 0; index < signs.length; index++) {
    const rough = vector.approximate[index];
    signs[index] = rough > 1e-290 ? 1 : rough < -1e-290 ? -1 : signAt(vector, index);
  }
  return signs;
}

/** Entry i is the vector's entry `indices[i]`, or `fallback` where that is −1. Unused units go. */
export function selectEntries(
  vector: ExactVector,
  indices: Int32Array,
  fallback: 0 | 1 = 0,
): ExactVector {
  const { coefficient, unit, approximate } = (fallback ? onesVector : zeroVector)(indices.length);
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
