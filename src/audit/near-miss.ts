// The tolerance or the gap under which a failing plan would pass. Each comes from a point of the
// polytope near the plan: the certified one, or another by which the kernel passes the plan.
import { verdictBy, type Evidence } from "../checked/judge.js";
import type { Witness } from "../model/certificate.js";
import { edgeCount, type Rational } from "../model/problem.js";
import { over, plus, times, total, zero } from "../model/rational.js";
import { abs, max, minus } from "./arithmetic.js";
import type { Case } from "./case.js";
import { Cells } from "./cells.js";
import { costOf, type Costs } from "./cost.js";
import type { Departure } from "./departure.js";
import { roundedUp } from "./figures.js";
import type { AuditRule } from "./rule.js";
import { mended, projected, witnessesFor } from "./witnesses.js";

function passesBy({ problem, cells, limits }: Case, rule: AuditRule, evidence: Evidence): boolean {
  const { certificate, solution } = cells;
  return verdictBy(problem, certificate, solution, rule, evidence, limits) === "pass";
}

/** What a point of the polytope within reach costs above the optimum, and the gap that allows it. */
export function gapToPass(audited: Case, departure: Departure, costs: Costs) {
  const { problem, cells, feasibility, rule } = audited;
  const isInside = feasibility.violation.num === 0n;
  if (!isInside && rule.tolerance.num === 0n) return undefined;
  const { rho } = cells.certificate;
  const witness = isInside ? { x: cells.answerOn(), rho } : mended(audited, departure);
  const excess = max(minus(costOf(problem, witness.x), costs.optimum), zero);
  const enough = max(excess, costs.excess);
  const gap = rule.costScale.num > 0n ? roundedUp(over(enough, rule.costScale)) : undefined;
  const looser = { ...rule, allowance: gap ? times(gap, rule.costScale) : enough };
  // The nearest point may be out of reach where another is not. Only a small plan is worth that search.
  const more =
    edgeCount(problem) <= audited.exactEdges ? witnessesFor({ ...audited, rule: looser }) : [];
  return passesBy(audited, looser, [() => witness, ...more]) ? { excess, gap } : undefined;
}

/** The distance to an optimal plan nearby, or else to the certified one, or what a sum misses by. */
export function toleranceToPass(audited: Case, { slack }: Departure): Rational {
  const { cells, feasibility, rule } = audited;
  // The report's sums count the cells that are no edge, and the kernel's do not.
  const strays = total(cells.solution.offEdge.map(({ value }) => abs(value)));
  const distanceTo = ({ x, rho }: Witness) => {
    const errors = new Cells(cells.solution, { claim: "cheapest", x, rho }).largestErrors(1);
    return roundedUp(max(errors.size, plus(feasibility.violation, strays)));
  };
  const near = max(rule.tolerance, feasibility.violation);
  const optimal = near.num > 0n && projected(audited, near, (cell) => slack[cell] === 0);
  const tolerance = optimal && distanceTo(optimal);
  return tolerance && passesBy(audited, { ...rule, tolerance, rtol: zero }, [() => optimal])
    ? tolerance
    : distanceTo(cells.certificate);
}
