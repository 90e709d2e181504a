// The mistakes of those who scale, beside the ones that any solver makes.
import Fraction from "fraction.js";
import { parseNumber } from "../../model/number-text.js";
import { altered, costOf, ONE, power, SIDES, toFraction, ZERO, type Draft } from "../draft.js";
import { clamped } from "../interval.js";
import { drawGuess, optimumOf, rounded } from "../properties/answers.js";
import type { Guess, Point } from "../properties/oracle.js";
import type { Trial } from "../properties/trial.js";

/** Sinkhorn's iteration in doubles, with `guard` added to each divisor as many programs do. */
function sinkhorn({ edges, margins }: Draft, halfSweeps: number, guard: number): Guess {
  const x = edges.map((edge) => edge.target.valueOf() * Math.exp(-costOf(edge).valueOf()));
  for (let turn = 0; turn < halfSweeps; turn++) {
    const side = SIDES[turn % 2];
    const sums = margins[side].map(() => guard);
    edges.forEach((edge, e) => (sums[edge[side]] += x[e]));
    const factors = margins[side].map((margin, v) =>
      Number.isFinite(sums[v]) ? clamped(margin, exact(sums[v])).valueOf() / sums[v] : NaN,
    );
    edges.forEach((edge, e) => (x[e] *= factors[edge[side]]));
  }
  return x.every(Number.isFinite) ? { x: x.map(exact), offEdge: [] } : "not finite";
}

const exact = (double: number) => toFraction(parseNumber(double, "an answer"));

function inFloats(trial: Trial, other: Draft, otherwise: Point): Guess {
  return { x: rounded(trial.dice, optimumOf(trial, other) ?? otherwise), offEdge: [] };
}

const GUESSERS: Record<string, (trial: Trial, right: Point) => Guess> = {
  "Sinkhorn's iteration, stopped early": ({ draft, dice }) =>
    sinkhorn(draft, dice.pick([1, 2, 3, 6, 20]), dice.pick([0, 1e-300])),
  "Sinkhorn's iteration": ({ draft, dice }) => sinkhorn(draft, 200, dice.pick([0, 1e-300, 1e-8])),

  "the scaling for another γ"(trial, right) {
    const { draft, dice } = trial;
    const factor = dice.pick([new Fraction(1, 2), new Fraction(2), power(10n, -1), ONE.neg()]);
    const edges = draft.edges.map((edge) => ({ ...edge, cost: costOf(edge).mul(factor) }));
    return inFloats(trial, altered(draft, { edges }), right);
  },

  "the scaling of a seed whose least cells have underflowed"(trial, right) {
    const { draft, dice } = trial;
    const logs = draft.edges.map(
      (edge) => Math.log(Math.abs(edge.target.valueOf())) - costOf(edge).valueOf(),
    );
    const least = dice.pick([-745, -103, Math.min(...logs.filter(Number.isFinite))]);
    const edges = draft.edges.map((edge, e) =>
      logs[e] <= least ? { ...edge, bounds: { least: ZERO, most: ZERO } } : edge,
    );
    const emptied = right.map((value, e) => (logs[e] <= least ? ZERO : value));
    return inFloats(trial, altered(draft, { edges }), emptied);
  },

  "the nearest point in squares"(trial, right) {
    const { draft, dice } = trial;
    const isPlain = dice.chance(0.7);
    const edges = draft.edges.map((edge) =>
      isPlain ? { ...edge, bounds: { least: ZERO, most: null } } : edge,
    );
    return inFloats(trial, altered(draft, { objective: "nearest", edges }), right);
  },
};

export function drawScalingGuess(trial: Trial, tolerance: Fraction): [name: string, guess: Guess] {
  const { draft, dice, answer } = trial;
  if (draft.edges.length === 0 || dice.chance(0.45)) return drawGuess(trial, tolerance);
  const [name, guess] = dice.pick(Object.entries(GUESSERS));
  return [name, guess(trial, answer ?? draft.edges.map(() => ZERO))];
}
