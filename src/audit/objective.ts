// The objective Σ w(x − a)² of the answer y and of the certified point x̂. Their difference needs only
// the cells where one of them is not 0. It is exact where those are few, and summed in floats where
// they are many, with a bound on what that loses.
import { entryOf, isZeroAt } from "../model/exact-vector.js";
import { toDouble } from "../model/number-text.js";
import { slotOf, weightOf, weightsOf } from "../model/polytope.js";
import type { EntropyProblem, Problem, Rational } from "../model/problem.js";
import { negative, over, plus, times, total, zero } from "../model/rational.js";
import { abs, exceeds, fromDouble, max, minus, noiseOf, whole } from "./arithmetic.js";
import type { Case } from "./case.js";
import type { Cells } from "./cells.js";
import { isClearOf } from "./comparison.js";
import { figure, roughFigure, roundedIf } from "./figures.js";
import { massOf } from "./mass.js";
import type { ComparisonReport } from "./report.js";

/** Objectives closer than one part in this many are not given the digits that tell them apart. */
const resolution = whole(10 ** 7);
/** A difference of doubles this many times its noise has the nine digits that may be shown. */
const clearOfNoise = 2 ** 30;

export function describeObjective(audited: Case, isSame: boolean): ComparisonReport["objective"] {
  const { problem, cells, exactEdges } = audited;
  const { excess, noise } = isSame
    ? { excess: zero, noise: zero }
    : (cells.count <= exactEdges ? exactExcess : roundedExcess)(problem, cells);
  const stated = cells.certificate.squaredDistance;
  const optimum =
    stated ?? roundedDistance(problem, cells, (cell) => cells.point(cell), cells.exactPoint);
  const isExact = stated !== undefined && noise.num === 0n;
  // The sum keeps the optimum's nine digits unless most of it cancels, or the excess has fewer.
  const blur = plus(negative(excess), times(noise, whole(clearOfNoise)));
  const answer =
    isExact || !exceeds(plus(blur, blur), optimum)
      ? plus(optimum, excess)
      : roundedDistance(problem, cells, (cell) => cells.answer(cell), cells.exactAnswer);

  // The objective at x̂ is above the optimum by at most the gap, which is radius² × the least weight.
  const gap = times(times(cells.radius, cells.radius), fromDouble(leastWeight(problem)));
  const [uncertainty, shown] = [plus(gap, noise), max(abs(excess), over(optimum, resolution))];
  return {
    answer: roundedIf(!isExact, figure(answer, shown)),
    optimum: roundedIf(!stated || cells.radius.num > 0n, figure(optimum, shown)),
    excess: isClearOf(uncertainty, excess)
      ? roundedIf(uncertainty.num > 0n, roughFigure(excess))
      : undefined,
  };
}

/** In doubles. An entry of the wrong sign counts as 0. */
export function describeEntropy(
  { cells }: Case,
  problem: EntropyProblem,
): ComparisonReport["objective"] {
  const { target, cost } = problem;
  const entropyOf = (valueAt: (cell: number) => number) => {
    let sum = massOf(target.approximate);
    for (let cell = 0; cell < cells.count; cell++) {
      const [x, edge] = [valueAt(cell), cells.edges[cell]];
      const logarithm = Math.log(x / target.approximate[edge]);
      if (Number.isFinite(logarithm)) sum += Math.abs(x) * (logarithm - 1);
      sum += cost.approximate[slotOf(cost, edge)] * x;
    }
    return fromDouble(Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, sum || 0)));
  };
  const [answer, optimum] = [
    entropyOf((at) => cells.answer(at)),
    entropyOf((at) => cells.point(at)),
  ];
  const excess = minus(answer, optimum);
  const noise = plus(
    fromDouble(
      Math.min(
        Number.MAX_VALUE,
        noiseOf(massOf(target.approximate), toDouble(optimum)) * cells.count,
      ),
    ),
    cells.radius,
  );
  return {
    answer: roundedIf(true, figure(answer)),
    optimum: roundedIf(true, figure(optimum)),
    excess: isClearOf(noise, excess) ? roundedIf(true, roughFigure(excess)) : undefined,
  };
}

