// Whenever the checker accepts a certificate, the claim is true of the trial's answer. A rejection
// is never demanded: ρ is not unique, and many a tampered certificate still proves its claim.
import { radiusOf, type Certificate, type PointCertificate } from "../../model/certificate.js";
import { listed } from "../../model/point.js";
import type { Rational } from "../../model/problem.js";
import { zero } from "../../model/rational.js";
import { otherSide, sideCounts, SIDES, toFraction, ZERO, type Draft } from "../draft.js";
import { forgeries, TOLERANCE } from "./forgeries.js";
import { densePoint, inPolytope, largestError, objectiveAt, squaredDistance } from "./oracle.js";
import { inSomeForm } from "./presentation.js";
import { otherClaims, rewordings, tamperings } from "./tampering.js";
import { demand, demandAccepted } from "./trial.js";
import type { Property, Trial } from "./trial.js";

export const checkerIsSound: Property = (trial) => {
  const { problem, subjects, dice } = trial;
  for (const [name, certificate] of [
    ...tamperings(trial),
    ...forgeries(trial),
    ...otherClaims(trial),
  ]) {
    const verdict = subjects.checkCertificate(problem, inSomeForm(dice, certificate), {
      tolerance: TOLERANCE,
    });
    if (verdict.valid) {
      demand(
        verdict.claim === certificate.claim,
        () => `the checker verifies another claim than that of ${name}`,
      );
      demandClaim(trial, `the checker accepts ${name}, which`, certificate, TOLERANCE);
    } else {
      demand(verdict.violations.length > 0, () => `the checker gives no reason to reject ${name}`);
    }
  }
  return true;
};

/** The other direction: a certificate stays valid under changes that do not touch its meaning. */
export const checkerIsFair: Property = (trial) => {
  for (const [name, certificate] of rewordings(trial))
    demandAccepted(trial, name, inSomeForm(trial.dice, certificate));
  return true;
};

const CLAIMS: Record<Draft["objective"], Certificate["claim"][]> = {
  nearest: ["optimal", "bounded"],
  cheapest: ["cheapest"],
  entropy: ["within"],
};

/** Judges the claim by its definition, with no use of ρ. `what` opens the sentence on a failure. */
export function demandClaim(
  trial: Trial,
  what: string,
  certificate: Certificate,
  tolerance: Rational,
): void {
  const { draft, answer } = trial;
  const require = (holds: boolean, otherwise: string) =>
    demand(holds, () => `${what} ${otherwise}`);
  if (certificate.claim === "infeasible") {
    const { side, vertices, others = [] } = certificate;
    const counts = sideCounts(draft);
    require(isIncreasing(vertices, counts[side]), "is malformed");
    require(isIncreasing(others, counts[otherSide(side)]), "is malformed");
    return require(answer === undefined, "calls a feasible problem infeasible");
  }

  require(isWellFormed(trial, certificate), "is malformed");
  const x = densePoint(draft, certificate.x);
  demand(
    answer !== undefined && inPolytope(draft, x),
    () => `${what} has an x outside the polytope`,
  );
  const isPlan = certificate.claim === "cheapest";
  require(CLAIMS[draft.objective].includes(certificate.claim), "is about another objective");
  const stated = statedObjective(certificate);
  require(!stated || objectiveAt(draft, x).equals(toFraction(stated)), isPlan
    ? "has a wrong cost"
    : "has a wrong squared distance");
  if (isPlan) return require(objectiveAt(draft, x).lte(objectiveAt(draft, answer)), "is too dear");

  const radius = toFraction(radiusOf(certificate) ?? zero);
  const isAllowed = radius.gte(ZERO) && radius.lte(toFraction(tolerance));
  require(isAllowed, "has a radius outside the tolerance");
  const isNear =
    certificate.claim === "within"
      ? largestError(x, answer).lte(radius.add(trial.radius))
      : squaredDistance(x, answer).lte(radius.mul(radius));
  require(isNear, "has an x further from x* than it says");
}

const statedObjective = (certificate: PointCertificate) =>
  certificate.claim === "cheapest" ? certificate.cost : certificate.squaredDistance;

function isWellFormed({ draft }: Trial, certificate: PointCertificate): boolean {
  const [x, { rho }] = [listed(certificate.x), certificate];
  const radius = radiusOf(certificate);
  const numbers = [...x.values, ...rho.left, ...rho.right, statedObjective(certificate), radius];
  return (
    isIncreasing(x.edges, draft.edges.length) &&
    x.edges.length === x.values.length &&
    SIDES.every((side) => rho[side].length === draft.margins[side].length) &&
    numbers.every((value) => value === undefined || value.den > 0n)
  );
}

function isIncreasing(indices: readonly number[], end: number): boolean {
  return indices.every((k, i) => Number.isInteger(k) && k > (indices[i - 1] ?? -1) && k < end);
}
