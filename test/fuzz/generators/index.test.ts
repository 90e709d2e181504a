import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { draftOfProblem, toFraction } from "../../../src/fuzz/draft.js";
import { maximumFlow } from "../../../src/fuzz/generators/flow.js";
import { plantedProblems, problems } from "../../../src/fuzz/generators/index.js";
import { densePoint, inPolytope, objectiveAt } from "../../../src/fuzz/properties/oracle.js";
import { InputError } from "../../../src/model/errors.js";
import { parseNumber } from "../../../src/model/number-text.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { solveReference } from "../../../src/reference/index.js";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });
const draftOf = (document) => draftOfProblem(problemFromDocument(document));
const margins = (p) => [...p.margins.left, ...p.margins.right];
const numbers = (p) =>
  [p.target ?? p.costs, p.weights ?? [], p.lower ?? [], p.upper ?? [], margins(p)]
    .flat(2)
    .filter((value) => value !== null);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const isFeasible = (p) => maximumFlow(draftOf(p)).feasible;
const hasParallelEdges = (p) => new Set(p.edges.map(String)).size < p.edges.length;
const isExactDouble = (value) =>
  typeof value === "number" &&
  toFraction(parseNumber(value, "")).equals(BigInt(value * 2 ** 60), 2n ** 60n);

/** The smallest problem found that has `flaw`. `onTry` sees every candidate. */
function smallest(arbitrary, flaw, onTry?) {
  const property = fc.property(arbitrary, (problem) => {
    onTry?.(problem);
    return !flaw(problem);
  });
  return fc.check(property, { seed: 1, numRuns: 2000 }).counterexample[0];
}

function isConnected({ left, right, edges }) {
  const reached = new Set([0]);
  for (const vertex of reached) {
    for (const [u, v] of edges)
      if (u === vertex || left + v === vertex) reached.add(u).add(left + v);
  }
  return reached.size === left + right;
}

/** Whether some edge between vertices with positive margins is 0 at every feasible point. */
function hasUnusableEdge(p) {
  const taking = (values, at) => values.with(at, values[at] - 2 ** -12);
  return p.edges.some(([u, v]) => {
    const rest = { left: taking(p.margins.left, u), right: taking(p.margins.right, v) };
    return rest.left[u] > 0 && rest.right[v] > 0 && !isFeasible({ ...p, margins: rest });
  });
}

describe("the options hold of every problem, drawn or shrunk", () => {
  const square = (p) => p.left === p.right;
  const unit = (p) => margins(p).every((b) => b === 1);
  const complete = (p) =>
    p.edges.length === p.left * p.right && p.edges.every(([u, v], e) => e === u * p.right + v);
  const within = (bound) => (p) => (p.target ?? p.costs).every((a) => Math.abs(a) <= bound);
  const isAssignment = (p) =>
    ["left", "right"].every((side) =>
      p.margins[side].every((b) => `${b}` === (p[side] > Math.min(p.left, p.right) ? "0,1" : "1")),
    ) && p.costs.every(Number.isFinite);
  const doubles = (p) => numbers(p).every(isExactDouble);
  const mild = (p) => p.edges.length > 0 && !hasParallelEdges(p) && within(8)(p) && doubles(p);

  test.each([
    [{}, [mild, (p) => p.left <= 6 && p.right <= 6]],
    [{ complete: true }, [mild, complete]],
    [{ square: true, maxSide: 3 }, [square, (p) => p.left <= 3]],
    [{ unitMargins: true }, [unit]],
    [{ feasible: true }, [isFeasible]],
    [{ feasible: true, unitMargins: true }, [isFeasible, unit]],
    [{ magnitude: 1 }, [within(1)]],
    [{ harsh: true }, [doubles]],
    [
      { harsh: true, parallelEdges: false, magnitude: 1000 },
      [within(1000), (p) => !hasParallelEdges(p)],
    ],
    [{ harsh: true, rationals: true, feasible: true }, [isFeasible]],
    [
      { harsh: true, complete: true, square: true, unitMargins: true },
      [complete, unit, isFeasible],
    ],
    [{ minSide: 3, harsh: true }, [(p) => p.left >= 3 && p.right >= 3]],
    [{ general: true, feasible: true, maxSide: 3 }, [mild, isFeasible, (p) => p.version === 2]],
    [{ general: true, unitMargins: true, harsh: true, maxSide: 3 }, [doubles, unit]],
    [{ cheapest: true, maxSide: 3 }, [mild, (p) => !p.lower && margins(p).every((b) => b >= 0)]],
    [{ cheapest: true, general: true, maxSide: 3 }, [mild, (p) => draftOf(p) && !p.weights]],
    [{ assignment: true, harsh: true, maxSide: 4 }, [complete, isAssignment]],
  ])("%j", (options, promises) => {
    const tried = sample(problems(options), 60);
    const flaw = (p) => p.left >= 2 && (p.target ?? p.costs).some((a) => a !== 0);
    smallest(problems(options), flaw, (p) => tried.push(p));
    expect(tried.filter((p) => !promises.every((holds) => holds(p)))).toEqual([]);
  });
});

