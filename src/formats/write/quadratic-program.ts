// The problem for other solvers. A nearest point minimises Σ w(x²/2 − a·x), which has the minimiser
// of Σ w(x − a)², and a cheapest plan Σ c·x. Names are x, r and c with an index, so no label can
// break one.
import { entryOf } from "../../model/exact-vector.js";
import { boundOf, exactSum, featuresOf, rangeOf, weightOf } from "../../model/polytope.js";
import { edgeCount, leftEnd, rightEnd } from "../../model/problem.js";
import type { Margin, Problem, Rational } from "../../model/problem.js";
import { compare, negative, plus, times } from "../../model/rational.js";
import { rowMajorOrder } from "../../model/row-major.js";
import { wrapped } from "./chunks.js";
import { labelComments } from "./matrix.js";

type Print = (value: Rational) => string;

/** Otherwise it is linear. These formats can hold no other objective. */
const isQuadratic = ({ objective }: Problem) =>
  ({ nearest: true, cheapest: false, entropy: false })[objective];

function* preamble(problem: Problem, marker: string): Generator<string> {
  if (!isQuadratic(problem)) yield `${marker} Minimise the cost c.x.\n`;
  else if (featuresOf(problem).includes("weights")) {
    yield `${marker} Minimise sum w(x^2/2 - ax); sum w(x - a)^2 is twice that, plus sum wa^2.\n`;
  } else {
    yield `${marker} Minimise |x|^2/2 - a.x; the squared distance to a is twice that, plus |a|^2.\n`;
  }
  yield `${marker} xE is edge E, rU the sum of row U, cV the sum of column V; all count from 0.\n`;
  yield* labelComments(problem, marker, 0);
}

function linearTerm(problem: Problem, edge: number): Rational {
  const entry = entryOf(problem.target, edge);
  return isQuadratic(problem) ? negative(times(weightOf(problem, edge), entry)) : entry;
}

/** The sums that something limits. A free one is no constraint, and is left out. */
function* limitedSums(problem: Problem): Generator<readonly [name: string, margin: Margin]> {
  for (const [side, letter] of [
    ["left", "r"],
    ["right", "c"],
  ] as const) {
    for (const [vertex, margin] of problem.margins[side].entries()) {
      if (!isFree(margin)) yield [`${letter}${vertex}`, margin];
    }
  }
}

const isFree = (margin: Margin) => !("num" in margin || margin.least || margin.most);

/** The edges whose bounds are not both formats' default, from 0 to ∞. */
function* boundedEdges(problem: Problem) {
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const [least, most] = [boundOf(problem.lower, edge), boundOf(problem.upper, edge)];
    if (least?.num === 0n && !most) continue;
    yield { name: `x${edge}`, least, most, isFixed: least && most && compare(least, most) === 0 };
  }
}

/** The lines under their heading, or nothing if there are none. */
function* section(heading: string, lines: Iterable<string>): Generator<string> {
  let count = 0;
  for (const line of lines) yield count++ === 0 ? `${heading}\n${line}` : line;
}

