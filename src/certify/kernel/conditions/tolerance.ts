// How far an answer y may be off. Entry e has the reach t(e) = tolerance + rtol · |y(e)|, and the sum at
// a vertex may miss its range by tolerance + rtol · Σ |y| over its edges.
import { isWithin, type Range } from "../arithmetic/range.js";
import { absolute, difference, isAtMost, negated, ONE, product } from "../arithmetic/rational.js";
import { sum, ZERO, type Meter, type Rational } from "../arithmetic/rational.js";
import { entryAt, slotOf, type Vector } from "../arithmetic/vector.js";
import { scaledBounds } from "../fast/fixed-point.js";
import { boundsAt, endOf, sideOf, type Instance } from "../input.js";

export interface Rule {
  readonly tolerance: Rational;
  readonly rtol: Rational;
  /** How much more than the optimum a plan may cost. */
  readonly allowance: Rational;
}

export function isRule(rule: Rule): boolean {
  return isSize(rule.tolerance) && isSize(rule.rtol) && isSize(rule.allowance);
}

function isSize(value: Rational): boolean {
  return value.den > 0n && value.num >= 0n;
}

export function reachOf(value: Rational, rule: Rule, meter: Meter): Rational {
  return sum(rule.tolerance, product(rule.rtol, absolute(value)), meter);
}

/** Whether 0 is within reach of each value. */
export function areSmall(values: readonly Rational[], rule: Rule, meter: Meter): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!isAtMost(absolute(values[i]), reachOf(values[i], rule, meter))) return false;
  }
  return true;
}

function isNearlyWithin(value: Rational, range: Range, reach: Rational): boolean {
  return isWithin(value, {
    hasLeast: range.hasLeast,
    least: difference(range.least, reach),
    hasMost: range.hasMost,
    most: difference(range.most, negated(reach)),
  });
}

export function nearlyMeetsBounds(
  instance: Instance,
  answer: Vector,
  rule: Rule,
  meter: Meter,
): boolean {
  // Most entries are 0, and for those the signs of l and −u are enough.
  const lower = scaledBounds(instance.lower, ONE, meter);
  const upper = scaledBounds(instance.upper, negated(ONE), meter);
  for (let edge = 0; edge < answer.coefficient.length; edge++) {
    const isSure =
      answer.coefficient[edge] === 0n &&
      lower[slotOf(lower.length, edge)] <= 0n &&
      upper[slotOf(upper.length, edge)] <= 0n;
    if (!isSure) {
      const value = entryAt(answer, edge);
      const reach = reachOf(value, rule, meter);
      if (!isNearlyWithin(value, boundsAt(instance, edge), reach)) return false;
    }
  }
  return true;
}

export function nearlyMeetsMargins(
  instance: Instance,
  answer: Vector,
  rule: Rule,
  meter: Meter,
): boolean {
  return (
    nearlyMeetsSide(instance, true, answer, rule, meter) &&
    nearlyMeetsSide(instance, false, answer, rule, meter)
  );
}

function nearlyMeetsSide(
  instance: Instance,
  onLeft: boolean,
  answer: Vector,
  rule: Rule,
  meter: Meter,
): boolean {
  const { margins } = sideOf(instance, onLeft);
  const negatives = new Array<Rational>(margins.length).fill(ZERO);
  const positives = new Array<Rational>(margins.length).fill(ZERO);
  for (let edge = 0; edge < answer.coefficient.length; edge++) {
    if (answer.coefficient[edge] !== 0n) {
      const vertex = endOf(instance, onLeft, edge);
      const value = entryAt(answer, edge);
      if (value.num < 0n) negatives[vertex] = sum(negatives[vertex], value, meter);
      else positives[vertex] = sum(positives[vertex], value, meter);
    }
  }
  for (let v = 0; v < margins.length; v++) {
    const reach = reachOf(sum(positives[v], negated(negatives[v]), meter), rule, meter);
    if (!isNearlyWithin(sum(positives[v], negatives[v], meter), margins[v], reach)) return false;
  }
  return true;
}
