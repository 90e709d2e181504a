// What a caller may ask of the generated problems, and the test that a problem is such a one.
import type Fraction from "fraction.js";
import { InputError } from "../../model/errors.js";
import { fractionToDocument, isDouble, isShortDouble } from "../documents.js";
import { allMargins, costOf, hasPlainEdges, hasPlainMargins, hasUnitMargins } from "../draft.js";
import { isComplete, isWellPosed, sideCounts, ZERO, type Draft } from "../draft.js";
import { endsOf } from "../interval.js";

export interface ProblemOptions {
  /** Adds weights, bounds, and margins that are ranges or negative. */
  general?: boolean;
  /** Costs in place of a target. */
  cheapest?: boolean;
  /** Seeds to scale. With `cheapest` they come with costs, which are already divided by γ. */
  entropy?: boolean;
  /** Complete tables of costs, square or not, whose shorter side is to be matched. */
  assignment?: boolean;
  /** Only complete graphs, with the edges in row-major order. */
  complete?: boolean;
  /** Only as many rows as columns. */
  square?: boolean;
  /** Only margins of 1. */
  unitMargins?: boolean;
  /** Only problems that have a solution. */
  feasible?: boolean;
  /** The fewest vertices on a side. Default 1, or 0 if `harsh`. */
  minSide?: number;
  /** The most vertices on a side, from 1 to 200. Default 6, or `minSide` if that is more. */
  maxSide?: number;
  /** The largest size of a target entry or a cost, at least 1. Default 8, or no bound if `harsh` or `entropy`. */
  magnitude?: number;
  /** Adds huge and tiny scales, near ties, and problems without edges or vertices. */
  harsh?: boolean;
  /** Adds parallel edges, unless `complete`. Default: the same as `harsh`. */
  parallelEdges?: boolean;
  /** Only numbers that float32 holds exactly. */
  float32?: boolean;
  /** Adds numbers that no double holds, such as `0.1`, `"1/3"` and, if `harsh`, `"1e400"`. */
  rationals?: boolean;
}

export type Scope = Readonly<Required<ProblemOptions>>;

const MAX_SIDE = 200;
export const MILD_MAGNITUDE = 8;

export function scopeOf(options: ProblemOptions): Scope {
  const { general = false, assignment = false, square = false, unitMargins = false } = options;
  const {
    entropy = false,
    float32 = false,
    harsh = false,
    rationals = false,
    parallelEdges = harsh,
  } = options;
  const { minSide = harsh ? 0 : 1, magnitude = harsh || entropy ? Infinity : MILD_MAGNITUDE } =
    options;
  const { maxSide = Math.max(6, minSide) } = options;
  const [complete, feasible, cheapest] = [options.complete, options.feasible, options.cheapest].map(
    (isAsked) => Boolean(isAsked || assignment),
  );
  checkSide("fewest", minSide, 0);
  checkSide("most", maxSide, Math.max(minSide, 1));
  if (!(magnitude >= 1))
    throw new InputError(`The magnitude must be at least 1, not ${magnitude}.`);
  if (assignment && general) {
    throw new InputError(
      "An assignment has no weights, bounds or ranges. For costs with bounds and ranges, ask for cheapest and general.",
    );
  }
  if (assignment && entropy)
    throw new InputError("An assignment is no scaling. Ask for one of them.");
  return {
    general,
    entropy,
    cheapest,
    assignment,
    complete,
    square: square || (unitMargins && feasible),
    unitMargins,
    feasible,
    minSide,
    maxSide,
    magnitude,
    harsh,
    parallelEdges: parallelEdges && !complete,
    float32,
    rationals,
  };
}

function checkSide(which: string, count: number, least: number): void {
  if (Number.isInteger(count) && count >= least && count <= MAX_SIDE) return;
  throw new InputError(
    `The ${which} vertices on a side must be a whole number from ${least} to ${MAX_SIDE}, not ${count}.`,
  );
}

/** Whether the problem has the shape and numbers asked for. Feasibility is left to the caller. */
export function fits(draft: Draft, scope: Scope): boolean {
  const { left, right } = sideCounts(draft);
  const bound = scope.magnitude === Infinity ? undefined : BigInt(Math.floor(scope.magnitude));
  return (
    (scope.harsh || draft.edges.length > 0) &&
    Math.min(left, right) >= scope.minSide &&
    (!scope.square || left === right) &&
    (!scope.complete || isComplete(draft)) &&
    (!scope.unitMargins || hasUnitMargins(draft)) &&
    (scope.general
      ? isWellPosed(draft)
      : hasPlainEdges(draft) && (scope.assignment || hasPlainMargins(draft))) &&
    (bound === undefined ||
      draft.edges.every((edge) =>
        [edge.target, costOf(edge)].every(({ n, d }) => n <= bound * d),
      )) &&
    (!scope.float32 || holdsFloat32(draft)) &&
    (scope.rationals || holdsDoubles(draft, scope))
  );
}

function holdsFloat32(draft: Draft): boolean {
  const onEdges = draft.edges.flatMap((e) => [e.target, costOf(e), e.weight, ...endsOf(e.bounds)]);
  return [...onEdges, ...allMargins(draft).flatMap(endsOf)].every(
    (value) => isDouble(value) && Math.fround(value.valueOf()) === value.valueOf(),
  );
}

function holdsDoubles(draft: Draft, { cheapest, entropy, harsh }: Scope): boolean {
  // A cost of 3e-20 is no double, but rounding it changes no more than which of two tied plans wins.
  const isCost = (value: Fraction) => typeof fractionToDocument(value) === "number";
  const isTarget = cheapest && harsh && !entropy ? isCost : isShortDouble;
  return (
    draft.edges.every(
      ({ target, cost = ZERO, weight, bounds }) =>
        isTarget(target) && [cost, weight, ...endsOf(bounds)].every(isShortDouble),
    ) && [...allMargins(draft).flatMap(endsOf), ...(draft.optimum ?? [])].every(isShortDouble)
  );
}
