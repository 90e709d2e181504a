// One component of a guessed support. There x = s, and the margins make that a Laplacian system for
// the potential.
import { invariant } from "../../../model/errors.js";
import { bitLength } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { doubles, indices } from "../arrays.js";
import { commonDenominator } from "../denominators.js";
import type { Subgraph } from "../graph.js";
import { cholesky } from "../linear/cholesky.js";
import { conjugateGradients } from "../linear/conjugate-gradients.js";
import { laplacian, type LinearSolver } from "../linear/laplacian.js";
import { sampledCholesky } from "../linear/sampled-cholesky.js";
import type { Settings } from "../options.js";
import { solveByLifting, type ExactSolution } from "./lifting.js";
import type { SizeBudget } from "./size-limit.js";

/** Where the bound on a denominator is past the budget, a denominator this short is still found. */
const SHORT_BITS = 64;

export interface FaceContext {
  readonly target: ExactVector;
  readonly marginDenominator: bigint;
  readonly budget: SizeBudget;
  readonly settings: Settings;
}

interface ComponentAnswer {
  /** Numerators over `den`. An x may be negative. */
  readonly x: readonly bigint[];
  readonly potential: readonly bigint[];
  readonly den: bigint;
  /** Σ x(x − 2a). */
  readonly term: Rational;
}

/** `base` is a multiple of the margins' denominator, and divides that of the answer. */
export function solveComponent(
  piece: Subgraph,
  fractions: readonly Rational[],
  blockDemand: readonly bigint[],
  base: bigint,
  context: FaceContext,
): ComponentAnswer {
  const { tail, head } = piece;
  const scale = commonDenominator(fractions, base, context.settings.limits);
  const scaleBits = bitLength(scale);
  context.budget.require(piece.vertexCount + fractions.length, scaleBits);
  const target = fractions.map(({ num, den }) => num * (scale / den));
  const marginScale = scale / context.marginDenominator;
  const demand: bigint[] = [];
  for (const v of piece.vertices) demand.push(blockDemand[v] * marginScale);
  const unmet = demand.slice();
  target.forEach((value, e) => {
    unmet[tail[e]] += value;
    unmet[head[e]] -= value;
  });

  const { numerators: potential, denominator } = solvePotential(piece, unmet, scaleBits, context);
  const x = target.map((value, e) => value * denominator + potential[head[e]] - potential[tail[e]]);
  // As x = s, Σ x² = Σ x·a + Σ demand·π, which needs no product of two long numbers.
  let num = 0n;
  for (let v = 0; v < demand.length; v++) num += demand[v] * potential[v];
  for (let e = 0; e < x.length; e++) num -= x[e] * target[e];
  const den = denominator * scale;
  return { x, potential, den, term: { num, den: den * scale } };
}

/** The potential, 0 at the first vertex, whose differences make up the unmet demand. */
function solvePotential(
  piece: Subgraph,
  unmet: readonly bigint[],
  scaleBits: number,
  { budget, settings }: FaceContext,
): ExactSolution {
  const leak = doubles(piece.vertexCount);
  leak[0] = 1;
  const matrix = laplacian(piece, indices(piece.edges.length), leak);
  const fractions = piece.vertexCount + piece.edges.length;
  const lift = (solve: LinearSolver, bits: number): ExactSolution | undefined => {
    const onDigit = (): void => settings.onPhase("solving exactly");
    const solution = solveByLifting(matrix, solve, unmet, bits, onDigit);
    if (solution) budget.spend(fractions, scaleBits + bitLength(solution.denominator));
    return solution;
  };

  // The product of the degrees bounds the number of spanning trees, and a sample estimates it.
  const degreeBits = (): number =>
    matrix.diagonal.reduce((sum, degree) => sum + Math.log2(degree), 0);
  if (
    piece.vertexCount > settings.largeComponent &&
    !budget.allows(fractions, scaleBits + degreeBits())
  ) {
    const sampled = sampledCholesky(matrix);
    const bits = scaleBits + sampled.determinantBits;
    if (!budget.allows(fractions, bits)) {
      const short = lift(
        (b) => conjugateGradients(matrix, sampled.solve, b, 1e-14, 300),
        SHORT_BITS,
      );
      if (short === undefined) throw budget.refusal(fractions, bits);
      return short;
    }
  }
  const { solve, determinantBits } = cholesky(matrix);
  const solution = lift(solve, Math.ceil(determinantBits) + 1);
  invariant(solution !== undefined, "the denominator divides the number of spanning trees");
  return solution;
}
