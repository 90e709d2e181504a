// The verdict of an audit: checks a certificate, and judges someone's answer by what it proves.
import { accepts, BOUNDED, INFEASIBLE, type Certificate } from "./accept.js";
import { ERROR, gaugesOf, isGauged, LARGEST_SCALE, peaksOf } from "./gauges.js";
import { scaled, scaleToFit, truncated } from "./gauges.js";
import type { Instance, Point } from "./input.js";
import { costOf } from "./objective.js";
import { isGoodPlan, isNearlyFeasible } from "./plan.js";
import { absolute, difference, hasPositiveDenominators, isAtMost } from "./rational.js";
import { sum, ZERO, type Meter, type Rational } from "./rational.js";
import { entryAt, isVector, type Vector } from "./vector.js";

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
  const verdict = compared(values, x, difference(tolerance, radius), outer, meter);
  // No radius decides a tolerance of 0, but an answer outside the polytope is not the nearest point.
  const mustBeExact = verdict === UNDECIDED && tolerance.num === 0n;
  return mustBeExact && !isNearlyFeasible(instance, values, ZERO, meter) ? FAIL : verdict;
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

/** PASS if the answer is within `inner` of x on every edge, and FAIL if it is past `outer` on one. */
function compared(
  answer: Vector,
  x: Point,
  inner: Rational,
  outer: Rational,
  meter: Meter,
): number {
  const { coefficient, unit } = answer;
  const { edges: listed, values } = x;
  const scale = scaleForErrors(values, outer);
  const gauges = gaugesOf(answer.units, scale, meter);
  const xGauges = gaugesOf(values.units, scale, meter);
  const room = truncated(inner, scale, meter) - 1n - 2n * ERROR;
  let verdict = inner.num < 0n ? UNDECIDED : PASS;
  let next = 0;
  for (let edge = 0; edge < coefficient.length; edge++) {
    const isListed = next < listed.length && listed[next] === edge;
    const isSure = isListed
      ? isGauged(values.coefficient[next], xGauges, values.unit[next]) &&
        isAround(
          scaled(values.coefficient[next], xGauges, values.unit[next]),
          room,
          coefficient[edge],
          gauges,
          unit[edge],
        )
      : coefficient[edge] === 0n || isAround(0n, room, coefficient[edge], gauges, unit[edge]);
    if (!isSure) {
      const value = isListed ? entryAt(values, next) : ZERO;
      const error = absolute(difference(entryAt(answer, edge), value));
      if (!isAtMost(error, outer)) return FAIL;
      verdict = isAtMost(error, inner) ? verdict : UNDECIDED;
    }
    next = isListed ? next + 1 : next;
  }
  return verdict;
}

function scaleForErrors(values: Vector, largestError: Rational): Rational {
  const sizes = new Array<Rational>(1).fill(largestError);
  return scaleToFit(peaksOf(values), scaleToFit(sizes, LARGEST_SCALE));
}

/** True only if the scaled entry, as `scaled` gives it, is within `room` of `centre`. */
function isAround(
  centre: bigint,
  room: bigint,
  coefficient: bigint,
  gauges: BigInt64Array,
  unit: number,
): boolean {
  if (!isGauged(coefficient, gauges, unit)) return false;
  const value = scaled(coefficient, gauges, unit);
  return centre - room <= value && value <= centre + room;
}
