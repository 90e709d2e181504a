// The only code between the readers and the proved kernel. It renames fields and does no
// arithmetic.
import { plainMargins } from "../model/plain.js";
import type { Certificate, PointCertificate } from "../model/certificate.js";
import { featuresOf } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { acceptsBounded, acceptsInfeasible, acceptsOptimal } from "./kernel/accept.js";
import type { PointClaim } from "./kernel/accept.js";
import type { Instance } from "./kernel/input.js";
import { ZERO, type Meter } from "./kernel/rational.js";

const unlisted = { left: new Int32Array(0), right: new Int32Array(0) };

export function instanceOf(problem: Problem): Instance {
  const { edges, target } = problem;
  const margins = plainMargins(problem);
  const ends = edges === "complete" ? unlisted : edges;
  const left = { margins: margins.left, ends: ends.left };
  const right = { margins: margins.right, ends: ends.right };
  return { complete: edges === "complete", left, right, target };
}

export function claimOf({ x, rho, squaredDistance }: PointCertificate): PointClaim {
  const statesDistance = squaredDistance !== undefined;
  return { x, rho, statesDistance, squaredDistance: squaredDistance ?? ZERO };
}

export function kernelAccepts(
  problem: Problem,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): boolean {
  // The proof reads every `number` as an integer.
  const indices = certificate.claim === "infeasible" ? certificate.vertices : certificate.x.edges;
  for (const index of indices) if (!Number.isSafeInteger(index)) return false;

  if (featuresOf(problem).length > 0) return false;
  const instance = instanceOf(problem);
  switch (certificate.claim) {
    case "optimal":
      return acceptsOptimal(instance, claimOf(certificate), meter);
    case "bounded":
      return acceptsBounded(instance, claimOf(certificate), certificate.radius, tolerance, meter);
    case "cheapest":
      return false;
    case "infeasible":
      return acceptsInfeasible(instance, certificate.side === "left", certificate.vertices, meter);
  }
}