describe("every family turns up", () => {
  const mild = sample(problems(), 200);
  const harsh = sample(problems({ harsh: true, rationals: true }), 500);
  const general = sample(problems({ general: true, harsh: true, rationals: true }), 100);
  const costs = sample(problems({ cheapest: true, harsh: true, maxSide: 4 }), 100);
  const decades = (values) => Math.log10(Math.max(...values) / Math.min(...values));
  const anyNumber = (holds) => (p) =>
    numbers(p).some((n) => holds(toFraction(parseNumber(n, "")).abs()));
  const balanced = (p) => sum(p.margins.left) === sum(p.margins.right);

  test.each([
    ["complete", mild, (p) => p.left > 3 && p.edges.length === p.left * p.right],
    ["sparse", mild, (p) => p.left > 4 && p.edges.length <= p.left + p.right],
    ["disconnected", mild, (p) => !isConnected(p)],
    ["rectangular", mild, (p) => p.left !== p.right && isFeasible(p)],
    ["with an unusable edge", mild, (p) => p.left <= 4 && isFeasible(p) && hasUnusableEdge(p)],
    ["with unequal totals", mild, (p) => !balanced(p)],
    ["infeasible with equal totals", mild, (p) => balanced(p) && !isFeasible(p)],
    ["with a zero margin", mild, (p) => margins(p).includes(0)],
    ["all tied", mild, (p) => p.edges.length > 3 && new Set(p.target).size === 1],
    ["with parallel edges", harsh, hasParallelEdges],
    ["without edges", harsh, (p) => p.edges.length === 0],
    ["above the doubles", harsh, anyNumber((n) => n.gt(10n ** 309n))],
    ["tiny", harsh, anyNumber((n) => n.gt(0) && n.inverse().gt(10n ** 39n))],
    ["with a long odd denominator", harsh, anyNumber(({ d }) => d > 10n ** 15n && d % 2n === 1n)],
    ["with weights over twelve decades", general, (p) => decades(p.weights.map(Number)) >= 12],
    ["with a free edge", general, (p) => p.lower.some((l, e) => l === null && p.upper[e] === null)],
    ["with a fixed edge", general, (p) => p.lower.some((l, e) => l < 0 && l === p.upper[e])],
    ["with a negative margin", general, (p) => margins(p).some((b) => b < 0)],
    ["with a free margin", general, (p) => margins(p).some((b) => `${b}` === ",")],
    ["emptied by its bounds", general, (p) => !isFeasible(p) && isFeasible({ ...p, upper: null })],
    [
      "with forbidden cells",
      costs,
      (p) => p.costs.includes(1e30) && p.costs.some((c) => c > 0 && c < 9),
    ],
    ["with tiny costs", costs, (p) => p.costs.every((c) => c && Math.abs(c) < 1e-15) && p.left > 1],
    ["with negative costs", costs, (p) => p.left !== p.right && p.costs.some((c) => c < 0)],
  ])("%s", (_, drawn, isOfFamily) => {
    expect(drawn.some(isOfFamily)).toBe(true);
  });
});

