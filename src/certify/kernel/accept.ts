// Whether a certificate proves its claim. This folder is written in a small subset of TypeScript,
// which `npm run prove` translates to Coq to prove these functions sound: see docs/proof.md.
import { cutSums, type Cut } from "./conditions/cut.js";
import { areSettled, meetBounds } from "./conditions/duality.js";
import { driftsAtMost, gridFor, mayScaleTo, vertexDrift } from "./conditions/drift.js";
import { enclosedSize } from "./arithmetic/exponential.js";
import { allowedGap, decisiveSum, gapTerms, roundedUp } from "./conditions/gap.js";
import { densePoint, isInstance, noEdges, isPoint, isPotential, sideOf } from "./input.js";
import type { Instance, Point, Potential } from "./input.js";
import { meetsMargins, vertexSums } from "./conditions/margins.js";
import { objectiveOf } from "./conditions/objective.js";
import {
  difference,
  isAtMost,
  isEqual,
  ZERO,
  type Meter,
  type Rational,
} from "./arithmetic/rational.js";
import { estimateOf } from "./fast/estimate.js";
import { sifted } from "./fast/screen.js";
import { isIncreasing } from "./arithmetic/vector.js";

export const OPTIMAL = 0;
export const BOUNDED = 1;
export const CHEAPEST = 2;
export const INFEASIBLE = 3;
export const WITHIN = 4;

/** The fields that its claim has no use for are ignored. */
export interface Certificate {
  /** One of the five above. */
  readonly claim: number;
  readonly x: Point;
  readonly rho: Potential;
  /** Whether it states x's squared distance or cost, and if so what. */
  readonly statesObjective: boolean;
  readonly objective: Rational;
  readonly radius: Rational;
  readonly cut: Cut;
}

/** True only if the claim is true, and its radius, if it has one, at most the tolerance. */
export function accepts(
  instance: Instance,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): boolean {
  const { claim, x, rho } = certificate;
  if (!isInstance(instance)) return false;
  if (claim === INFEASIBLE) return provesEmpty(instance, certificate.cut, meter);
  if (!isPoint(instance, x) || !isPotential(instance, rho)) return false;
  return (
    provesBest(instance, certificate, tolerance, meter) && statesTruth(instance, certificate, meter)
  );
}

function provesBest(
  instance: Instance,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): boolean {
  const { claim, x, rho, radius } = certificate;
  switch (instance.objective) {
    case "nearest":
      return claim === BOUNDED
        ? isRadius(radius, tolerance) && isNear(instance, x, rho, radius, meter)
        : claim === OPTIMAL && isOptimum(instance, x, rho, meter);
    case "cheapest":
      return claim === CHEAPEST && isOptimum(instance, x, rho, meter);
    case "entropy":
      return (
        claim === WITHIN &&
        !certificate.statesObjective &&
        isRadius(radius, tolerance) &&
        isNearScaling(instance, x, rho, radius, meter)
      );
  }
}

function provesEmpty(instance: Instance, cut: Cut, meter: Meter): boolean {
  if (!isIncreasing(cut.vertices, sideOf(instance, cut.onLeft).margins.length)) return false;
  if (!isIncreasing(cut.others, sideOf(instance, !cut.onLeft).margins.length)) return false;
  const { demand, supply } = cutSums(instance, cut, meter);
  return demand.isFinite && supply.isFinite && !isAtMost(demand.value, supply.value);
}

export function meetsAllMargins(
  instance: Instance,
  sums: Potential,
  rho: Potential,
  exactly: boolean,
): boolean {
  return (
    meetsMargins(sums.left, instance.left.margins, rho.left, exactly) &&
    meetsMargins(sums.right, instance.right.margins, rho.right, exactly)
  );
}

function isOptimum(instance: Instance, x: Point, rho: Potential, meter: Meter): boolean {
  if (!meetsAllMargins(instance, vertexSums(instance, x, meter), rho, true)) return false;
  const { uncertain } = sifted(instance, x, rho, ZERO, meter);
  return meetBounds(instance, uncertain) && areSettled(instance, rho, uncertain, meter);
}

function isRadius(radius: Rational, tolerance: Rational): boolean {
  return radius.den > 0n && radius.num >= 0n && tolerance.den > 0n && isAtMost(radius, tolerance);
}

function isNear(
  instance: Instance,
  x: Point,
  rho: Potential,
  radius: Rational,
  meter: Meter,
): boolean {
  const sums = vertexSums(instance, x, meter);
  if (!meetsAllMargins(instance, sums, rho, false)) return false;
  const { uncertain, gap } = sifted(instance, x, rho, radius, meter);
  if (!meetBounds(instance, uncertain)) return false;
  const allowed = allowedGap(instance, radius);
  const rest = roundedUp(gapTerms(instance, uncertain, sums, rho, meter), allowed, meter);
  // The quick bound is a little above the gap, so it can accept but not refuse.
  return (
    isAtMost(rest, difference(allowed, gap)) ||
    isAtMost(dualityGap(instance, x, sums, rho, allowed, meter), allowed)
  );
}

/** At least the gap, and above `allowed` only if the gap is. */
export function dualityGap(
  instance: Instance,
  x: Point,
  sums: Potential,
  rho: Potential,
  allowed: Rational,
  meter: Meter,
): Rational {
  const { uncertain } = sifted(instance, x, rho, ZERO, meter);
  return decisiveSum(gapTerms(instance, uncertain, sums, rho, meter), allowed, meter);
}

function isNearScaling(
  instance: Instance,
  x: Point,
  rho: Potential,
  radius: Rational,
  meter: Meter,
): boolean {
  const sums = vertexSums(instance, x, meter);
  if (!meetsAllMargins(instance, sums, rho, false)) return false;
  const dense = densePoint(instance, x);
  const { covered, drift } = estimateOf(instance, dense, rho, radius, meter);
  if (!mayScaleTo(instance, dense, covered)) return false;
  const grid = gridFor(instance, radius);
  const allowed =
    enclosedSize(radius, grid.scale, meter).low -
    vertexDrift(sums.left, instance.left.margins, rho.left, grid, meter) -
    vertexDrift(sums.right, instance.right.margins, rho.right, grid, meter);
  const rest = allowed - enclosedSize(drift, grid.scale, meter).high;
  // The estimate is a little above the drift, so it can accept but not refuse.
  return (
    driftsAtMost(instance, dense, rho, covered, rest, grid, meter) ||
    driftsAtMost(instance, dense, rho, noEdges(instance), allowed, grid, meter)
  );
}

function statesTruth(instance: Instance, certificate: Certificate, meter: Meter): boolean {
  const { objective } = certificate;
  return (
    !certificate.statesObjective ||
    (objective.den > 0n && isEqual(objective, objectiveOf(instance, certificate.x, meter)))
  );
}
