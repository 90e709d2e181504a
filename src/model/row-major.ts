// Puts edges in the order of their cells, by two counting sorts: linear, and stable.
import type { Problem } from "./problem.js";

function sortedBy(key: Int32Array, range: number, order: Int32Array): Int32Array {
  const start = new Int32Array(range + 1);
  for (let index = 0; index < key.length; index++) start[key[index] + 1]++;
  for (let value = 0; value < range; value++) start[value + 1] += start[value];
  const sorted = new Int32Array(key.length);
  for (let rank = 0; rank < key.length; rank++) sorted[start[key[order[rank]]]++] = order[rank];
  return sorted;
}

/** The edge at each rank, by row and then by column. */
export function rowMajorOrder({
  left,
  right,
  edges,
}: Pick<Problem, "left" | "right" | "edges">): (rank: number) => number {
  if (edges === "complete") return (rank) => rank;
  const given = edges.left.map((_, edge) => edge);
  const order = sortedBy(edges.left, left.count, sortedBy(edges.right, right.count, given));
  return (rank) => order[rank];
}
