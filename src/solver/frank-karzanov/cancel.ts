// One step of the algorithm, (11) to (13): push ε = min(λ, the least x on a backward arc) round the
// minimum mean circuit. With ε = λ the circuit's weight becomes 0; otherwise an edge empties.
import type { Rational } from "../../model/problem.js";
import { smaller } from "./arithmetic.js";
import { refine, type Arc, type Point } from "./digraph.js";
import type { MeanCircuit } from "./karp.js";

/** 1 for an arc of C⁺, which leaves V₁, and −1 for an arc of C⁻. */
export function signOf({ tail, head }: Arc): 1 | -1 {
  return tail < head ? 1 : -1;
}

export function cancelCircuit(
  point: Point,
  { lambda, circuit }: MeanCircuit,
): { epsilon: Rational; next: Point } {
  // The cap is x(e) itself. The paper's −f(e) equals it only when there is no target.
  const room = circuit
    .filter((arc) => signOf(arc) < 0)
    .map(({ edge }) => point.x[edge])
    .reduce(smaller);
  const step = room * lambda.den <= lambda.num ? { num: room, den: 1n } : lambda;
  const { x, target, denominator } = refine(point, step.den);
  const moved = [...x];
  for (const arc of circuit) moved[arc.edge] += BigInt(signOf(arc)) * step.num;
  return { epsilon: { num: step.num, den: denominator }, next: { x: moved, target, denominator } };
}
