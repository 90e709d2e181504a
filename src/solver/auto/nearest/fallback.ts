// How near to x* a bounded answer is asked to be, where it stands in for an exact one.
import { toDouble } from "../../../model/number-text.js";
import { rangeOf } from "../../../model/polytope.js";
import { edgeCount, type Problem, type Rational } from "../../../model/problem.js";
import { tuning } from "../tuning.js";

/**
 * A power of ten: 16 digits below the smallest sum that is asked for, or on a large problem 9 digits below a
 * typical one, and then at most 1e-9 while memory allows. With no sums, the largest target stands in.
 */
export function fallbackTolerance(problem: Problem): Rational {
  const sums = [...problem.margins.left, ...problem.margins.right]
    .map(rangeOf)
    .flatMap(({ least, most }) => [least, most])
    .flatMap((end) => (end?.num ? [Math.abs(toDouble(end))] : []));
  if (sums.length === 0) {
    sums.push(problem.target.approximate.reduce((most, a) => Math.max(most, Math.abs(a)), 0) || 1);
  }
  const sorted = Float64Array.from(sums).sort();
  // A histogram's long tail of near-zeros would have the median, and one hub the mean.
  const mean = sorted.reduce((total, sum) => total + sum) / sorted.length;
  const typical = Math.max(sorted[sorted.length >> 1], Math.min(mean, 1));
  const [fine, coarse] = [exponentOf(sorted[0]) - 16, exponentOf(typical) - 9];
  const tier = tuning.fallbackEdges.filter((edges) => edgeCount(problem) > edges).length;
  const power = BigInt(Math.max(fine, [fine, Math.min(coarse, -9), coarse][tier]));
  return power < 0n ? { num: 1n, den: 10n ** -power } : { num: 10n ** power, den: 1n };
}

const exponentOf = (size: number) => Math.floor(Math.max(-324, Math.min(Math.log10(size), 308)));
