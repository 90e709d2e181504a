// The problem as the algorithm sees it: one list of vertices, V₁ before V₂, and every number an
// integer over one common denominator L.
import { entryOf } from "../../model/exact-vector.js";
import { bitLength } from "../../model/number-text.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { BothSides, Problem } from "../../model/problem.js";
import { gcd, larger, lcm } from "./arithmetic.js";
import { plainMargins } from "./plain.js";
import type { WorkLimit } from "./work-limit.js";

export interface Instance {
  /** |V₁|. Vertices below this number are left, the others right. */
  readonly leftCount: number;
  /** The two ends of each edge. */
  readonly ends: readonly BothSides<number>[];
  /** E_v for each vertex v. */
  readonly edgesAt: readonly (readonly number[])[];
  /** L, the least common denominator of the target and the margins. */
  readonly denominator: bigint;
  /** L·a. */
  readonly target: readonly bigint[];
  /** L·b. */
  readonly margins: readonly bigint[];
  /** The greatest common divisor of `target` and `margins`, or 1 if they are all 0. */
  readonly divisor: bigint;
}

/** @throws TooLargeForFrankKarzanov before any step whose cost the limit would not cover. */
export function instanceOf(problem: Problem, limit: WorkLimit): Instance {
  const sums = plainMargins(problem);
  limit.foresee(0, 0);
  const leftCount = problem.left.count;
  const ends = Array.from({ length: edgeCount(problem) }, (_, edge) => ({
    left: leftEnd(problem, edge),
    right: leftCount + rightEnd(problem, edge),
  }));
  const margins = [...sums.left, ...sums.right];
  const edgesAt = margins.map((): number[] => []);
  ends.forEach(({ left, right }, edge) => {
    edgesAt[left].push(edge);
    edgesAt[right].push(edge);
  });

  const data = [...margins, ...ends.map((_, edge) => entryOf(problem.target, edge))];
  let common = 1n;
  for (const { num, den } of data) {
    limit.foresee(Math.max(bitLength(num), bitLength(den)), 0);
    common = lcm(common, den);
    limit.foresee(bitLength(common), 0);
  }
  const scaled = data.map(({ num, den }) => num * (common / den));
  const divisor = larger(scaled.reduce(gcd, 0n), 1n);

  // The data need not have come in lowest terms.
  const spare = gcd(divisor, common);
  const integers = scaled.map((value) => value / spare);
  return {
    leftCount,
    ends,
    edgesAt,
    denominator: common / spare,
    margins: integers.slice(0, margins.length),
    target: integers.slice(margins.length),
    divisor: divisor / spare,
  };
}

/** Splits one value a vertex into the two sides. */
export function bySide<T>({ leftCount }: Instance, values: readonly T[]): BothSides<T[]> {
  return { left: values.slice(0, leftCount), right: values.slice(leftCount) };
}
