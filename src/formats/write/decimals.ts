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

  /** Every digit where the decimal ends, and else as `short`. */
  full(value: Rational): string {
    return exactDecimalText(value) ?? this.short(value);
  }

  /** At most 17 significant digits: the shortest decimal that gives the nearest double. */
  short(value: Rational): string {
    const text = shortest(value);
    if (!isExactly(text, value)) this.rounded++;
    return text;
  }

  /** As `short`, for a reader that works in doubles and so gets a binary float back exactly. */
  forDoubles(value: Rational): string {
    const text = shortest(value);
    if (!isExactly(text, value) && !holds(Number(text), value)) this.rounded++;
    return text;
  }

  double(value: Rational): number {
    const double = toDouble(value);
    if (!holds(double, value)) this.rounded++;
    return double;
  }

  /** `exactIn` names where the exact numbers can be had. */
  report(format: string, exactIn: string, onNote: OnNote): void {
    if (this.rounded === 0) return;
    onNote(
      `${format} cannot hold ${counted(this.rounded, "number")} exactly: rounded to about 16 ` +
        `significant digits; ${exactIn} has the exact values`,
    );
  }
}

function shortest(value: Rational): string {
  const double = toDouble(value);
  const ordinary = Math.abs(double) > 1e-300 && Math.abs(double) < Infinity;
  return ordinary ? `${double}` : decimalText(value, 17);
}
