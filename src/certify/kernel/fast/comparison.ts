// Compares an answer with a certificate's x, edge by edge. Fixed-width arithmetic passes over the
// entries that are clearly close, and fractions measure the others. An edge's error is what rtol
// leaves unexcused: |answer − x| − rtol · |answer|.
import {
  ERROR,
  multipliersOf,
  fitsWord,
  scaled,
  scaleForVector,
  truncated,
} from "./fixed-point.js";
import type { Point } from "../input.js";
import {
  absolute,
  difference,
  isAtMost,
  product,
  ZERO,
  type Meter,
  type Rational,
} from "../arithmetic/rational.js";
import { entryAt, type Vector } from "../arithmetic/vector.js";

interface Comparison {
  readonly answer: Vector;
  readonly multipliers: BigInt64Array;
  /** Scaled entries this close to each other are within `inner`. */
  readonly room: bigint;
  readonly rtol: Rational;
  readonly outer: Rational;
}

/**
 * 0 or the error of some edge. Unless it is above `outer`, no edge has an error above
 * both it and `inner`.
 */
export function largestError(
  answer: Vector,
  x: Point,
  rtol: Rational,
  inner: Rational,
  outer: Rational,
  meter: Meter,
): Rational {
  const scale = scaleForVector(x.values, outer);
  const multipliers = multipliersOf(answer.units, scale, meter);
  const room = truncated(inner, scale, meter) - 1n - 2n * ERROR;
  const comparison: Comparison = { answer, multipliers, room, rtol, outer };
  const listed = onSupport(comparison, x, multipliersOf(x.values.units, scale, meter));
  return offSupport(comparison, x.edges, listed);
}

function onSupport(comparison: Comparison, x: Point, xMultipliers: BigInt64Array): Rational {
  const { answer, multipliers, room, rtol, outer } = comparison;
  const { coefficient, unit } = answer;
  const { edges, values } = x;
  let largest = ZERO;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const isClose =
      fitsWord(coefficient[edge], multipliers, unit[edge]) &&
      fitsWord(values.coefficient[i], xMultipliers, values.unit[i]) &&
      areWithin(
        scaled(coefficient[edge], multipliers, unit[edge]),
        scaled(values.coefficient[i], xMultipliers, values.unit[i]),
        room,
      );
    if (!isClose) {
      largest = larger(largest, entryAt(answer, edge), entryAt(values, i), rtol);
      if (!isAtMost(largest, outer)) return largest;
    }
  }
  return largest;
}

function offSupport(comparison: Comparison, listed: Int32Array, soFar: Rational): Rational {
  const { answer, multipliers, room, rtol, outer } = comparison;
  const { coefficient, unit } = answer;
  let largest = soFar;
  let next = 0;
  for (let edge = 0; edge < coefficient.length; edge++) {
    if (next < listed.length && listed[next] === edge) {
      next += 1;
    } else if (coefficient[edge] !== 0n) {
      const isClose =
        fitsWord(coefficient[edge], multipliers, unit[edge]) &&
        areWithin(scaled(coefficient[edge], multipliers, unit[edge]), 0n, room);
      if (!isClose) {
        largest = larger(largest, entryAt(answer, edge), ZERO, rtol);
        if (!isAtMost(largest, outer)) return largest;
      }
    }
  }
  return largest;
}

function areWithin(value: bigint, centre: bigint, room: bigint): boolean {
  return centre - room <= value && value <= centre + room;
}

function larger(largest: Rational, given: Rational, right: Rational, rtol: Rational): Rational {
  const error = difference(absolute(difference(given, right)), product(rtol, absolute(given)));
  return isAtMost(error, largest) ? largest : error;
}
