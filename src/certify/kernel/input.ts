// What the kernel is given, and the tests that make it safe to read: lengths, index ranges and
// positive denominators. The kernel assumes nothing else, except that every `number` is an integer.
import { hasPositiveDenominators, type Rational } from "./rational.js";

/** One side of the graph. It has a vertex for each margin. */
export interface Side {
  readonly margins: readonly Rational[];
  /** Each edge's end on this side. A complete graph does not list them. */
  readonly ends: Int32Array;
}

/** a(e) = coefficient[e] × units[unit[e]]. */
export interface Target {
  readonly coefficient: BigInt64Array;
  readonly unit: Int32Array;
  readonly units: readonly Rational[];
}

export interface Instance {
  /** Whether the edges are all pairs of vertices, in row-major order. */
  readonly complete: boolean;
  readonly left: Side;
  readonly right: Side;
  readonly target: Target;
}

/** x(edges[i]) = values[i], and 0 on every other edge. */
export interface Point {
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
}

export interface Potential {
  readonly left: readonly Rational[];
  readonly right: readonly Rational[];
}

/** 2²⁹. With more edges, the 64-bit sums of `squaredCoefficients` could wrap. */
const MOST_ENTRIES = 0x2000_0000;

export function sideOf(instance: Instance, onLeft: boolean): Side {
  return onLeft ? instance.left : instance.right;
}

export function endOf(instance: Instance, onLeft: boolean, edge: number): number {
  if (!instance.complete) return sideOf(instance, onLeft).ends[edge];
  const columns = instance.right.margins.length;
  const column = edge % columns;
  return onLeft ? (edge - column) / columns : column;
}

export function isInstance(instance: Instance): boolean {
  const { left, right, target } = instance;
  const edgeCount = target.coefficient.length;
  return (
    edgeCount <= MOST_ENTRIES &&
    target.units.length <= MOST_ENTRIES &&
    hasPositiveDenominators(left.margins) &&
    hasPositiveDenominators(right.margins) &&
    hasPositiveDenominators(target.units) &&
    areIndices(target.unit, edgeCount, target.units.length) &&
    (instance.complete
      ? BigInt(left.margins.length) * BigInt(right.margins.length) === BigInt(edgeCount)
      : areIndices(left.ends, edgeCount, left.margins.length) &&
        areIndices(right.ends, edgeCount, right.margins.length))
  );
}

export function isPoint(instance: Instance, x: Point): boolean {
  return (
    x.edges.length === x.values.length &&
    isIncreasing(x.edges, instance.target.coefficient.length) &&
    hasPositiveDenominators(x.values)
  );
}

export function isPotential(instance: Instance, rho: Potential): boolean {
  return (
    rho.left.length === instance.left.margins.length &&
    rho.right.length === instance.right.margins.length &&
    hasPositiveDenominators(rho.left) &&
    hasPositiveDenominators(rho.right)
  );
}

/** Whether 0 ≤ indices[0] < indices[1] < … < end. */
export function isIncreasing(indices: readonly number[], end: number): boolean {
  let previous = -1;
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] <= previous) return false;
    previous = indices[i];
  }
  return previous < end;
}

/** Whether there are `count` indices, each from 0 to end − 1. */
function areIndices(indices: Int32Array, count: number, end: number): boolean {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < 0 || indices[i] >= end) return false;
  }
  return indices.length === count;
}
