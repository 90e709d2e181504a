// Certificates that meet every condition but one. Random noise breaks several at once, so a checker
// that forgot a single condition would still reject it. These are true certificates of a problem
// one small change away, and only the condition that the change touches can expose them.
import type Fraction from "fraction.js";
import type { Certificate } from "../../model/certificate.js";
import { bitLength } from "../../model/number-text.js";
import { isSeeded } from "../../model/polytope.js";
import type { Rational } from "../../model/problem.js";
import { range } from "../dice.js";
import {
  altered,
  bySide,
  costOf,
  isWellPosed,
  ONE,
  otherSide,
  power,
  SIDES,
  sumsAt,
} from "../draft.js";
import { toRational, withEdge, withMargin, ZERO, type Draft } from "../draft.js";
import { maximumFlow } from "../generators/flow.js";
import { clamped, ENDS, exactly, isAt, moved, withEnd } from "../interval.js";
import type { End, Interval } from "../interval.js";
import { withEdges } from "../symmetries.js";
import { densePoint, largestError, objectiveAt, squaredDistance, type Point } from "./oracle.js";
import { present } from "./presentation.js";
import { solveWatched, type Trial } from "./trial.js";

export type Named = readonly [name: string, certificate: Certificate];

/** The largest radius that the checker is told to allow. */
export const TOLERANCE: Rational = { num: 4n, den: 1n };

/** A problem on the same vertices, and how its x is laid on the trial's edges. */
interface Neighbour {
  readonly name: string;
  readonly other: Draft;
  readonly translate?: (x: Fraction[]) => Fraction[];
}

type Forger = (trial: Trial, x: Point, change: Fraction) => Neighbour;

const FORGERS: readonly Forger[] = [
  otherMargins,
  otherTarget,
  missingEdge,
  otherBound,
  otherBound,
  otherRange,
  otherWeight,
  otherObjective,
];

export function forgeries(trial: Trial): Named[] {
  const { draft, dice, answer, small } = trial;
  const forgers = draft.edges.length === 0 ? [] : dice.shuffle(FORGERS).slice(0, small ? 3 : 1);
  const neighbours = answer
    ? forgers.map((forge) => forge(trial, answer, drawChange(trial)))
    : [nearestMargins(trial)];
  return [
    ...cuts(trial),
    ...neighbours.filter(({ other }) => isWellPosed(other)).flatMap((one) => borrowed(trial, one)),
  ];
}

export function drawChange({ dice }: Trial): Fraction {
  return power(10n, dice.pick([1, 0, 0, -1, -3, -9, -20, -60]));
}

/** The ends of a list are where a loop goes wrong. */
export function drawIndex({ dice }: Trial, length: number): number {
  return dice.pick([0, length - 1, dice.integer(0, Math.max(length - 1, 0))]);
}

/** Two whole sides are a cut whose terms tie in a feasible problem. */
function cuts({ draft, dice }: Trial): Named[] {
  const side = dice.pick(SIDES);
  const [all, allOthers] = [side, otherSide(side)].map((s) => range(draft.margins[s].length));
  const some = (vertices: number[]) => vertices.filter(() => dice.chance(0.5));
  const sets = {
    "a whole side": { vertices: all },
    "a random set": { vertices: some(all) },
    "a side with one vertex twice": { vertices: [...all, ...all.slice(-1)] },
    "two random sets": { vertices: some(all), others: some(allOthers) },
    "a side and part of the other": { vertices: all, others: some(allOthers) },
  };
  return Object.entries(sets).map(([name, cut]) => [
    `${name} as a cut`,
    { claim: "infeasible", side, ...cut },
  ]);
}

/**
 * The neighbour's certificate. It may state the objective by either problem. That of a nearest point
 * comes as a bound too, with a radius that is too small or perhaps large enough.
 */
