// Along a direction, the dual's slope is piecewise linear and rising. It bends only where an edge
// crosses its floor, and few do, so one pass over the edges leaves a small problem in one variable.
import type { FloatProblem } from "./problem.js";

/** The step in [0, 1] at which the dual is least, to 1%; 0 if the direction is of no use. */
export function stepLength(
  { graph: { tail, head }, floor }: FloatProblem,
  s: Float64Array,
  unmet: Float64Array,
  direction: Float64Array,
): number {
  let start = 0;
  for (let v = 0; v < unmet.length; v++) start -= unmet[v] * direction[v];
  let curvature = 0;
  const heights: number[] = [];
  const rates: number[] = [];
  for (let e = 0; e < tail.length; e++) {
    const height = s[e] - floor[e];
    const rate = direction[head[e]] - direction[tail[e]];
    if (height >= 0 !== height + rate >= 0) {
      heights.push(height);
      rates.push(rate);
    } else if (height >= 0) curvature += rate * rate;
  }
  const slope = (step: number): number => {
    let sum = start + step * curvature;
    for (let i = 0; i < heights.length; i++) {
      sum += rates[i] * (Math.max(heights[i] + step * rates[i], 0) - Math.max(heights[i], 0));
    }
    return sum;
  };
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
