// Answers for the audit to judge: right ones, ones at the very edge of the tolerance, and the mistakes
// that solvers make.
import Fraction from "fraction.js";
import { parseNumber } from "../../model/number-text.js";
import { holdsCosts, isSeeded } from "../../model/polytope.js";
import type { Cell, Solution } from "../../model/solution.js";
import { range, type Dice } from "../dice.js";
import {
  altered,
  FREE,
  ONE,
  power,
  sideCounts,
  SIDES,
  signed,
  toFraction,
  toRational,
  ZERO,
} from "../draft.js";
import type { Draft, DraftEdge } from "../draft.js";
import { withTarget } from "../symmetries.js";
import { drawChange, drawIndex } from "./forgeries.js";
import { densePoint, type Guess, type Point } from "./oracle.js";
import { present, solutionOf } from "./presentation.js";
import { solveWatched, type Trial } from "./trial.js";

/** `right` is x* or a cheapest plan, or 0 where there is none. */
type Guesser = (trial: Trial, right: Point, tolerance: Fraction) => Guess;

const onEdges = (x: Point): Guess => ({ x, offEdge: [] });

/** Just within, at, or just past the tolerance, or far from it. */
function drawError(trial: Trial, tolerance: Fraction): Fraction {
  const { dice } = trial;
  const isLong = trial.draft.edges.length <= 2 && dice.chance(0.1);
  const hair = power(10n, isLong ? -6100 : -dice.pick([2, 6, 20, 60]));
  const share = dice.pick([ONE, ONE, ONE.add(hair), ONE.add(hair), ONE.sub(hair), hair]);
  const size = tolerance.n === 0n || dice.chance(0.3) ? drawChange(trial) : tolerance.mul(share);
  return size.mul(dice.pick([-1n, 1n]));
}

function nudged(trial: Trial, x: Point, tolerance: Fraction): Point {
  const [at, isEverywhere] = [drawIndex(trial, x.length), trial.dice.chance(0.3)];
  return x.map((value, e) =>
    e === at || isEverywhere ? value.add(drawError(trial, tolerance)) : value,
  );
}

/** As a solver in doubles or in float32 would hold it, and print it. */
export function rounded(dice: Dice, x: Point): Point {
  const round = dice.pick([Number, Math.fround, (value: number) => Number(value.toPrecision(7))]);
  return x.map((value) => {
    const double = round(value.valueOf());
    return Number.isFinite(double) ? toFraction(parseNumber(double, "an answer")) : value;
  });
}

function optimumWith(trial: Trial, targetOf: (edge: DraftEdge) => Fraction) {
  const other = withTarget(trial.draft, trial.draft.edges.map(targetOf));
  return optimumOf(trial, isSeeded(other) ? { ...other, objective: "nearest" } : other);
}

export function optimumOf({ dice, subjects }: Trial, other: Draft): Point | undefined {
  const solved = solveWatched(subjects, present(dice, other));
  return solved.claim === "infeasible" ? undefined : densePoint(other, solved.x);
}

/** A point of the polytope, from x* all the way to the optimum for another target. */
function feasible(trial: Trial, right: Point, tolerance: Fraction): Point {
  const { dice } = trial;
  const far = optimumWith(trial, () => new Fraction(dice.integer(-4, 4))) ?? right;
  const share = dice.chance(0.6) ? ONE : drawError(trial, tolerance).abs();
  return far.map((value, e) => right[e].add(value.sub(right[e]).mul(share)));
}

/** Lays values by cell on the edges. The first of parallel edges takes all. */
function ofCells({ edges }: Draft, cells: readonly (Cell & { value: Fraction })[]) {
  const x = edges.map(() => ZERO);
  const offEdge = new Map<string, Cell & { value: Fraction }>();
  for (const cell of cells.filter(({ value }) => value.n !== 0n)) {
    const edge = edges.findIndex(({ left, right }) => left === cell.row && right === cell.column);
    if (edge >= 0) x[edge] = x[edge].add(cell.value);
    else offEdge.set(`${cell.row} ${cell.column}`, cell);
  }
  return { x, offEdge: [...offEdge.values()] };
}

function drawCell(dice: Dice, draft: Draft): Cell {
  const { left, right } = sideCounts(draft);
  return { row: dice.integer(0, left - 1), column: dice.integer(0, right - 1) };
}

function drawFactor({ draft, dice }: Trial): Fraction {
  return dice.pick([
    new Fraction(1, draft.margins.left.length),
    new Fraction(2),
    new Fraction(2, 3),
  ]);
}

