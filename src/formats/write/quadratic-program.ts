// The problem for other QP solvers: minimise ½‖x‖² − a·x, which has the minimiser of ‖x − a‖² and
// needs no arithmetic on the data. Names are x, r and c with an index, so no label can break one.
import { plainMargins } from "../../model/plain.js";
import { entryOf } from "../../model/exact-vector.js";
import { edgeCount, leftEnd, rightEnd, type Problem, type Rational } from "../../model/problem.js";
import { negative } from "../../model/rational.js";
import { rowMajorOrder } from "../../model/row-major.js";
import { wrapped } from "./chunks.js";
import { labelComments } from "./matrix.js";

type Print = (value: Rational) => string;

const sides = [
  ["left", "r"],
  ["right", "c"],
] as const;

function* preamble(problem: Problem, marker: string): Generator<string> {
  yield `${marker} Minimise |x|^2/2 - a.x; the squared distance to a is twice that, plus |a|^2.\n`;
  yield `${marker} xE is edge E, rU the sum of row U, cV the sum of column V; all count from 0.\n`;
  yield* labelComments(problem, marker, 0);
}

/** Free-format MPS, in the columns of the fixed format as far as names and numbers fit them. */
export function* mpsPieces(problem: Problem, print: Print): Generator<string> {
  const field = (first: string, second: string, value: string) =>
    `    ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}\n`;
  yield* preamble(problem, "*");
  yield "NAME          matchpoint\nROWS\n N  obj\n";
  for (const [side, letter] of sides) {
    for (let vertex = 0; vertex < problem[side].count; vertex++) yield ` E  ${letter}${vertex}\n`;
  }
  yield "COLUMNS\n";
  for (let edge = 0; edge < edgeCount(problem); edge++) {
    yield field(`x${edge}`, "obj", print(negative(entryOf(problem.target, edge))));
    yield field(`x${edge}`, `r${leftEnd(problem, edge)}`, "1");
    yield field(`x${edge}`, `c${rightEnd(problem, edge)}`, "1");
  }
  yield "RHS\n";
  for (const [side, letter] of sides) {
    for (const [vertex, margin] of plainMargins(problem)[side].entries()) {
      yield field("rhs", `${letter}${vertex}`, print(margin));
    }
  }
  yield "QUADOBJ\n";
  for (let edge = 0; edge < edgeCount(problem); edge++) yield field(`x${edge}`, `x${edge}`, "1");
  yield "ENDATA\n";
}

/** The LP format of CPLEX, in short lines. Every variable first appears in the order of the edges. */
export function* lpPieces(problem: Problem, print: Print): Generator<string> {
  const edges = edgeCount(problem);
  const linear = (edge: number) => {
    const { num, den } = entryOf(problem.target, edge);
    return `${num > 0n ? "-" : "+"} ${print({ num: num < 0n ? -num : num, den })} x${edge}`;
  };
  yield* preamble(problem, "\\");
  yield "Minimize\n obj: ";
  yield* wrapped(edges, linear, 4, " ", "\n  ");
  if (edges > 0) {
    yield "\n  + [ ";
    yield* wrapped(edges, (edge) => `x${edge} ^ 2`, 8, " + ", "\n  + ");
    yield " ] / 2";
  }
  yield "\nSubject To\n";
  yield* constraints(problem, "r", print);
  yield* constraints(transposed(problem), "c", print);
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

function* constraints(problem: Problem, letter: string, print: Print): Generator<string> {
  const edgeAt = rowMajorOrder(problem);
  let end = 0;
  for (const [row, margin] of plainMargins(problem).left.entries()) {
    const start = end;
    while (end < edgeCount(problem) && leftEnd(problem, edgeAt(end)) === row) end++;
    // The format has no empty sum.
    yield ` ${letter}${row}: ${end === start ? "0 x0" : ""}`;
    yield* wrapped(end - start, (index) => `x${edgeAt(start + index)}`, 12, " + ", "\n  + ");
    yield ` = ${print(margin)}\n`;
  }
}
