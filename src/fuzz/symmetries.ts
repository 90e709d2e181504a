// Changes to a problem whose effect on x* is known. Each carries `optimum` along. Shifting,
// translating and reweighting are no symmetries of a scaling.
import type Fraction from "fraction.js";
import type { BothSides } from "../model/problem.js";
import { altered, bySide, sumsAt, type Draft } from "./draft.js";
import { mapEnds, moved, type Interval } from "./interval.js";

/** Renumbers the vertices: v becomes `place[side][v]`. */
export function permuted(draft: Draft, place: BothSides<readonly number[]>): Draft {
  const edges = draft.edges.map((edge) => ({
    ...edge,
    left: place.left[edge.left],
    right: place.right[edge.right],
  }));
  const margins = bySide((side) => {
    const placed = [...draft.margins[side]];
    draft.margins[side].forEach((margin, v) => (placed[place[side][v]] = margin));
    return placed;
  });
  return { ...draft, edges, margins };
}

/** Keeps these edges, in this order. x* carries over if every edge is kept. */
export function withEdges(draft: Draft, order: readonly number[]): Draft {
  const { edges, optimum } = draft;
  return {
    ...draft,
    edges: order.map((edge) => edges[edge]),
    optimum: optimum && order.map((edge) => optimum[edge]),
  };
}

export function inRowMajorOrder(draft: Draft): Draft {
  const { edges } = draft;
  const order = [...edges.keys()].sort(
    (e, f) => edges[e].left - edges[f].left || edges[e].right - edges[f].right,
  );
  return withEdges(draft, order);
}

export function transposed(draft: Draft): Draft {
  return {
    ...draft,
    edges: draft.edges.map((edge) => ({ ...edge, left: edge.right, right: edge.left })),
    margins: { left: draft.margins.right, right: draft.margins.left },
  };
}

/**
 * a + (ρ(u) + ρ(v)) / w, which changes the objective at every feasible point alike, provided that ρ
 * is 0 wherever a margin is a range.
 */
export function shifted(draft: Draft, rho: BothSides<readonly Fraction[]>): Draft {
  const edges = draft.edges.map((edge) => ({
    ...edge,
    target: edge.target.add(rho.left[edge.left].add(rho.right[edge.right]).div(edge.weight)),
  }));
  return { ...draft, edges };
}

/** The target, the bounds, the margins and so x*, all times a factor other than 0. Costs keep their size. */
export function scaled(draft: Draft, factor: Fraction): Draft {
  if (factor.equals(1n)) return draft;
  const scale = (value: Fraction) => value.mul(factor);
  const scaleEnds = (interval: Interval) => {
    const ends = mapEnds(interval, scale);
    return factor.s < 0n ? { least: ends.most, most: ends.least } : ends;
  };
  const edges = draft.edges.map((edge) => ({
    ...edge,
    target: edge.target.mul(
      { nearest: factor, cheapest: factor.s, entropy: factor }[draft.objective],
    ),
    cost: edge.cost?.mul(factor.s),
    bounds: scaleEnds(edge.bounds),
  }));
  const margins = bySide((side) => draft.margins[side].map(scaleEnds));
  return { ...draft, edges, margins, optimum: draft.optimum?.map(scale) };
}

/** The polytope, the target and so x*, all moved by one amount on each edge. */
export function translated(draft: Draft, by: readonly Fraction[]): Draft {
  const gain = sumsAt(draft, by);
  const edges = draft.edges.map((edge, e) => ({
    ...edge,
    target: edge.target.add({ nearest: by[e], cheapest: 0n, entropy: 0n }[draft.objective]),
    bounds: moved(edge.bounds, by[e]),
  }));
  const margins = bySide((side) => draft.margins[side].map((b, v) => moved(b, gain[side][v])));
  return { ...draft, edges, margins, optimum: draft.optimum?.map((x, e) => x.add(by[e])) };
}

/** The objective times a positive factor. */
export function reweighted(draft: Draft, factor: Fraction): Draft {
  const key = ({ nearest: "weight", cheapest: "target", entropy: "weight" } as const)[
    draft.objective
  ];
  const edges = draft.edges.map((edge) => ({ ...edge, [key]: edge[key].mul(factor) }));
  return { ...draft, edges };
}

/** Another target. x* is then unknown. */
export function withTarget(draft: Draft, target: readonly Fraction[]): Draft {
  return altered(draft, { edges: draft.edges.map((edge, e) => ({ ...edge, target: target[e] })) });
}
