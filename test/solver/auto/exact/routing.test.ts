import { expect, test } from "vitest";
import { Routing } from "../../../../src/solver/auto/exact/routing.js";
import { completeEdges, dice } from "../support.js";

const n = 12;
const edges = completeEdges(n);
const graph = {
  leftCount: n,
  vertexCount: 2 * n,
  tail: Int32Array.from(edges, ([u]) => u),
  head: Int32Array.from(edges, ([, v]) => n + v),
};

/** Routes the margins, and gives up after `maxPaths`. */
function route(target, x, margins, step, maxPaths) {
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

test("needs few paths when margins and flows of 1 lie among those of 10⁴⁰", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const below = dice(seed * 7919);
    const margins = Array.from(
      { length: n },
      () => BigInt(1 + below(2)) * (below(2) ? 1n : 10n ** 40n),
    );
    const target = edges.map(() => BigInt(below(3) - 1) * 10n ** BigInt(below(41)));
    const x = target.map((s) => (s > 0n ? s : BigInt(below(2))));
    route(target, x, margins, 0n, 2000);
  }
});

test("with a step, keeps every edge that near to (3)", () => {
  const below = dice(5);
  const target = edges.map(() => BigInt(below(400) - 300));
  const x = target.map((s) => (s > 0n ? s : 0n));
  const s = route(target, x, Array(n).fill(500n), 10n, 5000);
  const violations = x.map((value, e) =>
    Number(value > 0n && value > s[e] ? value - s[e] : s[e] - value),
  );
  expect(Math.max(...violations)).toBeLessThanOrEqual(10);
});
