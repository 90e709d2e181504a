// Convex quadratic programming in exact arithmetic:
//
//     minimise ½·xᵀQx + cᵀx   subject to   Ax = b,  x ≥ 0,   with ≥ for = in any of the rows.
//
// The Karush–Kuhn–Tucker conditions are a linear complementarity problem, which Lemke's method
// solves. Q is symmetric and positive semidefinite, and the rows of A may be dependent.
import type Fraction from "fraction.js";
import { lemke, ZERO, type Matrix, type Vector } from "./lemke.js";

export interface QuadraticProgram {
  readonly Q: Matrix;
  readonly c: Vector;
  readonly A: Matrix;
  readonly b: Vector;
  /** The rows that say ≥. */
  readonly inequalities?: readonly number[];
}

/** Each outcome comes with its proof. y is ≥ 0 on the inequalities. */
type Outcome =
  /** x is feasible, Qx + c − Aᵀy is ≥ 0 and 0 wherever x is not, and y is 0 on a slack row. */
  | { readonly status: "optimal"; readonly x: Vector; readonly y: Vector }
  /** The Farkas ray: Aᵀy ≤ 0 and bᵀy > 0. */
  | { readonly status: "infeasible"; readonly y: Vector }
  /** x stays feasible all along the direction, Q sends that to 0, and cᵀ·direction < 0. */
  | { readonly status: "unbounded"; readonly x: Vector; readonly direction: Vector };

export const sum = (values: Vector): Fraction => values.reduce((a, b) => a.add(b), ZERO);
export const dot = (u: Vector, v: Vector): Fraction => sum(u.map((entry, i) => entry.mul(v[i])));

export function solveQuadraticProgram(program: QuadraticProgram): Outcome {
  const { solved, x, y } = solveConditions(program);
  if (solved) return { status: "optimal", x, y };

  // The ray has Qx = 0, Ax = 0 (≥ 0 on the inequalities), Aᵀy ≤ 0 and cᵀx < bᵀy.
  if (dot(program.b, y).gt(ZERO)) return { status: "infeasible", y };

  // So cᵀx < 0, and the objective falls for ever from any feasible point. With c = 0 it is bounded
  // below, so the conditions then either give such a point or end in a Farkas ray.
  const start = solveConditions({ ...program, c: program.c.map(() => ZERO) });
  return start.solved
    ? { status: "unbounded", x: start.x, direction: x }
    : { status: "infeasible", y: start.y };
}

/**
 * The rows are written as Gx ≥ h: each is at least its bound, and the sum of the equations is at most
 * the sum of theirs. With multipliers u ≥ 0 the conditions say that (x, u) is complementary to
 *
 *     ⎡ Q  −Gᵀ ⎤ ⎡ x ⎤   ⎡  c ⎤
 *     ⎣ G   0  ⎦ ⎣ u ⎦ + ⎣ −h ⎦  ≥  0.
 */
function solveConditions({ Q, c, A, b, inequalities = [] }: QuadraticProgram) {
  const equations = [...b.keys()].filter((i) => !inequalities.includes(i));
  const G = [...A, c.map((_, j) => sum(equations.map((i) => A[i][j])).neg())];
  const h = [...b, sum(equations.map((i) => b[i])).neg()];
  const M = [
    ...Q.map((row, j) => [...row, ...G.map((constraint) => constraint[j].neg())]),
    ...G.map((constraint) => [...constraint, ...h.map(() => ZERO)]),
  ];
  const { solved, z } = lemke(M, [...c, ...h.map((bound) => bound.neg())]);
  const u = z.slice(c.length);
  const y = b.map((_, i) => (equations.includes(i) ? u[i].sub(u[b.length]) : u[i]));
  return { solved, x: z.slice(0, c.length), y };
}
