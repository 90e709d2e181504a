// An improving circuit: a way to see by hand, without x*, that an answer y is not the nearest point.
//
// Direct each edge left to right where y is too small, and right to left where it is too large. Every
// directed circuit c improves y: −c is a feasible direction at x*, so ⟨x* − a, c⟩ ≤ 0, and then
// ⟨y − a, c⟩ ≤ ⟨y − x*, c⟩ < 0. This holds whether or not y meets the sums. If it does meet them,
// x* − y is a sum of at most m such circuits, so the worst edge lies on one whose errors are all at
// least 1/m of the largest. A few breadth-first searches find it; exact arithmetic confirms it.
import { entryOf } from "../model/exact-vector.js";
import {
  edgeCount,
  leftEnd,
  rightEnd,
  type ExactVector,
  type Problem,
  type Rational,
} from "../model/problem.js";
import { negative, over, plus, times, total } from "../model/rational.js";
import { min, minus, whole } from "./arithmetic.js";
import { figure, roughFigure, placeOf } from "./figures.js";
import type { CircuitReport } from "./report.js";

/** A circuit this short is easy to check, so a shorter one is not worth a smaller step. */
const shortEnough = 6;

export interface Circuit {
  readonly step: Rational;
  readonly report: CircuitReport;
}

/** Errors below this share of the largest are never needed when the sums are right. */
export function smallestUsefulError(problem: Problem): number {
  return 1 / (4 * edgeCount(problem));
}

/** A circuit through `worstEdge`, on edges whose relative error is at least `floor` > 0 in size. */
export function improvingCircuit(
  problem: Problem,
  answer: ExactVector,
  errors: Float32Array,
  worstEdge: number,
  floor: number,
): Circuit | undefined {
  const graph = errorDigraph(problem, errors, floor);
  let best: number[] | undefined;
  for (let least = 1 / 2; ; least /= 8) {
    const found = shortestCircuit(graph, worstEdge, least);
    if (found && found.length < (best?.length ?? Infinity)) best = found;
    if (least <= floor || (best && best.length <= shortEnough)) break;
  }
  return best && confirm(problem, answer, best, errors);
}

/** Right vertices are numbered after the left ones. Arcs out of v are arcs[start[v] … start[v + 1]). */
interface Digraph {
  readonly start: Int32Array;
  readonly arcs: Int32Array;
  readonly errors: Float32Array;
  tail(edge: number): number;
  head(edge: number): number;
}

function errorDigraph(problem: Problem, errors: Float32Array, floor: number): Digraph {
  const end = (edge: number, onLeft: boolean): number =>
    onLeft ? leftEnd(problem, edge) : problem.left.count + rightEnd(problem, edge);
  const tail = (edge: number): number => end(edge, errors[edge] < 0);
  const head = (edge: number): number => end(edge, errors[edge] > 0);
  const start = new Int32Array(problem.left.count + problem.right.count + 1);
  for (let e = 0; e < errors.length; e++) if (Math.abs(errors[e]) >= floor) start[tail(e)]++;
  for (let v = 1; v < start.length; v++) start[v] += start[v - 1];
  const arcs = new Int32Array(start[start.length - 1]);
  for (let e = errors.length - 1; e >= 0; e--)
    if (Math.abs(errors[e]) >= floor) arcs[--start[tail(e)]] = e;
  return { start, arcs, errors, tail, head };
}

function shortestCircuit(graph: Digraph, first: number, least: number): number[] | undefined {
  const { start, arcs, errors, tail, head } = graph;
  const [source, goal] = [head(first), tail(first)];
  const reachedBy = new Int32Array(start.length - 1).fill(-1);
  reachedBy[source] = first;
  const queue = [source];
  for (let next = 0; next < queue.length && reachedBy[goal] < 0; next++) {
    for (let i = start[queue[next]]; i < start[queue[next] + 1]; i++) {
      const edge = arcs[i];
      if (Math.abs(errors[edge]) < least || reachedBy[head(edge)] >= 0) continue;
      reachedBy[head(edge)] = edge;
      queue.push(head(edge));
    }
  }
  if (reachedBy[goal] < 0) return undefined;
  const circuit = [reachedBy[goal]];
  while (circuit[circuit.length - 1] !== first)
    circuit.push(reachedBy[tail(circuit[circuit.length - 1])]);
  return circuit.reverse();
}

/** Moving t round the circuit changes the objective by 2 t slope + t² length. */
function confirm(
  problem: Problem,
  y: ExactVector,
  edges: readonly number[],
  errors: Float32Array,
): Circuit | undefined {
  const cells = edges.map((edge) => ({
    edge,
    sign: errors[edge] < 0 ? (1 as const) : (-1 as const),
    answer: entryOf(y, edge),
    target: entryOf(problem.target, edge),
  }));
  const length = whole(cells.length);
  const slope = total(
    cells.map(({ sign, answer, target }) =>
      sign > 0 ? minus(answer, target) : minus(target, answer),
    ),
  );
  const bestStep = over(negative(slope), length);
  const step = cells.reduce((t, { sign, answer }) => (sign < 0 ? min(t, answer) : t), bestStep);
  if (step.num <= 0n) return undefined;
  const gain = negative(times(step, plus(plus(slope, slope), times(length, step))));
  const described = cells.map(({ edge, sign, answer, target }) => ({
    ...placeOf(problem, edge),
    sign,
    answer: figure(answer, bestStep),
    target: figure(target, bestStep),
  }));
  return {
    step,
    report: {
      cells: described,
      slope: roughFigure(slope),
      step: figure(step),
      gain: roughFigure(gain),
    },
  };
}
