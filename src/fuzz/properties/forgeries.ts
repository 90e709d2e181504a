// Certificates that meet every condition but one. Random noise breaks several at once, so a checker
// that forgot a single condition would still reject it. These are true certificates of a problem
// one small change away, and only the condition that the change touches can expose them.
import type Fraction from "fraction.js";
import type { Certificate, OptimalCertificate } from "../../model/certificate.js";
import { bitLength } from "../../model/number-text.js";
import type { Rational } from "../../model/problem.js";
import { range } from "../dice.js";
import {
  bySide,
  ONE,
  power,
  sideCounts,
  SIDES,
  toRational,
  vertexSums,
  ZERO,
  type Draft,
} from "../draft.js";
import { maximumFlow } from "../generators/flow.js";
import { withEdges, withTarget } from "../symmetries.js";
import { present } from "./presentation.js";
import { densePoint, solveWatched, squaredDistance, type Trial } from "./trial.js";

export type Named = readonly [name: string, certificate: Certificate];

/** The largest radius that the checker is told to allow. */
export const TOLERANCE: Rational = { num: 4n, den: 1n };

export function forgeries(trial: Trial): Named[] {
  const { draft, dice, answer, small } = trial;
  const forgers = !answer
    ? [lowerMargins]
    : draft.edges.length === 0
      ? []
      : dice.shuffle([otherMargins, otherTarget, missingEdge, negativeEntry]);
  return [
    ...hallSets(trial),
    ...forgers.slice(0, small ? 2 : 1).flatMap((forge) => forge(trial, drawChange(trial))),
  ];
}

export function drawChange({ dice }: Trial): Fraction {
  return power(10n, dice.pick([1, 0, 0, -1, -3, -9, -20, -60]));
}

/** The ends of a list are where a loop goes wrong. */
export function drawIndex({ dice }: Trial, length: number): number {
  return dice.pick([0, length - 1, dice.integer(0, Math.max(length - 1, 0))]);
}

/** A whole side is a set whose margins tie with its neighbours' in a feasible problem. */
function hallSets({ draft, dice }: Trial): Named[] {
  const side = dice.pick(SIDES);
  const all = range(draft.margins[side].length);
  const sets = {
    "a whole side": all,
    "a random set": all.filter(() => dice.chance(0.5)),
    "a side with one vertex twice": [...all, ...all.slice(-1)],
  };
  return Object.entries(sets).map(([name, vertices]) => [
    `${name} as a Hall violator`,
    { claim: "infeasible", side, vertices },
  ]);
}

/**
 * The certificate of another problem on the same vertices, with `translate` applied to its x: as
 * optimal, and as bounded with a radius that is too small or perhaps large enough.
 */
function borrowed(
  trial: Trial,
  name: string,
  other: Draft,
  translate = (x: Fraction[]) => x,
): Named[] {
  const { subjects, dice, answer } = trial;
  const solved = solveWatched(subjects, present(dice, other));
  if (solved.claim === "infeasible") return [[name, solved]];
  const x = translate(densePoint(other, solved.x));
  const edges = range(x.length).filter((edge) => x[edge].n !== 0n);
  const values = edges.map((edge) => toRational(x[edge]));
  const optimal: OptimalCertificate = { claim: "optimal", x: { edges, values }, rho: solved.rho };
  const error = answer ? rootFromBelow(squaredDistance(x, answer)) : ONE;
  const radius = toRational(error.mul(dice.pick([1n, 1n, 2n, 1000n, -1000n])));
  return [
    [name, optimal],
    [`${name} as a bound`, { ...optimal, claim: "bounded", radius }],
  ];
}

/** Less than the square root, unless that is 0, by about 2⁻³⁰ of it. */
function rootFromBelow({ n, d }: Fraction): Fraction {
  const halfShift = (bitLength(d) - bitLength(n)) / 2 + 40;
  const scale = power(2n, halfShift);
  const scaled =
    halfShift < 0 ? n / (d << BigInt(-2 * halfShift)) : (n << BigInt(2 * halfShift)) / d;
  return ONE.mul(BigInt(Math.floor(Math.sqrt(Number(scaled)) * (1 - 2 ** -30)))).div(scale);
}

/** Breaks the sums alone, and on one side only. */
function otherMargins(trial: Trial, change: Fraction): Named[] {
  const { draft, dice } = trial;
  const side = dice.pick(SIDES);
  const margins = [...draft.margins[side]];
  const [from, to] = [dice.integer(0, margins.length - 1), drawIndex(trial, margins.length)];
  const moved = change.lt(margins[from]) ? change : margins[from].div(2n);
  margins[from] = margins[from].sub(moved);
  margins[to] = margins[to].add(moved);
  const other = { edges: draft.edges, margins: { ...draft.margins, [side]: margins } };
  return borrowed(trial, `the certificate for other ${side} margins`, other);
}

/** As near to the margins of an infeasible problem as any point gets. */
function lowerMargins(trial: Trial): Named[] {
  const { edges } = trial.draft;
  const margins = vertexSums(sideCounts(trial.draft), edges, maximumFlow(trial.draft).x);
  return borrowed(trial, "the certificate for lower margins", { edges, margins });
}

/** Breaks the criterion (3) on one edge. */
function otherTarget(trial: Trial, change: Fraction): Named[] {
  const { draft, dice } = trial;
  const target = draft.edges.map((edge) => edge.target);
  const edge = drawIndex(trial, target.length);
  target[edge] = target[edge].add(dice.pick([change, change.neg()]));
  return borrowed(
    trial,
    `the certificate for another target on edge ${edge}`,
    withTarget(draft, target),
  );
}

/** Breaks only the inequality of (3), or is a Hall set that has one more neighbour than it admits. */
function missingEdge(trial: Trial): Named[] {
  const { edges, margins } = trial.draft;
  const edge = drawIndex(trial, edges.length);
  const other = withEdges({ edges, margins }, range(edges.length).toSpliced(edge, 1));
  return borrowed(trial, `the certificate without edge ${edge}`, other, (x) =>
    x.toSpliced(edge, 0, ZERO),
  );
}

/** Breaks x ≥ 0 alone: the optimum when one edge may fall to −change. */
function negativeEntry(trial: Trial, change: Fraction): Named[] {
  const { draft, answer = [], dice } = trial;
  const unused = range(answer.length).filter((edge) => answer[edge].n === 0n);
  if (unused.length === 0) return [];
  const edge = dice.pick(unused);
  const raised = (values: readonly Fraction[], at: number, by = change) =>
    values.with(at, values[at].add(by));
  const { edges } = withTarget(
    draft,
    raised(
      draft.edges.map(({ target }) => target),
      edge,
    ),
  );
  const margins = bySide((side) => raised(draft.margins[side], edges[edge][side]));
  return borrowed(trial, `the optimum with edge ${edge} allowed below 0`, { edges, margins }, (x) =>
    raised(x, edge, change.neg()),
  );
}
