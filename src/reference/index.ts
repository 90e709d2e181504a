// The reference method: poses the problem to a general quadratic programming solver.
//
// ½‖x − a‖² is ½·xᵀx − aᵀx plus a constant, so Q = I, c = −a, and A has a row for each vertex.
// The multipliers y then satisfy x(e) ≥ a(e) + y(u) + y(v), with equality where x(e) > 0: they are ρ.
import { plainMargins } from "../model/plain.js";
import Fraction from "fraction.js";
import type { Certificate, InfeasibleCertificate } from "../model/certificate.js";
import { invariant } from "../model/errors.js";
import { entryOf } from "../model/exact-vector.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, Problem, Rational } from "../model/problem.js";
import { ONE, ZERO, type Vector } from "./lemke.js";
import { dot, solveQuadraticProgram, sum, type QuadraticProgram } from "./quadratic-program.js";
import { refuseIfTooLarge } from "./size-limit.js";

const toFraction = ({ num, den }: Rational) => new Fraction(num, den);
const toRational = ({ s, n, d }: Fraction): Rational => ({ num: s * n, den: d });

/**
 * The nearest point, or a Hall violator, by simplex pivots over fractions. The result is unchecked.
 *
 * @throws InputError if the problem is too large for this method.
 */
export function solveReference(problem: Problem): Certificate {
  refuseIfTooLarge(problem);
  const program = poseProblem(problem);
  const outcome = solveQuadraticProgram(program);
  invariant(outcome.status !== "unbounded", "a squared distance is bounded below");

  const y = {
    left: outcome.y.slice(0, problem.left.count),
    right: outcome.y.slice(problem.left.count),
  };
  if (outcome.status === "infeasible") return hallViolator(problem, y);

  const { x } = outcome;
  const support = edgesOf(problem).filter((edge) => x[edge].gt(ZERO));
  const offset = x.map((value, edge) => value.add(program.c[edge]));
  return {
    claim: "optimal",
    x: { edges: support, values: support.map((edge) => toRational(x[edge])) },
    rho: { left: y.left.map(toRational), right: y.right.map(toRational) },
    squaredDistance: toRational(dot(offset, offset)),
  };
}

export function poseProblem(problem: Problem): QuadraticProgram {
  const edges = edgesOf(problem);
  const indicator = (holds: (edge: number) => boolean) => edges.map((e) => (holds(e) ? ONE : ZERO));
  const { left, right } = plainMargins(problem);
  return {
    Q: edges.map((edge) => indicator((other) => other === edge)),
    c: edges.map((edge) => toFraction(entryOf(problem.target, edge)).neg()),
    A: [
      ...left.map((_, u) => indicator((edge) => leftEnd(problem, edge) === u)),
      ...right.map((_, v) => indicator((edge) => rightEnd(problem, edge) === v)),
    ],
    b: [...left, ...right].map(toFraction),
  };
}

/**
 * A Farkas ray has y(u) + y(v) ≤ 0 on every edge and bᵀy > 0. The neighbours of one side's level
 * set {y ≥ t} lie in the other side's {y ≤ −t}, and bᵀy is the integral over t > 0 of the
 * differences between their margins. So some level set needs more than its neighbours can take.
 */
function hallViolator(problem: Problem, y: BothSides<Vector>): InfeasibleCertificate {
  const end = { left: leftEnd, right: rightEnd };
  const opposite = { left: "right", right: "left" } as const;
  const margin = (side: "left" | "right", vertices: Iterable<number>) =>
    sum([...new Set(vertices)].map((vertex) => toFraction(plainMargins(problem)[side][vertex])));

  const levelSets = (["left", "right"] as const).flatMap((side) =>
    y[side].map((t) => ({ side, vertices: [...y[side].keys()].filter((v) => y[side][v].gte(t)) })),
  );
  const violator = levelSets.find(({ side, vertices }) => {
    const neighbours = edgesOf(problem)
      .filter((edge) => vertices.includes(end[side](problem, edge)))
      .map((edge) => end[opposite[side]](problem, edge));
    return margin(side, vertices).gt(margin(opposite[side], neighbours));
  });
  invariant(violator !== undefined, "a level set of a Farkas ray violates Hall's condition");
  return { claim: "infeasible", ...violator };
}

function edgesOf(problem: Problem): number[] {
  return [...Array(edgeCount(problem)).keys()];
}
