// What a point scores, exactly: its cost Σ c(e) x(e), or its squared distance Σ w(e) (x(e) − a(e))².
import { squaredDistance } from "../fast/distance.js";
import { isLinear, isOneForAll, weightAt, type Instance, type Point } from "../input.js";
import { commonDivisor, difference, product, total, ZERO } from "../arithmetic/rational.js";
import type { Meter, Part, Rational } from "../arithmetic/rational.js";
import { entryAt, type Vector } from "../arithmetic/vector.js";

/** Not for entropy, which is irrational. */
export function objectiveOf(instance: Instance, x: Point, meter: Meter): Rational {
  return isLinear(instance) ? costOf(instance.target, x, meter) : distanceOf(instance, x, meter);
}

function distanceOf(instance: Instance, x: Point, meter: Meter): Rational {
  const { target, weights } = instance;
  if (!isOneForAll(weights)) return weightedDistance(instance, x, meter);
  return product(weightAt(weights, 0), squaredDistance(target, x, meter));
}

export function costOf(costs: Vector, x: Point, meter: Meter): Rational {
  const parts: Part[] = [];
  for (let i = 0; i < x.edges.length; i++) {
    const value = entryAt(x.values, i);
    parts.push({ key: value.den, value: product(entryAt(costs, x.edges[i]), value) });
  }
  return total(parts, meter);
}

function weightedDistance(instance: Instance, x: Point, meter: Meter): Rational {
  const parts: Part[] = [];
  let next = 0;
  for (let edge = 0; edge < instance.target.coefficient.length; edge++) {
    const isListed = next < x.edges.length && x.edges[next] === edge;
    const value = isListed ? entryAt(x.values, next) : ZERO;
    const change = difference(value, entryAt(instance.target, edge));
    if (change.num !== 0n) {
      const square = weighted(product(change, change), weightAt(instance.weights, edge), meter);
      parts.push({ key: value.den, value: square });
    }
    next = isListed ? next + 1 : next;
  }
  return total(parts, meter);
}

/** At the nearest point w (x − a) is π, so the weight's own denominator cancels. */
function weighted(square: Rational, weight: Rational, meter: Meter): Rational {
  const divisor = commonDivisor(square.num, weight.den, meter);
  return { num: (square.num / divisor) * weight.num, den: square.den * (weight.den / divisor) };
}
