// A block in floats, in units of 2^exponent, which is about its volume. The size of an edge's s is
// exp(height ± tension), with the sign of its seed.
import { signAt } from "../../../../model/exact-vector.js";
import type { Rational } from "../../../../model/problem.js";
import { bytes, doubles, maskOf } from "../../numbers/arrays.js";
import { abs, multiply, nearDouble, powerOfTwo } from "../../numbers/rational.js";
import { exponentAbove, logAt } from "../logarithm.js";
import type { ScalingBlock } from "../scaling-block.js";

export interface FloatProblem {
  readonly block: ScalingBlock;
  readonly exponent: number;
  /** ln |a| ∓ c. */
  readonly height: Float64Array;
  /** The sizes of the logarithms in a height add up to at most this. */
  readonly largestLog: number;
  readonly isNegative: Uint8Array;
  readonly hasNegative: boolean;
  /** The bounds on the size of a flow: one for each edge, or one for all. */
  readonly inner: Float64Array;
  readonly outer: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The drift that the block may have. */
  readonly allowed: number;
}

/** Larger heights are cut to this, so that their sums stay finite. */
const HIGHEST = 1e300;
/** Of the volume. What is cut off for want of range must be far more than any drift. */
const MOST_DRIFT = 2 ** -10;

export function floatProblem(block: ScalingBlock, allowed: Rational): FloatProblem {
  const { network, problem, arcs, edgeCount, volume } = block;
  const den = network.denominator;
  const exponent = volume > 0n ? exponentAbove({ num: volume, den }) : 0;
  const scale = powerOfTwo(-exponent);
  const scaled = (num: bigint) => nearDouble(multiply({ num, den }, scale));
  const seeds = heightsOf(block, exponent * Math.LN2);

  const isShared = problem.lower.absent.length === 1 && problem.upper.absent.length === 1;
  const count = isShared ? Math.min(1, edgeCount) : edgeCount;
  const [inner, outer] = [doubles(count), doubles(count)];
  for (let e = 0; e < count; e++) {
    const [lower, upper] = [network.lower(arcs[e]), network.upper(arcs[e])];
    const [near, far] = seeds.isNegative[e] ? [upper, lower] : [lower, upper];
    inner[e] = near ? Math.max(scaled(abs(near)), Number.MIN_VALUE) : 0;
    outer[e] = far === null ? Infinity : scaled(abs(far));
  }
  const [least, most] = [doubles(block.vertexCount), doubles(block.vertexCount)];
  block.least.forEach((end, v) => (least[v] = end === null ? -Infinity : scaled(end)));
  block.most.forEach((end, v) => (most[v] = end === null ? Infinity : scaled(end)));
  const drift = Math.min(nearDouble(multiply(allowed, scale)), MOST_DRIFT);
  return { block, exponent, inner, outer, least, most, allowed: drift, ...seeds };
}

function heightsOf({ problem: { target, cost }, arcs, edgeCount }: ScalingBlock, logScale: number) {
  const [height, isNegative] = [doubles(edgeCount), bytes(edgeCount)];
  const [seeds, costs, mask] = [target.approximate, cost.approximate, maskOf(cost.approximate)];
  let largestLog = 0;
  let hasNegative = false;
  for (let e = 0; e < edgeCount; e++) {
    const arc = arcs[e];
    const log = seeds[arc] === 1 ? 0 : logAt(target, arc);
    const sign = Math.sign(seeds[arc]) || signAt(target, arc);
    if (sign < 0) {
      isNegative[e] = 1;
      hasNegative = true;
    }
    height[e] = Math.max(-HIGHEST, Math.min(log - logScale - sign * costs[arc & mask], HIGHEST));
    largestLog = Math.max(largestLog, Math.abs(log));
  }
  return { height, isNegative, hasNegative, largestLog: largestLog + Math.abs(logScale) };
}
