// An improving circuit: a way to see by hand, without x*, that an answer y is not the best point.
//
// Direct each edge left to right where y is too small, and right to left where it is too large. The sum
// at a vertex with a range is one more edge, to a hub outside the graph, so a circuit through the hub is
// a path between two sums that have room. Every directed circuit c improves y: −c is a feasible
// direction at x*, so ⟨w(x* − a), c⟩ ≤ 0, and then ⟨w(y − a), c⟩ ≤ ⟨w(y − x*), c⟩ < 0. With costs, c
// saves the sum of its reduced costs, none of which points the other way.
//
// If y meets the sums, x* − y is a sum of at most m such circuits, so any edge lies on one whose errors
// are all at least 1/m of its own. A few breadth-first searches find it; exact arithmetic confirms it.
import { toDouble } from "../model/number-text.js";
import { exactSum } from "../model/polytope.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";
import { over, zero } from "../model/rational.js";
import { abs, minus } from "./arithmetic.js";
import type { Case } from "./case.js";
import { confirm, type Circuit, type Move } from "./step.js";
import { sumsOfPoint } from "./sums.js";

/** A circuit this short is easy to check, so a shorter one is not worth a smaller step. */
const shortEnough = 6;

/** Errors below this share of the first arc's are never needed when the sums are right. */
export function smallestUsefulError(problem: Problem): number {
  return 1 / (4 * edgeCount(problem));
}

/** A circuit through this cell. Errors below `blur` times the cell's own have no known sign. */
export function improvingCircuit(audited: Case, cell: number, blur: number): Circuit | undefined {
  const floor = Math.max(blur, smallestUsefulError(audited.problem));
  return circuitThrough(audited, sumErrors(audited), cell, floor);
}

/** The answer's sum less the certified point's at each vertex with a range, and 0 at the others. */
export function sumErrors({ problem, cells, feasibility }: Case): Rational[] {
  const margins = [...problem.margins.left, ...problem.margins.right];
  if (margins.every(exactSum)) return [];
  const [have, want] = [feasibility.sums, sumsOfPoint(problem, cells.certificate.x)].map(
    ({ left, right }) => [...left, ...right],
  );
  return margins.map((margin, v) => (exactSum(margin) ? zero : minus(have[v], want[v])));
}

/** The arcs are the cells and then the vertices' sums. Right vertices follow the left ones. */
export function circuitThrough(
  audited: Case,
  drifts: readonly Rational[],
  first: number,
  floor: number,
) {
  const { problem, cells } = audited;
  const unit = abs(first < cells.count ? cells.exactError(first) : drifts[first - cells.count]);
  const errors = new Float32Array(cells.count + drifts.length);
  cells.eachError(unit, (cell, error) => (errors[cell] = error));
  drifts.forEach((drift, v) => (errors[cells.count + v] = toDouble(over(drift, unit))));

  const graph = errorDigraph(problem, cells, errors, floor);
  let best: number[] | undefined;
  for (let least = 1 / 2; ; least /= 8) {
    const found = shortestCircuit(graph, first, least);
    if (found && found.length < (best?.length ?? Infinity)) best = found;
    if (least <= floor || (best && best.length <= shortEnough)) break;
  }
  const moves = best?.map((arc): Move => ({
    arc: arc < cells.count ? cells.edges[arc] : arc - cells.count + edgeCount(problem),
    sign: errors[arc] < 0 ? 1 : -1,
  }));
  return moves && confirm(audited, moves);
}

/** Arcs out of v are arcs[start[v] … start[v + 1]). */
interface Digraph {
  readonly start: Int32Array;
  readonly arcs: Int32Array;
  readonly errors: Float32Array;
  tail(arc: number): number;
  head(arc: number): number;
}

function errorDigraph(
  problem: Problem,
  { count, edges }: Case["cells"],
  errors: Float32Array,
  floor: number,
): Digraph {
  const rows = problem.left.count;
  const hub = rows + problem.right.count;
  // Mass runs from the hub to the rows, along the edges, and from the columns back to the hub.
  const end = (arc: number, isSource: boolean): number => {
    if (arc >= count) return arc - count < rows === isSource ? hub : arc - count;
    return isSource ? leftEnd(problem, edges[arc]) : rows + rightEnd(problem, edges[arc]);
  };
  const tail = (arc: number): number => end(arc, errors[arc] < 0);
  const head = (arc: number): number => end(arc, errors[arc] > 0);
  const start = new Int32Array(hub + 2);
  for (let a = 0; a < errors.length; a++) if (Math.abs(errors[a]) >= floor) start[tail(a)]++;
  for (let v = 1; v < start.length; v++) start[v] += start[v - 1];
  const arcs = new Int32Array(start[start.length - 1]);
  for (let a = errors.length - 1; a >= 0; a--)
    if (Math.abs(errors[a]) >= floor) arcs[--start[tail(a)]] = a;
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
      const arc = arcs[i];
      if (Math.abs(errors[arc]) < least || reachedBy[head(arc)] >= 0) continue;
      reachedBy[head(arc)] = arc;
      queue.push(head(arc));
    }
  }
  if (reachedBy[goal] < 0) return undefined;
  const circuit = [reachedBy[goal]];
  while (circuit[circuit.length - 1] !== first)
    circuit.push(reachedBy[tail(circuit[circuit.length - 1])]);
  return circuit.reverse();
}
