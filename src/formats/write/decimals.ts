// Decimals for formats that hold no fractions, with a count of what had to be rounded.
import { counted } from "../../model/labels.js";
import { decimalText, exactDecimalText, isExactly, toDouble } from "../../model/number-text.js";
import type { Rational } from "../../model/problem.js";
import type { OnNote } from "../reading.js";

/** Whether the double is exactly the value. */
function holds(double: number, { num, den }: Rational): boolean {
  if (!Number.isFinite(double)) return false;
  let doublings = 0n;
  for (; !Number.isInteger(double); double *= 2) doublings++;
  return BigInt(double) * den === num << doublings;
}

export class Decimals {
  private rounded = 0;

  /** Every digit where the decimal ends, and else at most 17. */
  full(value: Rational): string {
    return exactDecimalText(value) ?? this.tallied(shortest(value), value);
  }

  /** The text, counted if it is not the value. */
  tallied(text: string, value: Rational): string {
    if (!isExactly(text, value)) this.rounded++;
    return text;
  }

  /** At most 17 digits, for a reader that works in doubles and so gets a binary float back exactly. */
  forDoubles(value: Rational): string {
    const text = shortest(value);
    if (!isExactly(text, value) && !holds(Number(text), value)) this.rounded++;
    return text;
  }

  /** Counts the double if it is not the value. */
  tallyDouble(double: number, value: Rational): void {
    if (!holds(double, value)) this.rounded++;
  }

  /** `whole` names where the exact numbers can be had. Says whether any was rounded. */
  report(format: string, whole: string | undefined, onNote: OnNote): boolean {
    if (this.rounded === 0) return false;
    onNote(
      `${format} cannot hold ${counted(this.rounded, "number")} exactly: rounded to about 16 ` +
        `significant digits${exactIn(whole)}`,
    );
    return true;
  }
}

export const exactIn = (whole?: string): string => (whole ? `; ${whole} has the exact values` : "");

function shortest(value: Rational): string {
  const double = toDouble(value);
  const ordinary = Math.abs(double) > 1e-300 && Math.abs(double) < Infinity;
  return ordinary ? `${double}` : decimalText(value, 17);
}

/** From here on, a double's shortest decimal may be off by a fair part of audit's tolerance, 1e-6. */
export const coarseDouble = 2 ** 31;

/** The shortest decimal of the value's nearest double, or more digits where that is too coarse. */
export function pointText(double: number, value: () => Rational): string {
  const size = Math.abs(double);
  if (size > 1e-300 && size < coarseDouble) return `${double}`;
  const [exact, short] = [value(), shortest(value())];
  if (size < 1 || isExactly(short, exact)) return short;
  return decimalText(exact, `${exact.num / exact.den}`.replace("-", "").length + 7);
}
