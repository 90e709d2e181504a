// Moves each entry of a point that is outside its edge's bounds onto the bound, exactly.
import { entryOf, isZeroAt } from "./exact-vector.js";
import { slotOf } from "./polytope.js";
import type { Bounds, EdgeData, ExactVector } from "./problem.js";
import { compare } from "./rational.js";

/** The sign of an entry less its bound. Doubles settle it where they are far enough apart. */
function sideOf(x: ExactVector, edge: number, bounds: ExactVector, slot: number): number {
  const [a, b] = [x.approximate[edge], bounds.approximate[slot]];
  if (Math.abs(a - b) > (Math.abs(a) + Math.abs(b)) * 2 ** -49 + 2 ** -998) return Math.sign(a - b);
  if (a === 0 && isZeroAt(x, edge) && isZeroAt(bounds, slot)) return 0;
  return Math.sign(compare(entryOf(x, edge), entryOf(bounds, slot)));
}

function clampedTo(x: ExactVector, { values, absent }: Bounds, outside: 1 | -1): ExactVector {
  let result = x;
  for (let edge = 0; edge < x.unit.length; edge++) {
    const slot = slotOf(values, edge);
    if (absent[slot] || sideOf(x, edge, values, slot) !== outside) continue;
    if (result === x) {
      const [coefficient, unit] = [x.coefficient.slice(), x.unit.slice()];
      const units = [...x.units, ...values.units];
      result = { coefficient, unit, units, approximate: x.approximate.slice() };
    }
    result.coefficient[edge] = values.coefficient[slot];
    result.unit[edge] = x.units.length + values.unit[slot];
    result.approximate[edge] = values.approximate[slot];
  }
  return result;
}

/** The very same vector if it is within the bounds. */
export function clampedToBounds(x: ExactVector, { lower, upper }: EdgeData): ExactVector {
  return clampedTo(clampedTo(x, lower, -1), upper, 1);
}