const field = (first: string, second: string, value: string, kind = "") =>
  `${` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd()}\n`;

/** Free-format MPS, in the columns of the fixed format as far as names and numbers fit them. */
export function* mpsPieces(problem: Problem, print: Print): Generator<string> {
  const { left, right } = problem.margins;
  yield* preamble(problem, "*");
  yield "NAME          matchpoint\nROWS\n N  obj\n";
  for (const [name, margin] of limitedSums(problem)) {
    yield ` ${exactSum(margin) ? "E" : rangeOf(margin).least ? "G" : "L"}  ${name}\n`;
  }
  yield "COLUMNS\n";
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    const [row, column] = [leftEnd(problem, edge), rightEnd(problem, edge)];
    yield field(`x${edge}`, "obj", print(linearTerm(problem, edge)));
    if (!isFree(left[row])) yield field(`x${edge}`, `r${row}`, "1");
    if (!isFree(right[column])) yield field(`x${edge}`, `c${column}`, "1");
  }
  yield "RHS\n";
  for (const [name, margin] of limitedSums(problem)) {
    const { least, most } = rangeOf(margin);
    const end = least ?? most;
    if (end) yield field("rhs", name, print(end));
  }
  yield* section("RANGES", mpsRanges(problem, print));
  yield* section("BOUNDS", mpsBounds(problem, print));
  if (isQuadratic(problem)) {
    yield "QUADOBJ\n";
    for (let edge = 0; edge < edgeCount(problem); edge++) {
      yield field(`x${edge}`, `x${edge}`, print(weightOf(problem, edge)));
    }
  }
  yield "ENDATA\n";
}

/** A G row with a range R runs from its right-hand side to that plus R. */
function* mpsRanges(problem: Problem, print: Print): Generator<string> {
  for (const [name, margin] of limitedSums(problem)) {
    const { least, most } = rangeOf(margin);
    if (least && most && !exactSum(margin))
      yield field("range", name, print(plus(most, negative(least))));
  }
}

function* mpsBounds(problem: Problem, print: Print): Generator<string> {
  for (const { name, least, most, isFixed } of boundedEdges(problem)) {
    // The lower bound comes first: some readers take a negative UP on its own to lift it.
    if (!least) yield field("bound", name, "", most ? "MI" : "FR");
    else if (isFixed || least.num !== 0n)
      yield field("bound", name, print(least), isFixed ? "FX" : "LO");
    if (most && !isFixed) yield field("bound", name, print(most), "UP");
  }
}

/** The LP format of CPLEX, in short lines. Every variable first appears in the order of the edges. */
export function* lpPieces(problem: Problem, print: Print): Generator<string> {
  const edges = edgeCount(problem);
  const linear = (edge: number) => {
    const { num, den } = linearTerm(problem, edge);
    return `${num < 0n ? "-" : "+"} ${print({ num: num < 0n ? -num : num, den })} x${edge}`;
  };
  // SCIP refuses a space before the 2.
  const square = (edge: number) => {
    const weight = print(weightOf(problem, edge));
    return `${weight === "1" ? "" : `${weight} `}x${edge}^2`;
  };
  yield* preamble(problem, "\\");
  yield "Minimize\n obj: ";
  yield* wrapped(edges, linear, 4, " ", "\n  ");
  if (edges > 0 && isQuadratic(problem)) {
    yield "\n  + [ ";
    yield* wrapped(edges, square, featuresOf(problem).includes("weights") ? 4 : 8, " + ", "\n  + ");
    yield " ] / 2";
  }
  yield "\nSubject To\n";
  yield* constraints(problem, "r", print);
  yield* constraints(transposed(problem), "c", print);
  yield* section("Bounds", lpBounds(problem, print));
  yield "End\n";
}

function transposed(problem: Problem): Problem {
  const ends = (end: typeof leftEnd) => problem.target.unit.map((_, edge) => end(problem, edge));
  const { left, right, margins } = problem;
  return {
    ...problem,
    left: right,
    right: left,
    edges: { left: ends(rightEnd), right: ends(leftEnd) },
    margins: { left: margins.right, right: margins.left },
  };
}

/** Solvers do not agree on how LP spells a range, so each of its ends is a constraint. */
function relationsOf(margin: Margin): (readonly [suffix: string, relation: string, Rational])[] {
  const [sum, { least, most }] = [exactSum(margin), rangeOf(margin)];
  if (sum) return [["", "=", sum]];
  if (least && most)
    return [
      ["_least", ">=", least],
      ["_most", "<=", most],
    ];
  if (least) return [["", ">=", least]];
  return most ? [["", "<=", most]] : [];
}

function* constraints(problem: Problem, letter: string, print: Print): Generator<string> {
  const edgeAt = rowMajorOrder(problem);
  let end = 0;
  for (const [row, margin] of problem.margins.left.entries()) {
    const start = end;
    while (end < edgeCount(problem) && leftEnd(problem, edgeAt(end)) === row) end++;
    for (const [suffix, relation, value] of relationsOf(margin)) {
      // The format has no empty sum.
      yield ` ${letter}${row}${suffix}: ${end === start ? "0 x0" : ""}`;
      yield* wrapped(end - start, (index) => `x${edgeAt(start + index)}`, 12, " + ", "\n  + ");
      yield ` ${relation} ${print(value)}\n`;
    }
  }
}

function* lpBounds(problem: Problem, print: Print): Generator<string> {
  for (const { name, least, most, isFixed } of boundedEdges(problem)) {
    if (!most) yield least ? ` ${name} >= ${print(least)}\n` : ` ${name} free\n`;
    else if (isFixed) yield ` ${name} = ${print(most)}\n`;
    else yield ` ${least ? print(least) : "-inf"} <= ${name} <= ${print(most)}\n`;
  }
}
