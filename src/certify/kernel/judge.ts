// The verdict of an audit: checks a certificate, and judges someone's answer y by what it proves. An
// answer passes if it is within reach of a right one. That is x* for a nearest point or a scaling.
// For costs it is any point of P that costs at most the optimum and the allowance, and y must nearly
// meet the margins.
import { accepts, BOUNDED, INFEASIBLE, meetsAllMargins, WITHIN } from "./accept.js";
import type { Certificate } from "./accept.js";
import { difference, hasPositiveDenominators, isAtMost } from "./arithmetic/rational.js";
import { sum, ZERO, type Meter, type Rational } from "./arithmetic/rational.js";
import { isVector, type Vector } from "./arithmetic/vector.js";
import { isBoxDearer } from "./conditions/box.js";
import { meetBounds } from "./conditions/duality.js";
import { vertexSums } from "./conditions/margins.js";
import { costOf } from "./conditions/objective.js";
import { areSmall, isRule, nearlyMeetsBounds, nearlyMeetsMargins } from "./conditions/tolerance.js";
import type { Rule } from "./conditions/tolerance.js";
import { largestError } from "./fast/comparison.js";
import { sifted } from "./fast/screen.js";
import { isLinear, isPoint, isPotential } from "./input.js";
import type { Instance, Point, Potential } from "./input.js";

/** The certificate is not accepted, or the answer or the rule is malformed. */
export const REFUSED = 0;
export const PASS = 1;
export const FAIL = 2;
/** The certificate's radius is too large to tell, or the witness shows nothing. */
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

/**
 * Evidence on a plan that is not within reach of the certified one. Either x is a right plan within
 * reach, or ρ prices every plan within reach too high. A cheapest one of those is always enough.
 */
export interface Witness {
  readonly x: Point;
  readonly rho: Potential;
}

export function judge(
  instance: Instance,
  certificate: Certificate,
  answer: Answer,
  rule: Rule,
  witness: Witness,
  meter: Meter,
): number {
  const { claim, x } = certificate;
  const { values, strays } = answer;
  if (!accepts(instance, certificate, certificate.radius, meter)) return REFUSED;
  if (answer.saysInfeasible) return claim === INFEASIBLE ? PASS : FAIL;
  if (!isRule(rule) || !isAnswer(instance, answer)) return REFUSED;
  if (claim === INFEASIBLE || !answer.isFinite || !areSmall(strays, rule, meter)) return FAIL;
  const radius = claim === BOUNDED || claim === WITHIN ? certificate.radius : ZERO;
  return isLinear(instance)
    ? judgePlan(instance, x, witness, values, rule, meter)
    : judgePoint(instance, x, radius, values, rule, meter);
}

function isAnswer(instance: Instance, answer: Answer): boolean {
  return (
    isVector(answer.values, instance.target.coefficient.length) &&
    hasPositiveDenominators(answer.strays)
  );
}

/** Whether y is within reach of every point within the radius of x, or of none. */
function compared(y: Vector, x: Point, radius: Rational, rule: Rule, meter: Meter): number {
  const outer = sum(rule.tolerance, radius, meter);
  const inner = difference(rule.tolerance, radius);
  const error = largestError(y, x, rule.rtol, inner, outer, meter);
  return isAtMost(error, inner) ? PASS : isAtMost(error, outer) ? UNDECIDED : FAIL;
}

function judgePoint(
  instance: Instance,
  x: Point,
  radius: Rational,
  y: Vector,
  rule: Rule,
  meter: Meter,
): number {
  const verdict = compared(y, x, radius, rule, meter);
  if (verdict !== UNDECIDED || rule.tolerance.num !== 0n || rule.rtol.num !== 0n) return verdict;
  // No radius decides a reach of 0, but an answer outside the polytope is not x*.
  return unlessOutside(instance, y, rule, meter);
}

function unlessOutside(instance: Instance, y: Vector, rule: Rule, meter: Meter): number {
  const isNear =
    nearlyMeetsMargins(instance, y, rule, meter) && nearlyMeetsBounds(instance, y, rule, meter);
  return isNear ? UNDECIDED : FAIL;
}

function judgePlan(
  instance: Instance,
  x: Point,
  witness: Witness,
  y: Vector,
  rule: Rule,
  meter: Meter,
): number {
  const verdict =
    compared(y, x, ZERO, rule, meter) === PASS
      ? PASS
      : judgeBox(instance, costOf(instance.target, x, meter), witness, y, rule, meter);
  if (verdict === UNDECIDED) return unlessOutside(instance, y, rule, meter);
  return verdict === PASS && nearlyMeetsMargins(instance, y, rule, meter) ? PASS : FAIL;
}

/** Whether some point of P within reach of y costs at most the optimum and the allowance. */
function judgeBox(
  instance: Instance,
  optimum: Rational,
  witness: Witness,
  y: Vector,
  rule: Rule,
  meter: Meter,
): number {
  const { x, rho } = witness;
  if (!isPoint(instance, x) || !isPotential(instance, rho)) return UNDECIDED;
  const limit = sum(optimum, rule.allowance, meter);
  const { uncertain } = sifted(instance, x, rho, ZERO, meter);
  const isRight =
    compared(y, x, ZERO, rule, meter) === PASS &&
    meetsAllMargins(instance, vertexSums(instance, x, meter), rho, false) &&
    meetBounds(instance, uncertain) &&
    isAtMost(costOf(instance.target, x, meter), limit);
  if (isRight) return PASS;
  return isBoxDearer(instance, y, rule, rho, uncertain.edges, limit, meter) ? FAIL : UNDECIDED;
}
