// Along a direction, the dual's slope is piecewise linear and rising. It bends only where an edge
// crosses a bound, and few do, so one pass over the edges leaves a small problem in one variable.
import { maskOf } from "../../numbers/arrays.js";
import type { FloatProblem } from "./problem.js";

/** The step in [0, 1] at which the dual is least, to 1%; 0 if the direction is of no use. It adds to the `bends` known. */
export function stepLength(
  problem: FloatProblem,
  s: Float64Array,
  unmet: Float64Array,
  direction: Float64Array,
  bends: number[],
): number {
  let start = 0;
  for (let v = 0; v < unmet.length; v++) start -= unmet[v] * direction[v];
  const curvature = listBends(problem, s, direction, bends);
  const slope = (step: number): number => start + step * curvature + bending(bends, step);
  // A slope that has all but vanished at 1 is Newton's step, missed by rounding.
  if (start < 0 && slope(1) <= -1e-3 * start) return 1;
  let [low, high] = [0, 1];
  while (high - low > 0.01 * high && high > 1e-18) {
    const middle = (low + high) / 2;
    if (slope(middle) < 0) low = middle;
    else high = middle;
  }
  return low > 0 ? high : 0;
}

/**
 * Lists for each edge that crosses a bound the two steps between which it is open, and the curvature
 * that it then adds. Returns the curvature of the edges that are open all the way.
 */
function listBends(
  { graph: { tail, head }, floor, ceiling, conductance }: FloatProblem,
  s: Float64Array,
  direction: Float64Array,
  bends: number[],
): number {
  const mask = maskOf(conductance);
  let curvature = 0;
  for (let e = 0; e < tail.length; e++) {
    const tension = direction[head[e]] - direction[tail[e]];
    const rate = conductance[e & mask] * tension;
    const above = s[e] - floor[e];
    const below = ceiling[e & mask] - s[e];
    // Only the rare case has a branch.
    const isAbove = Number(above >= 0);
    const isBelow = Number(below >= 0);
    if ((isAbove ^ Number(above + rate >= 0)) | (isBelow ^ Number(below - rate >= 0))) {
      const opens = (rate > 0 ? -above : below) / rate;
      const closes = (rate > 0 ? below : -above) / rate;
      bends.push(opens > 0 ? opens : 0, closes < 1 ? closes : 1, rate * tension);
    } else curvature += (isAbove & isBelow) * rate * tension;
  }
  return curvature;
}

function bending(bends: readonly number[], step: number): number {
  let sum = 0;
  for (let i = 0; i < bends.length; i += 3) {
    // Twice the positive part of each, without a branch.
    const opened = step - bends[i];
    const closed = step - bends[i + 1];
    sum += bends[i + 2] * (opened + Math.abs(opened) - (closed + Math.abs(closed)));
  }
  return sum / 2;
}
