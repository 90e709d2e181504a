// The equations of one piece: x = a + c·(π(head) − π(tail)) on its edges, π = 0 at its ground, and the demand
// at every other vertex.
import type { Rational } from "../../../model/problem.js";
import type { Graph } from "../flows/graph.js";

export interface System {
  /** The ground is its last vertex. */
  readonly piece: Graph;
  readonly target: readonly Rational[];
  readonly conductance: readonly Rational[];
  /** Times `base`. */
  readonly demand: readonly bigint[];
  readonly base: bigint;
}

/** Numerators over `den`, which is a multiple of the system's base. They solve the edges' equations. */
export interface Flows {
  readonly x: readonly bigint[];
  readonly potential: readonly bigint[];
  readonly den: bigint;
}

/** The flows, if they solve the vertices' equations too. Recovering fractions from digits may guess wrong. */
export function meetsDemand(
  { piece, demand, base }: Pick<System, "piece" | "demand" | "base">,
  flows: Flows,
): Flows | undefined {
  const factor = flows.den / base;
  const need = demand.map((value) => value * factor);
  flows.x.forEach((value, e) => {
    need[piece.tail[e]] += value;
    need[piece.head[e]] -= value;
  });
  return [flows].find(() => need.slice(0, -1).every((value) => value === 0n));
}
