// The price of each unit that an artificial arc brings from the root. A price that is surely high
// enough would drown the costs in the doubles, so it starts near them and rises only while it must.
import { entryOf } from "../../../model/exact-vector.js";
import { edgeCount, type Rational } from "../../../model/problem.js";
import { bytes } from "../numbers/arrays.js";
import { abs } from "../numbers/rational.js";
import type { Candidates } from "./candidates.js";
import type { Costs } from "./costs.js";
import type { Network } from "./standard-form.js";
import type { Potential } from "./potential.js";
import { ARTIFICIAL, type Simplex } from "./network-simplex.js";

const SAMPLES = 32;

/** A multiple of a modest cost among the candidates. A huge one may only stand for "forbidden". */
export function firstPenalty(costs: Costs, { arc, count }: Candidates, growth: number): Rational {
  const size = (edge: number) => Math.abs(costs.approximate[edge]);
  const sample: number[] = [];
  for (let slot = 0; slot < count; slot += Math.ceil(count / SAMPLES)) {
    if (arc[slot] >= 0 && size(arc[slot]) > 0) sample.push(arc[slot]);
  }
  if (sample.length === 0) return { num: costs.zero.den, den: costs.zero.den };
  sample.sort((a, b) => size(a) - size(b) || a - b);
  const { num, den } = entryOf(costs, sample[sample.length >> 2]);
  return { num: abs(num) * BigInt(growth), den };
}

/** By vertex, 1 if it hangs from an artificial arc that brings it something. */
export function shortVertices({ tree, slot, pointsUp }: Simplex): Uint8Array {
  const { root, next, parent } = tree;
  const isShort = bytes(root);
  for (let v = next[root]; v !== root; v = next[v]) {
    isShort[v] = slot[v] === ARTIFICIAL ? 1 - pointsUp[v] : isShort[parent[v]];
  }
  return isShort;
}

/**
 * A price at which some arc into the short vertices saves money. If none has room, they can get no
 * more than they have, and the polytope is empty.
 */
export function raisedPenalty(
  network: Network,
  candidates: Candidates,
  potential: Potential,
  isShort: Uint8Array,
  penalty: Rational,
  growth: number,
): Rational | undefined {
  const costs = network.problem.target.approximate;
  let cheapest = -1;
  for (let edge = 0; edge < edgeCount(network.problem); edge++) {
    if (isShort[network.tail(edge)] >= isShort[network.head(edge)]) continue;
    if (candidates.isKnown[edge] || (cheapest >= 0 && costs[edge] >= costs[cheapest])) continue;
    if (network.capacity(edge) !== 0n) cheapest = edge;
  }
  if (cheapest >= 0) candidates.add(cheapest);

  const { count, from, to } = candidates;
  let least: Rational | undefined;
  for (let slot = 0; slot < count; slot++) {
    if (isShort[from[slot]] >= isShort[to[slot]]) continue;
    const cost = potential.reducedCost(slot);
    if (!least || cost.num * least.den < least.num * cost.den) least = cost;
  }
  if (!least) return undefined;
  const times = 1n + (least.num * penalty.den) / (least.den * penalty.num);
  return { num: penalty.num * times * BigInt(growth), den: penalty.den };
}
