// A problem with an object for each edge and vertex, and its numbers as fractions.
import Fraction from "fraction.js";
import { entryOf, vectorOfRationals } from "../model/exact-vector.js";
import { boundOf, rangeOf, slotOf, weightAt, weightsOf } from "../model/polytope.js";
import { leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, NoField, Problem, Range, Rational } from "../model/problem.js";
import { zero } from "../model/rational.js";

/** null is no end. */
export interface Interval {
  readonly least: Fraction | null;
  readonly most: Fraction | null;
}

/** `left` and `right` are its ends, and the interval is its bounds. */
export interface Edge extends BothSides<number>, Interval {
  readonly target: Fraction;
  readonly weight: Fraction;
  /** Beside a seed. A cheapest plan has its costs for a target. */
  readonly cost: Fraction;
}

export interface Network {
  readonly objective: Problem["objective"];
  readonly edges: readonly Edge[];
  readonly margins: BothSides<readonly Interval[]>;
}

export const SIDES = ["left", "right"] as const;

const noCost = vectorOfRationals([zero]);

const toFraction = ({ num, den }: Rational) => new Fraction(num, den);
const toInterval = ({ least, most }: Range): Interval => ({
  least: least && toFraction(least),
  most: most && toFraction(most),
});

export function networkOf(problem: Problem): Network {
  const { objective, target, weights, cost, ...polytope } = {
    cost: noCost,
    ...problem,
    weights: weightsOf(problem),
  };
  const { left, right, edges, lower, upper, margins, ...rest } = polytope;
  rest satisfies NoField;
  const graph = { ...problem, left, right, edges };
  return {
    objective,
    edges: Array.from(target.unit, (_, edge) => ({
      left: leftEnd(graph, edge),
      right: rightEnd(graph, edge),
      target: toFraction(entryOf(target, edge)),
      weight: toFraction(weightAt(weights, edge)),
      cost: toFraction(entryOf(cost, slotOf(cost, edge))),
      ...toInterval({ least: boundOf(lower, edge), most: boundOf(upper, edge) }),
    })),
    margins: {
      left: margins.left.map(rangeOf).map(toInterval),
      right: margins.right.map(rangeOf).map(toInterval),
    },
  };
}
