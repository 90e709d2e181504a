// Seeded choices, drawn from fast-check's generator.
import fc from "fast-check";

export class Dice {
  constructor(readonly random: fc.Random) {}

  /** From `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return this.random.nextInt(min, max);
  }

  bigInteger(min: bigint, max: bigint): bigint {
    return this.random.nextBigInt(min, max);
  }

  /** From 0 up to 1. */
  fraction(): number {
    return this.random.nextDouble();
  }

  /** A standard normal variate, by the method of Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.fraction())) * Math.cos(2 * Math.PI * this.fraction());
  }

  chance(probability: number): boolean {
    return this.random.nextDouble() < probability;
  }

  /** Repeat a choice to make it likelier. */
  pick<const T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  shuffle<T>(items: readonly T[]): T[] {
    const shuffled = [...items];
    for (let i = shuffled.length - 1; i > 0; i--) {
      const j = this.integer(0, i);
      [shuffled[i], shuffled[j]] = [shuffled[j], shuffled[i]];
    }
    return shuffled;
  }
}

/** Draws its values with dice, and shrinks them by trying what `simpler` proposes, in order. */
export class DiceArbitrary<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly draw: (dice: Dice) => T,
    private readonly simpler: (value: T) => Iterable<T> = () => [],
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return new fc.Value(this.draw(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    void value; // only what `draw` made can be shrunk
    return false;
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    const candidates = function* (values: Iterable<T>) {
      for (const candidate of values) yield new fc.Value(candidate, undefined);
    };
    return new fc.Stream(candidates(this.simpler(value)));
  }
}

const anyDice = new DiceArbitrary((dice) => dice);

export function diceOf(seed: number): Dice {
  return fc.sample(anyDice, { seed, numRuns: 1 })[0];
}

/** The `index`th seed derived from `seed`. Near seeds or indices give unrelated results. */
export function deriveSeed(seed: number, index: number): number {
  return scramble(scramble(scramble(seed) + Math.floor(seed / 2 ** 32)) + index) >>> 0;
}

/** A bijection of the 32-bit integers in which every input bit moves every output bit. */
function scramble(value: number): number {
  for (let round = 0; round < 3; round++) value = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  return value ^ (value >>> 16);
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
