// Reading a problem's weights, bounds and ranges, and what they are where nothing is said.
import { entryOf, signsOf, vectorOfRationals } from "./exact-vector.js";
import type {
  Bounds,
  EdgeData,
  ExactVector,
  Margin,
  Problem,
  Range,
  Rational,
  Weights,
} from "./problem.js";
import { compare, one, over, zero } from "./rational.js";

/** One bound for every edge. null is none. */
export function sameBound(bound: Rational | null): Bounds {
  return { values: vectorOfRationals([bound ?? zero]), absent: Uint8Array.of(bound ? 0 : 1) };
}

const ones = vectorOfRationals([one]);

/** w = 1, l = 0 and u = ∞. */
export const defaultEdgeData: EdgeData = {
  weights: { numerator: ones, denominator: ones },
  lower: sameBound(zero),
  upper: sameBound(null),
};

/** Where an edge's entry is, in a vector that has one for each edge or one for all. */
export function slotOf({ unit }: ExactVector, edge: number): number {
  return unit.length === 1 ? 0 : edge;
}

export function boundOf({ values, absent }: Bounds, edge: number): Rational | null {
  const slot = slotOf(values, edge);
  return absent[slot] ? null : entryOf(values, slot);
}

/** Only squares have weights. Whatever counts or prints them sees 1 for any other objective. */
export function weightsOf(problem: Problem): Weights {
  switch (problem.objective) {
    case "nearest":
      return problem.weights;
    case "cheapest":
    case "entropy":
      return defaultEdgeData.weights;
  }
}

export const weightOf = (problem: Problem, edge: number): Rational =>
  weightAt(weightsOf(problem), edge);

export function weightAt({ numerator, denominator }: Weights, edge: number): Rational {
  const top = entryOf(numerator, slotOf(numerator, edge));
  return over(top, entryOf(denominator, slotOf(denominator, edge)));
}

export function rangeOf(margin: Margin): Range {
  return "num" in margin ? { least: margin, most: margin } : margin;
}

/** The one sum that the margin allows, if there is just one. */
export function exactSum(margin: Margin): Rational | undefined {
  if ("num" in margin) return margin;
  const { least, most } = margin;
  return least && most && compare(least, most) === 0 ? least : undefined;
}

/** Whether an objective's `target` is its costs. */
export const holdsCosts: Readonly<Record<Problem["objective"], boolean>> = {
  nearest: false,
  cheapest: true,
  entropy: false,
};

const seeded = { nearest: false, cheapest: false, entropy: true } as const;

/** Whether its `target` is a seed to be scaled. */
export const isSeeded = ({ objective = "nearest" }: Partial<Pick<Problem, "objective">>): boolean =>
  seeded[objective];

/** What a problem can have that the paper's cannot, by its key in a document. */
export type Feature = "distance" | "costs" | "weights" | "lower" | "upper" | "margins";

/** The parts that are not at their defaults. With none, this is the paper's problem. */
export function featuresOf(problem: Problem): Feature[] {
  const { lower, upper, margins } = problem;
  const { numerator, denominator } = weightsOf(problem);
  const count = numerator.unit.length === 1 ? denominator.unit.length : numerator.unit.length;
  const isPlain = (margin: Margin) => (exactSum(margin)?.num ?? -1n) >= 0n;
  const departs: Record<Feature, boolean> = {
    distance: isSeeded(problem),
    costs: "cost" in problem ? signsOf(problem.cost).some(Boolean) : holdsCosts[problem.objective],
    weights: some(count, (edge) => compare(weightOf(problem, edge), one) !== 0),
    lower: some(lower.absent.length, (edge) => boundOf(lower, edge)?.num !== 0n),
    upper: upper.absent.includes(0),
    margins: !margins.left.every(isPlain) || !margins.right.every(isPlain),
  };
  return (Object.keys(departs) as Feature[]).filter((feature) => departs[feature]);
}

function some(count: number, holds: (index: number) => boolean): boolean {
  for (let index = 0; index < count; index++) if (holds(index)) return true;
  return false;
}
