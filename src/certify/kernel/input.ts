// What the kernel is given, and the tests that make it safe to read: lengths, index ranges, and
// positive denominators and weights. It assumes nothing else, except that a `number` is an integer.
import { areRanges, type Range } from "./arithmetic/range.js";
import { hasPositiveDenominators, quotient, ZERO, type Rational } from "./arithmetic/rational.js";
import { areIndices, coversEdges, entryAt, entryFor, isIncreasing } from "./arithmetic/vector.js";
import { isPositive, isVector, slotOf, type Vector } from "./arithmetic/vector.js";

/** One side of the graph. It has a vertex for each margin. */
export interface Side {
  readonly margins: readonly Range[];
  /** Each edge's end on this side. A complete graph does not list them. */
  readonly ends: Int32Array;
}

/** One bound for each edge, or one for all. There is none where `absent` is not 0. */
export interface Bounds {
  readonly values: Vector;
  readonly absent: Uint8Array;
}

/** w = numerator / denominator. Each has an entry for each edge, or one for all. */
export interface Weights {
  readonly numerator: Vector;
  readonly denominator: Vector;
}

/** The target is a point to come near, a cost, or a seed to scale. */
export type Objective = "nearest" | "cheapest" | "entropy";

export interface Instance {
  readonly objective: Objective;
  /** Whether the edges are all pairs of vertices, in row-major order. */
  readonly complete: boolean;
  readonly left: Side;
  readonly right: Side;
  readonly target: Vector;
  /** The cost beside a seed, for each edge or one for all. */
  readonly cost: Vector;
  readonly weights: Weights;
  readonly lower: Bounds;
  readonly upper: Bounds;
}

/** x(edges[i]) is entry i of `values`, and x is 0 on every other edge. */
export interface Point {
  readonly edges: Int32Array;
  readonly values: Vector;
}

/** x(e) is entry places[e] of `values`, or 0 where that is −1. */
export interface DensePoint {
  readonly places: readonly number[];
  readonly values: Vector;
}

/** Some edges, each with its x(e). */
export interface Listing {
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
}

/** A number for each vertex: ρ(v), or x(E_v). */
export interface Potential {
  readonly left: readonly Rational[];
  readonly right: readonly Rational[];
}

/** Whether the objective has no curvature. The others have only one optimum. */
export function isLinear(instance: Instance): boolean {
  switch (instance.objective) {
    case "nearest":
      return false;
    case "cheapest":
      return true;
    case "entropy":
      return false;
  }
}

export function sideOf(instance: Instance, onLeft: boolean): Side {
  return onLeft ? instance.left : instance.right;
}

/** An edge's left end, without a division if that is `guess`: edges mostly come row by row. */
export function rowOf(instance: Instance, edge: number, guess: number): number {
  if (!instance.complete) return instance.left.ends[edge];
  const columns = instance.right.margins.length;
  const column = edge - guess * columns;
  return column >= 0 && column < columns ? guess : (edge - (edge % columns)) / columns;
}

/** The right end of an edge whose left end is `row`. */
export function columnOf(instance: Instance, edge: number, row: number): number {
  const { ends, margins } = instance.right;
  return instance.complete ? edge - row * margins.length : ends[edge];
}

export function endOf(instance: Instance, onLeft: boolean, edge: number): number {
  const row = rowOf(instance, edge, 0);
  return onLeft ? row : columnOf(instance, edge, row);
}

export function boundsAt(instance: Instance, edge: number): Range {
  const { lower, upper } = instance;
  const below = slotOf(lower.absent.length, edge);
  const above = slotOf(upper.absent.length, edge);
  return {
    hasLeast: lower.absent[below] === 0,
    least: entryAt(lower.values, below),
    hasMost: upper.absent[above] === 0,
    most: entryAt(upper.values, above),
  };
}

/** The empty set of edges. */
export function noEdges(instance: Instance): readonly boolean[] {
  return new Array<boolean>(instance.target.coefficient.length).fill(false);
}

export function densePoint(instance: Instance, x: Point): DensePoint {
  const places = new Array<number>(instance.target.coefficient.length).fill(-1);
  for (let i = 0; i < x.edges.length; i++) places[x.edges[i]] = i;
  return { places, values: x.values };
}

export function valueAt(x: DensePoint, edge: number): Rational {
  return x.places[edge] < 0 ? ZERO : entryAt(x.values, x.places[edge]);
}

export function weightAt(weights: Weights, edge: number): Rational {
  return quotient(entryFor(weights.numerator, edge), entryFor(weights.denominator, edge));
}

export function isOneForAll(weights: Weights): boolean {
  return weights.numerator.coefficient.length === 1 && weights.denominator.coefficient.length === 1;
}

export function isInstance(instance: Instance): boolean {
  const { left, right, target, weights } = instance;
  const edgeCount = target.coefficient.length;
  return (
    isVector(target, edgeCount) &&
    coversEdges(instance.cost, edgeCount) &&
    areRanges(left.margins) &&
    areRanges(right.margins) &&
    areFactors(weights.numerator, edgeCount) &&
    areFactors(weights.denominator, edgeCount) &&
    areBounds(instance.lower, edgeCount) &&
    areBounds(instance.upper, edgeCount) &&
    (instance.complete
      ? BigInt(left.margins.length) * BigInt(right.margins.length) === BigInt(edgeCount)
      : areIndices(left.ends, edgeCount, left.margins.length) &&
        areIndices(right.ends, edgeCount, right.margins.length))
  );
}

function areFactors(factors: Vector, edgeCount: number): boolean {
  return coversEdges(factors, edgeCount) && isPositive(factors);
}

function areBounds(bounds: Bounds, edgeCount: number): boolean {
  const { values, absent } = bounds;
  return coversEdges(values, edgeCount) && absent.length === values.coefficient.length;
}

export function isPoint(instance: Instance, x: Point): boolean {
  return (
    isVector(x.values, x.edges.length) && isIncreasing(x.edges, instance.target.coefficient.length)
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
