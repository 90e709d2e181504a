// A polytope round a given point. Bounds and ranges are put at the point, just beside it, further off
// or nowhere, so that it is feasible by construction and sits on faces of every kind.
import Fraction from "fraction.js";
import { range, type Dice } from "../dice.js";
import { bySide, isCapped, largest, NONNEGATIVE, ONE, power, smallest } from "../draft.js";
import { sideCounts, sumsAt, UNIT, vertexSums, ZERO, type Draft } from "../draft.js";
import { exactly, type End, type Interval } from "../interval.js";
import type { MassedGraph } from "./graph.js";
import type { Scope } from "./options.js";
import type { Palette } from "./palette.js";

/** A draft with no target yet, and a point of its polytope. */
export interface Pointed {
  readonly draft: Draft;
  readonly point: readonly Fraction[];
}

/** The paper's polytope, with the point's sums for margins. */
export function plainAround({ counts, edges }: MassedGraph, scope: Scope): Pointed {
  const point = edges.map((edge) => edge.mass);
  const sums = vertexSums(counts, edges, point);
  const plain = { target: ZERO, weight: ONE, bounds: NONNEGATIVE };
  const draft: Draft = {
    objective: scope.cheapest ? "cheapest" : "nearest",
    edges: edges.map(({ left, right }) => ({ left, right, ...plain })),
    margins: bySide((side) => sums[side].map(exactly)),
  };
  return { draft, point };
}

const AT_MOST_ONE: Interval = { least: ZERO, most: ONE };

/** Every vertex of the shorter side is used once, and those of the longer at most once. */
export function assignmentMargins(draft: Draft): Draft["margins"] {
  const counts = sideCounts(draft);
  const shorter = Math.min(counts.left, counts.right);
  return bySide((side) =>
    range(counts[side]).map(() => (counts[side] > shorter ? AT_MOST_ONE : UNIT)),
  );
}

/** Cuts rows or columns off a square with unit margins. */
export function assignmentAround(dice: Dice, square: MassedGraph, scope: Scope): Pointed {
  const side = dice.pick(["left", "right"]);
  const { left: size } = square.counts;
  const kept =
    scope.square || dice.chance(0.4) ? size : dice.integer(scope.minSide || 1, size || 1);
  const counts = { ...square.counts, [side]: Math.min(kept, size) };
  const edges = square.edges.filter((edge) => edge[side] < kept);
  const { draft, point } = plainAround({ counts, edges }, scope);
  return { draft: { ...draft, margins: assignmentMargins(draft) }, point };
}

/** Each of weights, lower bounds, upper bounds and ranges turns up in about half of these. */
export function generalAround(
  dice: Dice,
  graph: MassedGraph,
  scope: Scope,
  palette: Palette,
): Pointed {
  const hasLower = dice.chance(0.55);
  const negative = hasLower && !scope.unitMargins ? dice.pick([0, 0.2, 0.5, 1]) : 0;
  const signed = graph.edges.map((edge) =>
    dice.chance(negative) ? { ...edge, mass: edge.mass.neg() } : edge,
  );
  const { draft: plain, point } = plainAround({ ...graph, edges: signed }, scope);

  const gaps = [() => ZERO, () => ZERO, () => palette.tiny, palette.amount, palette.amount];
  const beside = (value: Fraction, end: End) => {
    if (dice.chance(0.25) && !(scope.cheapest && end === "least")) return null;
    const gap = dice.pick(gaps)();
    return end === "least" ? value.sub(gap) : value.add(gap);
  };
  const drawBounds = (end: End, isPresent: boolean) => {
    if (!isPresent || point.length === 0) return point.map(() => NONNEGATIVE[end]);
    if (dice.chance(0.3)) {
      const shared = beside((end === "least" ? smallest : largest)(point), end);
      return point.map(() => shared);
    }
    const share = dice.pick([0.3, 1]);
    return point.map((x) => (x.s < 0n || dice.chance(share) ? beside(x, end) : NONNEGATIVE[end]));
  };
  const [lower, upper] = [drawBounds("least", hasLower), drawBounds("most", dice.chance(0.55))];

  const hasRanges = !scope.unitMargins && dice.chance(0.55);
  const sums = sumsAt(plain, point);
  const margins = bySide((side) => {
    const share = hasRanges ? dice.pick([0, 0.3, 0.7, 1]) : 0;
    return sums[side].map((sum) =>
      dice.chance(share)
        ? { least: beside(sum, "least"), most: beside(sum, "most") }
        : exactly(sum),
    );
  });

  const weight = !scope.cheapest && dice.chance(0.6) ? weightDrawer(dice, scope) : () => ONE;
  const ranged = { ...plain, margins };
  const edges = plain.edges.map((ends, e) => {
    const edge = { ...ends, weight: weight(), bounds: { least: lower[e], most: upper[e] } };
    if (!scope.cheapest || isCapped(ranged, edge)) return edge;
    return { ...edge, bounds: { least: lower[e], most: point[e].add(dice.pick(gaps)()) } };
  });
  return { draft: { ...ranged, edges }, point };
}

/** Without `rationals` they are powers of 2, so that a planted target stays a double. */
function weightDrawer(dice: Dice, { harsh, rationals }: Scope): () => Fraction {
  const spread = (base: bigint, reach: number) => () => power(base, dice.integer(-reach, reach));
  const short = () => new Fraction(dice.integer(1, 9), dice.integer(1, 9));
  const kinds = [spread(2n, 1), spread(2n, 3)];
  if (harsh) kinds.push(spread(2n, 10), spread(2n, 20));
  if (rationals) kinds.push(short, () => new Fraction(1, dice.integer(1, 99_999)));
  if (rationals && harsh) {
    const extreme = power(10n, dice.pick([12, 20, 40, 40, 400]) * dice.pick([-1, 1]));
    kinds.push(
      () => spread(10n, 6)().mul(short()),
      () => (dice.chance(0.3) ? extreme : ONE),
    );
  }
  const draw = dice.pick(kinds);
  const shared = dice.chance(0.12) && draw();
  return shared ? () => shared : draw;
}
