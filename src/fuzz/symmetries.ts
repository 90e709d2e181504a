// Changes to a problem whose effect on x* is known. Each carries `optimum` along.
import type Fraction from "fraction.js";
import type { BothSides } from "../model/problem.js";
import { bySide, type Draft } from "./draft.js";

/** Renumbers the vertices: v becomes `place[side][v]`. */
export function permuted(draft: Draft, place: BothSides<readonly number[]>): Draft {
  const edges = draft.edges.map(({ left, right, target }) => ({
    left: place.left[left],
    right: place.right[right],
    target,
  }));
  const margins = bySide((side) => {
    const moved = [...draft.margins[side]];
    draft.margins[side].forEach((margin, v) => (moved[place[side][v]] = margin));
    return moved;
  });
  return { ...draft, edges, margins };
}

/** Keeps these edges, in this order. x* carries over if every edge is kept. */
export function withEdges(draft: Draft, order: readonly number[]): Draft {
  const { edges, margins, optimum } = draft;
  return {
    edges: order.map((edge) => edges[edge]),
    margins,
    optimum: optimum && order.map((edge) => optimum[edge]),
  };
}

export function transposed(draft: Draft): Draft {
  return {
    ...draft,
    edges: draft.edges.map(({ left, right, target }) => ({ left: right, right: left, target })),
    margins: { left: draft.margins.right, right: draft.margins.left },
  };
}

/** a + ρ(u) + ρ(v), which changes the squared distance of every feasible point alike. */
export function shifted(draft: Draft, rho: BothSides<readonly Fraction[]>): Draft {
  const edges = draft.edges.map(({ left, right, target }) => ({
    left,
    right,
    target: target.add(rho.left[left]).add(rho.right[right]),
  }));
  return { ...draft, edges };
}

/** The target, the margins and so x*, all times a positive factor. */
export function scaled(draft: Draft, factor: Fraction): Draft {
  if (factor.equals(1n)) return draft;
  const scale = (value: Fraction) => value.mul(factor);
  return {
    edges: draft.edges.map((edge) => ({ ...edge, target: scale(edge.target) })),
    margins: bySide((side) => draft.margins[side].map(scale)),
    optimum: draft.optimum?.map(scale),
  };
}

/** Another target. x* is then unknown. */
export function withTarget({ edges, margins }: Draft, target: readonly Fraction[]): Draft {
  return { edges: edges.map((edge, e) => ({ ...edge, target: target[e] })), margins };
}
