// Exact order beside the model's sums and products, and how doubles spare most of it: a question about
// millions of entries goes to their doubles first, and to bigints only where those leave it open.
import { parseNumber, toDouble } from "../model/number-text.js";
import type { Rational } from "../model/problem.js";
import { compare, negative, plus, zero } from "../model/rational.js";

/** a > b. */
export const exceeds = (a: Rational, b: Rational): boolean => compare(a, b) > 0;
export const max = (a: Rational, b: Rational): Rational => (exceeds(b, a) ? b : a);
export const min = (a: Rational, b: Rational): Rational => (exceeds(a, b) ? b : a);
export const abs = (a: Rational): Rational => (a.num < 0n ? negative(a) : a);
export const minus = (a: Rational, b: Rational): Rational => plus(a, negative(b));
export const whole = (n: number | bigint): Rational => ({ num: BigInt(n), den: 1n });

/** The nearest double, or the largest one beyond the doubles' range. */
export function toFinite(value: Rational): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, toDouble(value)));
}

/** The decimal that a finite double prints as. */
export const fromDouble = (value: number): Rational => parseNumber(value, "a figure");

/** More than the sum or difference of two entries' doubles can be off by: see ExactVector. */
export function noiseOf(a: number, b: number): number {
  return (Math.abs(a) + Math.abs(b)) * 2 ** -49 + 2 ** -998;
}

/** Tests whether |value| > bar, given the value's double and a way to the value itself. */
export function barAt<T>(bar: Rational, exact: (item: T) => Rational) {
  const rounded = toDouble(bar);
  return (item: T, value: number): boolean => {
    const lead = Math.abs(value) - rounded;
    return Math.abs(lead) > noiseOf(value, rounded) ? lead > 0 : exceeds(abs(exact(item)), bar);
  };
}

/** The few largest of the things offered, largest first. Of equals, the earlier stays ahead. */
export class Largest<T> {
  private readonly kept: { item: T; size: Rational }[] = [];
  /** What a size must exceed to be kept. */
  private threshold = zero;
  private roundedThreshold = 0;

  constructor(private readonly capacity: number) {}

  get items(): T[] {
    return this.kept.map(({ item }) => item);
  }

  /** The largest size offered. */
  get size(): Rational {
    return this.kept.at(0)?.size ?? zero;
  }

  /** False only if no size up to `bound` would be kept. NaN rules out nothing. */
  mayKeep(bound: number): boolean {
    return !(bound <= this.roundedThreshold);
  }

  /** Keeps the item if |value| is among the largest. */
  offer(item: T, value: Rational): void {
    const size = abs(value);
    if (!exceeds(size, this.threshold)) return;
    const place = this.kept.findLastIndex((other) => !exceeds(size, other.size)) + 1;
    this.kept.splice(place, 0, { item, size });
    if (this.kept.length < this.capacity) return;
    this.kept.length = this.capacity;
    this.threshold = this.kept[this.capacity - 1].size;
    this.roundedThreshold = toFinite(this.threshold);
  }
}
