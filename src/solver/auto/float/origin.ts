// Adding a number to a whole row or column moves ρ and not x. Where the potential dwarfs the flows, doubles
// cannot hold both, so the target is measured anew, exactly, from the potential found so far.
import { toDouble } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";
import { doubles, maskOf } from "../numbers/arrays.js";
import { heightOf } from "../nearest/block-floats.js";
import type { Block } from "../flows/blocks.js";
import { add, multiply, times } from "../numbers/rational.js";

/** The same block, with its floats as they are when `potential` is called 0. */
export function measuredFrom(block: Block, potential: Float64Array): Block {
  const { network, leftCount, rowStart, heads, rowStride, edges, conductance } = block;
  const den = network.denominator;
  const origin = Array.from(potential, (value, v) => times(value, den) + (block.origin?.[v] ?? 0n));
  const target = doubles(block.target.length);
  const height = network.isPlain ? target : doubles(target.length).fill(Infinity);
  for (let u = 0; u < leftCount; u++) {
    for (let e = rowStart[u]; e < rowStart[u + 1]; e++) {
      const arc = edges?.[e] ?? e;
      const tension = { num: origin[heads[e - u * rowStride]] - origin[u], den };
      if (arc >= network.firstSlack) {
        target[e] = nearDouble(tension);
        continue;
      }
      target[e] = nearDouble(
        add(network.target(arc), multiply(tension, network.conductances.of(arc))),
      );
      if (network.isPlain || network.span(arc).lower !== 0n) continue;
      height[e] = heightOf(target[e], Math.abs(target[e]), conductance[e & maskOf(conductance)]);
    }
  }
  return { ...block, origin, target, height };
}

/** Off by 2⁻⁵¹ of itself at most, and several times quicker than the nearest double. */
function nearDouble(value: Rational): number {
  const [top, bottom] = [Number(value.num), Number(value.den)];
  return Math.abs(top) + bottom < 1e300 ? top / bottom : toDouble(value);
}
