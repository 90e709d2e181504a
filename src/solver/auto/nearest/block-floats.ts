// A block's edges as doubles, for the methods that only propose, and for pricing, which must not miss an edge.
import { toDouble } from "../../../model/number-text.js";
import { doubles, maskOf } from "../numbers/arrays.js";
import { WEAKEST } from "./squares.js";
import type { Network } from "../flows/network.js";

export interface BlockFloats {
  /** Measured from the rest, like the bounds. */
  readonly target: Float64Array;
  /**
   * An edge is certainly at rest while height + π(head) − π(tail) < 0, if the height is first raised
   * by 2⁻⁵⁰ of its size. It is infinite for an edge that can fall below its rest.
   */
  readonly height: Float64Array;
  /** These three have an entry for each edge, or one for all. A slack arc's conductance is infinite. */
  readonly floor: Float64Array;
  readonly ceiling: Float64Array;
  readonly conductance: Float64Array;
  /** Every edge rests at 0, and its doubles are its numbers but for rounding. */
  readonly isFaithful: boolean;
}

const [FLOOR, CEILING] = [Float64Array.of(0), Float64Array.of(Infinity)];

/** Of these arcs, or of all. With all, the problem's own arrays serve. */
export function plainPolytopeFloats(network: Network, arcs?: Int32Array): BlockFloats {
  const { isUniform, approximate } = network.conductances;
  const target = selected(network.problem.target.approximate, arcs);
  const conductance = isUniform ? approximate : selected(approximate, arcs);
  const height = isUniform ? target : doubles(target.length);
  let isFaithful = true;
  for (let e = 0; !isUniform && e < height.length; e++) {
    height[e] = heightOf(target[e], Math.abs(target[e]), conductance[e]);
    isFaithful &&= conductance[e] > WEAKEST;
  }
  return { target, height, floor: FLOOR, ceiling: CEILING, conductance, isFaithful };
}

function selected(values: Float64Array, arcs: Int32Array | undefined): Float64Array {
  if (!arcs) return values;
  const some = doubles(arcs.length);
  for (let e = 0; e < arcs.length; e++) some[e] = values[arcs[e]];
  return some;
}

export function blockFloats(network: Network, arcs: Int32Array): BlockFloats {
  if (network.hasPlainPolytope) return plainPolytopeFloats(network, arcs);
  const { approximate } = network.problem.target;
  const target = doubles(arcs.length);
  const conductances = network.conductances.approximate;
  const mask = maskOf(conductances);
  const [height, floor, ceiling, conductance] = [0, 1, 2, 3].map(() => doubles(arcs.length));
  let isFaithful = true;
  for (let e = 0; e < arcs.length; e++) {
    const arc = arcs[e];
    const span = network.span(arc);
    floor[e] = span.floor;
    ceiling[e] = span.ceiling;
    height[e] = conductance[e] = Infinity;
    if (arc >= network.firstSlack) continue;
    const rest = span.rest === 0n ? 0 : toDouble({ num: span.rest, den: network.denominator });
    target[e] = approximate[arc] - rest;
    conductance[e] = conductances[arc & mask];
    isFaithful &&= span.rest === 0n && conductance[e] > WEAKEST;
    const size = Math.abs(approximate[arc]) + Math.abs(rest);
    if (span.lower === 0n) height[e] = heightOf(target[e], size, conductance[e]);
  }
  return { target, height, floor, ceiling, conductance, isFaithful };
}

/** Of an edge that rests at its lower bound. `size` is that of the numbers that were rounded to make the target. */
export function heightOf(target: number, size: number, conductance: number): number {
  return conductance === WEAKEST ? Infinity : (target + size * 2 ** -46 + 2 ** -990) / conductance;
}
