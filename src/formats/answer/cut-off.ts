// SCIP and CBC leave zeros out, so a file of theirs that is cut off looks like another point. What gives
// it away is half a line, or an objective value that its variables do not come to. Either leads only
// to a refusal, so doubles will do.
import { InputError } from "../../model/errors.js";
import { slotOf, weightsOf } from "../../model/polytope.js";
import type { ExactVector, Problem } from "../../model/problem.js";

export interface StatedObjective {
  /** NaN where the file states none. */
  readonly value: number;
  /** Each variable times its coefficient, where the file gives those. */
  readonly terms?: readonly number[];
}

/** CBC prints 8 digits, and leaves out what is below 1e-8. SCIP meets its constraints to 1e-6. */
const [precision, unlisted] = [2e-6, 1e-8];

/** `whole` matches a line that is complete. */
export function checkLastLine(lines: readonly string[], whole: RegExp): void {
  const last = lines[lines.length - 1];
  if (last.trim() === "" || whole.test(last)) return;
  throw new InputError(`line ${lines.length} stops halfway; is the file cut off?`);
}

/** The objective that convert writes, what a solver may state for it, and how far off. */
function objectiveAt(problem: Problem, { approximate: x }: ExactVector) {
  const [{ objective, target }, weights] = [problem, weightsOf(problem)];
  const at = (vector: ExactVector, edge: number) => vector.approximate[slotOf(vector, edge)];
  const { weightAt, priceOf, signs } = {
    nearest: {
      weightAt: (edge: number) => at(weights.numerator, edge) / at(weights.denominator, edge),
      priceOf: (entry: number, weight: number) => -weight * entry,
      signs: [1],
    },
    cheapest: { weightAt: () => 0, priceOf: (cost: number) => cost, signs: [1, -1] },
    // No file that convert writes holds an entropy, so no value can be held against the variables.
    entropy: { weightAt: () => NaN, priceOf: () => NaN, signs: [] },
  }[objective];
  let [linear, quadratic, slack] = [0, 0, unlisted];
  for (let edge = 0; edge < x.length; edge++) {
    const weight = weightAt(edge);
    const price = priceOf(target.approximate[edge], weight);
    const [first, second] = [price * x[edge], (weight * x[edge] ** 2) / 2];
    linear += first;
    quadratic += second;
    slack += precision * (Math.abs(first) + second) + unlisted * Math.abs(price);
  }
  const whole = linear + quadratic;
  // A solver that maximised, or that ignored the squares, has still written its whole answer.
  const sums = [linear, ...signs.map((sign) => sign * whole)];
  return { whole, sums, slack: slack + (quadratic > 0 ? precision : 0) };
}

export function checkObjective(stated: StatedObjective, problem: Problem, x: ExactVector): void {
  const { whole, sums, slack } = objectiveAt(problem, x);
  const own = stated.terms?.reduce((sum, term) => sum + term, 0) ?? NaN;
  const differs = (sum: number) => Math.abs(sum - stated.value) > slack;
  if (!sums.every(differs) || (!Number.isNaN(own) && !differs(own))) return;
  throw new InputError(
    `it states the objective value ${stated.value}, but the variables that it lists come to ` +
      `${Number(whole.toPrecision(9))}; is the file cut off, or had convert other flags?`,
  );
}
