// Gaps and cells held at 0 can split a table into blocks that share no cell. Each block's rows and
// columns must then have equal totals of their own.
import { isZeroAt } from "../model/exact-vector.js";
import { slotOf } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, Bounds, Problem } from "../model/problem.js";

const isZeroOn = ({ values, absent }: Bounds, edge: number): boolean =>
  !absent[slotOf(values, edge)] && isZeroAt(values, slotOf(values, edge));

/** The rows and columns of each block that has a cell, or none where the table is in one piece. */
export function blocksOf(problem: Problem): BothSides<number[]>[] {
  if (problem.edges === "complete" && !problem.upper.absent.includes(0)) return [];
  const rows = problem.left.count;
  const parent = Array.from({ length: rows + problem.right.count }, (_, vertex) => vertex);
  const rootOf = (vertex: number): number => {
    for (; parent[vertex] !== vertex; vertex = parent[vertex])
      parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  let count = parent.length;
  for (let edge = 0, edges = edgeCount(problem); edge < edges && count > 1; edge++) {
    const u = rootOf(leftEnd(problem, edge));
    const v = rootOf(rows + rightEnd(problem, edge));
    if (u === v || (isZeroOn(problem.upper, edge) && isZeroOn(problem.lower, edge))) continue;
    parent[v] = u;
    count--;
  }
  if (count <= 1) return [];
  const blocks = new Map<number, BothSides<number[]>>();
  parent.forEach((_, vertex) => {
    const block = blocks.get(rootOf(vertex)) ?? { left: [], right: [] };
    blocks.set(rootOf(vertex), block);
    if (vertex < rows) block.left.push(vertex);
    else block.right.push(vertex - rows);
  });
  const withCells = [...blocks.values()].filter(({ left, right }) => left.length && right.length);
  return withCells.length > 1 ? withCells : [];
}
