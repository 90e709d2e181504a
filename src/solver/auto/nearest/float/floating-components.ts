// A component of the open edges floats unless a pinned vertex holds it, and Newton's Hessian is blind to its
// shift. That is chosen apart: just far enough to open an edge, or to reach ranges, that can serve it.
import type { Partition } from "../../flows/graph.js";
import { doubles, ints, largestMagnitude, maskOf } from "../../numbers/arrays.js";
import type { Kinks } from "./kinks.js";
import type { FloatProblem } from "./problem.js";

/** Makes the vector sum to 0 on each floating part, taking most from the strong. Returns the sums that it had. */
export function removeMeans(
  vector: Float64Array,
  { strength }: FloatProblem,
  { count, part }: Partition,
  pinned: readonly number[],
): Float64Array {
  const sums = doubles(count);
  const totals = doubles(count);
  for (let v = 0; v < part.length; v++) {
    sums[part[v]] += vector[v];
    totals[part[v]] += strength[v];
  }
  for (const v of pinned) sums[part[v]] = 0;
  for (let v = 0; v < part.length; v++)
    vector[v] -= (sums[part[v]] / totals[part[v]]) * strength[v];
  return sums;
}

interface Step {
  readonly potential: Float64Array;
  readonly s: Float64Array;
  readonly kinks: Kinks;
  readonly direction: Float64Array;
}

/** Raises a part that needs inflow, and lowers one that has too much. */
export function shiftParts(
  problem: FloatProblem,
  step: Step,
  part: Int32Array,
  needs: Float64Array,
  negligible: number,
): void {
  // Without ranges only differences count, so one part may stay.
  if (problem.ranges.length === 0) needs[largestPart(part, needs.length)] = 0;
  if (largestMagnitude(needs) <= negligible) return;
  const shift = doubles(needs.length).fill(Infinity);
  reachEdges(problem, step, part, needs, shift);
  reachKinks(problem, step, part, needs, shift);
  for (let v = 0; v < part.length; v++) {
    const need = needs[part[v]];
    if (Math.abs(need) > negligible && shift[part[v]] < Infinity) {
      step.direction[v] += Math.sign(need) * shift[part[v]];
    }
  }
}

function largestPart(part: Int32Array, count: number): number {
  const sizes = ints(count);
  let largest = 0;
  for (let v = 0; v < part.length; v++) if (++sizes[part[v]] > sizes[largest]) largest = part[v];
  return largest;
}

function reachEdges(
  { graph: { tail, head }, floor, ceiling, conductance }: FloatProblem,
  { s, direction }: Step,
  part: Int32Array,
  needs: Float64Array,
  shift: Float64Array,
): void {
  const mask = maskOf(conductance);
  for (let e = 0; e < tail.length; e++) {
    if (part[tail[e]] === part[head[e]]) continue;
    // An edge at its upper bound opens the other way round.
    const isFull = s[e] > floor[e];
    const from = isFull ? head[e] : tail[e];
    const to = isFull ? tail[e] : head[e];
    const source = part[from];
    const sink = part[to];
    if (needs[sink] <= 0 && needs[source] >= 0) continue;
    const c = conductance[e & mask];
    const slack = isFull ? s[e] - ceiling[e & mask] : floor[e] - s[e];
    const room = Math.max(0, slack / c - (direction[to] - direction[from]));
    if (needs[sink] > 0) shift[sink] = Math.min(shift[sink], room + needs[sink] / c);
    if (needs[source] < 0) shift[source] = Math.min(shift[source], room - needs[source] / c);
  }
}

/** A part passes the kinks in its way until their ranges have served it. */
function reachKinks(
  { ranges }: FloatProblem,
  { potential, kinks, direction }: Step,
  part: Int32Array,
  needs: Float64Array,
  shift: Float64Array,
): void {
  const ahead = ranges
    .filter(({ vertex: v }) => kinks.side[v] * needs[part[v]] < 0)
    .map(({ vertex: v, kink, low, high }) => {
      const room = kinks.side[v] * (potential[v] + direction[v] - kink);
      return { own: part[v], room, width: high - low };
    })
    .sort((a, b) => a.room - b.room);
  const lack = needs.map(Math.abs);
  for (const { own, room, width } of ahead) {
    // Rounding must not take a part past ranges that are just enough.
    if ((lack[own] -= width * (1 + 1e-9)) <= 0) shift[own] = Math.min(shift[own], room);
  }
}
