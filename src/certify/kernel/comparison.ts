// Compares an answer with a certificate's x, edge by edge. Fixed-width arithmetic passes over the
// entries that are clearly close, and fractions measure the others.
import { ERROR, gaugesOf, isGauged, scaled, scaleForVector, truncated } from "./gauges.js";
import type { Point } from "./input.js";
import { absolute, difference, isAtMost, ZERO, type Meter, type Rational } from "./rational.js";
import { entryAt, type Vector } from "./vector.js";

interface Comparison {
  readonly answer: Vector;
  readonly gauges: BigInt64Array;
  /** Scaled entries this close to each other are within `inner`. */
  readonly room: bigint;
  readonly outer: Rational;
}

/**
 * 0 or the error |answer − x| of some edge. Unless it is above `outer`, no edge has an error above
 * both it and `inner`.
 */
export function largestError(
  answer: Vector,
  x: Point,
  inner: Rational,
  outer: Rational,
  meter: Meter,
): Rational {
  const scale = scaleForVector(x.values, outer);
  const gauges = gaugesOf(answer.units, scale, meter);
  const room = truncated(inner, scale, meter) - 1n - 2n * ERROR;
  const comparison: Comparison = { answer, gauges, room, outer };
  const listed = onSupport(comparison, x, gaugesOf(x.values.units, scale, meter));
  return offSupport(comparison, x.edges, listed);
}

function onSupport(comparison: Comparison, x: Point, xGauges: BigInt64Array): Rational {
  const { answer, gauges, room, outer } = comparison;
  const { coefficient, unit } = answer;
  const { edges, values } = x;
  let largest = ZERO;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const isClose =
      isGauged(coefficient[edge], gauges, unit[edge]) &&
      isGauged(values.coefficient[i], xGauges, values.unit[i]) &&
      areWithin(
        scaled(coefficient[edge], gauges, unit[edge]),
        scaled(values.coefficient[i], xGauges, values.unit[i]),
        room,
      );
    if (!isClose) {
      largest = larger(largest, difference(entryAt(answer, edge), entryAt(values, i)));
      if (!isAtMost(largest, outer)) return largest;
    }
  }
  return largest;
}

function offSupport(comparison: Comparison, listed: Int32Array, soFar: Rational): Rational {
  const { answer, gauges, room, outer } = comparison;
  const { coefficient, unit } = answer;
  let largest = soFar;
  let next = 0;
  for (let edge = 0; edge < coefficient.length; edge++) {
    if (next < listed.length && listed[next] === edge) {
      next += 1;
    } else if (coefficient[edge] !== 0n) {
      const isClose =
        isGauged(coefficient[edge], gauges, unit[edge]) &&
        areWithin(scaled(coefficient[edge], gauges, unit[edge]), 0n, room);
      if (!isClose) {
        largest = larger(largest, entryAt(answer, edge));
        if (!isAtMost(largest, outer)) return largest;
      }
    }
  }
  return largest;
}

function areWithin(value: bigint, centre: bigint, room: bigint): boolean {
  return centre - room <= value && value <= centre + room;
}

function larger(size: Rational, error: Rational): Rational {
  return isAtMost(absolute(error), size) ? size : absolute(error);
}
