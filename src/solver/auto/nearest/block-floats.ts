// A block's edges as doubles, for the methods that only propose, and for pricing, which must not miss an edge.
import { toDouble } from "../../../model/number-text.js";
import { arcOf, type Block } from "../flows/blocks.js";
import { doubles, maskOf, selected } from "../numbers/arrays.js";
import { add, multiply, nearDouble, times } from "../numbers/rational.js";
import { WEAKEST, type Squares } from "./squares.js";

export interface FloatBlock extends Block {
  readonly squares: Squares;
  /** The potential from which the floats are measured, unless that is 0. Times the denominator. */
  readonly origin: readonly bigint[] | undefined;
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

export function floatBlock(block: Block, squares: Squares): FloatBlock {
  const { network, edges } = block;
  const floats =
    edges && !network.hasPlainPolytope
      ? generalFloats(squares, edges)
      : plainFloats(squares, edges);
  // A spread would give each block a shape of its own, which V8 is slow on.
  return Object.assign(floats, block);
}

/** With all the edges, the problem's own arrays serve. */
function plainFloats(squares: Squares, arcs: Int32Array | undefined) {
  const { isUniform, conductances, targets } = squares;
  const some = (values: Float64Array) => (arcs ? selected(values, arcs) : values);
  const target = some(targets.approximate);
  const conductance = isUniform ? conductances : some(conductances);
  const height = isUniform ? target : doubles(target.length);
  let isFaithful = true;
  for (let e = 0; !isUniform && e < height.length; e++) {
    height[e] = heightOf(target[e], Math.abs(target[e]), conductance[e]);
    isFaithful &&= conductance[e] > WEAKEST;
  }
  const [origin, floor, ceiling] = [undefined, FLOOR, CEILING];
  return { squares, origin, target, height, floor, ceiling, conductance, isFaithful };
}

function generalFloats(squares: Squares, arcs: Int32Array) {
  const { network, conductances } = squares;
  const { approximate } = squares.targets;
  const mask = maskOf(conductances);
  const [target, height, floor, ceiling, conductance] = [0, 1, 2, 3, 4].map(() =>
    doubles(arcs.length),
  );
  const [restOf, floorOf, ceilingOf] = [0, -Infinity, Infinity].map((none) =>
    converter(network.denominator, none),
  );
  let isFaithful = true;
  for (let e = 0; e < arcs.length; e++) {
    const arc = arcs[e];
    const span = network.span(arc);
    floor[e] = floorOf(span.lower);
    ceiling[e] = ceilingOf(span.upper);
    height[e] = conductance[e] = Infinity;
    if (arc >= network.firstSlack) continue;
    const rest = restOf(span.rest);
    target[e] = approximate[arc] - rest;
    conductance[e] = conductances[arc & mask];
    isFaithful &&= span.rest === 0n && conductance[e] > WEAKEST;
    const size = Math.abs(approximate[arc]) + Math.abs(rest);
    if (span.lower === 0n) height[e] = heightOf(target[e], size, conductance[e]);
  }
  return { squares, origin: undefined, target, height, floor, ceiling, conductance, isFaithful };
}

/** From numerators to doubles. Bounds seldom take many values, so it remembers the last. */
function converter(den: bigint, none: number): (num: bigint | null) => number {
  let [last, value] = [0n, 0];
  return (num) => {
    if (num === null) return none;
    return num === last ? value : (value = toDouble({ num: (last = num), den }));
  };
}

/** Of an edge that rests at its lower bound. `size` is that of the numbers that were rounded to make the target. */
function heightOf(target: number, size: number, conductance: number): number {
  return conductance === WEAKEST ? Infinity : (target + size * 2 ** -46 + 2 ** -990) / conductance;
}

/**
 * The same block, with its floats as they are when `potential` is called 0. Adding a number to a whole row
 * or column moves ρ and not x, and doubles cannot hold both where that number dwarfs the flows.
 */
export function recentred(block: FloatBlock, potential: Float64Array): FloatBlock {
  const { network, squares, leftCount, rowStart, heads, rowStride, conductance } = block;
  const den = network.denominator;
  const origin = Array.from(potential, (value, v) => times(value, den) + (block.origin?.[v] ?? 0n));
  const target = doubles(block.target.length);
  const height = squares.isPlain ? target : doubles(target.length).fill(Infinity);
  for (let u = 0; u < leftCount; u++) {
    for (let e = rowStart[u]; e < rowStart[u + 1]; e++) {
      const arc = arcOf(block, e);
      const tension = { num: origin[heads[e - u * rowStride]] - origin[u], den };
      const isEdge = arc < network.firstSlack;
      target[e] = nearDouble(
        isEdge ? add(squares.target(arc), multiply(tension, squares.conductance(arc))) : tension,
      );
      if (squares.isPlain || !isEdge || network.span(arc).lower !== 0n) continue;
      height[e] = heightOf(target[e], Math.abs(target[e]), conductance[e & maskOf(conductance)]);
    }
  }
  return { ...block, origin, target, height };
}
