import { expect, test } from "vitest";
import { checkCertificate } from "../../../src/certify/check.js";
import { range } from "../../../src/fuzz/dice.js";
import { denseOf, drawPlanted, drawScales, isValid } from "../definition.js";
import { objectiveOf, squaredRadius, squareRoot } from "../definition.js";
import { forSeeds, over, rational } from "../support.js";

const tolerance = over(10n ** 50n);

function expectTheDefinition(runs, drawCase) {
  let accepted = 0;
  forSeeds(runs, (dice) => {
    const { problem, certificate } = drawCase(dice);
    const { valid } = checkCertificate(problem, certificate, { tolerance });
    expect(valid).toBe(isValid(problem, certificate));
    accepted += Number(valid);
  });
  expect(accepted).toBeGreaterThan(runs / 10);
  expect(accepted).toBeLessThan(runs - runs / 10);
}

test.each([
  ["optimal", "nearest", "squaredDistance"],
  ["cheapest", "cheapest", "cost"],
])("a claim of %s is accepted just where its conditions hold", (claim, objective, key) => {
  expectTheDefinition(400, (dice) => {
    const scales = drawScales(dice);
    const { problem, x, rho } = drawPlanted(dice, objective, scales);
    const stated = objectiveOf(problem, denseOf(problem, x)).add(
      dice.chance(0.1) ? scales.flaw : 0,
    );
    return { problem, certificate: { claim, x, rho, [key]: rational(stated) } };
  });
});

test("a radius is accepted just where its square, times the least weight, reaches the gap", () => {
  expectTheDefinition(400, (dice) => {
    const scales = drawScales(dice);
    const { problem, x, rho } = drawPlanted(dice, "nearest", scales);
    const needed = squareRoot(squaredRadius(problem, denseOf(problem, x), rho) ?? scales.flaw);
    const radius = dice.pick([needed, needed.add(1n, 2n ** 350n), needed.mul(2), needed.div(2)]);
    return { problem, certificate: { claim: "bounded", x, rho, radius: rational(radius) } };
  });
});

test("a cut is accepted just where its finite lower ends pass its finite upper ends", () => {
  expectTheDefinition(400, (dice) => {
    const { problem } = drawPlanted(dice, "nearest");
    const [side, far] = dice.shuffle(["left", "right"]);
    const some = ({ count }) => range(count).filter(() => dice.chance(0.6));
    const raised = problem.margins[side].map((margin) => dice.pick([margin, over(1), over(2)]));
    const others = dice.chance(0.7) ? some(problem[far]) : undefined;
    return {
      problem: { ...problem, margins: { ...problem.margins, [side]: raised } },
      certificate: { claim: "infeasible", side, vertices: some(problem[side]), others },
    };
  });
});
