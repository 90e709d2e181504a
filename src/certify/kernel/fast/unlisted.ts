// The pass over the edges that x leaves out, in fixed width. One whose lower bound is 0 and which is
// pushed against it, by w a + π ≤ 0 or by π ≤ c for a cost, meets every condition and adds nothing
// to the gap.
import { isBelow, fitsWord, scaled } from "./fixed-point.js";
import { columnOf, rowOf, weightAt, type Instance } from "../input.js";
import { isAtMost, LONG, product } from "../arithmetic/rational.js";
import { treatsEdgesAlike, type Screen } from "./scaled-problem.js";
import { entryAt, LIMB, slotOf, type Vector } from "../arithmetic/vector.js";
import { isWeighable, missOf, WEIGHTED_ERROR } from "./weights.js";

/** Of π, from its two ends. */
const POTENTIAL_ERROR = 2n;
/** Of `scaled`, without its two smallest terms. */
const ROUGH_ERROR = 2n ** 33n;

/** The edges that x leaves out, and that may not be at rest. */
export function siftUnlisted(
  instance: Instance,
  listed: Int32Array,
  screen: Screen,
): readonly number[] {
  const count = instance.target.coefficient.length;
  const { lower, upper, left, right } = screen;
  const isUniform = treatsEdgesAlike(instance, screen) && lower[0] === 0n && upper[0] < 0n;
  const unsettled: number[] = [];
  if (listed.length === count) return unsettled;
  let edge = 0;
  let next = 0;
  let row = 0;
  // Each round passes at least one edge.
  for (let round = 0; round < count; round++) {
    if (edge === count) return unsettled;
    const stop = next < listed.length ? listed[next] : count;
    if (edge === stop) {
      next += 1;
      edge += 1;
    } else {
      row = rowOf(instance, edge, row);
      const end = isUniform ? endOfFarRun(instance.target, screen, row, edge, stop) : edge;
      if (end === edge) {
        const potential = left[row] + right[columnOf(instance, edge, row)];
        if (!restsAtZero(instance, screen, edge, potential)) unsettled.push(edge);
      }
      edge = end === edge ? edge + 1 : end;
    }
  }
  return unsettled;
}

/**
 * Passes the edges of a complete graph's row from `from` up to `stop`, as long as their signs or the
 * leading terms of `scaled` show them far from the support. Most of a check's time goes here, and V8
 * takes half as long with the loop on its own and no call in it.
 */
function endOfFarRun(
  vector: Vector,
  screen: Screen,
  row: number,
  from: number,
  stop: number,
): number {
  const { coefficient, unit } = vector;
  const { target, left, right } = screen;
  const first = row * right.length;
  const to = first + right.length < stop ? first + right.length : stop;
  const limb = LIMB;
  const limit = 0n - left[row] - POTENTIAL_ERROR - ROUGH_ERROR;
  for (let edge = from; edge < to; edge++) {
    const c = coefficient[edge];
    const at = 4 * unit[edge];
    const most = target[at];
    const whole = target[at + 1];
    if (c > most) {
      if (whole >= 0n) return edge;
    } else if (c < 0n - most) {
      if (whole <= 0n) return edge;
    } else if (c * whole + (c / limb) * target[at + 2] > limit - right[edge - first]) {
      return edge;
    }
  }
  return to;
}

/** True only if l = 0, and either u = 0, or u > 0 and the edge is pushed down. */
function restsAtZero(instance: Instance, screen: Screen, edge: number, potential: bigint): boolean {
  const { target, weights } = instance;
  const { rhoScale, lower, upper } = screen;
  if (lower[slotOf(lower.length, edge)] !== 0n) return false;
  const above = upper[slotOf(upper.length, edge)];
  if (above >= 0n) return above === 0n;
  const limit = 0n - potential - POTENTIAL_ERROR;
  if (!screen.shares.vary) {
    return isBelow(target.coefficient[edge], screen.target, target.unit[edge], limit);
  }
  if (isOutweighed(target, screen, edge, potential)) return true;
  // For what does not fit. These numbers are short however long ρ is, unless a huge ρ makes the
  // scale long.
  const pull = product(weightAt(weights, edge), entryAt(target, edge));
  return rhoScale.den < LONG && isAtMost(product(pull, rhoScale), { num: limit, den: 1n });
}

/** True only if s(e) ≤ 0, by the edge's shares. */
function isOutweighed(vector: Vector, screen: Screen, edge: number, potential: bigint): boolean {
  const { coefficient, unit } = vector;
  const { tops, bottoms } = screen.shares;
  if (!fitsWord(coefficient[edge], screen.target, unit[edge])) return false;
  const change = 0n - scaled(coefficient[edge], screen.target, unit[edge]);
  const top = tops[slotOf(tops.length, edge)];
  const bottom = bottoms[slotOf(bottoms.length, edge)];
  return (
    isWeighable(top, bottom, change) && missOf(top, bottom, change, potential) >= WEIGHTED_ERROR
  );
}
