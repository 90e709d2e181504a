// The exact optimum, if a support is guessed rightly. On the support x = s, and the margins turn that
// into one Laplacian system for each of its components. The guess is right iff the x found is ≥ 0 and
// the components can be shifted so that s ≤ 0 on all other edges.
import { invariant } from "../../../model/errors.js";
import { entryOf } from "../../../model/exact-vector.js";
import { bitLength } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { doubles, indices, ints } from "../arrays.js";
import type { BlockAnswer } from "../assemble.js";
import { commonDenominator } from "../denominators.js";
import { components, subgraphs, type Subgraph } from "../graph.js";
import { cholesky } from "../linear/cholesky.js";
import { conjugateGradients } from "../linear/conjugate-gradients.js";
import { laplacian, type LinearSolver } from "../linear/laplacian.js";
import { sampledCholesky } from "../linear/sampled-cholesky.js";
import type { Settings } from "../options.js";
import { lcm } from "../rational.js";
import type { Iterate } from "./iterate.js";
import { solveByLifting, type ExactSolution } from "./lifting.js";
import { shiftComponents } from "./shifts.js";
import type { SizeBudget } from "./size-limit.js";

/** Where the bound on a denominator is past the budget, a denominator this short is still found. */
const SHORT_BITS = 64;

export interface FaceContext {
  readonly target: ExactVector;
  readonly marginDenominator: bigint;
  readonly budget: SizeBudget;
  readonly settings: Settings;
}

/** The optimum, or nothing if the iterate's support is a wrong guess. */
export function solveFace(iterate: Iterate, context: FaceContext): BlockAnswer | undefined {
  const { graph, edges: set, x } = iterate;
  const { block } = set;
  context.budget.newGuess();
  const targetOf = (e: number): Rational => entryOf(context.target, set.problemEdge(e));
  const support = positivePlaces(x);
  const partition = components(graph, support);
  // Each component starts where the iterate has it, so that few edges between them are violated.
  // The more components there are, the more finely; with one, ρ gets no needless digits.
  const groundGrid = 1n << BigInt(2 * Math.floor(Math.log2(partition.count)));
  const baseDenominator = lcm(context.marginDenominator, groundGrid);

  const edges: number[] = [];
  const values: Rational[] = [];
  const potential = new Array<Rational>(graph.vertexCount);
  for (const piece of subgraphs(graph, support, partition)) {
    const fractions: Rational[] = [];
    for (const e of piece.edges) fractions.push(targetOf(e));
    const scale = commonDenominator(fractions, baseDenominator, context.settings.limits);
    const scaleBits = bitLength(scale);
    context.budget.require(piece.vertexCount + fractions.length, scaleBits);
    const target = fractions.map(({ num, den }) => num * (scale / den));
    const marginScale = scale / context.marginDenominator;
    const unmet: bigint[] = [];
    for (const v of piece.vertices) unmet.push(block.demand[v] * marginScale);
    target.forEach((value, e) => {
      unmet[piece.tail[e]] += value;
      unmet[piece.head[e]] -= value;
    });
    const { numerators, denominator } = solveComponent(piece, unmet, scaleBits, context);
    const den = denominator * scale;
    for (let e = 0; e < target.length; e++) {
      const num = target[e] * denominator + numerators[piece.head[e]] - numerators[piece.tail[e]];
      if (num < 0n) return undefined;
      if (num === 0n) continue;
      edges.push(set.problemEdge(piece.edges[e]));
      values.push({ num, den });
    }
    const height = iterate.potential[piece.vertices[0]] - iterate.potential[0];
    const ground = ((height * groundGrid) / iterate.grid) * (den / groundGrid);
    piece.vertices.forEach((v, i) => (potential[v] = { num: numerators[i] + ground, den }));
  }

  let shifted: Rational[] | undefined;
  do shifted = shiftComponents(iterate, partition, potential, targetOf);
  while (
    shifted &&
    iterate.admitDoubtful(shifted.map(({ num, den }) => (num * iterate.grid) / den))
  );
  return shifted && { edges, values, potential: shifted };
}

function positivePlaces(x: readonly bigint[]): Int32Array {
  const places = ints(x.length);
  let count = 0;
  for (let e = 0; e < x.length; e++) if (x[e] > 0n) places[count++] = e;
  return places.subarray(0, count);
}

/** The potential, 0 at the first vertex, whose differences make up the unmet demand. */
function solveComponent(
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
