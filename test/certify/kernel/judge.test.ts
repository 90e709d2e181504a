import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { judgeAnswer } from "../../../src/certify/check.js";
import { drawProblem } from "../../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../../src/fuzz/generators/options.js";
import { densePoint, mustPass } from "../../../src/fuzz/properties/oracle.js";
import { present } from "../../../src/fuzz/properties/presentation.js";
import { withTarget } from "../../../src/fuzz/symmetries.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { solveAuto } from "../../../src/solver/auto/index.js";
import { denseOf, drawPlanted, drawScales, isValid, verdictOn } from "../definition.js";
import { exact, forSeeds, onGrid, over, rational, vectorOf, within } from "../support.js";

const pointAnswer = (x, changes) => ({
  kind: "point",
  x,
  offEdge: [],
  nonFinite: { count: 0, first: [] },
  ...changes,
});

/** The y with |y − value| = distance + rtol |y|, or a hair to either side of it. */
function atReach(dice, value, distance, rtol, hair) {
  const sign = dice.pick([-1, 1]);
  const moved = value.add(distance.mul(sign));
  const y = moved.div(new Fraction(1).sub(rtol.mul(sign).mul(moved.s)));
  return y.add(hair.mul(dice.integer(-1, 1)));
}

test.each([
  ["optimal", "nearest", ["fail", "pass"]],
  ["bounded", "nearest", ["fail", "pass", "undecided"]],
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
    const rtol = new Fraction(dice.pick([0, 0, "1/128"]));
    const y = denseOf(problem, x).map((value) =>
      dice.chance(0.3) ? atReach(dice, value, edge, rtol, flaw) : value,
    );
    const answer = pointAnswer(onGrid(y, size.div(2n ** 60n)));
    const verdict = verdictOn(problem, certificate, y, tolerance, rtol);
    const rule = { tolerance: rational(tolerance), rtol: rational(rtol), allowance: over(0) };
    expect(judgeAnswer(problem, certificate, answer, { rule })).toEqual({
      valid: true,
      verdict,
    });
    seen.add(verdict);
  });
  expect([...seen].sort()).toEqual(all);
});

test("a plan is judged by the rule to the last bit, given the cheapest point within reach", () => {
  const seen = new Set();
  forSeeds(600, (dice) => {
    const draft = drawProblem(dice, scopeOf({ cheapest: true, general: true, maxSide: 3 }));
    const other = withTarget(draft, dice.shuffle(draft.edges.map(({ target }) => target)));
    const [problem, rival] = [draft, other].map((given) => present(dice, given));
    const [certificate, plan] = [problem, rival].map((given) => solveAuto(given));
    if (certificate.claim === "infeasible") return;
    const [tolerance, rtol] = [dice.pick([0, "1/8"]), dice.pick([0, "1/16"])].map(
      (v) => new Fraction(v),
    );
    const hair = new Fraction(1, 10n ** 30n);
    const y = densePoint(draft, plan.x).map((value) =>
      dice.chance(0.3) ? atReach(dice, value, tolerance.mul(dice.pick([0, 1])), rtol, hair) : value,
    );
    let witness;
    const solve = (box) => {
      const found = solveAuto(present(dice, box));
      witness = found.claim === "cheapest" ? found : null;
      return witness ? densePoint(box, found.x) : undefined;
    };
    const right = densePoint(draft, certificate.x);
    const passes = (allowance) =>
      mustPass(draft, right, { x: y, offEdge: [] }, { tolerance, rtol, allowance }, solve);
    passes(new Fraction(0));
    const excess = witness ? exact(witness.cost).sub(exact(certificate.cost)) : new Fraction(0);
    const allowance = excess.gt(hair) ? excess.sub(hair.mul(dice.pick([0, 1]))) : excess;
    const due = passes(allowance) ? "pass" : "fail";
    const rule = {
      tolerance: rational(tolerance),
      rtol: rational(rtol),
      allowance: rational(allowance),
    };
    const answer = pointAnswer(onGrid(y, new Fraction(1, 64)));
    const { verdict } = judgeAnswer(problem, certificate, answer, {
      rule,
      witness: witness ?? undefined,
    });
    // An empty box comes with no witness here.
    expect(verdict).toBe(witness === null ? "undecided" : due);
    seen.add(`${verdict} ${witness ? "by a witness" : "alone"}`);
  });
  expect(seen.size).toBe(5);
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
  expect(judgeAnswer(problem, certificate, answer, within(tolerance))).toEqual({
    valid: true,
    verdict,
  });
});

test("no verdict rests on a certificate that is wrong", () => {
  const { valid, violations } = judgeAnswer(
    single,
    hall,
    { kind: "infeasible" },
    within(tolerance),
  );
  expect([valid, violations[0].condition]).toEqual([false, "hall"]);
  const wide = { ...optimal, claim: "bounded", radius: over(1), squaredDistance: over(1) };
  expect(
    judgeAnswer(single, wide, pointAnswer(one), within(tolerance)).violations[0].condition,
  ).toBe("squared-distance");
});

test.each([
  ["an entry too many", pointAnswer(vectorOf([1n, 0n], [0, 0], [over(1)])), tolerance],
  ["a stray entry of 0/0", stray(over(0, 0)), tolerance],
  ["a negative tolerance", pointAnswer(one), over(-1)],
  ["a tolerance of 1/0", pointAnswer(one), over(1, 0)],
])("%s gets no verdict", (_, answer, given) => {
  expect(() => judgeAnswer(single, optimal, answer, within(given))).toThrow(/refuses only/);
});

test("at a tolerance of 0, an error of a few steps of the fixed-width scale fails", () => {
  for (let steps = -32n; steps <= 32n; steps++) {
    const answer = pointAnswer(vectorOf([2n ** 58n + steps], [0], [over(1, 2n ** 58n)]));
    const { verdict } = judgeAnswer(single, optimal, answer, within(over(0)));
    expect(verdict).toBe(steps === 0n ? "pass" : "fail");
  }
});
