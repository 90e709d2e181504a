// The support fixes the potential up to one shift for each of its components. Every other edge asks
// for s ≤ 0, a difference constraint on two shifts. Bellman–Ford raises the tail's component of each
// violated edge until none is left, or until a component is found to be raising itself.
import type { Rational } from "../../../model/problem.js";
import { bytes, group, groupBy, ints } from "../arrays.js";
import type { Graph, Partition } from "../graph.js";
import { add, subtract, ZERO } from "../rational.js";

/** The shifted potential, or nothing if no shifts will do. */
export function shiftComponents(
  { graph: { tail, head }, x }: { graph: Graph; x: readonly bigint[] },
  { count, part }: Partition,
  potential: readonly Rational[],
  targetOf: (edge: number) => Rational,
): Rational[] | undefined {
  const headPart = ints(head.length);
  for (let e = 0; e < head.length; e++) headPart[e] = x[e] > 0n ? count : part[head[e]];
  const entering = groupBy(count + 1, headPart);
  const shift = new Array<Rational>(count).fill(ZERO);
  const shifted = (v: number): Rational =>
    shift[part[v]] === ZERO ? potential[v] : add(potential[v], shift[part[v]]);

  const raisedBy = ints(count).fill(-1);
  const queued = bytes(count).fill(1);
  const queue = [...shift.keys()];
  for (const current of queue) {
    queued[current] = 0;
    for (const e of group(entering, current)) {
      const [target, from, to] = [targetOf(e), shifted(tail[e]), shifted(head[e])];
      if (!isPositive(target, from, to)) continue;
      const raised = part[tail[e]];
      for (let cause = current; cause >= 0; cause = raisedBy[cause]) {
        if (cause === raised) return undefined;
      }
      shift[raised] = add(subtract(to, potential[tail[e]]), target);
      raisedBy[raised] = current;
      if (!queued[raised]) queue.push(raised);
      queued[raised] = 1;
    }
  }
  return potential.map((_, v) => shifted(v));
}

/** Is target + to − from > 0? */
function isPositive(target: Rational, from: Rational, to: Rational): boolean {
  if (from.den === to.den) return target.num * to.den > (from.num - to.num) * target.den;
  return target.num * from.den * to.den > (from.num * to.den - to.num * from.den) * target.den;
}
