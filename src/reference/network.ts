// A problem with an object for each edge and vertex, and its numbers as fractions.
import Fraction from "fraction.js";
import { entryOf } from "../model/exact-vector.js";
import { boundOf, rangeOf, weightAt, weightsOf } from "../model/polytope.js";
import { leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, NoField, Problem, Range, Rational } from "../model/problem.js";

/** null is no end. */
export interface Interval {
  readonly least: Fraction | null;
  readonly most: Fraction | null;
}

/** `left` and `right` are its ends, and the interval is its bounds. */
export interface Edge extends BothSides<number>, Interval {
  readonly target: Fraction;
  readonly weight: Fraction;
}

export interface Network {
  readonly objective: Problem["objective"];
  readonly edges: readonly Edge[];
  readonly margins: BothSides<readonly Interval[]>;
}

export const SIDES = ["left", "right"] as const;

const toFraction = ({ num, den }: Rational) => new Fraction(num, den);
const toInterval = ({ least, most }: Range): Interval => ({
  least: least && toFraction(least),
  most: most && toFraction(most),
});

export function networkOf(problem: Problem): Network {
  const { objective, left, right, edges, target, weights, lower, upper, margins, ...rest } = {
    ...problem,
    weights: weightsOf(problem),
  };
  rest satisfies NoField;
  const graph = { ...problem, left, right, edges };
  return {
    objective,
    edges: Array.from(target.unit, (_, edge) => ({
      left: leftEnd(graph, edge),
      right: rightEnd(graph, edge),
      target: toFraction(entryOf(target, edge)),
      weight: toFraction(weightAt(weights, edge)),
      ...toInterval({ least: boundOf(lower, edge), most: boundOf(upper, edge) }),
    })),
    margins: {
      left: margins.left.map(rangeOf).map(toInterval),
      right: margins.right.map(rangeOf).map(toInterval),
    },
  };
}
