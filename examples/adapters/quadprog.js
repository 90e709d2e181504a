// Goldfarb and Idnani's dual method (npm install quadprog). It takes every plain problem:
//   matchpoint fuzz --solver "node examples/adapters/quadprog.js"
import { createInterface } from "node:readline";
import { solveQP } from "quadprog";

const fromOne = (list) => [undefined, ...list]; // quadprog counts from 1.

function solve({ left, edges, target, margins }) {
  const b = [...margins.left, ...margins.right];
  // The method needs independent equations. In each component one follows from the others, provided
  // that its two sides' totals agree.
  let root = [...b.keys()];
  for (const [u, v] of edges) root = root.map((r) => (r === root[u] ? root[left + v] : r));
  const excess = b.map(() => 0);
  b.forEach((sum, w) => (excess[root[w]] += w < left ? sum : -sum));
  if (excess.some((amount) => amount !== 0)) return { infeasible: true };
  if (edges.length === 0) return { x: [] };
  const kept = [...b.keys()].filter((w) => root[w] !== w);

  const unit = (e) => edges.map((_, f) => Number(e === f));
  const incidence = ([u, v]) => kept.map((w) => Number(w === u || w === left + v));
  const { solution, message } = solveQP(
    fromOne(edges.map((_, e) => fromOne(unit(e)))),
    fromOne(target),
    fromOne(edges.map((edge, e) => fromOne([...incidence(edge), ...unit(e)]))),
    fromOne([...kept.map((w) => b[w]), ...edges.map(() => 0)]),
    kept.length,
  );
  if (message.includes("inconsistent")) return { infeasible: true };
  if (message) throw new Error(message);
  return { x: solution.slice(1) };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(solve(JSON.parse(line))));
}
