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
import { over, reducedIfShort } from "../model/rational.js";
import type { Cell } from "../model/solution.js";
import { abs } from "./arithmetic.js";
import type { Figure, Place } from "./report.js";

const mostDigits = 20;
const longestExactText = 12;
/** Past this, a denominator is too long to belong to a short decimal that anyone wrote. */
const longestDecimalBits = 20_000;

/** Six digits, or as many as show three digits of `difference`. */
export function figure(value: Rational, difference?: Rational): Figure {
  return figureWith(value, Math.max(6, digitsToShow(value, difference)));
}

/** The same from three digits, for errors and residuals. */
export function roughFigure(value: Rational, difference?: Rational): Figure {
  return figureWith(value, Math.max(3, digitsToShow(value, difference)));
}

/** The figure of something known only to within a radius, unless that is 0. */
export function within(radius: Rational, { value, text }: Figure): Figure {
  return { value, text: radius.num === 0n || text.startsWith("≈") ? text : `≈ ${text}` };
}

function digitsToShow(value: Rational, difference?: Rational): number {
  if (difference === undefined || difference.num === 0n) return 0;
  const ratio = toDouble(over(abs(value), abs(difference)));
  return Math.min(mostDigits, 3 + Math.floor(Math.log10(ratio)));
}

function figureWith(value: Rational, digits: number): Figure {
  const nearest = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, toDouble(value)));
  return { value: nearest, text: textOf(reducedIfShort(value), digits) };
}

function textOf(value: Rational, digits: number): string {
  const rounded = decimalText(value, digits);
  const exact = bitLength(value.den) > longestDecimalBits ? undefined : exactDecimalText(value);
  if (exact !== undefined && (exact === rounded || exact.length <= longestExactText)) return exact;
  const isSimple = value.den < 100n && abs(value).num < 1000n;
  return isSimple ? rationalText(value) : `≈ ${rounded}`;
}

export function placeOfCell(problem: Problem, { row, column }: Cell): Place {
  return { row, column, name: cellName(problem, row, column) };
}

/** Named by its cell, and by its number too where another edge shares that cell. */
export function placeOfEdge(problem: Problem, edge: number): Place {
  const [row, column] = [leftEnd(problem, edge), rightEnd(problem, edge)];
  const name = hasParallelEdges(problem) ? edgeName(problem, edge) : cellName(problem, row, column);
  return { row, column, edge, name };
}

const parallelEdges = new WeakMap<Problem, boolean>();

function hasParallelEdges(problem: Problem): boolean {
  if (problem.edges === "complete") return false;
  let found = parallelEdges.get(problem);
  if (found === undefined) {
    const { left, right } = problem.edges;
    const cells = new Float64Array(left).map((row, e) => row * problem.right.count + right[e]);
    found = cells.sort().some((cell, i) => cell === cells[i + 1]);
    parallelEdges.set(problem, found);
  }
  return found;
}
