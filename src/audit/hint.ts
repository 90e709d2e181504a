// Guesses at the two commonest slips, a transposed answer and a wrong scale. Floats suffice, since
// a hint decides nothing.
import { plainMargins } from "../model/plain.js";
import type { ListedPoint } from "../model/certificate.js";
import { toDouble } from "../model/number-text.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../model/problem.js";
import type { Answer } from "./answer.js";
import type { Feasibility } from "./feasibility.js";
import type { Hint } from "./report.js";

/** Undoing the slip must shrink the squared distance by this factor: the distance by 30. */
const improvement = 1e-3;
/** A relative squared distance below this may be rounding, and is not worth a hint. */
const noise = 1e-9;

/** ⟨y, y⟩, ⟨x, x⟩ and ⟨y, x⟩, the last also with y transposed; y is what we have, x what we want. */
interface Products {
  readonly have: number;
  readonly want: number;
  readonly straight: number;
  readonly transposed: number;
}

export function findHint(
  problem: Problem,
  answer: Answer,
  nearest: ListedPoint,
  { sums }: Feasibility,
): Hint | undefined {
  return (
    explain("entries", entryProducts(problem, answer, nearest)) ??
    explain("sums", sumProducts(problem, sums))
  );
}

function explain(about: Hint["about"], products: Products): Hint | undefined {
  const { have, want, straight, transposed } = products;
  const distance = (cross: number, scale: number): number =>
    have / scale ** 2 - (2 * cross) / scale + want;
  const asGiven = distance(straight, 1);
  if (!(asGiven > noise * want)) return undefined;
  const candidates = [
    { transposed: true, cross: transposed, scale: 1 },
    { transposed: false, cross: straight, scale: straight / want },
    { transposed: true, cross: transposed, scale: transposed / want },
  ];
  const fit = candidates.find(
    ({ cross, scale }) => distance(cross, scale) < improvement * Math.min(asGiven, want),
  );
  return fit && { about, transposed: fit.transposed, scale: fit.scale };
}

function dot(p: ArrayLike<number>, q: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < p.length; i++) sum += p[i] * q[i];
  return sum;
}

function entryProducts(problem: Problem, answer: Answer, nearest: ListedPoint): Products {
  const y = answer.x.approximate;
  const x = nearest.values.map(toDouble);
  const offEdge = answer.offEdge.map(({ value }) => toDouble(value));
  const straight = nearest.edges.map((edge) => y[edge]);
  const square = problem.left.count === problem.right.count;
  return {
    have: dot(y, y) + dot(offEdge, offEdge),
    want: dot(x, x),
    straight: dot(straight, x),
    transposed: square ? dot(mirroredEntries(problem, answer, nearest.edges), x) : 0,
  };
}

/** For each of these edges, what the answer holds in the cell with row and column exchanged. */
function mirroredEntries(problem: Problem, answer: Answer, edges: readonly number[]): number[] {
  const n = problem.left.count;
  const y = answer.x.approximate;
  const cells = edges.map((e) => rightEnd(problem, e) * n + leftEnd(problem, e));
  if (problem.edges === "complete") return cells.map((cell) => y[cell]);
  const held = new Map(cells.map((cell) => [cell, 0]));
  const hold = (cell: number, value: number): void => {
    const before = held.get(cell);
    if (before !== undefined) held.set(cell, before + value);
  };
  for (let e = 0; e < edgeCount(problem); e++)
    if (y[e] !== 0) hold(leftEnd(problem, e) * n + rightEnd(problem, e), y[e]);
  for (const { row, column, value } of answer.offEdge) hold(row * n + column, toDouble(value));
  return cells.map((cell) => held.get(cell) ?? 0);
}

function sumProducts(problem: Problem, sums: Feasibility["sums"]): Products {
  const { left, right } = problem;
  const margins = plainMargins(problem);
  const joined = (first: readonly Rational[], second: readonly Rational[]): number[] =>
    [...first, ...second].map(toDouble);
  const [have, want] = [joined(sums.left, sums.right), joined(margins.left, margins.right)];
  return {
    have: dot(have, have),
    want: dot(want, want),
    straight: dot(have, want),
    transposed: left.count === right.count ? dot(joined(sums.right, sums.left), want) : 0,
  };
}
