// The paper's algorithm solves the paper's problem, and refuses anything wider.
import { InputError } from "../../model/errors.js";
import { flag, say } from "../../model/phrase.js";
import { featuresOf, rangeOf, weightsOf, type Feature } from "../../model/polytope.js";
import type { BothSides, Margin, NoField, Problem, Rational } from "../../model/problem.js";

const words: Record<Feature, string> = {
  distance: "entropy",
  costs: "plain costs",
  weights: "weights",
  lower: "lower bounds other than 0",
  upper: "upper bounds",
  margins: "margins that are ranges or negative",
};

/** @throws InputError if the problem has anything that the paper's has not. */
export function plainMargins(problem: Problem): BothSides<Rational[]> {
  const { objective, left, right, edges, target, weights, lower, upper, margins, cost, ...rest } = {
    cost: undefined,
    ...problem,
    weights: weightsOf(problem),
  };
  rest satisfies NoField;
  // Each of these is either the paper's, or a feature.
  void [objective, left, right, edges, target, weights, lower, upper, cost];
  const features = featuresOf(problem);
  if (features.length > 0) {
    const found = features.map((feature) => words[feature]).join(" and ");
    throw new InputError(
      say`the paper's algorithm takes no ${found}; use ${flag("method", "auto")}`,
    );
  }
  const sum = (margin: Margin) => rangeOf(margin).least as Rational;
  return { left: margins.left.map(sum), right: margins.right.map(sum) };
}
