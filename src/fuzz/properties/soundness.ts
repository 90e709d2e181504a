// Whenever the checker accepts a certificate, the claim is true of the trial's answer. A rejection
// is never demanded: ρ is not unique, and many a tampered certificate still proves its claim.
import type { Certificate, PointCertificate } from "../../model/certificate.js";
import type { Rational } from "../../model/problem.js";
import { sideCounts, SIDES, toFraction, ZERO } from "../draft.js";
import { forgeries, TOLERANCE } from "./forgeries.js";
import { rewordings, tamperings } from "./tampering.js";
import { demand, demandAccepted, densePoint, inPolytope, squaredDistance } from "./trial.js";
import type { Property, Trial } from "./trial.js";

export const checkerIsSound: Property = (trial) => {
  const { problem, subjects } = trial;
  for (const [name, certificate] of [...tamperings(trial), ...forgeries(trial)]) {
    const verdict = subjects.checkCertificate(problem, certificate, { tolerance: TOLERANCE });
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
  for (const [name, certificate] of rewordings(trial)) demandAccepted(trial, name, certificate);
  return true;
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
    const count = sideCounts(draft)[certificate.side];
    require(isIncreasing(certificate.vertices, count), "is malformed");
    return require(answer === undefined, "calls a feasible problem infeasible");
  }

  require(isWellFormed(trial, certificate), "is malformed");
  const x = densePoint(draft, certificate.x);
  demand(
    answer !== undefined && inPolytope(draft, x),
    () => `${what} has an x outside the polytope`,
  );
  const radius = certificate.claim === "bounded" ? toFraction(certificate.radius) : ZERO;
  require(radius.gte(ZERO) &&
    radius.lte(toFraction(tolerance)), "has a radius outside the tolerance");
  require(squaredDistance(x, answer).lte(
    radius.mul(radius),
  ), "has an x further from x* than it says");
  if (certificate.squaredDistance) {
    const target = draft.edges.map((edge) => edge.target);
    const stated = toFraction(certificate.squaredDistance);
    require(squaredDistance(x, target).equals(stated), "has a wrong squared distance");
  }
}

function isWellFormed({ draft }: Trial, certificate: PointCertificate): boolean {
  const { x, rho, squaredDistance } = certificate;
  const radius = certificate.claim === "bounded" ? certificate.radius : undefined;
  const numbers = [...x.values, ...rho.left, ...rho.right, squaredDistance, radius];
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
