// Exact values and places, as the report shows them. Two values that differ a little get the digits
// that tell them apart, and nothing rounded is shown without "≈".
import { cellName, edgeName } from "../model/labels.js";
import {
  bitLength,
  decimalText,
  exactDecimalText,
  rationalText,
  toDouble,
} from "../model/number-text.js";
import { leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";
import { over, reducedIfShort, times } from "../model/rational.js";
import { rowMajorOrder } from "../model/row-major.js";
import type { Cell } from "../model/solution.js";
import { abs, toFinite, whole } from "./arithmetic.js";
import type { Figure, Place } from "./report.js";

const mostDigits = 20;
const longestExactText = 12;
/** Past this, a denominator is too long to belong to a short decimal that anyone wrote. */
const longestDecimalBits = 20_000;

/** Six digits, or as many as show three digits of `difference`. */
export function figure(value: Rational, difference?: Rational): Figure {
  return figureWith(value, 6, difference);
}

/** The same from three digits, for errors and residuals. */
export function roughFigure(value: Rational, difference?: Rational): Figure {
  return figureWith(value, 3, difference);
}

/** A bound, rounded up or down so that its text is still a bound. */
export function boundFigure(
  value: Rational,
  side: "upper" | "lower",
  difference?: Rational,
): Figure {
  const rough = roughFigure(value, difference);
  if (!rough.text.startsWith("≈")) return rough;
  const digits = Math.max(3, digitsToShow(value, rough.value, difference));
  // Rounding moves a value by at most 5 parts in 10^digits.
  const den = 10n ** BigInt(digits + 1);
  const moved = times(value, { num: den + (side === "upper" ? 51n : -51n), den });
  return { value: rough.value, text: withoutRunOfZeros(decimalText(moved, digits)) };
}

/** The least number of two digits that is no smaller, for a value of 0 or more. */
export function roundedUp({ num, den }: Rational): Rational {
  const power = Math.floor((bitLength(num) - bitLength(den)) * Math.log10(2)) - 4;
  let unit = power < 0 ? { num: 1n, den: 10n ** BigInt(-power) } : whole(10n ** BigInt(power));
  let digits = (num * unit.den + den * unit.num - 1n) / (den * unit.num);
  for (; digits > 100n; digits = (digits + 9n) / 10n) unit = times(unit, whole(10));
  return times(unit, whole(digits));
}

/** Marks the figure of something that is itself not known exactly. */
export function roundedIf(isRounded: boolean, { value, text }: Figure): Figure {
  return { value, text: !isRounded || text.startsWith("≈") ? text : `≈ ${text}` };
}

/** Every digit before the point too, while a double holds them: `≈ 10900` would hide 10854. */
function digitsToShow(value: Rational, nearest: number, difference?: Rational): number {
  const size = Math.abs(nearest);
  const beforePoint = size < 1e15 ? Math.ceil(Math.log10(size)) : 0;
  if (difference === undefined || difference.num === 0n) return beforePoint;
  const ratio = toDouble(over(abs(value), abs(difference)));
  return Math.max(beforePoint, Math.min(mostDigits, 3 + Math.floor(Math.log10(ratio))));
}

function figureWith(value: Rational, leastDigits: number, difference?: Rational): Figure {
  const nearest = toFinite(value);
  const digits = Math.max(leastDigits, digitsToShow(value, nearest, difference));
  // Most figures are floats, which their doubles print several times faster.
  const text =
    digits <= longestExactText && isPlainlyLong(nearest)
      ? `≈ ${Number(nearest.toPrecision(digits))}`
      : textOf(reducedIfShort(value), digits);
  return { value: nearest, text: withoutRunOfZeros(text) };
}

/** True only for the double of a number that is neither a short decimal nor a simple fraction. */
function isPlainlyLong(value: number): boolean {
  const size = Math.abs(value);
  if (size < 1e-300 || size > 1e11 || Number(size.toPrecision(15)) === size) return false;
  for (let den = 3; den < 100; den++) if (Math.round(size * den) / den === size) return false;
  return true;
}

/** `2e-6` for `0.000002`, whose zeros would have to be counted. */
function withoutRunOfZeros(text: string): string {
  return text.replace(
    /\b0\.(0{3,})(\d)(\d*)$/,
    (_, zeros: string, first: string, rest: string) =>
      `${first}${rest && "."}${rest}e-${zeros.length + 1}`,
  );
}

function textOf(value: Rational, digits: number): string {
  const rounded = decimalText(value, digits);
  const exact = bitLength(value.den) > longestDecimalBits ? undefined : exactDecimalText(value);
  if (exact !== undefined && (exact === rounded || exact.length <= longestExactText)) return exact;
  const isSimple = value.den < 100n && abs(value).num < 1000n;
  return isSimple ? rationalText(value) : `≈ ${rounded}`;
}

/** A cell, or an edge: that is named by its cell, and by its number too where edges share cells. */
export function placeOf(problem: Problem, at: number | Cell): Place {
  if (typeof at !== "number")
    return { row: at.row, column: at.column, name: cellName(problem, at.row, at.column) };
  const [edge, row, column] = [at, leftEnd(problem, at), rightEnd(problem, at)];
  const name = hasParallelEdges(problem) ? edgeName(problem, edge) : cellName(problem, row, column);
  return { row, column, edge, name };
}

const parallelEdges = new WeakMap<Problem, boolean>();

function hasParallelEdges(problem: Problem): boolean {
  if (problem.edges === "complete") return false;
  let found = parallelEdges.get(problem);
  if (found === undefined) {
    const { left, right } = problem.edges;
    const edgeAt = rowMajorOrder(problem);
    const share = (e: number, f: number): boolean => left[e] === left[f] && right[e] === right[f];
    found = left.some((_, rank) => rank > 0 && share(edgeAt(rank - 1), edgeAt(rank)));
    parallelEdges.set(problem, found);
  }
  return found;
}
