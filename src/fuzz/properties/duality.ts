// The reference is a general solver, but our problem shows it only Q = I. Two programs derived from
// the problem try the rest: a singular Q, free variables, and objectives with no lower bound.
import type Fraction from "fraction.js";
import { poseProblem } from "../../reference/index.js";
import { solveQuadraticProgram, type QuadraticProgram } from "../../reference/quadratic-program.js";
import { isPlain, ONE, ZERO } from "../draft.js";
import { demand, demandAnswer, type Property } from "./trial.js";

/** The dual has three times the problem's tableau. */
const MAX_EDGES = 6;

export const dualityHolds: Property = ({ draft, problem, dice, answer, small }) => {
  if (!small || !isPlain(draft) || draft.edges.length > MAX_EDGES || !dice.chance(0.6))
    return false;
  const primal = poseProblem(problem);

  const dual = solveQuadraticProgram(dualOf(primal));
  demand(dual.status !== "infeasible", () => "the reference calls the dual program infeasible");
  const x = dual.status === "optimal" ? dual.x.slice(0, draft.edges.length) : undefined;
  demandAnswer(draft, "the reference on the dual program", x, answer);

  const { status } = solveQuadraticProgram(withFallingVariable(primal));
  demand(
    status === (answer ? "unbounded" : "infeasible"),
    () => `with a variable that falls for ever, the reference calls the program ${status}`,
  );
  return true;
};

const negated = (values: readonly Fraction[]) => values.map((value) => value.neg());

/**
 * Minimise ½‖x‖² − bᵀρ subject to x − slack − Aᵀρ = a, in the variables (x, slack, ρ⁺, ρ⁻). Its x
 * is x*, and it is unbounded exactly when the problem is infeasible.
 */
function dualOf({ Q: identity, c, A, b }: QuadraticProgram): QuadraticProgram {
  const zeros = c.map(() => ZERO);
  const cost = [...zeros, ...zeros, ...negated(b), ...b];
  return {
    Q: cost.map((_, i) => cost.map((_, j) => identity[i]?.[j] ?? ZERO)),
    c: cost,
    A: identity.map((unit, edge) => {
      const ends = A.map((row) => row[edge]);
      return [...unit, ...negated(unit), ...negated(ends), ...ends];
    }),
    b: negated(c),
  };
}

/** One more variable, in no constraint and with cost −1. */
function withFallingVariable({ Q, c, A, b }: QuadraticProgram): QuadraticProgram {
  const widened = (row: readonly Fraction[]) => [...row, ZERO];
  return { Q: [...Q, c.map(() => ZERO)].map(widened), c: [...c, ONE.neg()], A: A.map(widened), b };
}
