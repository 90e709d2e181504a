// A small point for a terminal: a table, or the pairs of an assignment.
import type { SparsePoint } from "../model/certificate.js";
import { entryOf } from "../model/exact-vector.js";
import { aligned, counted, labelLevels, printable } from "../model/labels.js";
import { decimalText, isExactly, shortText, toDouble, typedText } from "../model/number-text.js";
import { flag, ifOffered, say, worded, type Spelling } from "../model/phrase.js";
import { doublesOf, listed, valueAt } from "../model/point.js";
import { edgeCount, leftEnd, rightEnd } from "../model/problem.js";
import type { Problem, Rational, Side } from "../model/problem.js";

const largestSideShown = 12;
const widestTable = 100;
/** A label in a table is cut to the first of these that fits, and one in a pair to `widestName`. */
const [labelWidths, widestName] = [[16, 9], 40];
/** Past these many characters a fraction says less than a decimal, and a decimal is rounded. */
const [longestFraction, longestDecimal] = [9, 12];
const [mostPairsShown, firstPairsShown] = [100, 10];

function cut(label: string, width: number): string {
  const text = printable(label);
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}

const nameOf = ({ labels }: Side, index: number) => labels?.[index] ?? `${index}`;

const namesOf = (side: Side) => Array.from({ length: side.count }, (_, at) => nameOf(side, at));

/** With a line for each level of the header, a dot for no edge, and parallel edges as a sum. */
function tableOf(problem: Problem, texts: Map<number, string>, width: number): string[] {
  const columns = namesOf(problem.right);
  const header = labelLevels(columns).map((level) => ["", ...level.map((it) => cut(it, width))]);
  const cells = namesOf(problem.left).map((name) => [
    cut(name, labelWidths[0]),
    ...columns.map(() => "."),
  ]);
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const [row, column] = [cells[leftEnd(problem, edge)], 1 + rightEnd(problem, edge)];
    const value = texts.get(edge) ?? "0";
    row[column] = row[column] === "." ? value : `${row[column]} + ${value}`;
  }
  return aligned([...header, ...cells], "padStart");
}

/** Six digits, or as many as the whole part has. */
function rounded(value: Rational): string {
  const whole = Math.floor(Math.log10(Math.abs(toDouble(value)))) + 1;
  return decimalText(value, whole > 6 && whole <= 15 ? whole : 6);
}

function exactDecimal(value: Rational): string | undefined {
  const text = decimalText(value, 15);
  const isShort = text.length <= longestDecimal || !text.includes(".");
  return isShort && isExactly(text, value) ? text : undefined;
}

function shortFraction(value: Rational): string | undefined {
  const text = shortText(value);
  return text.length <= longestFraction && !text.startsWith("≈") ? text : undefined;
}

/** In fractions if they are short, else in decimals, and not at all if it is large. */
export function tableLines(
  problem: Problem,
  point: SparsePoint,
  name: string,
  inDecimals = false,
): string[] {
  const [side, edges] = [Math.max(problem.left.count, problem.right.count), edgeCount(problem)];
  if (edges === 0 || side > largestSideShown || edges > largestSideShown ** 2) return [];
  const x = listed(point);
  // Whoever typed -4.5 does not expect -9/2, but shares of 1 read well as fractions.
  const isTypedSo =
    !problem.target.approximate.every(Number.isInteger) &&
    doublesOf(x).some((it) => Math.abs(it) > 1);
  const exact = isTypedSo ? [exactDecimal, shortFraction] : [shortFraction, exactDecimal];
  const styles = [...(inDecimals ? [exactDecimal] : exact), rounded];
  for (const width of labelWidths) {
    for (const style of styles) {
      const texts = x.values.map(style);
      if (!texts.every((text) => text !== undefined)) continue;
      const lines = tableOf(problem, new Map(x.edges.map((edge, at) => [edge, texts[at]])), width);
      if (lines.some((line) => line.length > widestTable)) continue;
      return [`${name} ${style === rounded ? "≈" : "="}`, ...lines];
    }
  }
  return [];
}

/** The edges that hold a 1, by row, if every other holds 0. */
export function assignedEdges(problem: Problem, x: SparsePoint): number[] | undefined {
  if (!doublesOf(x).every((value) => value === 0 || value === 1)) return undefined;
  const edges: number[] = [];
  for (let at = 0; at < x.edges.length; at++) {
    const { num, den } = valueAt(x, at);
    if (num === den) edges.push(x.edges[at]);
    else if (num !== 0n) return undefined;
  }
  return edges.sort((a, b) => leftEnd(problem, a) - leftEnd(problem, b) || a - b);
}

/** Each pair by its labels, with its cost. `inUsersSign` turns a cost back into a gain. */
export function pairLines(
  problem: Problem,
  edges: readonly number[],
  inUsersSign: (cost: Rational) => Rational,
  spell?: Spelling,
): string[] {
  const shown = edges.length > mostPairsShown ? edges.slice(0, firstPairsShown) : edges;
  const rows = shown.map((edge) => {
    const cost = inUsersSign(entryOf(problem.target, edge));
    return [
      cut(nameOf(problem.left, leftEnd(problem, edge)), widestName),
      `→ ${cut(nameOf(problem.right, rightEnd(problem, edge)), widestName)}`,
      typedText(cost),
    ];
  });
  const rest = edges.length - shown.length;
  const more = say`and ${counted(rest, "more pair")}${ifOffered(say`, which ${flag("json")} and ${flag("matrix")} give`)}`;
  return [...aligned(rows), ...(rest > 0 ? [worded(more, spell)] : [])];
}
