// The verdict of an audit: checks a certificate, and judges someone's answer by what it proves.
import { accepts, BOUNDED, INFEASIBLE, type Certificate } from "./accept.js";
import { largestError } from "./comparison.js";
import type { Instance } from "./input.js";
import { costOf } from "./objective.js";
import { isGoodPlan, isNearlyFeasible } from "./plan.js";
import { absolute, difference, hasPositiveDenominators, isAtMost } from "./rational.js";
import { sum, ZERO, type Meter, type Rational } from "./rational.js";
import { isVector, type Vector } from "./vector.js";

/** The certificate is not accepted, or the answer or the tolerance is malformed. */
export const REFUSED = 0;
export const PASS = 1;
export const FAIL = 2;
/** The certificate's radius is too large to tell. */
export const UNDECIDED = 3;

export interface Answer {
  /** Whether it says that there is no point. The other fields are then ignored. */
  readonly saysInfeasible: boolean;
  /** Whether all its entries are numbers. */
  readonly isFinite: boolean;
  /** One entry an edge. */
  readonly values: Vector;
  /** Its entries on cells that are no edge. */
  readonly strays: readonly Rational[];
}

export function judge(
  instance: Instance,
  certificate: Certificate,
  answer: Answer,
  tolerance: Rational,
  meter: Meter,
): number {
  const { claim, x } = certificate;
  const { values, strays } = answer;
  if (!accepts(instance, certificate, certificate.radius, meter)) return REFUSED;
  if (answer.saysInfeasible) return claim === INFEASIBLE ? PASS : FAIL;
  if (!isAnswer(instance, answer, tolerance)) return REFUSED;
  if (claim === INFEASIBLE || !answer.isFinite || !areSmall(strays, tolerance)) return FAIL;
  if (instance.cheapest) {
    const optimum = costOf(instance.target, x, meter);
    return isGoodPlan(instance, values, optimum, tolerance, meter) ? PASS : FAIL;
  }
  const radius = claim === BOUNDED ? certificate.radius : ZERO;
  const outer = sum(tolerance, radius, meter);
  const inner = difference(tolerance, radius);
  const error = largestError(values, x, inner, outer, meter);
  if (isAtMost(error, inner)) return PASS;
  if (!isAtMost(error, outer)) return FAIL;
  // No radius decides a tolerance of 0, but an answer outside the polytope is not the nearest point.
  const isWrong = tolerance.num === 0n && !isNearlyFeasible(instance, values, ZERO, meter);
  return isWrong ? FAIL : UNDECIDED;
}

function isAnswer(instance: Instance, answer: Answer, tolerance: Rational): boolean {
  return (
    tolerance.den > 0n &&
    tolerance.num >= 0n &&
    isVector(answer.values, instance.target.coefficient.length) &&
    hasPositiveDenominators(answer.strays)
  );
}

function areSmall(values: readonly Rational[], tolerance: Rational): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!isAtMost(absolute(values[i]), tolerance)) return false;
  }
  return true;
}
