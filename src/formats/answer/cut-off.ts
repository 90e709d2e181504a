// SCIP and CBC leave zeros out, so a file of theirs that is cut off looks like another point. What gives
// it away is half a line, or an objective value that its variables do not come to. Either leads only
// to a refusal, so doubles will do.
import { InputError } from "../../model/errors.js";
import { slotOf } from "../../model/polytope.js";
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

/** The objective that convert writes, its linear part, and how far off a solver may print either. */
function objectiveAt({ objective, target, weights }: Problem, { approximate: x }: ExactVector) {
  const at = (vector: ExactVector, edge: number) => vector.approximate[slotOf(vector, edge)];
  let [linear, quadratic, slack] = [0, 0, unlisted];
  for (let edge = 0; edge < x.length; edge++) {
    const weight =
      objective === "cheapest" ? 0 : at(weights.numerator, edge) / at(weights.denominator, edge);
    const price = target.approximate[edge] * (objective === "cheapest" ? 1 : -weight);
    const [first, second] = [price * x[edge], (weight * x[edge] ** 2) / 2];
    linear += first;
    quadratic += second;
    slack += precision * (Math.abs(first) + second) + unlisted * Math.abs(price);
  }
  return { linear, whole: linear + quadratic, slack: slack + (quadratic > 0 ? precision : 0) };
}

export function checkObjective(stated: StatedObjective, problem: Problem, x: ExactVector): void {
  const { linear, whole, slack } = objectiveAt(problem, x);
  const own = stated.terms?.reduce((sum, term) => sum + term, 0) ?? NaN;
  // A solver that maximised, or that ignored the squares, has still written its whole answer.
  const sums = [whole, linear, ...(problem.objective === "cheapest" ? [-whole] : [])];
  const differs = (sum: number) => Math.abs(sum - stated.value) > slack;
  if (!sums.every(differs) || (!Number.isNaN(own) && !differs(own))) return;
  throw new InputError(
    `it states the objective value ${stated.value}, but the variables that it lists come to ` +
      `${Number(whole.toPrecision(9))}; is the file cut off, or had convert other flags?`,
  );
}
