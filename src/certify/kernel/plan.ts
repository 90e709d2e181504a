// The rule for an answer y to a cheapest plan, whose optimum need not be unique. With tolerance t,
// y passes if and only if it misses no bound or margin by more than t, and
//
//     Σ c(e) y(e) − optimum  ≤  Σ |c(e)| min(|y(e)|, t).
import { scaledBounds } from "./gauges.js";
import { boundsAt, endOf, sideOf, type Instance } from "./input.js";
import { isWithin, type Range } from "./range.js";
import { absolute, difference, isAtMost, negated, ONE, product, sum, total } from "./rational.js";
import { ZERO, type Meter, type Part, type Rational } from "./rational.js";
import { entryAt, slotOf, type Vector } from "./vector.js";

export function isGoodPlan(
  instance: Instance,
  answer: Vector,
  optimum: Rational,
  tolerance: Rational,
  meter: Meter,
): boolean {
  return (
    isAtMost(discountedCost(instance.target, answer, tolerance, meter), optimum) &&
    isNearlyFeasible(instance, answer, tolerance, meter)
  );
}

/** Whether the answer misses no bound or margin by more than the tolerance. */
export function isNearlyFeasible(
  instance: Instance,
  answer: Vector,
  tolerance: Rational,
  meter: Meter,
): boolean {
  return (
    nearlyMeetsBounds(instance, answer, tolerance, meter) &&
    nearlyMeetsMargins(instance, true, answer, tolerance, meter) &&
    nearlyMeetsMargins(instance, false, answer, tolerance, meter)
  );
}

function isNearlyWithin(value: Rational, range: Range, tolerance: Rational): boolean {
  return isWithin(value, {
    hasLeast: range.hasLeast,
    least: difference(range.least, tolerance),
    hasMost: range.hasMost,
    most: difference(range.most, negated(tolerance)),
  });
}

function nearlyMeetsBounds(
  instance: Instance,
  answer: Vector,
  tolerance: Rational,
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
    if (!isSure && !isNearlyWithin(entryAt(answer, edge), boundsAt(instance, edge), tolerance)) {
      return false;
    }
  }
  return true;
}

function nearlyMeetsMargins(
  instance: Instance,
  onLeft: boolean,
  answer: Vector,
  tolerance: Rational,
  meter: Meter,
): boolean {
  const { margins } = sideOf(instance, onLeft);
  const sums = new Array<Rational>(margins.length).fill(ZERO);
  for (let edge = 0; edge < answer.coefficient.length; edge++) {
    if (answer.coefficient[edge] !== 0n) {
      const vertex = endOf(instance, onLeft, edge);
      sums[vertex] = sum(sums[vertex], entryAt(answer, edge), meter);
    }
  }
  for (let vertex = 0; vertex < margins.length; vertex++) {
    if (!isNearlyWithin(sums[vertex], margins[vertex], tolerance)) return false;
  }
  return true;
}

/** Σ c(e) y(e) − |c(e)| min(|y(e)|, t). */
function discountedCost(
  costs: Vector,
  answer: Vector,
  tolerance: Rational,
  meter: Meter,
): Rational {
  const parts: Part[] = [];
  for (let edge = 0; edge < answer.coefficient.length; edge++) {
    if (answer.coefficient[edge] !== 0n) {
      const cost = entryAt(costs, edge);
      const value = entryAt(answer, edge);
      const doubt = isAtMost(absolute(value), tolerance) ? absolute(value) : tolerance;
      const counted = sum(value, cost.num < 0n ? doubt : negated(doubt), meter);
      // A dense answer is mostly dust, which counts for nothing.
      if (counted.num !== 0n) parts.push({ key: counted.den, value: product(cost, counted) });
    }
  }
  return total(parts, meter);
}
