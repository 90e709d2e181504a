// The exact optimum, if a support is guessed rightly. The guess is right iff each of its components
// solves to an x ≥ 0, and the components can be shifted so that s ≤ 0 on all other edges.
import { entryOf } from "../../../model/exact-vector.js";
import type { Rational } from "../../../model/problem.js";
import { ints } from "../arrays.js";
import type { BlockAnswer } from "../assemble.js";
import { components, subgraphs } from "../graph.js";
import { lcm } from "../rational.js";
import { solveComponent, type FaceContext } from "./component.js";
import type { Iterate } from "./iterate.js";
import { shiftComponents } from "./shifts.js";

/** The optimum, or nothing if the iterate's support is a wrong guess. */
export function solveFace(iterate: Iterate, context: FaceContext): BlockAnswer | undefined {
  const { graph, edges: set } = iterate;
  context.budget.newGuess();
  const targetOf = (e: number): Rational => entryOf(context.target, set.problemEdge(e));
  const support = positivePlaces(iterate.x);
  const partition = components(graph, support);
  // Each component starts where the iterate has it, so that few edges between them are violated.
  // The more components there are, the more finely; with one, ρ gets no needless digits.
  const groundGrid = 1n << BigInt(2 * Math.floor(Math.log2(partition.count)));
  const base = lcm(context.marginDenominator, groundGrid);

  const edges: number[] = [];
  const values: Rational[] = [];
  const terms: Rational[] = [];
  const potential = new Array<Rational>(graph.vertexCount);
  for (const piece of subgraphs(graph, support, partition)) {
    const target: Rational[] = [];
    for (const e of piece.edges) target.push(targetOf(e));
    const solved = solveComponent(piece, target, set.block.demand, base, context);
    const { den } = solved;
    for (let e = 0; e < target.length; e++) {
      if (solved.x[e] < 0n) return undefined;
      if (solved.x[e] === 0n) continue;
      edges.push(set.problemEdge(piece.edges[e]));
      values.push({ num: solved.x[e], den });
    }
    terms.push(solved.term);
    const height = iterate.potential[piece.vertices[0]] - iterate.potential[0];
    const ground = ((height * groundGrid) / iterate.grid) * (den / groundGrid);
    solved.potential.forEach(
      (num, v) => (potential[piece.vertices[v]] = { num: num + ground, den }),
    );
  }

  let shifted: Rational[] | undefined;
  do shifted = shiftComponents(iterate, partition, potential, targetOf);
  while (
    shifted &&
    iterate.admitDoubtful(shifted.map(({ num, den }) => (num * iterate.grid) / den))
  );
  return shifted && { edges, values, potential: shifted, terms };
}

function positivePlaces(x: readonly bigint[]): Int32Array {
  const places = ints(x.length);
  let count = 0;
  for (let e = 0; e < x.length; e++) if (x[e] > 0n) places[count++] = e;
  return places.subarray(0, count);
}
