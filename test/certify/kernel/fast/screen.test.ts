import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { instanceOf, pointOf } from "../../../../src/certify/kernel-call.js";
import { sifted } from "../../../../src/certify/kernel/fast/screen.js";
import { range } from "../../../../src/fuzz/dice.js";
import { defaultEdgeData } from "../../../../src/model/polytope.js";
import { leftEnd, rightEnd } from "../../../../src/model/problem.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { shiftedAt } from "../../definition.js";
import { drawPoint, drawPotential, drawProblem, exact, forSeeds, noMeter } from "../../support.js";
import { over, rational, entryAt, valueAt, vectorOf } from "../../support.js";

const nothing = { edges: [], values: [] };
const kept = (problem, rho, x = nothing) =>
  sifted(instanceOf(problem), pointOf(x), rho, over(0), noMeter).uncertain;

/** A problem and a ρ at any scale, where one edge has s(e) = slack × the size of a(e) and ρ. */
function drawCase(dice, slack) {
  const drawn = drawProblem(dice);
  const scale = new Fraction(10).pow(dice.pick([0, 0, 0, -306, -30, 12, 30, 400]));
  const units = drawn.target.units.map((unit) => rational(exact(unit).mul(scale)));
  const problem = { ...drawn, target: { ...drawn.target, units } };
  const edge = dice.integer(0, problem.target.unit.length - 1);
  const a = entryAt(problem.target, edge);
  const size = a.equals(0) ? scale : a.abs();
  const spread = size.mul(dice.pick([0n, 1n, 1n, 1000n]));
  const { left, right } = drawPotential(dice, problem);
  const rho = {
    left: left.map((value) => rational(exact(value).mul(spread))),
    right: right.map((value) => rational(exact(value).mul(spread))),
  };
  const [side, end] = dice.pick([
    ["left", leftEnd],
    ["right", rightEnd],
  ]);
  const change = size
    .add(spread)
    .mul(slack)
    .sub(shiftedAt(problem, rho, edge));
  rho[side][end(problem, edge)] = rational(exact(rho[side][end(problem, edge)]).add(change));
  return { problem, rho, edge };
}

test("no edge with s > 0 is cleared, however small s is and whatever the scale", () => {
  forSeeds(400, (dice) => {
    const { problem, rho } = drawCase(dice, new Fraction(1n, 10n ** dice.pick([0n, 9n, 60n])));
    const positive = range(problem.target.unit.length).filter((e) =>
      shiftedAt(problem, rho, e).gt(0),
    );
    expect(positive).not.toEqual([]);
    expect(kept(problem, rho).edges).toEqual(expect.arrayContaining(positive));
  });
});

test("an edge whose s is a millionth of ρ below 0 is cleared, whatever the scale", () => {
  forSeeds(200, (dice) => {
    const { problem, rho, edge } = drawCase(dice, new Fraction(-1n, 10n ** 6n));
    if (entryAt(problem.target, edge).equals(0)) return;
    expect(kept(problem, rho).edges).not.toContain(edge);
  });
});

test("the entries of x are all kept, once, and the other kept edges get 0", () => {
  forSeeds(50, (dice) => {
    const problem = drawProblem(dice);
    const x = drawPoint(dice, problem);
    const { edges, values } = kept(problem, drawPotential(dice, problem), x);
    expect(edges.toSorted((a, b) => a - b)).toEqual(
      [...new Set([...edges, ...x.edges])].sort((a, b) => a - b),
    );
    expect(values.map(exact)).toEqual(edges.map((edge) => valueAt(x, edge)));
  });
});

test.each([1n, 10n ** 6n, 10n ** 30n])("targets far beyond ρ = ±1/%d go by their sign", (den) => {
  const huge = 2n ** 63n - 1n;
  const target = vectorOf(
    [huge, -huge, 9n, -9n, 1n, -1n],
    [0, 0, 0, 0, 1, 1],
    [over(1), over(-(10n ** 400n))],
  );
  const margins = { left: [over(1)], right: Array(6).fill(over(1)) };
  for (const num of [-1n, 0n, 1n]) {
    const rho = { left: [over(num, den)], right: Array(6).fill(over(num, den)) };
    expect(
      kept({ objective: "nearest", ...defaultEdgeData, edges: "complete", target, margins }, rho)
        .edges,
    ).toEqual([0, 2, 5]);
  }
});

test("the scale fits the largest ρ, wherever it stands", () => {
  const target = vectorOf([0n, 0n], [0, 0], [over(1)]);
  const problem = {
    objective: "nearest",
    ...defaultEdgeData,
    edges: "complete",
    target,
    margins: { left: [over(1)], right: [over(1), over(1)] },
  };
  const [huge, large] = [over(2n ** 400n), over(-(2n ** 100n))];
  expect(kept(problem, { left: [large], right: [huge, large] }).edges).toContain(0);
  expect(kept(problem, { left: [large], right: [large, huge] }).edges).toContain(1);
});

/** One row, whose edges have these targets. */
const oneRow = (target, more) =>
  problemFromDocument({
    ...(target && { matrix: [target] }),
    margins: { left: [[null, 9]] },
    ...more,
  });
const onTheLeft = (problem, value) => ({
  left: [value],
  right: problem.margins.right.map(() => over(0)),
});

test.each([
  ["costs", oneRow(undefined, { costs: [[3, 1, 2, 1e32]] }), over(2), [1, 2]],
  ["one weight", oneRow([1, 3, 2, -1e32], { weights: 4 }), over(-8), [1, 2]],
  ["a weight each", oneRow([1, 1, 1, -1e32], { weights: [[7, 9, 8, 1]] }), over(-8), [1, 2]],
  [
    "bounds each",
    oneRow([9, 9, 0, 0, 0], { lower: [[0, 0, 0, -1, null]], upper: [[0, 1, 1, 1, 1]] }),
    over(-1),
    [1, 3, 4],
  ],
])("with %s, just the edges that are not pushed against 0 are kept", (_, problem, rho, edges) => {
  expect(kept(problem, onTheLeft(problem, rho)).edges).toEqual(edges);
});

test("under a radius, entries near s and inside their bounds are summed in fixed width", () => {
  const problem = oneRow([0.25, 0.5, 0.75, 0.125, 1e32], { upper: 1, weights: 2 });
  // With s = a + 1/4: off by 3e-10, off by 4e-10, at its bound, and twice far off.
  const values = vectorOf(
    [5_000_000_003n, 7_499_999_996n, 10n ** 10n, 1n, 1n],
    [0, 0, 0, 0, 0],
    [over(1, 10 ** 10)],
  );
  const x = { edges: Int32Array.of(0, 1, 2, 3, 4), values };
  const rho = onTheLeft(problem, over(1, 2));
  const { uncertain, gap } = sifted(instanceOf(problem), x, rho, over(1, 10 ** 9), noMeter);
  expect(uncertain.edges).toEqual([2, 3, 4]);
  expect(
    exact(gap)
      .div(2n * 25n, 10n ** 20n)
      .valueOf(),
  ).toBeCloseTo(17 / 16, 4);
});

test("an edge with no share is left to the meter, if the scale is too long to multiply by", () => {
  const problem = oneRow([1, 1], { weights: [[1, 1e-30]] });
  expect(kept(problem, onTheLeft(problem, over(-(10n ** 100n)))).edges).toEqual([]);
  expect(kept(problem, onTheLeft(problem, over(-(10n ** 400n)))).edges).toEqual([1]);
});
