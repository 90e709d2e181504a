// The definitions that claims are judged by, stated on Fractions with no use of ρ and no shortcut.
import type Fraction from "fraction.js";
import type { SparsePoint } from "../../model/certificate.js";
import { valueAt } from "../../model/point.js";
import { range } from "../dice.js";
import { SIDES, sumOf, sumsAt, toFraction, ZERO, type Draft } from "../draft.js";
import { contains, ENDS, isAt, type Interval } from "../interval.js";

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
