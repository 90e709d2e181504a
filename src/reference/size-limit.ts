// What the reference method will attempt. Either limit is reached at a few seconds of pivoting.
import { plainMargins } from "../model/plain.js";
import Fraction from "fraction.js";
import { InputError } from "../model/errors.js";
import { entryOf } from "../model/exact-vector.js";
import { edgeCount, type Problem } from "../model/problem.js";

/** The tableau has a row for each edge and vertex. 11×11 is the largest complete graph that fits. */
const MAX_ROWS = 150;
/** Long numbers cost (rows × bits)²: a gcd for each row at each pivot. */
const MAX_ROWS_TIMES_BITS = 100_000;

export class TooLargeForReference extends InputError {
  constructor(reason: string) {
    super(`The reference method takes ${reason}. Use the default method, --method auto.`);
  }
}

export function refuseIfTooLarge(problem: Problem): void {
  const rows = edgeCount(problem) + problem.left.count + problem.right.count;
  if (rows > MAX_ROWS) {
    throw new TooLargeForReference(
      `at most ${MAX_ROWS} edges and vertices together, and this problem has ${rows}`,
    );
  }

  const target = Array.from({ length: edgeCount(problem) }, (_, e) => entryOf(problem.target, e));
  const maxBits = Math.floor(MAX_ROWS_TIMES_BITS / Math.max(rows, 1));
  const requireShort = (integer: bigint) => {
    if (BigInt.asIntN(maxBits + 1, integer) !== integer) {
      throw new TooLargeForReference(
        `numerators and a common denominator of at most ${maxBits} bits at this size, and this problem's are longer`,
      );
    }
  };
  let common = new Fraction(1n);
  for (const { num, den } of [
    ...target,
    ...plainMargins(problem).left,
    ...plainMargins(problem).right,
  ]) {
    requireShort(num);
    requireShort(den); // before the lcm, so that no gcd is taken of a very long number
    common = common.lcm(den);
    requireShort(common.n);
  }
}
