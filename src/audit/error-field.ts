// Every edge's error as a float, to draw and to steer the circuit search. The errors are divided by
// the largest while still exact, so an error of 1e-400 on an entry of 1/2 shows as well as any.
import type { ListedPoint } from "../model/certificate.js";
import { toDouble } from "../model/number-text.js";
import type { Rational } from "../model/problem.js";
import { over } from "../model/rational.js";
import type { Answer } from "./answer.js";
import type { Comparison } from "./comparison.js";

/** (answer − certified point) / the largest error, from −1 to 1. */
export function relativeErrors(
  { x, signs }: Answer,
  certified: ListedPoint,
  { largest, listedErrors }: Comparison,
): Float32Array {
  const errors = new Float32Array(signs.length);
  if (largest.num === 0n) return errors;
  const relative = (value: Rational): number => toDouble(over(value, largest));
  const units = Float64Array.from(x.units, relative);
  for (let e = 0; e < errors.length; e++)
    if (signs[e] !== 0) errors[e] = Number(x.coefficient[e]) * units[x.unit[e]];
  certified.edges.forEach((edge, i) => (errors[edge] = relative(listedErrors[i])));
  return errors;
}
