// A problem in the form that is easiest to build, transform and shrink: plain arrays of Fractions.
import Fraction from "fraction.js";
import { entryOf } from "../model/exact-vector.js";
import { boundOf, isSeeded, rangeOf, slotOf, weightOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, Problem, Rational } from "../model/problem.js";
import { range } from "./dice.js";
import { ENDS, exactly, isAt, isOrdered, soleValue, type Interval } from "./interval.js";

export interface DraftEdge extends BothSides<number> {
  /** The cost, in a cheapest plan, and the seed in a scaling. */
  readonly target: Fraction;
  /** Beside a seed. Default 0. */
  readonly cost?: Fraction;
  readonly weight: Fraction;
  readonly bounds: Interval;
}

export interface Draft {
  readonly objective: Problem["objective"];
  readonly edges: readonly DraftEdge[];
  readonly margins: BothSides<readonly Interval[]>;
  /** x*, or one of the cheapest plans, where it is known by construction. */
  readonly optimum?: readonly Fraction[];
}

export const ZERO = new Fraction(0n);
export const ONE = new Fraction(1n);
export const UNIT = exactly(ONE);
export const NONNEGATIVE: Interval = { least: ZERO, most: null };
export const FREE: Interval = { least: null, most: null };
export const SIDES = ["left", "right"] as const;
export type SideName = (typeof SIDES)[number];

export const otherSide = (side: SideName): SideName => (side === "left" ? "right" : "left");

export const toFraction = ({ num, den }: Rational): Fraction => new Fraction(num, den);
export const toRational = ({ s, n, d }: Fraction): Rational => ({ num: s * n, den: d });

export const power = (base: bigint, exponent: number): Fraction =>
  new Fraction(base).pow(BigInt(exponent));

export const sumOf = (values: readonly Fraction[]): Fraction =>
  values.reduce((sum, value) => (value.n === 0n ? sum : sum.add(value)), ZERO);

export const largest = (values: readonly Fraction[]): Fraction =>
  values.reduce((a, b) => (b.gt(a) ? b : a));

export const smallest = (values: readonly Fraction[]): Fraction =>
  values.reduce((a, b) => (b.lt(a) ? b : a));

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

export function sumsAt(draft: Draft, x: readonly Fraction[]): BothSides<Fraction[]> {
  return vertexSums(sideCounts(draft), draft.edges, x);
}

export const allMargins = ({ margins }: Draft): Interval[] => [...margins.left, ...margins.right];

/** The draft with these parts changed. Its optimum is then unknown. */
export function altered(draft: Draft, parts: Partial<Draft>): Draft {
  return { ...draft, optimum: undefined, ...parts };
}

export const costOf = ({ cost = ZERO }: DraftEdge): Fraction => cost;

/** The edge with its bounds cut down to the sign of its seed. They may then cross. */
export function signed(edge: DraftEdge): DraftEdge {
  const { target, bounds } = edge;
  const least = target.gte(ZERO) && !bounds.least?.gt(ZERO) ? ZERO : bounds.least;
  const most = target.lte(ZERO) && !bounds.most?.lt(ZERO) ? ZERO : bounds.most;
  return { ...edge, bounds: { least, most } };
}

const isSame = (a: Interval, b: Interval) =>
  ENDS.every((end) => (b[end] ? isAt(a, end, b[end]) : !a[end]));

export function withEdge(draft: Draft, edge: number, parts: Partial<DraftEdge>): Draft {
  return altered(draft, { edges: draft.edges.with(edge, { ...draft.edges[edge], ...parts }) });
}

export function withMargin(draft: Draft, side: SideName, vertex: number, margin: Interval): Draft {
  const margins = { ...draft.margins, [side]: draft.margins[side].with(vertex, margin) };
  return altered(draft, { margins });
}

/** Whether the edges are every pair, once each, in row-major order. */
export function isComplete(draft: Draft): boolean {
  const { left, right } = sideCounts(draft);
  return (
    draft.edges.length === left * right &&
    draft.edges.every((edge, e) => edge.left * right + edge.right === e)
  );
}

export function hasParallelEdges({ edges }: Draft): boolean {
  return new Set(edges.map(({ left, right }) => `${left} ${right}`)).size < edges.length;
}

export const hasUnitMargins = (draft: Draft): boolean =>
  allMargins(draft).every((margin) => soleValue(margin)?.equals(ONE));

/** Whether it has no weights and the paper's bounds, 0 and none, or in a scaling only its signs. */
export const hasPlainEdges = (draft: Draft): boolean =>
  draft.edges.every((edge) => {
    const plain = isSeeded(draft) ? signed({ ...edge, bounds: FREE }).bounds : NONNEGATIVE;
    return edge.weight.equals(ONE) && isSame(edge.bounds, plain);
  });

export const hasPlainMargins = (draft: Draft): boolean =>
  allMargins(draft).every((margin) => soleValue(margin)?.gte(ZERO));

/** Whether it is the paper's problem. */
export const isPlain = (draft: Draft): boolean =>
  ({ nearest: true, cheapest: false, entropy: false })[draft.objective] &&
  hasPlainEdges(draft) &&
  hasPlainMargins(draft);

/** Whether something keeps this edge from growing without end, as a cheapest plan demands. */
export const isCapped = ({ margins }: Draft, edge: DraftEdge): boolean =>
  edge.bounds.most !== null || SIDES.some((side) => margins[side][edge[side]].most !== null);

/** Whether a reader would take it. */
export function isWellPosed(draft: Draft): boolean {
  const suitsObjective = {
    nearest: (edge: DraftEdge) => edge.weight.gt(ZERO),
    cheapest: (edge: DraftEdge) =>
      edge.weight.equals(ONE) && edge.bounds.least !== null && isCapped(draft, edge),
    entropy: (edge: DraftEdge) =>
      edge.weight.equals(ONE) && isSame(edge.bounds, signed(edge).bounds),
  }[draft.objective];
  return (
    allMargins(draft).every(isOrdered) &&
    draft.edges.every((edge) => isOrdered(edge.bounds) && suitsObjective(edge))
  );
}

export function draftOfProblem(problem: Problem): Draft {
  const between = (least: Rational | null, most: Rational | null): Interval => ({
    least: least && toFraction(least),
    most: most && toFraction(most),
  });
  return {
    objective: problem.objective,
    edges: range(edgeCount(problem)).map((edge) => ({
      left: leftEnd(problem, edge),
      right: rightEnd(problem, edge),
      target: toFraction(entryOf(problem.target, edge)),
      ...("cost" in problem && {
        cost: toFraction(entryOf(problem.cost, slotOf(problem.cost, edge))),
      }),
      weight: toFraction(weightOf(problem, edge)),
      bounds: between(boundOf(problem.lower, edge), boundOf(problem.upper, edge)),
    })),
    margins: bySide((side) =>
      problem.margins[side].map(rangeOf).map(({ least, most }) => between(least, most)),
    ),
  };
}
