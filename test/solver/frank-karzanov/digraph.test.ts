import { expect, test } from "vitest";
import { digraphAt } from "../../../src/solver/frank-karzanov/digraph.js";
import { instance } from "./problems.js";

test("an edge weighs x − a forwards, and has an arc back only where x > 0, as in (4)", () => {
  const star = instance({
    left: 1,
    right: 2,
    edges: [
      [0, 0],
      [0, 1],
    ],
    target: [3, -2],
  });
  const { forward, backward } = digraphAt(star, { x: [1n, 0n], ...star });
  expect(forward).toEqual([
    { edge: 0, tail: 0, head: 1, weight: -2n },
    { edge: 1, tail: 0, head: 2, weight: 2n },
  ]);
  expect(backward).toEqual([{ edge: 0, tail: 1, head: 0, weight: 2n }]);
});
