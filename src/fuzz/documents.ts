// A draft as a problem document. Each kind of case has one shape, with a list for every key, so that
// an adapter for someone's solver needs no defaults.
import type Fraction from "fraction.js";
import type { NumberText } from "../model/documents.js";
import { isSeeded } from "../model/polytope.js";
import { numberText } from "../model/problem-document.js";
import { bySide, costOf, hasPlainEdges, isPlain, sideCounts, toRational } from "./draft.js";
import type { Draft } from "./draft.js";
import { soleValue, type Interval } from "./interval.js";

interface Graph<Version, Margin> {
  format: "matchpoint-problem";
  version: Version;
  left: number;
  right: number;
  edges: [number, number][];
  margins: { left: Margin[]; right: Margin[] };
}

/** A sum, or `[least, most]` with null for no end. */
type SumOrRange<Value> = Value | [Value | null, Value | null];

interface Bounded<Value> extends Graph<2, SumOrRange<Value>> {
  /** null is no bound. */
  lower: (Value | null)[];
  upper: (Value | null)[];
}

/** The paper's problem: minimise ‖x − target‖² over x ≥ 0 with these sums. */
export interface GeneratedProblem<Value extends NumberText = number> extends Graph<1, Value> {
  target: Value[];
}

/** Under `general`: minimise Σ weight × (x − target)² within the bounds and the margins. */
export interface GeneralProblem<Value extends NumberText = number> extends Bounded<Value> {
  target: Value[];
  weights: Value[];
}

/** Under `cheapest`: minimise Σ cost × x over x ≥ 0 with these sums. */
export interface CheapestProblem<Value extends NumberText = number> extends Graph<2, Value> {
  costs: Value[];
}

/** Under `assignment`: a cheapest plan whose margins are 1, or `[0, 1]` on the longer side. */
export interface AssignmentProblem<Value extends NumberText = number> extends Graph<
  2,
  SumOrRange<Value>
> {
  costs: Value[];
}

/** Under `general` and `cheapest` together. */
export interface GeneralCheapestProblem<Value extends NumberText = number> extends Bounded<Value> {
  costs: Value[];
}

/** Under `entropy`: the scaling of the seed `target` to these sums. */
export interface ScalingProblem<Value extends NumberText = number> extends Graph<3, Value> {
  distance: "entropy";
  target: Value[];
  /** Under `cheapest` too, it is the scaling of target × exp(−cost). */
  costs?: Value[];
}

/** Under `entropy` and `general` together, where cells may be negative. */
export interface GeneralScalingProblem<Value extends NumberText = number>
  extends Omit<Bounded<Value>, "version">, Omit<ScalingProblem<Value>, "margins"> {}

export type AnyProblem<Value extends NumberText = NumberText> =
  | GeneratedProblem<Value>
  | GeneralProblem<Value>
  | CheapestProblem<Value>
  | AssignmentProblem<Value>
  | GeneralCheapestProblem<Value>
  | ScalingProblem<Value>
  | GeneralScalingProblem<Value>;

export const isDouble = ({ n, d }: Fraction): boolean =>
  n <= 2n ** 53n && d <= 2n ** 1000n && (d & (d - 1n)) === 0n;

/**
 * Whether a double holds the value exactly and prints it exactly, so that it means the same in
 * memory and as JSON. A dyadic n / 2ᵏ has the digits of n·5ᵏ, and any 15 digits survive printing.
 */
export function isShortDouble({ n, d }: Fraction): boolean {
  if ((d & (d - 1n)) !== 0n || d > 1n << 21n) return false;
  return n * 5n ** BigInt(Math.log2(Number(d))) < 10n ** 15n;
}

export function fractionToDocument(value: Fraction): NumberText {
  return isShortDouble(value) ? value.valueOf() : numberText(toRational(value));
}

const endToDocument = (end: Fraction | null) => end && fractionToDocument(end);

function marginToDocument(margin: Interval): SumOrRange<NumberText> {
  const sum = soleValue(margin);
  return sum ? fractionToDocument(sum) : [endToDocument(margin.least), endToDocument(margin.most)];
}

/** @param general Whether to list weights and bounds. By default, unless they are the paper's. */
export function draftToDocument(draft: Draft, general = !hasPlainEdges(draft)): AnyProblem {
  const { edges } = draft;
  const values = edges.map(({ target }) => fractionToDocument(target));
  const weights = general && { weights: edges.map(({ weight }) => fractionToDocument(weight)) };
  const costs = edges.some(({ cost }) => cost) && {
    costs: edges.map(costOf).map(fractionToDocument),
  };
  return {
    format: "matchpoint-problem",
    version: isSeeded(draft) ? 3 : !general && isPlain(draft) ? 1 : 2,
    ...sideCounts(draft),
    edges: edges.map(({ left, right }) => [left, right]),
    ...{
      nearest: { target: values, ...weights },
      cheapest: { costs: values },
      entropy: { distance: "entropy", target: values, ...costs },
    }[draft.objective],
    ...(general && {
      lower: edges.map(({ bounds }) => endToDocument(bounds.least)),
      upper: edges.map(({ bounds }) => endToDocument(bounds.most)),
    }),
    margins: bySide((side) => draft.margins[side].map(marginToDocument)),
  } as AnyProblem;
}
