// The definitions that claims are judged by, stated on Fractions with no use of ρ and no shortcut.
import type Fraction from "fraction.js";
import type { SparsePoint } from "../../model/certificate.js";
import { valueAt } from "../../model/point.js";
import { holdsCosts } from "../../model/polytope.js";
import type { Cell } from "../../model/solution.js";
import { range } from "../dice.js";
import { altered, largest, SIDES, sumOf, sumsAt, toFraction, ZERO, type Draft } from "../draft.js";
import { clamped, contains, ENDS, exactly, isAt, type Interval } from "../interval.js";

export type Point = readonly Fraction[];

export function densePoint({ edges }: Draft, sparse: SparsePoint): Fraction[] {
  const x = edges.map(() => ZERO);
  sparse.edges.forEach((edge, i) => (x[edge] = toFraction(valueAt(sparse, i))));
  return x;
}

const square = (value: Fraction) => (value.n === 0n ? value : value.mul(value));

export function squaredDistance(x: Point, y: Point): Fraction {
  return sumOf(x.map((value, edge) => square(value.sub(y[edge]))));
}

export const largestError = (x: Point, y: Point): Fraction =>
  largest([ZERO, ...x.map((value, edge) => value.sub(y[edge]).abs())]);

/** Σ w(x − a)², or Σ c·x. Entropy's is irrational, and nothing is judged by it. */
export function objectiveAt({ objective, edges }: Draft, x: Point): Fraction {
  return sumOf(
    edges.map(({ target, weight }, e) =>
      holdsCosts[objective] ? target.mul(x[e]) : square(x[e].sub(target)).mul(weight),
    ),
  );
}

export function inPolytope(draft: Draft, x: Point): boolean {
  const sums = sumsAt(draft, x);
  return (
    draft.edges.every(({ bounds }, e) => contains(bounds, x[e])) &&
    SIDES.every((side) => sums[side].every((sum, v) => contains(draft.margins[side][v], sum)))
  );
}

/**
 * A point of the polytope is a vertex unless it can move both ways round some circuit. A sum that is
 * at no end of its range joins its vertex to a root, through which a circuit may pass.
 */
export function isVertex(draft: Draft, x: Point): boolean {
  const first = { left: 0, right: draft.margins.left.length };
  const root = first.right + draft.margins.right.length;
  const isFree = (interval: Interval, value: Fraction) =>
    !ENDS.some((end) => isAt(interval, end, value));
  const sums = sumsAt(draft, x);
  const links = [
    ...draft.edges.flatMap(({ left, right, bounds }, e) =>
      isFree(bounds, x[e]) ? [[left, first.right + right]] : [],
    ),
    ...SIDES.flatMap((side) =>
      draft.margins[side].flatMap((b, v) =>
        isFree(b, sums[side][v]) ? [[first[side] + v, root]] : [],
      ),
    ),
  ];
  const parent = range(root + 1);
  const top = (node: number) => {
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const [u, v] of links) {
    if (top(u) === top(v)) return false;
    parent[top(u)] = top(v);
  }
  return true;
}

/** Someone's answer. */
export type Guess =
  | { readonly x: Point; readonly offEdge: readonly (Cell & { readonly value: Fraction })[] }
  | "infeasible"
  | "not finite";

export interface Rule {
  readonly tolerance: Fraction;
  readonly rtol: Fraction;
  readonly allowance: Fraction;
}

/**
 * Whether an audit must pass the guess. `right` is x* or a cheapest plan, if there is one, and `solve`
 * finds the same for another problem.
 */
export function mustPass(
  draft: Draft,
  right: Point | undefined,
  guess: Guess,
  { tolerance, rtol, allowance }: Rule,
  solve: (other: Draft) => Point | undefined,
): boolean {
  if (!right || typeof guess === "string") return !right && guess === "infeasible";
  const { x, offEdge } = guess;
  const reach = (size: Fraction) => tolerance.add(rtol.mul(size.abs()));
  const isNear = (value: Fraction, interval: Interval, size = value) =>
    value.sub(clamped(interval, value)).abs().lte(reach(size));
  if (!offEdge.every(({ value }) => isNear(value, exactly(ZERO)))) return false;
  const isClose = x.every((value, e) => isNear(value, exactly(right[e])));
  switch (draft.objective) {
    case "nearest":
    case "entropy":
      return isClose;
    case "cheapest": {
      const [sums, sizes] = [x, x.map((value) => value.abs())].map((y) => sumsAt(draft, y));
      const meetsMargins = SIDES.every((side) =>
        sums[side].every((sum, v) => isNear(sum, draft.margins[side][v], sizes[side][v])),
      );
      if (!meetsMargins || !draft.edges.every(({ bounds }, e) => isNear(x[e], bounds)))
        return false;
      const edges = draft.edges.map((edge, e) => {
        const [least, most] = [x[e].sub(reach(x[e])), x[e].add(reach(x[e]))];
        const bounds = { least: clamped(edge.bounds, least), most: clamped(edge.bounds, most) };
        return { ...edge, bounds };
      });
      const best = isClose ? right : solve(altered(draft, { edges }));
      return !!best && objectiveAt(draft, best).lte(objectiveAt(draft, right).add(allowance));
    }
  }
}
