import { deriveSeed, diceOf, range } from "../../../src/fuzz/dice.js";
import { drawProblem } from "../../../src/fuzz/generators/draw.js";
import { scopeOf } from "../../../src/fuzz/generators/options.js";
import { builtInSubjects, examine } from "../../../src/fuzz/properties/index.js";

export const ratio = (num, den = 1) => ({ num: BigInt(num), den: BigInt(den) });

/** Small problems of one kind, drawn only as they are asked for. */
export function draftsOf(options = {}, count = 300) {
  const scope = scopeOf({ maxSide: 3, rationals: true, ...options });
  return range(count).map((k) => () => drawProblem(diceOf(deriveSeed(1, k)), scope));
}

/** What one property first finds, with these parts in place of the real ones. */
export function firstFault(property, broken, cases = draftsOf()) {
  for (const [seed, draw] of cases.entries()) {
    const fault = examine(draw(), seed, { ...builtInSubjects, ...broken }, undefined, property);
    if (fault) return `${fault.kind}: ${fault.message}`;
  }
  return "none";
}