function borrowed(trial: Trial, { name, other, translate = (x) => x }: Neighbour): Named[] {
  const { draft, subjects, dice, answer } = trial;
  const tolerance = isSeeded(other) ? toRational(trial.radius) : undefined;
  const solved = solveWatched(subjects, present(dice, other), { tolerance });
  if (solved.claim === "infeasible") return [[name, solved]];
  const theirs = densePoint(other, solved.x);
  const x = translate(theirs);
  const edges = range(x.length).filter((edge) => x[edge].n !== 0n);
  const point = { x: { edges, values: edges.map((edge) => toRational(x[edge])) }, rho: solved.rho };
  const stated = dice.chance(0.3)
    ? toRational(dice.chance(0.5) ? objectiveAt(draft, x) : objectiveAt(other, theirs))
    : undefined;
  if (solved.claim === "cheapest") return [[name, { claim: "cheapest", ...point, cost: stated }]];
  const squared = (y: Point) =>
    isSeeded(draft) ? largestError(x, y).pow(2) : squaredDistance(x, y);
  const error = answer ? rootFromBelow(squared(answer)) : ONE;
  const radius = toRational(error.mul(dice.pick([1n, 1n, 1n, 2n, 1000n, -1000n])));
  if (isSeeded(draft)) {
    return [
      [name, { claim: "within", ...point, radius: toRational(trial.radius) }],
      [`${name} with another radius`, { claim: "within", ...point, radius }],
    ];
  }
  return [
    [name, { claim: "optimal", ...point, squaredDistance: stated }],
    [`${name} as a bound`, { claim: "bounded", ...point, radius }],
  ];
}

/** Less than the square root, unless that is 0, by about 2⁻³⁰ of it. */
function rootFromBelow({ n, d }: Fraction): Fraction {
  const halfShift = Math.floor((bitLength(d) - bitLength(n)) / 2) + 40;
  const scale = power(2n, halfShift);
  const scaled =
    halfShift < 0 ? n / (d << BigInt(-2 * halfShift)) : (n << BigInt(2 * halfShift)) / d;
  return ONE.mul(BigInt(Math.floor(Math.sqrt(Number(scaled)) * (1 - 2 ** -30)))).div(scale);
}

/** Breaks the sums alone, and on one side only. */
function otherMargins(trial: Trial, _: Point, change: Fraction): Neighbour {
  const { draft, dice } = trial;
  const side = dice.pick(SIDES);
  const margins = [...draft.margins[side]];
  const [from, to] = [dice.integer(0, margins.length - 1), drawIndex(trial, margins.length)];
  const size = margins[from].least?.abs() ?? change;
  const amount = change.lt(size) ? change : size.div(2n);
  margins[from] = moved(margins[from], amount.neg());
  margins[to] = moved(margins[to], amount);
  const other = altered(draft, { margins: { ...draft.margins, [side]: margins } });
  return { name: `the certificate for other ${side} margins`, other };
}

/** As near to the margins of an infeasible problem as any point gets. */
function nearestMargins({ draft }: Trial): Neighbour {
  const sums = sumsAt(draft, maximumFlow(draft).x);
  const margins = bySide((side) => sums[side].map(exactly));
  return {
    name: "the certificate for margins that can be met",
    other: altered(draft, { margins }),
  };
}

/** Breaks the condition on one edge. */
function otherTarget(trial: Trial, _: Point, change: Fraction): Neighbour {
  const { draft, dice } = trial;
  const edge = drawIndex(trial, draft.edges.length);
  const target = draft.edges[edge].target.add(dice.pick([change, change.neg()]));
  const other = withEdge(draft, edge, { target });
  return { name: `the certificate for another target on edge ${edge}`, other };
}

/** Breaks a condition only on an edge that x leaves out, or is a cut that forgets a neighbour. */
function missingEdge(trial: Trial): Neighbour {
  const { draft } = trial;
  const edge = drawIndex(trial, draft.edges.length);
  return {
    name: `the certificate without edge ${edge}`,
    other: withEdges(altered(draft, {}), range(draft.edges.length).toSpliced(edge, 1)),
    translate: (x) => x.toSpliced(edge, 0, ZERO),
  };
}

