// The target or the costs of a problem: planted round a point of its polytope, or drawn freely.
import Fraction from "fraction.js";
import { holdsCosts } from "../../model/polytope.js";
import type { Dice } from "../dice.js";
import { bySide, power, sumsAt, ZERO, type Draft } from "../draft.js";
import { isAt, type Interval } from "../interval.js";
import { reweighted } from "../symmetries.js";
import type { Scope } from "./options.js";
import type { Palette } from "./palette.js";
import type { Pointed } from "./polytope.js";

/**
 * The nearest value to `push` in size that an interval can bear at this point of it: upwards only at
 * its least, and downwards only at its most.
 */
export function borne(interval: Interval, value: Fraction, push: () => Fraction): Fraction {
  const [atLeast, atMost] = [isAt(interval, "least", value), isAt(interval, "most", value)];
  if (atLeast === atMost) return atLeast ? push() : ZERO;
  return atLeast ? push().abs() : push().abs().neg();
}

/**
 * With π = ρ(u) + ρ(v), the target is x − slack − π/w, or the cost is π + slack. ρ and the slacks are
 * 0 but where x is at the end of a range or at a bound, so x and ρ meet the conditions for an optimum.
 * A slack of 0 is a degenerate tie.
 */
export function plantedTarget(dice: Dice, { draft, point }: Pointed, palette: Palette): Fraction[] {
  const offset = dice.chance(0.15) ? () => ZERO : palette.offset;
  const sums = sumsAt(draft, point);
  const rho = bySide((side) => draft.margins[side].map((b, v) => borne(b, sums[side][v], offset)));
  const kinds = [() => ZERO, () => palette.tiny, palette.amount];
  const drawSlack = dice.pick([...kinds, () => dice.pick(kinds)()]);
  return draft.edges.map(({ left, right, weight, bounds }, e) => {
    const slack = borne(bounds, point[e], drawSlack);
    const pi = rho.left[left].add(rho.right[right]);
    return holdsCosts[draft.objective] ? pi.add(slack) : point[e].sub(slack).sub(pi.div(weight));
  });
}

export function freeTarget(dice: Dice, { draft }: Pointed, palette: Palette): Fraction[] {
  const constant = palette.entry();
  const place = bySide((side) => draft.margins[side].map(palette.offset));
  const smallInteger = () => new Fraction(dice.integer(-1, 1));
  const kinds: ((u: number, v: number) => Fraction)[] = [
    () => ZERO,
    () => constant,
    smallInteger,
    () => smallInteger().add(palette.tiny.mul(smallInteger())),
    palette.entry,
    palette.entry,
    palette.entry,
    palette.amount,
    (u, v) => place.left[u].add(place.right[v]).add(palette.amount()),
    // Transport on a line, whose optimal support is a narrow band.
    (u, v) => place.left[u].sub(place.right[v]).abs().mul(-2n),
  ];
  const costs: typeof kinds = [
    () => new Fraction(dice.integer(0, 8)),
    () => new Fraction(dice.integer(0, 8)),
    (u, v) => place.left[u].sub(place.right[v]).abs(),
    (u, v) => place.left[u].mul(place.right[v]),
  ];
  const entry = dice.pick(holdsCosts[draft.objective] ? [...kinds, ...costs] : kinds);
  return draft.edges.map(({ left, right }) => entry(left, right));
}

/** Weights of 1/|a|, as `--relative` gives them. */
export function withRelativeWeights(draft: Draft): Draft {
  const edges = draft.edges.map((edge) =>
    edge.target.n === 0n ? edge : { ...edge, weight: edge.target.abs().inverse() },
  );
  return { ...draft, edges };
}

/** Costs as they trouble real solvers: one huge value that stands for "forbidden", or all tiny or huge. */
export function withHarshCosts(dice: Dice, draft: Draft, { rationals }: Scope): Draft {
  const drawPower = (exponents: number[]) =>
    power(10n, rationals && dice.chance(0.1) ? dice.pick([308, 400]) : dice.pick(exponents));
  if (dice.chance(0.4)) {
    const forbidden = drawPower([6, 9, 12, 15, 18, 20, 30, 32]);
    const share = dice.pick([0.1, 0.3, 0.5]);
    // A plan stays cheapest when an edge that it holds at the lower bound gets dearer.
    const edges = draft.edges.map((edge, e) => {
      const isIdle = !draft.optimum || isAt(edge.bounds, "least", draft.optimum[e]);
      const isForbidden = isIdle && edge.target.lt(forbidden) && dice.chance(share);
      return isForbidden ? { ...edge, target: forbidden } : edge;
    });
    return { ...draft, edges };
  }
  if (dice.chance(0.5)) return draft;
  const factor = drawPower([6, 9, 12, 15, 20, 30]);
  return reweighted(draft, dice.chance(0.75) ? factor.inverse() : factor);
}
