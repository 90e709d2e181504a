// The big-M method: the price of each unit that an artificial arc brings from the root. A price known to
// be high enough would drown the costs in the doubles, so it starts near them and rises only while it must.
import { entryOf } from "../../../model/exact-vector.js";
import { type Rational } from "../../../model/problem.js";
import { bytes, mapped, spaced } from "../numbers/arrays.js";
import { abs, isBelow } from "../numbers/rational.js";
import { tuning } from "../tuning.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";
import { ARTIFICIAL, type Simplex } from "./network-simplex.js";
import type { Potential } from "./potential.js";

/** A multiple of a modest cost among the candidates. A huge one may only stand for "forbidden". */
export function firstPenalty(costs: Costs, { arc, count }: Candidates, growth: number): Rational {
  const size = (edge: number) => Math.abs(costs.approximate[edge]);
  const arcs = mapped(spaced(count, tuning.samples), (slot) => arc[slot]);
  const sample = arcs.filter((edge) => edge >= 0 && size(edge) > 0);
  if (sample.length === 0) return { num: costs.zero.den, den: costs.zero.den };
  sample.sort((a, b) => size(a) - size(b) || a - b);
  const { num, den } = entryOf(costs, sample[sample.length >> 2]);
  return { num: abs(num) * BigInt(growth), den };
}

/** By vertex, 1 if it hangs from an artificial arc that brings it something. */
export function deficitVertices({ tree, slot, pointsUp }: Simplex): Uint8Array {
  const { root, next, parent } = tree;
  const hasDeficit = bytes(root);
  for (let v = next[root]; v !== root; v = next[v]) {
    hasDeficit[v] = slot[v] === ARTIFICIAL ? 1 - pointsUp[v] : hasDeficit[parent[v]];
  }
  return hasDeficit;
}

/**
 * A price at which some arc into the vertices with a deficit saves money. If none has room, they can get no
 * more than they have, and the polytope is empty.
 */
export function raisedPenalty(
  { approximate: costs }: Costs,
  candidates: Candidates,
  potential: Potential,
  hasDeficit: Uint8Array,
  penalty: Rational,
  growth: number,
): Rational | undefined {
  const { form } = candidates;
  let cheapest = -1;
  for (let edge = 0; edge < costs.length; edge++) {
    if (hasDeficit[form.tail(edge)] >= hasDeficit[form.head(edge)]) continue;
    if (candidates.isKnown[edge] || (cheapest >= 0 && costs[edge] >= costs[cheapest])) continue;
    if (form.capacity(edge) !== 0n) cheapest = edge;
  }
  if (cheapest >= 0) candidates.add(cheapest);

  const { count, from, to } = candidates;
  let least: Rational | undefined;
  for (let slot = 0; slot < count; slot++) {
    if (hasDeficit[from[slot]] >= hasDeficit[to[slot]]) continue;
    const cost = potential.reducedCost(slot);
    if (!least || isBelow(cost, least)) least = cost;
  }
  if (!least) return undefined;
  const times = 1n + (least.num * penalty.den) / (least.den * penalty.num);
  return { num: penalty.num * times * BigInt(growth), den: penalty.den };
}