/**
 * One of the intervals with one end changed. An end that x* touches is moved out or taken away, and
 * the new optimum breaks only that end. Another is moved past x*, and the new optimum is feasible but
 * leans on an end that is not there, or else the new polytope is empty by a cut that needs that end.
 * Or the interval is closed at an end that x* keeps off, and the new optimum leans the wrong way there.
 */
function otherEnd(trial: Trial, intervals: readonly Interval[], values: Point, change: Fraction) {
  const { dice } = trial;
  const end: End = dice.pick(ENDS);
  const outwards = end === "least" ? change.neg() : change;
  const touching = range(values.length).filter((at) => isAt(intervals[at], end, values[at]));
  if (touching.length > 0 && dice.chance(0.5)) {
    const at = dice.pick(touching);
    const to = dice.pick([values[at].add(outwards), values[at].add(outwards), null, ZERO]);
    return { at, what: `a looser ${end} value`, interval: withEnd(intervals[at], end, to) };
  }
  const apart = range(values.length).filter(
    (at) => intervals[at][end]?.equals(values[at]) === false,
  );
  if (apart.length > 0 && dice.chance(0.6)) {
    const at = dice.pick(apart);
    return { at, what: `only the ${end} value`, interval: exactly(intervals[at][end] ?? ZERO) };
  }
  const at = drawIndex(trial, values.length);
  const to = clamped(intervals[at], dice.chance(0.8) ? values[at].sub(outwards) : ZERO);
  return { at, what: `a tighter ${end} value`, interval: withEnd(intervals[at], end, to) };
}

function otherBound(trial: Trial, x: Point, change: Fraction): Neighbour {
  const { draft } = trial;
  const bounds = draft.edges.map((edge) => edge.bounds);
  const { at, what, interval } = otherEnd(trial, bounds, x, change);
  const other = withEdge(draft, at, { bounds: interval });
  return { name: `the certificate for ${what} on edge ${at}`, other };
}

function otherRange(trial: Trial, x: Point, change: Fraction): Neighbour {
  const { draft, dice } = trial;
  const side = dice.pick(SIDES);
  const { at, what, interval } = otherEnd(
    trial,
    draft.margins[side],
    sumsAt(draft, x)[side],
    change,
  );
  const other = withMargin(draft, side, at, interval);
  return { name: `the certificate for ${what} at ${side} vertex ${at}`, other };
}

/** One weight changed, or all of them forgotten or upside down. A scaling has costs in their place. */
function otherWeight(trial: Trial, _: Point, change: Fraction): Neighbour {
  const { draft, dice } = trial;
  const edge = drawIndex(trial, draft.edges.length);
  if (isSeeded(draft)) {
    const recost = dice.pick<(cost: Fraction, e: number) => Fraction>([
      (cost, e) => (e === edge ? cost.add(change) : cost),
      (cost) => cost.neg(),
      () => ZERO,
    ]);
    const edges = draft.edges.map((old, e) => ({ ...old, cost: recost(costOf(old), e) }));
    return { name: "the certificate for other costs", other: altered(draft, { edges }) };
  }
  const reweigh = dice.pick<(weight: Fraction, e: number) => Fraction>([
    (weight, e) => (e === edge ? weight.mul(ONE.add(change)) : weight),
    (weight) => weight.inverse(),
    () => ONE,
  ]);
  const edges = draft.edges.map((old, e) => ({ ...old, weight: reweigh(old.weight, e) }));
  return { name: "the certificate for other weights", other: altered(draft, { edges }) };
}

/** The target taken for costs, or the costs or the seed for a target. */
function otherObjective({ draft }: Trial): Neighbour {
  const objective = ({ nearest: "cheapest", cheapest: "nearest", entropy: "nearest" } as const)[
    draft.objective
  ];
  return {
    name: `the certificate of the ${objective} point`,
    other: altered(draft, { objective }),
  };
}
