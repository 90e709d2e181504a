import { expect, test } from "vitest";
import { Routing } from "../../../../src/solver/auto/exact/routing.js";
import { completeEdges, dice } from "../support.js";

/** Routes the margins on a complete graph, and gives up after `maxPaths`. Returns s. */
function route(target, x, margins, step, maxPaths) {
  const n = margins.length;
  const edges = completeEdges(n);
  const tail = Int32Array.from(edges, ([u]) => u);
  const head = Int32Array.from(edges, ([, v]) => n + v);
  const graph = { leftCount: n, vertexCount: 2 * n, tail, head };
  const potential = Array(2 * n).fill(0n);
  const demand = [...margins.map((b) => -b), ...margins.toReversed()];
  new Routing(graph, target, x, potential, demand).augmentAll(step, () => {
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
