// Exact numbers without an object for each, and the tests that make them safe to read.
import { hasPositiveDenominators, type Rational } from "./rational.js";

/** Entry i is coefficient[i] × units[unit[i]]. */
export interface Vector {
  readonly coefficient: BigInt64Array;
  readonly unit: Int32Array;
  readonly units: readonly Rational[];
}

/** Coefficients are split at this number, so that their sums and products fit in 64 bits. */
export const LIMB = 2n ** 31n;

/** 2²⁹. With more entries, a sum of limbs could wrap. */
const MOST_ENTRIES = 0x2000_0000;

export function entryAt(vector: Vector, index: number): Rational {
  const unit = vector.units[vector.unit[index]];
  const coefficient = vector.coefficient[index];
  return coefficient === 1n ? unit : { num: coefficient * unit.num, den: unit.den };
}

/** Where an edge's entry is, among `count` entries: one for each edge, or one for all. */
export function slotOf(count: number, edge: number): number {
  return count === 1 ? 0 : edge;
}

export function entryFor(vector: Vector, edge: number): Rational {
  return entryAt(vector, slotOf(vector.coefficient.length, edge));
}

export function isVector(vector: Vector, count: number): boolean {
  return (
    count <= MOST_ENTRIES &&
    vector.coefficient.length === count &&
    vector.units.length <= MOST_ENTRIES &&
    hasPositiveDenominators(vector.units) &&
    areIndices(vector.unit, count, vector.units.length)
  );
}

/** Whether it has an entry for each edge, or one for all. */
export function coversEdges(vector: Vector, edgeCount: number): boolean {
  return isVector(vector, vector.coefficient.length === 1 ? 1 : edgeCount);
}

export function isPositive(vector: Vector): boolean {
  for (let i = 0; i < vector.coefficient.length; i++) {
    if (entryAt(vector, i).num <= 0n) return false;
  }
  return true;
}

/** Whether 0 ≤ indices[0] < indices[1] < … < end. */
export function isIncreasing(indices: Int32Array, end: number): boolean {
  let previous = -1;
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] <= previous) return false;
    previous = indices[i];
  }
  return previous < end;
}

/** Whether there are `count` indices, each from 0 to end − 1. */
export function areIndices(indices: Int32Array, count: number, end: number): boolean {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < 0 || indices[i] >= end) return false;
  }
  return indices.length === count;
}
