// The tolerance or the gap under which a failing plan would pass. Each comes from a point of the
// polytope near the plan, and is stated only if the kernel passes the plan by it.
import { verdictBy } from "../checked/judge.js";
import type { Witness } from "../model/certificate.js";
import type { Rational } from "../model/problem.js";
import { over, times, zero } from "../model/rational.js";
import { max, minus } from "./arithmetic.js";
import { Cells } from "./cells.js";
import { costOf } from "./cost.js";
import type { Departure } from "./departure.js";
import type { Case } from "./diagnosis.js";
import { roundedUp } from "./figures.js";
import type { AuditRule } from "./rule.js";
import { mended, projected } from "./witnesses.js";

function passesBy({ problem, cells, limits }: Case, rule: AuditRule, witness: Witness): boolean {
  const { certificate, solution } = cells;
  return verdictBy(problem, certificate, solution, rule, [witness], limits) === "pass";
}

/** What a point of the polytope within reach costs above the optimum, and the gap that allows it. */
export function gapToPass(audited: Case, departure: Departure, optimum: Rational) {
  const { problem, cells, feasibility, rule } = audited;
  const isInside = feasibility.violation.num === 0n;
  if (!isInside && rule.tolerance.num === 0n) return undefined;
  const { rho } = cells.certificate;
  const witness = isInside ? { x: cells.answerOn(), rho } : mended(audited, departure);
  const excess = max(minus(costOf(problem, witness.x), optimum), zero);
  const gap = rule.costScale.num > 0n ? roundedUp(over(excess, rule.costScale)) : undefined;
  const allowance = gap ? times(gap, rule.costScale) : excess;
  return passesBy(audited, { ...rule, allowance }, witness) ? { excess, gap } : undefined;
}

/** The distance to an optimal plan nearby, or else to the certified one, or what a sum misses by. */
export function toleranceToPass(audited: Case, { slack }: Departure): Rational {
  const { cells, feasibility, rule } = audited;
  const distanceTo = ({ x, rho }: Witness) => {
    const errors = new Cells(cells.solution, { claim: "cheapest", x, rho }).largestErrors(1);
    return roundedUp(max(errors.size, feasibility.violation));
  };
  const near = max(rule.tolerance, feasibility.violation);
  const optimal = near.num > 0n && projected(audited, near, (cell) => slack[cell] === 0);
  const tolerance = optimal && distanceTo(optimal);
  return tolerance && passesBy(audited, { ...rule, tolerance, rtol: zero }, optimal)
    ? tolerance
    : distanceTo(cells.certificate);
}