function roundedWeight(problem: Problem, edge: number): number {
  const { numerator, denominator } = weightsOf(problem);
  const top = numerator.approximate[slotOf(numerator, edge)];
  return top / denominator.approximate[slotOf(denominator, edge)];
}

function leastWeight(problem: Problem): number {
  const { numerator, denominator } = weightsOf(problem);
  const count = Math.max(numerator.unit.length, denominator.unit.length);
  let least = Number.MAX_VALUE;
  for (let edge = 0; edge < count; edge++) {
    if (roundedWeight(problem, edge) < least) least = roundedWeight(problem, edge);
  }
  return Math.max(least, Number.MIN_VALUE);
}

function exactExcess(problem: Problem, cells: Cells) {
  const [answer, point] = [cells.exactAnswer, cells.exactPoint].map((valueOf) =>
    shiftedObjective(problem, cells, valueOf),
  );
  return { excess: minus(answer, point), noise: zero };
}

/** Σ w x(x − 2a). Many values share one long denominator, which is kept out of their sum. */
function shiftedObjective(problem: Problem, cells: Cells, valueOf: (cell: number) => Rational) {
  const groups = new Map<bigint, Map<bigint, bigint>>();
  for (let cell = 0; cell < cells.count; cell++) {
    const { num, den } = valueOf(cell);
    if (num === 0n) continue;
    const a = entryOf(problem.target, cells.edges[cell]);
    const term = times(weightOf(problem, cells.edges[cell]), {
      num: num * (num * a.den - 2n * a.num * den),
      den: a.den,
    });
    const sums = groups.get(den) ?? new Map<bigint, bigint>();
    groups.set(den, sums.set(term.den, (sums.get(term.den) ?? 0n) + term.num));
  }
  const sumOf = (sums: Map<bigint, bigint>) => total([...sums].map(([den, num]) => ({ num, den })));
  return total([...groups].map(([den, sums]) => over(sumOf(sums), whole(den * den))));
}

/** Σ w (y − x̂)(y + x̂ − 2a), in which large terms that are nearly equal never meet. */
function roundedExcess(problem: Problem, cells: Cells) {
  let [excess, noise] = [0, 2 ** -990];
  for (let cell = 0; cell < cells.count; cell++) {
    const [y, x] = [cells.answer(cell), cells.point(cell)];
    const a = problem.target.approximate[cells.edges[cell]];
    const weight = roundedWeight(problem, cells.edges[cell]);
    const pull = y + x - 2 * a;
    const pullNoise = noiseOf(y, x) + noiseOf(a, a);
    excess += weight * (y - x) * pull;
    noise += weight * (noiseOf(y, x) * (Math.abs(pull) + pullNoise) + Math.abs(y - x) * pullNoise);
  }
  return Number.isFinite(excess + noise)
    ? { excess: fromDouble(excess), noise: fromDouble(noise) }
    : exactExcess(problem, cells);
}

/** Σ w(x − a)² to about nine digits. A term that the doubles lose is worked out exactly. */
function roundedDistance(
  problem: Problem,
  cells: Cells,
  doubleOf: (cell: number) => number,
  valueOf: (cell: number) => Rational,
): Rational {
  const isInRange = (term: number): boolean => term > 1e-280 && term < 1e280;
  const outOfRange: Rational[] = [];
  const targets = problem.target.approximate;
  let sum = 0;
  for (let edge = 0, next = 0; edge < targets.length; edge++) {
    const cell = next < cells.count && cells.edges[next] === edge ? next++ : -1;
    const x = cell < 0 ? 0 : doubleOf(cell);
    const a = targets[edge];
    const term = roundedWeight(problem, edge) * (x - a) * (x - a);
    if (isInRange(term) && Math.abs(x - a) > clearOfNoise * noiseOf(x, a)) sum += term;
    else if (cell >= 0 || !isZeroAt(problem.target, edge)) {
      const change = minus(cell < 0 ? zero : valueOf(cell), entryOf(problem.target, edge));
      const exact = times(weightOf(problem, edge), times(change, change));
      const rounded = toDouble(exact);
      if (isInRange(rounded)) sum += rounded;
      else if (exact.num > 0n) outOfRange.push(exact);
    }
  }
  return plus(total(outOfRange), fromDouble(sum));
}
