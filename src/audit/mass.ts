// How large a right answer is likely to be, in doubles, from what is known before solving.
import { toDouble } from "../model/number-text.js";
import { rangeOf } from "../model/polytope.js";
import type { Margin, Problem } from "../model/problem.js";
import type { Solution } from "../model/solution.js";

export interface Sizes {
  /** The mass that the sums demand, and the most that their ends speak of. */
  readonly demanded: number;
  readonly ofEnds: number;
  /** The least size of an end that is not 0, if any. */
  readonly leastEnd: number;
  readonly ofAnswer: number;
}

/** Σ |x|. */
export function massOf(x: Float64Array): number {
  let mass = 0;
  for (let i = 0; i < x.length; i++) mass += Math.abs(x[i]);
  return mass;
}

export function sizesOf({ margins }: Problem, solution: Solution): Sizes {
  let leastEnd = 0;
  const ofSide = (side: readonly Margin[]) => {
    let [demanded, ofEnds] = [0, 0];
    for (const { least, most } of side.map(rangeOf)) {
      const [low, high] = [least ? toDouble(least) : 0, most ? toDouble(most) : 0];
      demanded += Math.max(0, low, -high);
      ofEnds += Math.max(Math.abs(low), Math.abs(high));
      for (const end of [low, high])
        if (end) leastEnd = Math.min(leastEnd || Infinity, Math.abs(end));
    }
    return { demanded, ofEnds };
  };
  const [rows, columns] = [ofSide(margins.left), ofSide(margins.right)];
  return {
    demanded: Math.max(rows.demanded, columns.demanded),
    ofEnds: Math.max(rows.ofEnds, columns.ofEnds),
    leastEnd,
    ofAnswer: solution.kind === "point" ? massOf(solution.x.approximate) : 0,
  };
}
