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
import { blocksOf } from "./blocks.js";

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

/** Block by block, if that evens them all, and else as a whole. */
export function scaledUnasked(
  problem: Problem,
  { rescaleMargins }: Pick<Reading, "rescaleMargins">,
  leeway: Leeway,
): Rescaling | undefined {
  if (rescaleMargins !== undefined || (!leeway.roundoff && !leeway.upTo)) return undefined;
  const { margins } = problem;
  const uneven = blocksOf(problem).flatMap(({ left, right: columns }) => {
    const own = {
      left: left.map((row) => margins.left[row]),
      right: columns.map((column) => margins.right[column]),
    };
    const step = rescaledMargins(own);
    return step ? [{ columns, step, isSlight: isWithin(leeway, step, own) }] : [];
  });
  if (uneven.length === 0 || !uneven.every(({ isSlight }) => isSlight)) {
    return scaledAsWhole(margins, leeway);
  }
  const right = [...margins.right];
  for (const { columns, step } of uneven) {
    columns.forEach((column, at) => (right[column] = step.margins.right[at]));
  }
  return {
    margins: { left: margins.left, right },
    difference: uneven
      .map(({ step }) => step.difference)
      .reduce((a, b) => (compare(a, b) < 0 ? b : a)),
    note: "the column sums were scaled to the rows' total within each block that shares no cell with another",
    isByBlock: true,
  };
}

export function scaledAsWhole(margins: Problem["margins"], leeway: Leeway): Rescaling | undefined {
  const rescaling = rescaledMargins(margins);
  return rescaling && isWithin(leeway, rescaling, margins) ? rescaling : undefined;
}

function isWithin({ roundoff, upTo }: Leeway, { difference }: Rescaling, of: Problem["margins"]) {
  if (upTo && compare(difference, upTo) <= 0) return true;
  return !!roundoff && toDouble(difference) <= roundingIn(of, roundoff);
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
