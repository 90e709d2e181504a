// The values that an edge or a vertex's sum may take.
import type Fraction from "fraction.js";

/** least ≤ most. null is no end. */
export interface Interval {
  readonly least: Fraction | null;
  readonly most: Fraction | null;
}

export const ENDS = ["least", "most"] as const;
export type End = (typeof ENDS)[number];

export const exactly = (value: Fraction): Interval => ({ least: value, most: value });

/** The one value that the interval holds, if there is just one. */
export function soleValue({ least, most }: Interval): Fraction | undefined {
  return least && most && least.equals(most) ? least : undefined;
}

export function endsOf({ least, most }: Interval): Fraction[] {
  return [least, most].filter((end) => end !== null);
}

export function isOrdered({ least, most }: Interval): boolean {
  return !least || !most || least.lte(most);
}

export function isAt(interval: Interval, end: End, value: Fraction): boolean {
  return interval[end]?.equals(value) ?? false;
}

export function clamped({ least, most }: Interval, value: Fraction): Fraction {
  return least?.gt(value) ? least : most?.lt(value) ? most : value;
}

export function contains(interval: Interval, value: Fraction): boolean {
  return clamped(interval, value) === value;
}

export function mapEnds({ least, most }: Interval, map: (end: Fraction) => Fraction): Interval {
  return least && least === most
    ? exactly(map(least))
    : { least: least && map(least), most: most && map(most) };
}

export const moved = (interval: Interval, by: Fraction): Interval =>
  mapEnds(interval, (end) => end.add(by));

/** With one end at `value`. The other end gives way, if it must. */
export function withEnd(interval: Interval, end: End, value: Fraction | null): Interval {
  const changed = { ...interval, [end]: value };
  return value && !isOrdered(changed) ? exactly(value) : changed;
}
