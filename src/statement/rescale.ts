// Scaling the column sums to the rows' total. Its flag asks for that or forbids it. With no flag they
// are scaled only where the totals all but agree, and whoever gives the result says so.
import type { Reading } from "../formats/reading.js";
import { InputError } from "../model/errors.js";
import { toDouble, typedText } from "../model/number-text.js";
import { flag, say } from "../model/phrase.js";
import { exactSum } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { compare, total } from "../model/rational.js";
import { rescaledMargins, type Rescaling } from "../model/rescale.js";

const asked = flag("rescaleMargins");

/** The margins, scaled by any positive factor if the flag asks for that. */
export function scaledOnRequest(margins: Problem["margins"], reading: Reading): Problem["margins"] {
  if (!reading.rescaleMargins) return margins;
  const [rows, columns] = [margins.left, margins.right].map((side) => {
    const sums = side.flatMap((margin) => exactSum(margin) ?? []);
    if (sums.length === side.length) return total(sums);
    throw new InputError(say`${asked} scales sums, not ranges; leave out one or the other`);
  });
  if (compare(rows, columns) === 0) return margins;
  const rescaling = rescaledMargins(margins);
  if (!rescaling || columns.num === 0n || rows.num * columns.num < 0n) {
    const are = rescaling ? `add up to ${typedText(columns)}` : "are all 0";
    throw new InputError(
      say`${asked}: the column sums ${are}, so no positive factor brings them to ${typedText(rows)}`,
    );
  }
  reading.onNote(rescaling.note);
  return rescaling.margins;
}

interface Leeway {
  /** The unit roundoff of the floats that the sums came as. */
  readonly roundoff?: number;
  /** A difference of the totals that is let pass, whatever its cause. */
  readonly upTo?: Rational;
}

export function scaledUnasked(
  margins: Problem["margins"],
  { rescaleMargins }: Pick<Reading, "rescaleMargins">,
  { roundoff = 0, upTo }: Leeway,
): Rescaling | undefined {
  if (rescaleMargins !== undefined || (roundoff === 0 && !upTo)) return undefined;
  const rescaling = rescaledMargins(margins);
  if (!rescaling || (upTo && compare(rescaling.difference, upTo) <= 0)) return rescaling;
  return roundoff > 0 && toDouble(rescaling.difference) <= roundingIn(margins, roundoff)
    ? rescaling
    : undefined;
}

/**
 * How far apart rounding alone may leave the totals: sums that were computed in floats, as 1/30 and 1/70
 * are, seldom agree. Whole numbers are taken at their word.
 */
function roundingIn({ left, right }: Problem["margins"], roundoff: number): number {
  const sizes = [...left, ...right]
    .flatMap((margin) => exactSum(margin) ?? [])
    .map((sum) => Math.abs(toDouble(sum)));
  if (sizes.every((size) => Number.isInteger(size) && size * roundoff <= 1)) return -Infinity;
  // Each margin is rounded, and so was the sum that normalised it, whose errors mostly cancel.
  return sizes.reduce((sum, size) => sum + size, 0) * roundoff * (2 + Math.log2(sizes.length) / 2);
}
