// The definitions that claims are judged by, stated on Fractions with no use of ρ and no shortcut.
import type Fraction from "fraction.js";
import type { SparsePoint } from "../../model/certificate.js";
import { valueAt } from "../../model/point.js";
import type { Cell } from "../../model/solution.js";
import { range } from "../dice.js";
import { SIDES, smallest, sumOf, sumsAt, toFraction, ZERO, type Draft } from "../draft.js";
import { clamped, contains, ENDS, isAt, type Interval } from "../interval.js";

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

/** Σ w(x − a)², or Σ c·x. */
export function objectiveAt({ objective, edges }: Draft, x: Point): Fraction {
  return sumOf(
    edges.map(({ target, weight }, e) =>
      objective === "nearest" ? square(x[e].sub(target)).mul(weight) : target.mul(x[e]),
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

/** Whether an audit must pass the guess. `right` is x* or a cheapest plan, if there is one. */
export function mustPass(
  draft: Draft,
  right: Point | undefined,
  guess: Guess,
  tolerance: Fraction,
): boolean {
  if (!right || typeof guess === "string") return !right && guess === "infeasible";
  const { x, offEdge } = guess;
  const isSmall = (error: Fraction) => error.abs().lte(tolerance);
  if (!offEdge.every(({ value }) => isSmall(value))) return false;
  if (draft.objective === "nearest") return x.every((value, e) => isSmall(value.sub(right[e])));

  const isNear = (interval: Interval, value: Fraction) =>
    isSmall(value.sub(clamped(interval, value)));
  const sums = sumsAt(draft, x);
  const excused = draft.edges.map(({ target }, e) =>
    target.abs().mul(smallest([x[e].abs(), tolerance])),
  );
  return (
    draft.edges.every(({ bounds }, e) => isNear(bounds, x[e])) &&
    SIDES.every((side) => sums[side].every((sum, v) => isNear(draft.margins[side][v], sum))) &&
    objectiveAt(draft, x).sub(objectiveAt(draft, right)).lte(sumOf(excused))
  );
}
