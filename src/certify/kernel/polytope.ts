// Condition (1): x ≥ 0, and the edges at each vertex add up to its margin.
import { endOf, sideOf, type Instance, type Point } from "./input.js";
import { isEqual, sum, ZERO, type Meter, type Rational } from "./rational.js";

export function isInPolytope(instance: Instance, x: Point, meter: Meter): boolean {
  return (
    isNonnegative(x.values) &&
    meetsMargins(instance, true, x, meter) &&
    meetsMargins(instance, false, x, meter)
  );
}

function isNonnegative(values: readonly Rational[]): boolean {
  for (let i = 0; i < values.length; i++) {
    if (values[i].num < 0n) return false;
  }
  return true;
}

function meetsMargins(instance: Instance, onLeft: boolean, x: Point, meter: Meter): boolean {
  const { margins } = sideOf(instance, onLeft);
  const sums = vertexSums(instance, onLeft, x, meter);
  for (let vertex = 0; vertex < margins.length; vertex++) {
    if (!isEqual(sums[vertex], margins[vertex])) return false;
  }
  return true;
}

/** x(E_v) for each vertex v of one side. */
export function vertexSums(
  instance: Instance,
  onLeft: boolean,
  x: Point,
  meter: Meter,
): readonly Rational[] {
  const sums = new Array<Rational>(sideOf(instance, onLeft).margins.length).fill(ZERO);
  for (let i = 0; i < x.edges.length; i++) {
    const vertex = endOf(instance, onLeft, x.edges[i]);
    sums[vertex] = sum(sums[vertex], x.values[i], meter);
  }
  return sums;
}
