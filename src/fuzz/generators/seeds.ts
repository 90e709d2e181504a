// The seed and the costs of a scaling, on a polytope round a point. Each cell of the point has its
// seed's sign, so the problem stays feasible.
import Fraction from "fraction.js";
import { range, type Dice } from "../dice.js";
import { bySide, isCapped, ONE, power, sideCounts, signed, sumsAt, ZERO } from "../draft.js";
import type { Draft, DraftEdge } from "../draft.js";
import { exactly, soleValue } from "../interval.js";
import type { Scope } from "./options.js";
import type { Palette } from "./palette.js";
import type { Pointed } from "./polytope.js";
import { borne } from "./targets.js";

export function withSeed(
  dice: Dice,
  { draft, point }: Pointed,
  scope: Scope,
  palette: Palette,
  isPlanted: boolean,
): Draft {
  const idle = dice.pick<number[]>(
    isPlanted ? [[0]] : scope.general ? [[1], [1, 0], [1, 0, -1]] : [[1]],
  );
  const signs = point.map((x) => new Fraction(x.n === 0n ? dice.pick(idle) : x.s));
  const seeded = (sizes: readonly Fraction[]) =>
    draft.edges.map((edge, e) => signed({ ...edge, weight: ONE, target: sizes[e].mul(signs[e]) }));
  const shape = { ...draft, objective: "entropy" as const, edges: seeded(point.map(() => ONE)) };
  // Elsewhere x* grows with the seed, and with exp(−c).
  const isHeld = shape.edges.every((edge) => edge.target.s > 0n && isCapped(shape, edge));

  const base = scope.rationals ? 10n : 2n;
  const reaches = [0, 0, 1, 3, ...(scope.harsh ? [8, ...(scope.rationals ? [30, 150] : [])] : [])];
  const reach = Math.min(dice.pick(reaches), isHeld ? Infinity : 8);
  const exponent = () => new Fraction(dice.integer(-reach, reach));
  const raised = (to: Fraction) => power(base, to.valueOf());
  const inverseGamma = power(base, isHeld ? dice.pick(inverseGammas(scope)) : 0);
  const cost = () => new Fraction(dice.integer(-64, 64), 64).mul(inverseGamma);
  const withCosts = (edges: DraftEdge[], costOf: (edge: DraftEdge) => Fraction) =>
    scope.cheapest ? edges.map((edge) => ({ ...edge, cost: costOf(edge) })) : edges;

  if (isPlanted) {
    // The slope at the point is π + slack, in units of ln(base). Costs of the form p(u) + q(v) add to ρ.
    const sums = sumsAt(shape, point);
    const rho = bySide((s) => shape.margins[s].map((b, v) => borne(b, sums[s][v], exponent)));
    const price = bySide((s) => shape.margins[s].map((b) => (soleValue(b) ? cost() : ZERO)));
    const sizes = shape.edges.map(({ left, right, bounds }, e) => {
      const slope = rho.left[left].add(rho.right[right]).add(borne(bounds, point[e], exponent));
      return point[e].abs().div(raised(slope.mul(signs[e])));
    });
    const edges = withCosts(seeded(sizes), (e) => price.left[e.left].add(price.right[e.right]));
    return { ...shape, edges, optimum: point };
  }

  const factor = bySide((side) => shape.margins[side].map(() => raised(exponent())));
  const isTransport = scope.cheapest && !(scope.general && dice.chance(0.5));
  const size = dice.pick<(edge: DraftEdge) => Fraction>([
    () => ONE,
    palette.amount,
    () => palette.amount().mul(raised(exponent())),
    () => palette.amount().mul(raised(exponent())),
    ({ left, right }) => palette.amount().mul(factor.left[left]).mul(factor.right[right]),
  ]);
  const place = bySide((side) => shape.margins[side].map(cost));
  const costOf = dice.pick<(edge: DraftEdge) => Fraction>([
    cost,
    () => cost().abs(),
    ({ left, right }) => place.left[left].sub(place.right[right]).abs(),
    () => inverseGamma.mul(dice.integer(0, 1)),
  ]);
  const edges = seeded(shape.edges.map(isTransport ? () => ONE : size));
  return { ...shape, edges: withCosts(edges, costOf) };
}

/** Exponents of 1/γ. Past 2¹⁰, exp(−c) is no double. */
function inverseGammas({ rationals, harsh }: Scope): number[] {
  if (rationals) return [0, 0, 1, 2, 3, 5];
  return harsh ? [0, 3, 7, 10, 13, 17] : [0, 2, 3, 5, 7, 10];
}

/** A seed of 0 on each pair that has no edge, as a table has. */
export function withZeroCells(draft: Draft): Draft {
  const { left, right } = sideCounts(draft);
  const taken = new Set(draft.edges.map((edge) => edge.left * right + edge.right));
  const zero = { target: ZERO, weight: ONE, bounds: exactly(ZERO) };
  const cells = range(left * right)
    .filter((cell) => !taken.has(cell))
    .map((cell) => ({ left: Math.floor(cell / right), right: cell % right, ...zero }));
  const optimum = draft.optimum && [...draft.optimum, ...cells.map(() => ZERO)];
  return { ...draft, edges: [...draft.edges, ...cells], optimum };
}
