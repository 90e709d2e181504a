// The inner loop of the passes over all edges. Nearly every edge of a dense block is far from tight, and V8
// passes those twice as fast in a loop that has nothing else in it.
import type { Block } from "./flows/blocks.js";

/** Row u's first edge from `from` on whose height + π(head) is not below the level, or else the row's end. */
export function nextReaching(
  { leftCount, rowStart, heads, rowStride }: Block,
  height: Float64Array,
  potential: Float64Array,
  u: number,
  from: number,
  level: number,
): number {
  const end = rowStart[u + 1];
  let e = from;
  if (rowStride === 0) {
    while (e < end && height[e] + potential[heads[e]] < level) e++;
  } else {
    const shift = (leftCount - rowStart[u]) | 0;
    while (e < end && height[e] + potential[(e + shift) | 0] < level) e = (e + 1) | 0;
  }
  return e;
}
