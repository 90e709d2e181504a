// A range holds an edge's value or a vertex's sum. Both obey one rule at an optimum: where a force
// pushes the value down or up, it rests against that end of its range.
import { isAtMost, isEqual, type Rational } from "./rational.js";

/** An end that the range does not have is ignored. */
export interface Range {
  readonly hasLeast: boolean;
  readonly least: Rational;
  readonly hasMost: boolean;
  readonly most: Rational;
}

export function areRanges(ranges: readonly Range[]): boolean {
  for (let i = 0; i < ranges.length; i++) {
    if (ranges[i].least.den <= 0n || ranges[i].most.den <= 0n) return false;
  }
  return true;
}

export function isWithin(value: Rational, range: Range): boolean {
  return (
    (!range.hasLeast || isAtMost(range.least, value)) &&
    (!range.hasMost || isAtMost(value, range.most))
  );
}

export function hasEnd(range: Range, upwards: boolean): boolean {
  return upwards ? range.hasMost : range.hasLeast;
}

export function endAt(range: Range, upwards: boolean): Rational {
  return upwards ? range.most : range.least;
}

export function restsAgainst(value: Rational, range: Range, upwards: boolean): boolean {
  return hasEnd(range, upwards) && isEqual(value, endAt(range, upwards));
}
