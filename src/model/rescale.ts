// Makes the two sides' totals equal by scaling the column sums, for --rescale-margins and the audit.
import { decimalText, textsApart, toDouble, typedText } from "./number-text.js";
import { exactSum } from "./polytope.js";
import type { BothSides, Margin, Rational } from "./problem.js";
import { negative, one, over, plus, reducedIfShort, times, total } from "./rational.js";

export interface Rescaling {
  readonly margins: BothSides<readonly Margin[]>;
  /** By how much the totals differed, which is positive. No column sum moves by more. */
  readonly difference: Rational;
  /** What was done, as a clause. */
  readonly note: string;
  /** Each block of the table had a factor of its own, which no flag asks for. */
  readonly isByBlock?: true;
}

/** A factor nearer to 1 than this is written as 1 and a correction. */
const nearOne = 1e-4;

const sizeOf = (value: Rational): Rational => (value.num < 0n ? negative(value) : value);

/**
 * Each column sum takes a share of the difference in proportion to its size. Where none is negative
 * that is one factor for all; one factor for sums of both signs could change them beyond measure.
 * Undefined if the totals agree, a margin is a range, or every column sum is 0.
 */
export function rescaledMargins(margins: BothSides<readonly Margin[]>): Rescaling | undefined {
  const [left, right] = [margins.left, margins.right].map((side) => side.map(exactSum));
  if (!left.every(isSum) || !right.every(isSum)) return undefined;
  const [rows, columns] = [total(left), total(right)];
  const missing = plus(rows, negative(columns));
  if (missing.num === 0n || right.every(({ num }) => num === 0n)) return undefined;

  const share = reducedIfShort(over(missing, total(right.map(sizeOf))));
  const [up, down] = [plus(one, share), plus(one, negative(share))];
  const how = right.some(({ num }) => num < 0n)
    ? `each moved by ${typedText(sizeOf(share))} of its size`
    : `were multiplied by ${factorText(share)}`;
  const [from, to] = textsApart(columns, rows);
  return {
    margins: { left, right: right.map((sum) => times(sum, sum.num < 0n ? down : up)) },
    difference: sizeOf(missing),
    note: `the column sums ${how}, which brings their total from ${from} to ${to}`,
  };
}

const isSum = (sum: Rational | undefined): sum is Rational => sum !== undefined;

function factorText(share: Rational): string {
  if (Math.abs(toDouble(share)) >= nearOne) return typedText(plus(one, share));
  return `about 1 ${share.num < 0n ? "−" : "+"} ${decimalText(sizeOf(share), 3)}`;
}
