// The reference method: poses the problem to a general quadratic programming solver, and reads a
// certificate from the proof that comes back. A cheapest plan is the case Q = 0, where the solver's
// last basis is one of the linear program, and so gives a vertex of the polytope. A scaling starts
// from such a vertex.
import type Fraction from "fraction.js";
import type { Certificate } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import type { Problem, Rational } from "../model/problem.js";
import { hoffmanCut } from "./cut.js";
import { scaleSeed } from "./entropy.js";
import { formulate } from "./formulation.js";
import { networkOf, type Edge } from "./network.js";
import { solveQuadraticProgram, sum, type QuadraticProgram } from "./quadratic-program.js";
import { refuseIfTooLarge } from "./size-limit.js";

const DEFAULT_RADIUS: Rational = { num: 1n, den: 10n ** 9n };

const toRational = ({ s, n, d }: Fraction): Rational => ({ num: s * n, den: d });

/**
 * The nearest point, a cheapest one or Hoffman's cut, by simplex pivots over fractions, or a scaling
 * to within the radius. The result is unchecked.
 *
 * @throws InputError if the problem is too large for this method.
 */
export function solveReference(problem: Problem, radius = DEFAULT_RADIUS): Certificate {
  refuseIfTooLarge(problem);
  const network = networkOf(problem);
  const { program, pointOf, potentialOf } = formulate(network);
  const outcome = solveQuadraticProgram(program);
  invariant(outcome.status !== "unbounded", "a well-posed problem's objective is bounded below");

  const y = potentialOf(outcome.y);
  if (outcome.status === "infeasible") return hoffmanCut(network, y);

  const x = pointOf(outcome.x);
  const support = [...x.keys()].filter((edge) => x[edge].n !== 0n);
  const point = {
    x: { edges: support, values: support.map((edge) => toRational(x[edge])) },
    rho: { left: y.left.map(toRational), right: y.right.map(toRational) },
  };
  const total = (term: (edge: Edge, value: Fraction) => Fraction) =>
    toRational(sum(network.edges.map((edge, e) => term(edge, x[e]))));
  const claims: Record<Problem["objective"], () => Certificate> = {
    nearest: () => ({
      claim: "optimal",
      ...point,
      squaredDistance: total(({ target, weight }, value) =>
        weight.mul(value.sub(target)).mul(value.sub(target)),
      ),
    }),
    cheapest: () => ({
      claim: "cheapest",
      ...point,
      cost: total(({ target }, value) => target.mul(value)),
    }),
    entropy: () => scaleSeed(network, x, radius),
  };
  return claims[network.objective]();
}

/** The program that `solveReference` solves. */
export function poseProblem(problem: Problem): QuadraticProgram {
  return formulate(networkOf(problem)).program;
}