const GUESSERS: Record<string, Guesser> = {
  "the right answer": (_, right) => onEdges(right),
  "the right answer in floats": ({ dice }, right) => onEdges(rounded(dice, right)),
  "an answer that is a little off": (trial, right, t) => onEdges(nudged(trial, right, t)),
  "an answer that is off near the tolerance": (trial, right, t) => onEdges(nudged(trial, right, t)),
  "an answer that is off by less than doubles show": (_, right) =>
    onEdges(right.with(0, right[0].add(power(10n, -40)))),
  "an answer whose errors nearly cancel in each sum"(trial, right, tolerance) {
    const { edges } = trial.draft;
    const at = drawIndex(trial, edges.length);
    const beside = SIDES.map((side) =>
      edges.findIndex((edge, e) => e !== at && edge[side] === edges[at][side]),
    );
    const share = (e: number) => (e === at ? 1.5 : beside.includes(e) ? -0.75 : 0);
    return onEdges(right.map((value, e) => value.add(tolerance.mul(share(e)))));
  },
  "a feasible answer": (trial, right, t) => onEdges(feasible(trial, right, t)),
  "another feasible answer": (trial, right, t) => onEdges(feasible(trial, right, t)),
  "a feasible answer in floats": (trial, right, t) =>
    onEdges(rounded(trial.dice, feasible(trial, right, t))),
  "a nearly feasible answer": (trial, right, t) =>
    onEdges(nudged(trial, feasible(trial, right, t), t)),
  "the target itself": ({ draft, dice }) =>
    onEdges(dice.pick([draft.edges.map(({ target }) => target), draft.edges.map(() => ZERO)])),

  "the scaling of the target"(trial, right) {
    const { draft, dice } = trial;
    const isPlan = holdsCosts[draft.objective];
    const edges = draft.edges.map(({ left, right, target }) => {
      const seed = isPlan ? { target: ONE, cost: target } : { target };
      return signed({ left, right, ...seed, weight: ONE, bounds: FREE });
    });
    const isMild =
      right.every((value) => value.abs().lt(1e9)) &&
      draft.edges.every(({ target }) => target.abs().lt(20));
    const scaling = isMild && optimumOf(trial, altered(draft, { objective: "entropy", edges }));
    return onEdges(rounded(dice, scaling || right));
  },

  "a scaled or transposed answer"(trial, right, tolerance) {
    const { draft, dice } = trial;
    const isTransposed =
      draft.margins.left.length === draft.margins.right.length && dice.chance(0.7);
    const factor = isTransposed && dice.chance(0.5) ? ONE : drawFactor(trial);
    const x = dice.chance(0.6) ? right : feasible(trial, right, tolerance);
    const cells = draft.edges.map(({ left, right }, e) => ({
      ...(isTransposed ? { row: right, column: left } : { row: left, column: right }),
      value: x[e].mul(factor),
    }));
    return ofCells(draft, cells);
  },

  "an answer with mass off the edges"(trial, right, tolerance) {
    const { draft, dice } = trial;
    const strays = range(4).map(() => ({
      ...drawCell(dice, draft),
      value: drawError(trial, tolerance),
    }));
    return { x: right, offEdge: ofCells(draft, strays.slice(dice.integer(0, 2))).offEdge };
  },

  "no point at all": ({ dice }) => dice.pick(["infeasible", "not finite"]),
};

const isForbidden = ({ target }: DraftEdge) => target.gte(10n ** 6n);

/** Any plan that shuns the forbidden edges, and is paid for by a hair below the bound of each. */
function undercutting(trial: Trial, right: Point, tolerance: Fraction): Guess {
  const { edges } = trial.draft;
  const plan =
    optimumWith(trial, (edge) => (isForbidden(edge) ? edge.target : edge.target.neg())) ?? right;
  return onEdges(
    plan.map((value, e) => (isForbidden(edges[e]) ? value.sub(tolerance.div(8n)) : value)),
  );
}

export function drawGuess(trial: Trial, tolerance: Fraction): [name: string, guess: Guess] {
  const { draft, dice, answer } = trial;
  const right = answer ?? draft.edges.map(() => ZERO);
  if (!answer && dice.chance(0.4)) return ["the claim that there is no point", "infeasible"];
  if (draft.edges.length === 0) return ["the empty answer", onEdges([])];
  const hasGates = holdsCosts[draft.objective] && draft.edges.some(isForbidden);
  if (hasGates && dice.chance(0.4)) {
    return ["a plan below its bounds on forbidden edges", undercutting(trial, right, tolerance)];
  }
  const [name, guess] = dice.pick(Object.entries(GUESSERS));
  return [name, guess(trial, right, tolerance)];
}

/** The guess as a reader would hand it over. An answer that is not finite is otherwise right. */
export function solutionOfGuess({ draft, dice, answer }: Trial, guess: Guess): Solution {
  if (guess === "infeasible") return { kind: "infeasible" };
  if (guess === "not finite") {
    const first = range(dice.pick([1, 5])).map(() => ({ ...drawCell(dice, draft), text: "NaN" }));
    const point = solutionOf(dice, answer ?? draft.edges.map(() => ZERO));
    return { ...point, nonFinite: { count: first.length, first } };
  }
  const offEdge = guess.offEdge.map((cell) => ({ ...cell, value: toRational(cell.value) }));
  return { ...solutionOf(dice, guess.x), offEdge };
}
