// Verdicts on powers of two, tiny and huge. A wrong sign often makes one of them look like another,
// and what wraps at 64 bits becomes 0.
import { expect, test } from "vitest";
import { checkCertificate } from "../../../../src/certify/check.js";
import { range } from "../../../../src/fuzz/dice.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { denseOf, isValid, sumAt } from "../../definition.js";
import { forSeeds, over, rational, vectorOf } from "../../support.js";

const power = (n) => (n < 0 ? over(1, 2n ** BigInt(-n)) : over(2n ** BigInt(n)));
const times = (factor, { num, den }) => over(BigInt(factor) * num, den);
const each = (units) => vectorOf(Array(units.length).fill(1n), range(units.length), units);
const bound = (value) => ({
  values: each([over(value ?? 0)]),
  absent: Uint8Array.of(+(value === null)),
});

/** One row. Its first edge has the target, and the others rest far below 0. */
function drawRow(dice, objective, coefficient, unit, x) {
  const count = dice.pick([2, 4]);
  const far = over(objective === "cheapest" ? 2n ** 200n : -(2n ** 200n));
  const rest = range(count - 1);
  // No entry has the first two units, whose multipliers a wrong index would read.
  const decoy = over(dice.pick([-1, 1]), 3);
  const target = vectorOf(
    [coefficient, ...rest.map(() => 1n)],
    [2, ...rest.map(() => 3)],
    [decoy, decoy, unit, far],
  );
  const odd = dice.pick([
    over(2),
    power(-1),
    power(-30),
    power(-55),
    power(-60),
    over(13, 2n ** 61n),
  ]);
  const factors = () => each(dice.chance(0.7) ? [over(1)] : [odd, ...rest.map(() => over(1))]);
  const graph = {
    left: { count: 1 },
    right: { count },
    edges: dice.chance(0.6)
      ? "complete"
      : { left: new Int32Array(count), right: Int32Array.from(range(count)) },
    target,
  };
  const sums = (side) =>
    range(graph[side].count).map((v) => rational(sumAt(graph, denseOf(graph, x), side, v)));
  return {
    ...graph,
    objective,
    weights: { numerator: factors(), denominator: factors() },
    lower: bound(0),
    upper: bound(dice.pick([null, null, null, null, -1])),
    margins: { left: sums("left"), right: sums("right") },
  };
}

const potentialOf = (problem, left, right) => ({
  left: [left],
  right: problem.margins.right.map((_, v) => (v === 0 ? right : over(0))),
});

function expectTheDefinition(runs, drawCase) {
  const verdicts = new Set();
  forSeeds(runs, (dice) => {
    const { problem, certificate } = drawCase(dice);
    const { valid } = checkCertificate(problem, certificate);
    expect(valid).toBe(isValid(problem, certificate));
    verdicts.add(valid);
  });
  expect(verdicts.size).toBe(2);
}

test("an edge that x leaves out must be pushed against 0, whatever the sizes", () => {
  expectTheDefinition(1500, (dice) => {
    const sign = () => dice.pick([-1, 1]);
    const [claim, objective] = dice.pick([
      ["optimal", "nearest"],
      ["cheapest", "cheapest"],
    ]);
    const coefficient = BigInt(sign()) * dice.pick([0n, 1n, 2n ** 21n, 2n ** 63n - 1n]);
    const x = { edges: [], values: [] };
    const problem = drawRow(
      dice,
      objective,
      coefficient,
      times(sign(), power(dice.pick([-90, 0, 0, 70]))),
      x,
    );
    const left = times(dice.pick([-1, 0, 1, 1]), power(dice.pick([-100, 0, 100])));
    const rho = potentialOf(problem, left, dice.pick([over(0), over(0), power(20)]));
    return { problem, certificate: { claim, x, rho } };
  });
});

test("an entry of x must be within its bounds and near s, whatever the signs and sizes", () => {
  expectTheDefinition(1500, (dice) => {
    const size = power(dice.pick([-1, -1, -1, 100]));
    const number = () => times(dice.pick([-1, 0, 1]), size);
    const x = { edges: [0], values: [times(dice.pick([-1, 1, 1, 2]), size)] };
    const problem = drawRow(dice, "nearest", BigInt(dice.integer(-2, 2)), size, x);
    const rho = potentialOf(problem, number(), number());
    return { problem, certificate: { claim: "bounded", x, rho, radius: power(-20) } };
  });
});

test.each([
  [1, true],
  [-1, false],
])("a target of −2⁶³ units of %d × 2⁻⁶⁰ lets its edge rest: %s", (sign, valid) => {
  const problem = {
    ...problemFromDocument({ matrix: [[0]], margins: { left: [0], right: [0] } }),
    target: vectorOf([-(2n ** 63n)], [0], [times(sign, power(-60))]),
  };
  const [x, rho] = [{ edges: [], values: [] }, potentialOf(problem, over(1), over(0))];
  expect(checkCertificate(problem, { claim: "optimal", x, rho }).valid).toBe(valid);
});
