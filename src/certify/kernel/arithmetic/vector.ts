// Exact numbers without an object for each, and the tests that make them safe to read.
import { hasPositiveDenominators, type Rational } from "./rational.js";

/** Entry i is coefficient[i] × units[unit[i]]. */
export interface Vector {
  readonly coefficient: BigInt64Array;
  readonly unit: Int32Array;
  readonly units: readonly Rational[];
}

/**
 * Coefficients are split at this number, so that their sums and products fit in 64 bits. A hot loop
 * takes a copy of it, since V8 would look an import up in every round.
 */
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
  const { coefficient, unit, units } = vector;
  for (let i = 0; i < coefficient.length; i++) {
    const { num } = units[unit[i]];
    if (coefficient[i] < 0n ? num >= 0n : coefficient[i] === 0n || num <= 0n) return false;
  }
  return true;
}

/** Each unit's lowest and highest multiple, so that every entry lies between two of these. */
export function extremesOf(vector: Vector): readonly Rational[] {
  const { coefficient, unit, units } = vector;
  const lowest = new Array<number>(units.length).fill(-1);
  const highest = new Array<number>(units.length).fill(-1);
  for (let i = 0; i < coefficient.length; i++) {
    const k = unit[i];
    if (lowest[k] < 0) {
      lowest[k] = i;
      highest[k] = i;
    } else if (coefficient[i] < coefficient[lowest[k]]) {
      lowest[k] = i;
    } else if (coefficient[i] > coefficient[highest[k]]) {
      highest[k] = i;
    }
  }
  const extremes: Rational[] = [];
  for (let k = 0; k < units.length; k++) {
    if (lowest[k] >= 0) {
      extremes.push(entryAt(vector, lowest[k]));
      if (highest[k] !== lowest[k]) extremes.push(entryAt(vector, highest[k]));
    }
  }
  return extremes;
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
