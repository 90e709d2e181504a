// The algorithm of Frank and Karzanov, "Determining the distance to the perfect matching polytope
// of a bipartite graph" (1992), in exact arithmetic. Start anywhere in P and cancel minimum mean
// circuits. x stays in P, λ falls geometrically (Claims 1 and 2), and ‖x − x*‖∞ ≤ λ·m (the Lemma).
// The iterates need never reach x*, so continued fractions recover it. See docs/paper.md.
import type { Certificate } from "../../model/certificate.js";
import { invariant } from "../../model/errors.js";
import { bitLength } from "../../model/number-text.js";
import type { Problem } from "../../model/problem.js";
import { one } from "../../model/rational.js";
import { larger, magnitude } from "./arithmetic.js";
import { cancelCircuit } from "./cancel.js";
import { digraphAt, type Point } from "./digraph.js";
import { instanceOf, type Instance } from "./instance.js";
import { minimumMeanCircuit } from "./karp.js";
import { denominatorBound, recoverOptimum } from "./recover.js";
import { startingPoint } from "./starting-point.js";
import { describeStep, type Step } from "./step.js";
import { defaultMaxWork, WorkLimit } from "./work-limit.js";

export { stepToDocument, type Step, type StepDocument } from "./step.js";
export { TooLargeForFrankKarzanov } from "./work-limit.js";

interface FrankKarzanovOptions {
  /** Run until λ·m < 1/(2B²), as the paper does, and do not try to recover x* earlier. */
  readonly toPaperBound?: boolean;
  /** The forecast work above which a problem is refused, in additions of short integers. */
  readonly maxWork?: number;
}

/**
 * Yields each iteration, then returns x* and ρ, or a set that violates Hall's condition.
 * No checker has seen that certificate yet.
 * @throws TooLargeForFrankKarzanov
 */
export function* frankKarzanovSteps(
  problem: Problem,
  { toPaperBound = false, maxWork = defaultMaxWork }: FrankKarzanovOptions = {},
): Generator<Step, Certificate> {
  const limit = new WorkLimit(problem, maxWork);
  const instance = instanceOf(problem, limit);
  const start = startingPoint(instance);
  if (!Array.isArray(start)) return start;
  foreseeIterations(limit, instance, toPaperBound);

  const m = BigInt(instance.ends.length);
  const twiceBoundSquared = 2n * denominatorBound(instance) ** 2n;
  // Counted in the data's greatest common divisor, x* has only τ left for a denominator.
  const dataUnit = { num: instance.divisor, den: instance.denominator };
  const units = toPaperBound ? [one] : [one, dataUnit];
  let nextTry = toPaperBound ? Infinity : 1;
  let point: Point = { x: start, target: instance.target, denominator: instance.denominator };
  let optimum: Certificate | undefined;

  for (let iteration = 1; ; iteration++) {
    const found = minimumMeanCircuit(digraphAt(instance, point));
    const error = { num: found.lambda.num * m, den: found.lambda.den };
    const atBound = error.num * twiceBoundSquared < error.den * point.denominator;
    if (atBound || iteration >= nextTry) {
      for (const unit of units) optimum ??= recoverOptimum(instance, point, error, unit);
      if (optimum !== undefined) break;
      invariant(!atBound, "continued fractions recover x* once λ·m < 1/(2B²)");
      // A try can cost many iterations, so tries thin out. That adds at most an eighth to the run.
      nextTry = iteration + iteration / 8;
    }
    limit.spend(bitLength(point.denominator));
    const { epsilon, next } = cancelCircuit(point, found);
    yield describeStep(instance, iteration, point, found, epsilon);
    point = next;
  }
  return optimum;
}

/** λ falls from about the largest margin to the data's divisor, or to 1/L² for the paper's bound. */
function foreseeIterations(limit: WorkLimit, instance: Instance, toPaperBound: boolean): void {
  const { margins, target, denominator, divisor } = instance;
  const largestMargin = margins.reduce(larger, 0n);
  const longest = target.map(magnitude).reduce(larger, larger(largestMargin, denominator));
  const fall = toPaperBound ? largestMargin * denominator : largestMargin / divisor;
  limit.foresee(bitLength(longest), bitLength(fall));
}

/**
 * Runs {@link frankKarzanovSteps} to its end.
 * @throws TooLargeForFrankKarzanov
 */
export function solveFrankKarzanov(
  problem: Problem,
  options: FrankKarzanovOptions & { readonly onStep?: (step: Step) => void } = {},
): Certificate {
  const steps = frankKarzanovSteps(problem, options);
  let state = steps.next();
  for (; !state.done; state = steps.next()) options.onStep?.(state.value);
  return state.value;
}
