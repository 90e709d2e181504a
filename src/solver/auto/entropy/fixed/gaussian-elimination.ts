// Newton's direction in integers, by Gaussian elimination in the order of least degree. It is for where the
// conductances span so many decades that a direction in floats drowns the weak edges in the strong ones'
// rounding. Eliminating a vertex shares its edges, its leak and its miss among its neighbours.
import { DegreeQueue } from "../../linear/degree-queue.js";
import type { FixedFlows } from "./flows.js";

/** Solves (Laplacian + leak) × direction = misses, with 0 at the pinned vertices. */
export function solveInIntegers(
  { block, work, bits }: FixedFlows,
  conductance: readonly bigint[],
  leak: bigint,
  isPinned: Uint8Array,
  misses: readonly bigint[],
): bigint[] {
  const stars = misses.map(() => new Map<number, bigint>());
  const leaks = misses.map(() => leak);
  const negligible = leak / BigInt(4 * stars.length);
  const join = (v: number, w: number, weight: bigint): void => {
    if (isPinned[w]) leaks[v] += weight;
    else if (weight > negligible && !isPinned[v]) stars[v].set(w, (stars[v].get(w) ?? 0n) + weight);
  };
  conductance.forEach((weight, e) => {
    join(block.tail[e], block.head[e], weight);
    join(block.head[e], block.tail[e], weight);
  });
  const direction = misses.map((miss, v) => (isPinned[v] ? 0n : miss));
  const queue = new DegreeQueue(stars.length);
  stars.forEach((star, v) => queue.set(v, star.size));
  const order = stars.map(() => {
    const v = queue.pop();
    const star = [...stars[v]];
    work.spend(2 * (star.length + 1) ** 2, Number(bits));
    const pivot = star.reduce((sum, [, weight]) => sum + weight, leaks[v]);
    star.forEach(([w, weight], i) => {
      stars[w].delete(v);
      leaks[w] += (leaks[v] * weight) / pivot;
      direction[w] += (direction[v] * weight) / pivot;
      for (const [other, second] of star.slice(0, i)) {
        const shared = (weight * second) / pivot;
        join(w, other, shared);
        join(other, w, shared);
      }
    });
    for (const [w] of star) queue.set(w, stars[w].size);
    return { v, pivot };
  });
  for (const { v, pivot } of order.reverse()) {
    for (const [w, weight] of stars[v]) direction[v] += weight * direction[w];
    direction[v] /= pivot;
  }
  return direction;
}
