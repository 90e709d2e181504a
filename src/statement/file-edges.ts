// Traces the problem's edges back to its file, after flags have added, dropped or sorted them.
import { columnOf, rowOf, type Matrix } from "../model/matrix.js";
import type { FileEdges } from "../model/solution.js";
import { isBlank } from "./problem-flags.js";

/**
 * The edges of `before`, the file's matrix without its totals, and what they are in `after`. A blank
 * cell is one of them only if a flag has made it an edge.
 */
export function fileEdgesOf(before: Matrix, after: Matrix): FileEdges | undefined {
  const { stored } = before;
  if (after.origin === before.origin && !stored) return undefined;
  const entries = before.values.unit.length;
  const originOf = (entry: number) => (before.origin ? before.origin[entry] : entry);
  const firstRead = stored?.length ?? (entries === 0 ? 0 : originOf(entries - 1) + 1);
  const [entryOfOrigin, edgeOfOrigin] = [0, 1].map(() => new Int32Array(firstRead).fill(-1));
  for (let entry = 0; entry < entries; entry++) entryOfOrigin[originOf(entry)] = entry;
  const edges = after.values.unit.length;
  for (let edge = 0; edge < edges; edge++) {
    const origin = after.origin ? after.origin[edge] : edge;
    if (origin >= 0) edgeOfOrigin[origin] = edge;
  }

  const listed = new Int32Array(entries);
  let [count, isInPlace] = [0, true];
  for (let rank = 0; rank < firstRead; rank++) {
    const origin = stored ? stored[rank] : rank;
    const [entry, edge] = [entryOfOrigin[origin], edgeOfOrigin[origin]];
    if (entry < 0 || (edge < 0 && isBlank(before.gaps?.[entry] ?? 0))) continue;
    isInPlace &&= edge === count;
    listed[count++] = entry;
  }
  if (isInPlace && count === edges) return undefined;
  const each = (of: (entry: number) => number) => listed.subarray(0, count).map(of);
  return {
    left: each((entry) => rowOf(before, entry)),
    right: each((entry) => columnOf(before, entry)),
    edge: each((entry) => edgeOfOrigin[originOf(entry)]),
    isSortedByFormat: stored !== undefined,
  };
}
