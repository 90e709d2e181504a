// The paper's own problem, for code that solves nothing wider.
import { InputError } from "./errors.js";
import { featuresOf, rangeOf, type Feature } from "./polytope.js";
import type { BothSides, Margin, Problem, Rational } from "./problem.js";

const words: Record<Feature, string> = {
  costs: "plain costs",
  weights: "weights",
  lower: "lower bounds other than 0",
  upper: "upper bounds",
  margins: "margins that are ranges or negative",
};

/** @throws InputError if the problem has anything that the paper's has not. */
export function plainMargins(problem: Problem): BothSides<Rational[]> {
  const features = featuresOf(problem);
  if (features.length > 0) {
    const found = features.map((feature) => words[feature]).join(" and ");
    throw new InputError(`the paper's algorithm takes no ${found}; use --method auto`);
  }
  const sum = (margin: Margin) => rangeOf(margin).least as Rational;
  return { left: problem.margins.left.map(sum), right: problem.margins.right.map(sum) };
}
