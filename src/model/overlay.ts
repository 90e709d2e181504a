// Numbers or bounds on the edges, with others laid over some of them.
import { zeroVector } from "./exact-vector.js";
import type { Bounds, ExactVector } from "./problem.js";

/** `top` where the mask has a 1, and `base` elsewhere. Either may have one entry for all. */
export function overlaid(base: ExactVector, top: ExactVector, mask: Uint8Array): ExactVector {
  const result = { ...zeroVector(mask.length), units: [...base.units, ...top.units] };
  for (let edge = 0; edge < mask.length; edge++) {
    const from = mask[edge] ? top : base;
    const slot = from.unit.length === 1 ? 0 : edge;
    result.coefficient[edge] = from.coefficient[slot];
    result.unit[edge] = from.unit[slot] + (mask[edge] ? base.units.length : 0);
    result.approximate[edge] = from.approximate[slot];
  }
  return result;
}

export function overlaidBounds(base: Bounds, top: Bounds, mask: Uint8Array): Bounds {
  if (!mask.includes(1)) return base;
  if (!mask.includes(0)) return top;
  const absent = new Uint8Array(mask.length);
  for (let edge = 0; edge < mask.length; edge++) {
    const from = (mask[edge] ? top : base).absent;
    absent[edge] = from[from.length === 1 ? 0 : edge];
  }
  return { values: overlaid(base.values, top.values, mask), absent };
}
