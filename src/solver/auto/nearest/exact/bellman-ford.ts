// The open edges fix the potential up to one shift for each of their components. Every other edge is a
// difference constraint on two shifts. Bellman–Ford raises the tail's component of each violated one
// until none is left, or until a component is found to be raising itself.
import type { Rational } from "../../../../model/problem.js";
import type { Partition } from "../../flows/graph.js";
import { bytes, group, groupBy, ints } from "../../numbers/arrays.js";
import { add, subtract, ZERO } from "../../numbers/rational.js";

/** Each asks for height + π(head) − π(tail) ≤ 0. */
export interface Constraints {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  heightOf(constraint: number): Rational;
}

/** The shifted potential, or nothing if no shifts will do. */
export function shiftComponents(
  { tail, head, heightOf }: Constraints,
  { count, part }: Partition,
  potential: readonly Rational[],
): Rational[] | undefined {
  const headPart = ints(head.length);
  for (let e = 0; e < head.length; e++) headPart[e] = part[head[e]];
  const entering = groupBy(count, headPart);
  const shift = new Array<Rational>(count).fill(ZERO);
  const shifted = (v: number): Rational =>
    shift[part[v]] === ZERO ? potential[v] : add(potential[v], shift[part[v]]);

  const raisedBy = ints(count).fill(-1);
  const queued = bytes(count).fill(1);
  const queue = [...shift.keys()];
  for (const current of queue) {
    queued[current] = 0;
    for (const e of group(entering, current)) {
      const [height, from, to] = [heightOf(e), shifted(tail[e]), shifted(head[e])];
      if (!isPositive(height, from, to)) continue;
      const raised = part[tail[e]];
      for (let cause = current; cause >= 0; cause = raisedBy[cause]) {
        if (cause === raised) return undefined;
      }
      shift[raised] = add(subtract(to, potential[tail[e]]), height);
      raisedBy[raised] = current;
      if (!queued[raised]) queue.push(raised);
      queued[raised] = 1;
    }
  }
  return potential.map((_, v) => shifted(v));
}

/** Is height + to − from > 0? */
function isPositive(height: Rational, from: Rational, to: Rational): boolean {
  if (from.den === to.den) return height.num * to.den > (from.num - to.num) * height.den;
  return height.num * from.den * to.den > (from.num * to.den - to.num * from.den) * height.den;
}
