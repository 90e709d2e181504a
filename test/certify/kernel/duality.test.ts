import { expect, test } from "vitest";
import { instanceOf } from "../../../src/certify/kernel-call.js";
import { dualityGap, slacknessViolations } from "../../../src/certify/kernel/duality.js";
import { range } from "../../../src/fuzz/dice.js";
import { drawPoint, drawPotential, drawProblem, exact, forSeeds, noMeter } from "../support.js";
import { rational, shiftedAt, total, valueAt } from "../support.js";

function drawCase(dice) {
  const problem = drawProblem(dice);
  const rho = drawPotential(dice, problem);
  const { edges, values } = drawPoint(dice, problem);
  const tightened = edges.map((edge, i) =>
    dice.chance(0.4) ? rational(shiftedAt(problem, rho, edge).abs()) : values[i],
  );
  const x = { edges, values: tightened };
  const terms = range(problem.target.unit.length).map((edge) => {
    const s = shiftedAt(problem, rho, edge);
    const square = valueAt(x, edge).sub(s).pow(2);
    return s.lt(0) ? square.sub(s.pow(2)) : square;
  });
  return { inputs: [instanceOf(problem), x, rho, noMeter], terms };
}

test("the gap is Σ (x − s)² − min(s, 0)², exactly", () => {
  forSeeds(150, (dice) => {
    const { inputs, terms } = drawCase(dice);
    expect(exact(dualityGap(...inputs)).toFraction()).toBe(total(terms).toFraction());
  });
});

test("(3) fails on just the edges that add to the gap", () => {
  forSeeds(150, (dice) => {
    const { inputs, terms } = drawCase(dice);
    expect(slacknessViolations(...inputs).edges).toEqual(
      range(terms.length).filter((e) => terms[e].gt(0)),
    );
  });
});