test.each([{}, { general: true }, { general: true, cheapest: true }, { assignment: true }])(
  "a planted x is optimal, drawn or shrunk: %j",
  (options) => {
    const arbitrary = plantedProblems({ maxSide: 3, harsh: true, rationals: true, ...options });
    const tried = sample(arbitrary, 50);
    const flaw = ({ x }) => x.length >= 5 && x.includes(0);
    smallest(arbitrary, flaw, (planted) => tried.push(planted));
    for (const { problem, x } of tried.slice(0, 80)) {
      const [draft, planted] = [draftOf(problem), x.map((v) => toFraction(parseNumber(v, "")))];
      const found = densePoint(draft, solveReference(problemFromDocument(problem)).x);
      expect(inPolytope(draft, planted)).toBe(true);
      expect(objectiveAt(draft, planted)).toEqual(objectiveAt(draft, found));
    }
  },
);

test("a planted scaling is the scaling, drawn or shrunk", () => {
  const options = { entropy: true, general: true, cheapest: true, maxSide: 3 };
  const arbitrary = plantedProblems(options);
  const tried = sample(arbitrary, 15);
  smallest(
    arbitrary,
    ({ x }) => x.length >= 3 && x.some((value) => value < 0),
    (one) => tried.push(one),
  );
  for (const { problem, x } of tried.slice(0, 40)) {
    const found = densePoint(draftOf(problem), solveReference(problemFromDocument(problem)).x);
    expect(found.map(Number)).toEqual(x.map((value) => expect.closeTo(value, 8)));
  }
});

test("a seed gives the paper's problem the cases that it gave in the first release", () => {
  const drawn = [{}, { harsh: true }].map((options) => sample(problems(options), 30));
  expect(createHash("sha256").update(JSON.stringify(drawn)).digest("hex").slice(0, 16)).toBe(
    "bac9fc217bbcdd0e",
  );
});

describe("shrinking", () => {
  const doublyStochastic = { complete: true, unitMargins: true, feasible: true };

  test("finds the one entry that matters", () => {
    const found = smallest(problems({ maxSide: 12 }), (p) => p.target.some((a) => a >= 5));
    expect(found).toMatchObject({
      left: 1,
      right: 1,
      target: [5],
      margins: { left: [1], right: [1] },
    });
  });

  test("keeps a doubly stochastic problem one", () => {
    const flaw = (p) => p.left >= 3 && p.target.some((a) => a < 0);
    const found = smallest(problems(doublyStochastic), flaw);
    expect(found.target.toSorted()).toEqual([-1, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  test("keeps a table feasible while it loses rows", () => {
    const found = smallest(
      problems({ feasible: true }),
      (p) => p.right > p.left && !margins(p).includes(0),
    );
    expect(found).toMatchObject({ left: 1, right: 2, target: [0, 0] });
  });

  test("drops the weights, bounds and ranges that do not matter", () => {
    const found = smallest(
      problems({ general: true }),
      (p) => p.right > 1 && p.weights.includes(4),
    );
    expect(found).toMatchObject({ weights: [4], lower: [0], upper: [null], target: [0] });
    expect(margins(found)).toEqual([1, 1, 1]);
  });

  test("brings a forbidden cost down to the size that matters", () => {
    const flaw = (p) => p.left < p.right && p.costs.some((c) => c >= 1e16);
    expect(smallest(problems({ assignment: true, harsh: true }), flaw).costs.toSorted()).toEqual([
      0, 1e16,
    ]);
  });

  test("takes hundreds of digits off a number in few steps", () => {
    let tries = 0;
    const exceeds = (bound) => (p) =>
      p.target.some((a) => toFraction(parseNumber(a, "")).gt(bound));
    const flaw = (p) => exceeds(tries > 0 ? 100n : 10n ** 300n)(p) && ++tries > 0;
    expect(smallest(problems({ harsh: true, rationals: true }), flaw).target).toEqual([101]);
    expect(tries).toBeLessThan(120);
  });
});

test.each([
  { maxSide: 0 },
  { maxSide: 2.5 },
  { maxSide: 201 },
  { minSide: 4, maxSide: 3 },
  { assignment: true, general: true },
  { magnitude: 0.5 },
  { magnitude: NaN },
])("refuses %o", (options) => expect(() => problems(options)).toThrow(InputError));

test.each([false, true])(
  "the shrinker's flow agrees with the reference (general: %s)",
  (general) => {
    for (const p of sample(problems({ maxSide: 3, harsh: true, general }), 80)) {
      expect(isFeasible(p)).toBe(solveReference(problemFromDocument(p)).claim === "optimal");
    }
  },
);
