// A large problem, built in doubles. Its point, bounds, ρ and slacks lie on one binary grid and planted
// weights are powers of 2, so every sum and every planted target is exact.
import type { MarginDocument } from "../../model/documents.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { BothSides, Problem, Rational } from "../../model/problem.js";
import { range, type Dice } from "../dice.js";
import { bySide, toRational } from "../draft.js";
import { drawProblem } from "../generators/draw.js";
import { scopeOf } from "../generators/options.js";
import { present } from "../properties/presentation.js";
import { SHAPES, type Shape } from "./shapes.js";

export interface LargeProblem {
  readonly name: string;
  readonly problem: Problem;
  /** x* or a cheapest plan on an edge, where it was planted. */
  readonly optimum?: (edge: number) => Rational;
  /** Whether the exact answer has numbers short enough to ask for. */
  readonly isShort: boolean;
}

/** Whole multiples of this below 2²⁰ print exactly as well, which a margin's range must. */
const GRID = 2 ** 10;

/** Up to this many vertices, an exact x* of the paper's problem takes a few seconds at most. */
const FEW_VERTICES = 500;

/** A value within its bounds, or a sum within its range. */
interface Held {
  readonly value: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
}

interface Frame {
  readonly shape: Shape;
  readonly ends: BothSides<Int32Array>;
  readonly x: Held;
  readonly sums: BothSides<Held>;
  readonly weights?: Float64Array;
}

const each = (count: number, at: (index: number) => number) =>
  new Float64Array(count).map((_, index) => at(index));

const amount = (dice: Dice) => dice.integer(1, GRID) / GRID;

function endsOf({ rows, columns, edges }: Shape): BothSides<Int32Array> {
  const count = edges === "complete" ? rows * columns : edges.length;
  const end = (e: number) =>
    edges === "complete" ? [Math.floor(e / columns), e % columns] : edges[e];
  return bySide((side) => new Int32Array(count).map((_, e) => end(e)[side === "left" ? 0 : 1]));
}

function drawFrame(dice: Dice, shape: Shape, general: boolean, cheapest: boolean): Frame {
  const ends = endsOf(shape);
  const count = ends.left.length;
  const has = () => general && dice.chance(0.55);
  const [hasLower, hasUpper, hasRanges, hasWeights] = [has(), has(), has(), has() && !cheapest];
  const sparse = Math.min(0.7, (2 * (shape.rows + shape.columns)) / count);
  // One empty edge would cut a long path into short ones.
  const support = dice.pick(shape.isNarrow ? [1, 1, 1, 0.5, sparse] : [1, 0.5, sparse, sparse]);
  const isWhole = dice.chance(0.25);
  const size = () => (isWhole ? dice.integer(1, 2) : amount(dice));
  const sign = () => (hasLower && dice.chance(0.2) ? -1 : 1);
  const value = each(count, () => (dice.chance(support) ? sign() * size() : 0));

  const gap = (mayLack: boolean) =>
    dice.chance(0.3) ? 0 : mayLack && dice.chance(0.3) ? Infinity : size();
  const x = {
    value,
    least: value.map((at) => (hasLower ? at - gap(!cheapest) : 0)),
    most: value.map((at) => (hasUpper ? at + gap(true) : Infinity)),
  };
  const sums = bySide((side) => {
    const sum = new Float64Array(side === "left" ? shape.rows : shape.columns);
    ends[side].forEach((vertex, e) => (sum[vertex] += value[e]));
    const share = hasRanges ? dice.pick([0, 0.3, 1]) : 0;
    const reach = () => (dice.chance(share) ? gap(!cheapest) : 0);
    return {
      value: sum,
      least: sum.map((at) => at - reach()),
      most: sum.map((at) => at + reach()),
    };
  });
  const spread = dice.pick([2, 10, 20]);
  const weights = hasWeights ? each(count, () => 2 ** dice.integer(-spread, spread)) : undefined;
  return { shape, ends, x, sums, weights };
}

/** As `plantedTarget` does on Fractions. */
function planted(dice: Dice, { ends, x, sums, weights }: Frame, cheapest: boolean): Float64Array {
  const borne = ({ value, least, most }: Held, at: number, push: number) => {
    const [atLeast, atMost] = [value[at] === least[at], value[at] === most[at]];
    return atLeast === atMost ? Number(atLeast) * push : (atLeast ? 1 : -1) * Math.abs(push);
  };
  const reach = dice.pick([0, 1, 1, 1000]);
  const rho = bySide((side) =>
    sums[side].value.map((_, v) => borne(sums[side], v, reach * (amount(dice) - 0.5))),
  );
  const [ties, nearTies] = [dice.pick([0, 0.1, 0.9]), dice.pick([0, 0.1])];
  const drawSlack = () => (dice.chance(ties) ? 0 : dice.chance(nearTies) ? 2 ** -20 : amount(dice));
  return x.value.map((value, e) => {
    const [slack, pi] = [
      borne(x, e, drawSlack()),
      rho.left[ends.left[e]] + rho.right[ends.right[e]],
    ];
    return cheapest ? pi + slack : value - slack - pi / (weights?.[e] ?? 1);
  });
}

