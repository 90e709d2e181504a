// What a caller may ask of the generated problems, and the test that a problem is such a one.
import { InputError } from "../../model/errors.js";
import { isComplete, isShortDouble, ONE, sideCounts, ZERO, type Draft } from "../draft.js";

export interface ProblemOptions {
  /** Only complete graphs, with the edges in row-major order. */
  complete?: boolean;
  /** Only as many rows as columns. */
  square?: boolean;
  /** Only margins of 1. */
  unitMargins?: boolean;
  /** Only problems that have a solution. */
  feasible?: boolean;
  /** The most vertices on a side, from 1 to 200. Default 6. */
  maxSide?: number;
  /** The largest size of a target entry, at least 1. Default 8, or no bound if `harsh`. */
  magnitude?: number;
  /** Adds huge and tiny scales, near ties, and problems without edges or vertices. */
  harsh?: boolean;
  /** Adds parallel edges, unless `complete`. Default: the same as `harsh`. */
  parallelEdges?: boolean;
  /** Adds numbers that no double holds, such as `0.1`, `"1/3"` and, if `harsh`, `"1e400"`. */
  rationals?: boolean;
}

export type Scope = Readonly<Required<ProblemOptions>>;

const MAX_SIDE = 200;
export const MILD_MAGNITUDE = 8;

export function scopeOf(options: ProblemOptions): Scope {
  const { complete = false, square = false, unitMargins = false, feasible = false } = options;
  const { harsh = false, rationals = false, parallelEdges = harsh, maxSide = 6 } = options;
  const { magnitude = harsh ? Infinity : MILD_MAGNITUDE } = options;
  if (!Number.isInteger(maxSide) || maxSide < 1 || maxSide > MAX_SIDE) {
    throw new InputError(
      `The most vertices on a side must be a whole number from 1 to ${MAX_SIDE}, not ${maxSide}.`,
    );
  }
  if (!(magnitude >= 1))
    throw new InputError(`The magnitude must be at least 1, not ${magnitude}.`);
  return {
    complete,
    square: square || (unitMargins && feasible),
    unitMargins,
    feasible,
    maxSide,
    magnitude,
    harsh,
    parallelEdges: parallelEdges && !complete,
    rationals,
  };
}

/** Whether the problem has the shape and numbers asked for. Feasibility is left to the caller. */
export function fits(draft: Draft, scope: Scope): boolean {
  const { left, right } = sideCounts(draft);
  const margins = [...draft.margins.left, ...draft.margins.right];
  const target = draft.edges.map((edge) => edge.target);
  const bound = scope.magnitude === Infinity ? undefined : BigInt(Math.floor(scope.magnitude));
  return (
    (scope.harsh || target.length > 0) &&
    (!scope.square || left === right) &&
    (!scope.complete || isComplete(draft)) &&
    margins.every((margin) => (scope.unitMargins ? margin.equals(ONE) : margin.gte(ZERO))) &&
    (bound === undefined || target.every(({ n, d }) => n <= bound * d)) &&
    (scope.rationals || [...margins, ...target, ...(draft.optimum ?? [])].every(isShortDouble))
  );
}
