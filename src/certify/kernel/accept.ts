// The kernel's three verdicts. This folder is written in a small subset of TypeScript, which
// `npm run prove` translates to Coq to prove these functions sound: see docs/proof.md.
import { squaredDistance } from "./distance.js";
import { dualityGap, slacknessViolations } from "./duality.js";
import { hallSums } from "./hall.js";
import { isIncreasing, isInstance, isPoint, isPotential, sideOf } from "./input.js";
import type { Instance, Point, Potential } from "./input.js";
import { isInPolytope } from "./polytope.js";
import { isAtMost, isEqual, type Meter, type Rational } from "./rational.js";

/** What `optimal` and `bounded` certificates have in common. */
export interface PointClaim {
  readonly x: Point;
  readonly rho: Potential;
  /** Whether the certificate states ‖x − a‖². If not, `squaredDistance` is ignored. */
  readonly statesDistance: boolean;
  readonly squaredDistance: Rational;
}

/** True only if x is the nearest point. */
export function acceptsOptimal(instance: Instance, claim: PointClaim, meter: Meter): boolean {
  return (
    isFeasible(instance, claim, meter) &&
    slacknessViolations(instance, claim.x, claim.rho, meter).edges.length === 0 &&
    hasRightDistance(instance, claim, meter)
  );
}

/** True only if x is in the polytope and within `radius` ≤ `tolerance` of the nearest point. */
export function acceptsBounded(
  instance: Instance,
  claim: PointClaim,
  radius: Rational,
  tolerance: Rational,
  meter: Meter,
): boolean {
  const squaredRadius: Rational = { num: radius.num * radius.num, den: radius.den * radius.den };
  return (
    radius.den > 0n &&
    radius.num >= 0n &&
    tolerance.den > 0n &&
    isAtMost(radius, tolerance) &&
    isFeasible(instance, claim, meter) &&
    isAtMost(dualityGap(instance, claim.x, claim.rho, meter), squaredRadius) &&
    hasRightDistance(instance, claim, meter)
  );
}

/** True only if the polytope is empty. */
export function acceptsInfeasible(
  instance: Instance,
  onLeft: boolean,
  vertices: readonly number[],
  meter: Meter,
): boolean {
  if (!isInstance(instance)) return false;
  if (!isIncreasing(vertices, sideOf(instance, onLeft).margins.length)) return false;
  const { demand, supply } = hallSums(instance, onLeft, vertices, meter);
  return demand.num * supply.den > supply.num * demand.den;
}

function isFeasible(instance: Instance, claim: PointClaim, meter: Meter): boolean {
  return (
    isInstance(instance) &&
    isPoint(instance, claim.x) &&
    isPotential(instance, claim.rho) &&
    isInPolytope(instance, claim.x, meter)
  );
}

function hasRightDistance(instance: Instance, claim: PointClaim, meter: Meter): boolean {
  return (
    !claim.statesDistance ||
    (claim.squaredDistance.den > 0n &&
      isEqual(claim.squaredDistance, squaredDistance(instance.target, claim.x, meter)))
  );
}
