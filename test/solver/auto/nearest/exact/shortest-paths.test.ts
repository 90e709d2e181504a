import { expect, test } from "vitest";
import { defaultLimits } from "../../../../../src/model/limits.js";
import { problemFromDocument } from "../../../../../src/model/problem-document.js";
import { decompose } from "../../../../../src/solver/auto/flows/blocks.js";
import { GridEdges } from "../../../../../src/solver/auto/nearest/exact/grid.js";
import { Routing } from "../../../../../src/solver/auto/nearest/exact/shortest-paths.js";
import { Network } from "../../../../../src/solver/auto/flows/network.js";
import { floatBlock } from "../../../../../src/solver/auto/nearest/block-floats.js";
import { Squares } from "../../../../../src/solver/auto/nearest/squares.js";
import { WorkingSet } from "../../../../../src/solver/auto/nearest/working-set.js";
import { completeEdges, dice } from "../../support.js";

/** Routes the margins on a complete graph, and gives up after `maxPaths`. Returns s. */
function route(target, x, margins, step, maxPaths) {
  const n = margins.length;
  const edges = completeEdges(n);
  const matrix = margins.map((_, u) => target.slice(n * u, n * u + n).map(String));
  const problem = problemFromDocument(matrix);
  const network = new Network(problem, defaultLimits);
  const [block] = decompose(network).blocks;
  const squares = new Squares(network, problem.target, problem.weights);
  const set = new WorkingSet(floatBlock({ ...block, feasibleSupport: [] }, squares));
  set.addAll();
  const potential = Array(2 * n).fill(0n);
  const demand = [...margins.map((b) => -b), ...margins.toReversed()];
  new Routing(new GridEdges(set, 1n), x, potential, demand).augmentAll(step, () => {
    if (maxPaths-- === 0) throw new Error("too many paths");
  });
  edges.forEach(([u, v], e) => {
    demand[u] += x[e];
    demand[n + v] -= x[e];
  });
  expect(demand).toEqual(Array(2 * n).fill(0n));
  expect(x.every((value) => value >= 0n)).toBe(true);
  return edges.map(([u, v], e) => target[e] + potential[n + v] - potential[u]);
}

test("does not shuttle a flow of 1 to and fro while 10⁴⁰ waits to be routed", () => {
  const big = 10n ** 40n;
  const target = [
    [3n, 0n, -big, 0n],
    [0n, -2n, 3n, -2n * big],
    [-2n * big, -2n * big, 2n, 0n],
    [3n, -3n, -1n, 3n],
  ];
  const x = [2, 2, 0, 2, 2, 1, 2, 0, 0, 1, 2, 0, 2, 0, 0, 2].map(BigInt);
  expect(route(target.flat(), x, [big, 2n * big, 2n * big, 1n], 0n, 100)).toHaveLength(16);
});

test("with a step, keeps every edge that near to (3)", () => {
  const below = dice(5);
  const target = completeEdges(12).map(() => BigInt(below(400) - 300));
  const x = target.map((s) => (s > 0n ? s : 0n));
  const s = route(target, x, Array(12).fill(500n), 10n, 5000);
  const violations = x.map((value, e) =>
    Number(value > 0n && value > s[e] ? value - s[e] : s[e] - value),
  );
  expect(Math.max(...violations)).toBeLessThanOrEqual(10);
});
