// Hoffman's cut, from a Farkas ray.
//
// The ray gives each vertex a number y, and says that Σ y(v)·x(E_v) must be more, by the margins,
// than the edges' bounds let it be. For a level t > 0, let S be one side's {y ≥ t} and T the other
// side's {y ≤ −t}. The ray's shortfall is the integral over t of the shortfalls of these two cuts,
// one with S on the left and one with S on the right. So one of them needs more than it has room for.
import type Fraction from "fraction.js";
import type { InfeasibleCertificate } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import type { BothSides } from "../model/problem.js";
import type { Vector } from "./lemke.js";
import { SIDES, type Network } from "./network.js";
import { sum } from "./quadratic-program.js";

const opposite = { left: "right", right: "left" } as const;

export function hoffmanCut(network: Network, y: BothSides<Vector>): InfeasibleCertificate {
  const levels = [...y.left, ...y.right].map((value) => value.abs()).filter(({ n }) => n !== 0n);
  const cuts = SIDES.flatMap((side) =>
    levels.map((t) => ({
      claim: "infeasible" as const,
      side,
      vertices: indicesWhere(y[side], (value) => value.gte(t)),
      others: indicesWhere(y[opposite[side]], (value) => value.neg().gte(t)),
    })),
  );
  // Hall's form comes first, as version 1 of the format can hold it. On the paper's problem T holds
  // all the neighbours of S and no margin is negative, so the neighbours alone always do.
  const hallForms = cuts.map(({ claim, side, vertices }) => ({ claim, side, vertices }));
  const cut = [...hallForms, ...cuts].find((candidate) => isViolated(network, candidate));
  invariant(cut !== undefined, "a level of a Farkas ray violates Hoffman's condition");
  return cut;
}

/** lo(S) + l(edges of T that miss S) > hi(T) + u(edges of S that miss T), with every term finite. */
function isViolated({ edges, margins }: Network, cut: InfeasibleCertificate): boolean {
  const [near, far] = [cut.side, opposite[cut.side]];
  const S = new Set(cut.vertices);
  const ofS = edges.filter((edge) => S.has(edge[near]));
  const T = new Set(cut.others ?? ofS.map((edge) => edge[far]));
  const ofT = edges.filter((edge) => T.has(edge[far]));
  const need = [
    ...[...S].map((vertex) => margins[near][vertex]),
    ...ofT.filter((edge) => !S.has(edge[near])),
  ].map(({ least }) => least);
  const room = [
    ...[...T].map((vertex) => margins[far][vertex]),
    ...ofS.filter((edge) => !T.has(edge[far])),
  ].map(({ most }) => most);
  return need.every(isFiniteEnd) && room.every(isFiniteEnd) && sum(need).gt(sum(room));
}

const isFiniteEnd = (end: Fraction | null) => end !== null;

function indicesWhere(values: Vector, holds: (value: Fraction) => boolean): number[] {
  return [...values.keys()].filter((index) => holds(values[index]));
}
