// Exact questions about millions of entries, without an object for each.
// An entry is an integer times a unit, so |entry| > bar exactly when |integer| > ⌊bar / |unit|⌋:
// one division for each unit, and then only comparisons of integers.
import type { ExactVector, Rational } from "../model/problem.js";
import { zero } from "../model/rational.js";
import type { PointSolution } from "../model/solution.js";
import { abs, exceeds } from "./arithmetic.js";

/** A finite solution, with the sign of each entry at hand because most passes skip the zeros. */
export interface Answer extends PointSolution {
  readonly signs: Int8Array;
}

const signOf = (n: bigint): number => (n > 0n ? 1 : n < 0n ? -1 : 0);

export function answerOf(solution: PointSolution): Answer {
  const { coefficient, unit, units } = solution.x;
  const unitSigns = Int8Array.from(units, ({ num }) => signOf(num));
  const signs = new Int8Array(unit.length);
  for (let e = 0; e < signs.length; e++) signs[e] = signOf(coefficient[e]) * unitSigns[unit[e]];
  return { ...solution, signs };
}

/** Tests whether |entry| > bar, for bar ≥ 0 and entries other than 0. */
export class Bar {
  private readonly limits: (bigint | undefined)[] = [];

  constructor(
    private readonly vector: ExactVector,
    private readonly bar: Rational,
  ) {}

  isExceededBy(index: number): boolean {
    const unit = this.vector.unit[index];
    const limit = (this.limits[unit] ??= this.limitFor(abs(this.vector.units[unit])));
    const coefficient = this.vector.coefficient[index];
    return coefficient > limit || -coefficient > limit;
  }

  private limitFor(unit: Rational): bigint {
    return (this.bar.num * unit.den) / (this.bar.den * unit.num);
  }
}

/** The few largest of the things offered, largest first. Of equals, the earlier stays ahead. */
export class Largest<T> {
  private readonly kept: { item: T; size: Rational }[] = [];

  constructor(private readonly capacity: number) {}

  /** What a size must exceed to be kept. */
  get threshold(): Rational {
    return this.kept[this.capacity - 1]?.size ?? zero;
  }

  get items(): T[] {
    return this.kept.map(({ item }) => item);
  }

  /** Keeps the item if |value| is among the largest. */
  offer(item: T, value: Rational): void {
    const size = abs(value);
    if (!exceeds(size, this.threshold)) return;
    const place = this.kept.findLastIndex((other) => !exceeds(size, other.size)) + 1;
    this.kept.splice(place, 0, { item, size });
    this.kept.length = Math.min(this.kept.length, this.capacity);
  }
}
