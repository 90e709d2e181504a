import { expect, test } from "vitest";
import { check } from "../../../../src/certify/index.js";
import { range } from "../../../../src/fuzz/dice.js";

// Each edge adds (1e-9)² / a to the gap, with an a of its own, and the least weight is 1 / 1,001,999.
const target = range(2000).map((e) => 1_000_000 + e);
const problem = {
  left: 1,
  right: 1,
  edges: target.map(() => [0, 0]),
  target,
  weights: target.map((a) => `1/${a}`),
  margins: { left: [[null, null]], right: [[null, null]] },
};
const x = target.map((a, edge) => [edge, `${a}.000000001`]);
const verdict = (radius) =>
  check(
    problem,
    { claim: "bounded", x, rho: { left: [0], right: [0] }, radius },
    { limits: { denominatorWork: 1 } },
  );

test("terms over thousands of denominators are never added exactly, to accept or to refuse", () => {
  expect(verdict("4.475e-8").valid).toBe(true);
  expect(verdict("4.474e-8").violations[0].message).toMatch(
    /^the duality gap is ≈ 1\.998e-21, .* ≈ 1\.99767e-21/,
  );
});
