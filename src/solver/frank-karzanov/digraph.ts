// The digraph D and the weights f of (4), with Remark 3's target: an edge's arc from left to right
// weighs x(e) − a(e), and where x(e) > 0 there is an arc back that weighs the opposite.
// Only x is stored, so f satisfies (5) and (13) by construction.
import type { Instance } from "./instance.js";

/** A point x of P and the target a, as numerators over one denominator. */
export interface Point {
  readonly x: readonly bigint[];
  readonly target: readonly bigint[];
  readonly denominator: bigint;
}

export interface Arc {
  readonly edge: number;
  readonly tail: number;
  readonly head: number;
  /** f, as a numerator over the point's denominator. */
  readonly weight: bigint;
}

export interface Digraph {
  readonly leftCount: number;
  readonly vertexCount: number;
  /** The arcs from V₁ to V₂. Pushing flow along one raises x. */
  readonly forward: readonly Arc[];
  /** The arcs from V₂ to V₁. Pushing flow along one lowers x. */
  readonly backward: readonly Arc[];
}

export function digraphAt({ leftCount, ends, edgesAt }: Instance, { x, target }: Point): Digraph {
  const forward: Arc[] = [];
  const backward: Arc[] = [];
  ends.forEach(({ left, right }, edge) => {
    const weight = x[edge] - target[edge];
    forward.push({ edge, tail: left, head: right, weight });
    if (x[edge] > 0n) backward.push({ edge, tail: right, head: left, weight: -weight });
  });
  return { leftCount, vertexCount: edgesAt.length, forward, backward };
}

/** The same point over a denominator `factor` times as large. */
export function refine({ x, target, denominator }: Point, factor: bigint): Point {
  const scale = (value: bigint) => value * factor;
  return { x: x.map(scale), target: target.map(scale), denominator: scale(denominator) };
}
