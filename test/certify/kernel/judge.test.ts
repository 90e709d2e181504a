import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { judgeAnswer } from "../../../src/certify/check.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { denseOf, drawPlanted, drawScales, isValid, verdictOn } from "../definition.js";
import { forSeeds, onGrid, over, rational, vectorOf } from "../support.js";

const pointAnswer = (x, changes) => ({
  kind: "point",
  x,
  offEdge: [],
  nonFinite: { count: 0, first: [] },
  ...changes,
});

test.each([
  ["optimal", "nearest", ["fail", "pass"]],
  ["bounded", "nearest", ["fail", "pass", "undecided"]],
  ["cheapest", "cheapest", ["fail", "pass"]],
])("a certificate of %s judges an answer by the rule, to the last bit", (claim, objective, all) => {
  const seen = new Set();
  forSeeds(300, (dice) => {
    const { size, flaw } = drawScales(dice);
    const { problem, x, rho } = drawPlanted(dice, objective, { size });
    const tolerance = size.mul(dice.pick([0, "1/1024", "1/3", 1]));
    const radius = size.mul(claim === "bounded" ? dice.pick([0, "1/4096", "1/2"]) : 0);
    const certificate = { claim, x, rho, radius: rational(radius) };
    if (!isValid(problem, certificate)) return;
    const edge = tolerance.add(radius.mul(dice.pick([-1, 1])));
    const error = () => edge.add(flaw.mul(dice.integer(-1, 1))).mul(dice.pick([-1, 1]));
    const y = denseOf(problem, x).map((value) => (dice.chance(0.3) ? value.add(error()) : value));
    const answer = pointAnswer(onGrid(y, size.div(2n ** 60n)));
    const verdict = verdictOn(problem, certificate, y, tolerance);
    expect(judgeAnswer(problem, certificate, answer, { tolerance: rational(tolerance) })).toEqual({
      valid: true,
      verdict,
    });
    seen.add(verdict);
  });
  expect([...seen].sort()).toEqual(all);
});

const single = problemFromDocument([[1]]);
const empty = problemFromDocument({ matrix: [[1]], margins: { left: [2] } });
const rho = { left: [over(0)], right: [over(0)] };
const optimal = { claim: "optimal", x: { edges: [0], values: [over(1)] }, rho };
const hall = { claim: "infeasible", side: "left", vertices: [0] };
const one = onGrid([new Fraction(1)], new Fraction(1));
const stray = (value) => pointAnswer(one, { offEdge: [over(0), value].map((v) => ({ value: v })) });
const tolerance = over(1, 10);

test.each([
  ['"infeasible" on an empty polytope', empty, hall, { kind: "infeasible" }, "pass"],
  ['"infeasible" where there is a point', single, optimal, { kind: "infeasible" }, "fail"],
  ["a point for an empty polytope", empty, hall, pointAnswer(one), "fail"],
  ["a NaN", single, optimal, pointAnswer(one, { nonFinite: { count: 1 } }), "fail"],
  ["mass off the edges, at the tolerance", single, optimal, stray(over(-1, 10)), "pass"],
  ["mass off the edges, past it", single, optimal, stray(over(-11, 100)), "fail"],
])("%s", (_, problem, certificate, answer, verdict) => {
  expect(judgeAnswer(problem, certificate, answer, { tolerance })).toEqual({
    valid: true,
    verdict,
  });
});

test("no verdict rests on a certificate that is wrong", () => {
  const { valid, violations } = judgeAnswer(single, hall, { kind: "infeasible" });
  expect([valid, violations[0].condition]).toEqual([false, "hall"]);
  const wide = { ...optimal, claim: "bounded", radius: over(1), squaredDistance: over(1) };
  expect(judgeAnswer(single, wide, pointAnswer(one)).violations[0].condition).toBe(
    "squared-distance",
  );
});

test.each([
  ["an entry too many", pointAnswer(vectorOf([1n, 0n], [0, 0], [over(1)])), tolerance],
  ["a stray entry of 0/0", stray(over(0, 0)), tolerance],
  ["a negative tolerance", pointAnswer(one), over(-1)],
  ["a tolerance of 1/0", pointAnswer(one), over(1, 0)],
])("%s gets no verdict", (_, answer, given) => {
  expect(() => judgeAnswer(single, optimal, answer, { tolerance: given })).toThrow(/refuses only/);
});

test("at a tolerance of 0, an error of a few steps of the fixed-width scale fails", () => {
  for (let steps = -32n; steps <= 32n; steps++) {
    const answer = pointAnswer(vectorOf([2n ** 58n + steps], [0], [over(1, 2n ** 58n)]));
    const { verdict } = judgeAnswer(single, optimal, answer, { tolerance: over(0) });
    expect(verdict).toBe(steps === 0n ? "pass" : "fail");
  }
});
