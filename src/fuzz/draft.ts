// A problem in the form that is easiest to build, transform and shrink: plain arrays of Fractions.
import { plainMargins } from "../model/plain.js";
import Fraction from "fraction.js";
import type { NumberText } from "../model/documents.js";
import { entryOf } from "../model/exact-vector.js";
import { numberText } from "../model/problem-document.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, Problem, Rational } from "../model/problem.js";
import { range } from "./dice.js";

export interface DraftEdge extends BothSides<number> {
  readonly target: Fraction;
}

export interface Draft {
  readonly edges: readonly DraftEdge[];
  readonly margins: BothSides<readonly Fraction[]>;
  /** x*, where it is known by construction. */
  readonly optimum?: readonly Fraction[];
}

/** A problem document with every key present, and counts for sides. */
export interface GeneratedProblem<Value extends NumberText = NumberText> {
  format: "matchpoint-problem";
  version: 1;
  left: number;
  right: number;
  edges: [number, number][];
  target: Value[];
  margins: { left: Value[]; right: Value[] };
}

export const ZERO = new Fraction(0n);
export const ONE = new Fraction(1n);
export const SIDES = ["left", "right"] as const;
export type SideName = (typeof SIDES)[number];

export const toFraction = ({ num, den }: Rational): Fraction => new Fraction(num, den);
export const toRational = ({ s, n, d }: Fraction): Rational => ({ num: s * n, den: d });

export const power = (base: bigint, exponent: number): Fraction =>
  new Fraction(base).pow(BigInt(exponent));

export function bySide<T>(make: (side: SideName) => T): { left: T; right: T } {
  return { left: make("left"), right: make("right") };
}

/** x(E_v) for every vertex. */
export function vertexSums(
  counts: BothSides<number>,
  edges: readonly BothSides<number>[],
  x: readonly Fraction[],
): BothSides<Fraction[]> {
  return bySide((side) => {
    const sums = Array<Fraction>(counts[side]).fill(ZERO);
    edges.forEach((edge, e) => {
      if (x[e].n !== 0n) sums[edge[side]] = sums[edge[side]].add(x[e]);
    });
    return sums;
  });
}

export function sideCounts({ margins }: Draft): BothSides<number> {
  return bySide((side) => margins[side].length);
}

/** Whether the edges are every pair, once each, in row-major order. */
export function isComplete(draft: Draft): boolean {
  const { left, right } = sideCounts(draft);
  return (
    draft.edges.length === left * right &&
    draft.edges.every((edge, e) => edge.left * right + edge.right === e)
  );
}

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

export function draftToDocument(draft: Draft): GeneratedProblem {
  return {
    format: "matchpoint-problem",
    version: 1,
    ...sideCounts(draft),
    edges: draft.edges.map(({ left, right }) => [left, right]),
    target: draft.edges.map(({ target }) => fractionToDocument(target)),
    margins: bySide((side) => draft.margins[side].map(fractionToDocument)),
  };
}

export function draftOfProblem(problem: Problem): Draft {
  return {
    edges: range(edgeCount(problem)).map((edge) => ({
      left: leftEnd(problem, edge),
      right: rightEnd(problem, edge),
      target: toFraction(entryOf(problem.target, edge)),
    })),
    margins: bySide((side) => plainMargins(problem)[side].map(toFraction)),
  };
}
