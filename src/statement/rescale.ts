// Scaling the column sums to the rows' total.
import type { Reading } from "../formats/reading.js";
import { InputError } from "../model/errors.js";
import { typedText } from "../model/number-text.js";
import { flag, say } from "../model/phrase.js";
import { exactSum } from "../model/polytope.js";
import type { Problem } from "../model/problem.js";
import { compare, total } from "../model/rational.js";
import { rescaledMargins } from "../model/rescale.js";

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