/** Targets or costs whose answer is not known. */
const FREE: Record<string, (dice: Dice, frame: Frame) => Float64Array> = {
  Gaussian: (dice, { x }) => x.value.map(() => dice.normal()),
  float32: (dice, { x }) => x.value.map((value) => Math.fround(value + 0.1 * dice.normal())),
  "noise on a feasible point": (dice, { x }) => x.value.map((at) => at * (1 + 0.1 * dice.normal())),
  ties: (dice, { x }) => x.value.map(() => dice.integer(0, 2)),
  zeros: (_, { x }) => x.value.map(() => 0),
  "eight decades": (dice, { x }) => x.value.map(() => Math.round(10 ** (8 * dice.fraction()))),
  "some entries of 1e32": (dice, { x }) =>
    x.value.map((at) => (at === 0 && dice.chance(0.3) ? 1e32 : dice.fraction())),
  "distances on a line"(dice, { ends, sums }) {
    const place = bySide((side) => sums[side].value.map(() => dice.fraction()));
    const factor = dice.pick([-1, 1, -1000]);
    const distance = (e: number) => place.left[ends.left[e]] - place.right[ends.right[e]];
    return each(ends.left.length, (e) => factor * distance(e) ** 2);
  },
};

function problemOf({ shape, x, sums, weights }: Frame, values: Float64Array, cheapest: boolean) {
  const finite = (end: number) => (Number.isFinite(end) ? end : null);
  const margins = bySide((side) =>
    Array.from(sums[side].least, (least, v): MarginDocument => [
      finite(least),
      finite(sums[side].most[v]),
    ]),
  );
  const rowsOf = (all: Float64Array) =>
    range(shape.rows).map((row) => all.subarray(row * shape.columns, (row + 1) * shape.columns));
  const given =
    shape.edges === "complete"
      ? { [cheapest ? "costs" : "matrix"]: rowsOf(values) }
      : { edges: shape.edges, [cheapest ? "costs" : "target"]: values };
  return problemFromDocument({
    left: shape.rows,
    right: shape.columns,
    ...given,
    margins,
    ...(weights && { weights }),
    ...(x.least.some((bound) => bound !== 0) && { lower: x.least }),
    ...(x.most.some(Number.isFinite) && { upper: x.most }),
  });
}

function framed(dice: Dice, size: number): LargeProblem {
  const [general, cheapest] = [dice.chance(0.4), dice.chance(0.3)];
  const [shapeName, drawShape] = dice.pick([...Object.entries(SHAPES), ...LIKELIER_SHAPES]);
  const targetName = dice.chance(0.4) ? "planted" : dice.pick(Object.keys(FREE));
  const isPlanted = targetName === "planted";
  // A bound and a weight for each of a million edges would take the time of ten other cases.
  const frame = drawFrame(dice, drawShape(dice, general ? 0.75 * size : size), general, cheapest);
  const values = isPlanted ? planted(dice, frame, cheapest) : FREE[targetName](dice, frame);
  const { rows, columns, isNarrow = false } = frame.shape;
  const kind = `${general ? "general" : "plain"} ${cheapest ? "cheapest" : "nearest"}`;
  const onGrid = (edge: number) => ({ num: BigInt(frame.x.value[edge] * GRID), den: BigInt(GRID) });
  return {
    name: `${rows}×${columns} ${shapeName}, ${kind}, ${targetName}`,
    problem: problemOf(frame, values, cheapest),
    optimum: isPlanted ? onGrid : undefined,
    isShort:
      isPlanted || cheapest || (!frame.weights && (isNarrow || rows + columns <= FEW_VERTICES)),
  };
}

const LIKELIER_SHAPES = [["path with hubs", SHAPES["path with hubs"]]] as const;

/** Almost doubly stochastic already, so that every entry of x* is positive and needs all its bits. */
function nearlyUniform(dice: Dice, size: number): LargeProblem {
  const { rows: n } = SHAPES.square(dice, size ** (1 / 5));
  const [noise, round] = [
    dice.pick([0.1, 0.1, 0.1, 1e-6]),
    dice.pick([Number, Number, Number, Math.fround]),
  ];
  const matrix = range(n).map(() => each(n, () => round((1 + noise * dice.normal()) / n)));
  const name = `${n}×${n} nearly uniform ${round === Number ? "float64" : "float32"}`;
  return { name, problem: problemFromDocument({ matrix }), isShort: true };
}

/** The small cases' generator, with its rationals and extreme scales, planted. */
function harsh(dice: Dice, size: number): LargeProblem {
  const side = Math.round(50 + 70 * size);
  const kind = { general: dice.chance(0.6), cheapest: dice.chance(0.3) };
  const scope = {
    ...kind,
    minSide: 50,
    maxSide: side,
    feasible: true,
    harsh: true,
    rationals: true,
  };
  const draft = drawProblem(dice, scopeOf(scope), true);
  const { optimum = [], margins } = draft;
  return {
    name: `${margins.left.length}×${margins.right.length} harsh rationals, planted`,
    problem: present(dice, draft),
    optimum: (edge) => toRational(optimum[edge]),
    isShort: true,
  };
}

/** @param size From 0, for about a hundred vertices, to 1. */
export function drawLarge(dice: Dice, size: number): LargeProblem {
  return dice.pick([...Array<typeof framed>(8).fill(framed), nearlyUniform, harsh])(dice, size);
}
