// The nearest table of whole units that keeps every bound and margin, with each cell of x* rounded up
// or down. It is a cheapest plan over the cells of x*: each lies between the multiples on either side,
// and costs what rounding it up adds to the problem's own objective. x* is a point of that polytope, and
// its vertices are tables of whole units, so there always is one. An entropy has no exact costs, so a
// scaling is rounded to the table nearest to x, by least squares.
import { radiusOf, type PointCertificate, type SparsePoint } from "../model/certificate.js";
import { InputError, invariant } from "../model/errors.js";
import { entryOf } from "../model/exact-vector.js";
import { counted, edgeName, vertexName } from "../model/labels.js";
import { defaultLimits, type Limits } from "../model/limits.js";
import { bitLength, NumberParser, shortText, toDouble, typedText } from "../model/number-text.js";
import { flag, say, term } from "../model/phrase.js";
import { listed, valueAt } from "../model/point.js";
import { exactSum, isSeeded, rangeOf, weightOf, weightsOf } from "../model/polytope.js";
import { leftEnd, rightEnd } from "../model/problem.js";
import type { ExactVector, NoField, Problem, Rational } from "../model/problem.js";
import { compare, hashOf, negative, over, plus, times, zero } from "../model/rational.js";
import { VectorBuilder } from "../model/vector-builder.js";
import { snappedToMultiples } from "./multiples.js";
import { solveChecked, type CheckedSolveOptions } from "./solve.js";

interface RoundOptions extends Pick<CheckedSolveOptions, "limits" | "onPhase"> {
  /** The unit roundoff of the floats that the sums came in. */
  readonly roundoff?: number;
}

export interface Rounding {
  /** On the problem's own edges. */
  readonly x: SparsePoint;
  /** What the claim "nearest" leaves open, if anything. */
  readonly note?: string;
}

/** The exact sum of costs with more denominators than this would pass the limit on their work. */
const MOST_DENOMINATORS = 4000;
const NAMED_FAULTS = 3;
/** Every scaling has a radius. Below this share of a unit, it is not worth a note. */
const SLIGHT_DOUBT = 1e-6;

/**
 * The rounded table, from a certificate that the checker has accepted for this problem.
 * @throws InputError if a margin or bound is no multiple of `unit`, or the radius is too wide for it.
 */
export function roundPoint(
  given: Problem,
  certificate: PointCertificate,
  unit: Rational,
  { limits = defaultLimits, onPhase, roundoff }: RoundOptions = {},
): Rounding {
  invariant(unit.num > 0n, "a unit is above 0");
  const { problem, step } = snappedToMultiples(given, unit, roundoff);
  checkMultiples(problem, unit);
  const radius = plus(step, radiusOf(certificate) ?? zero);
  const doubt = over(radius, unit);
  const tooWide = () =>
    new InputError(
      say`the answer is known only within ${shortText(radius)}, which is too little to round it to multiples of ${typedText(unit)}; give a smaller ${flag("tolerance")}`,
    );
  if (2n * doubt.num >= doubt.den) throw tooWide();

  const { edges } = certificate.x;
  const cells = Array.from(edges, (_, at) => {
    if (at % 4096 === 0) onPhase?.("rounding");
    return neighbours(over(valueAt(certificate.x, at), unit), doubt);
  });
  const { rounding, isExact } = roundingProblem(problem, certificate, cells, unit, limits);
  const plan = solveChecked(rounding, { limits, onPhase });
  if (plan.claim === "infeasible") {
    invariant(radius.num > 0n, "x* lies between its own roundings");
    throw tooWide();
  }
  const { edges: kept, values } = listed(plan.x);
  invariant(
    values.every((value) => isMultiple(value, unit)),
    "a vertex is a table of whole units",
  );
  const notes = [
    step.num > 0n &&
      `sums and bounds that miss a multiple of ${typedText(unit)} by float rounding were taken for it`,
    compare(radius, step) > 0 &&
      !(isSeeded(problem) && toDouble(doubt) < SLIGHT_DOUBT) &&
      `cells within ${shortText(radius)} of a multiple were held at it, since the answer is known ` +
        `only that well, and the table is the nearest that does so`,
    !isExact &&
      "roundings were compared to 16 digits in each cell, since the weights are so varied",
  ].filter(Boolean);
  const x = { edges: kept.map((at) => edges[at]), values };
  return notes.length > 0 ? { x, note: notes.join("; ") } : { x };
}

/** The multiples that a cell may take, in units. */
interface Cell {
  readonly down: bigint;
  readonly up: bigint;
}

/** Within `doubt` of a whole number, x* may lie on either side, and only that number is surely next to it. */
function neighbours({ num, den }: Rational, doubt: Rational): Cell {
  const rest = ((num % den) + den) % den;
  const down = (num - rest) / den;
  if (compare({ num: rest, den }, doubt) <= 0) return { down, up: down };
  const up = down + 1n;
  return compare({ num: den - rest, den }, doubt) <= 0 ? { down: up, up } : { down, up };
}

function roundingProblem(
  problem: Problem,
  { x, rho }: PointCertificate,
  cells: readonly Cell[],
  unit: Rational,
  limits: Limits,
): { rounding: Problem; isExact: boolean } {
  const [{ edges }, { left, right, margins, objective, target, ...unread }] = [x, problem];
  const {
    edges: graph,
    weights,
    lower,
    upper,
    cost,
    ...rest
  } = { cost: undefined, ...unread, weights: weightsOf(problem) };
  rest satisfies NoField;
  // The multiples next to x* lie within the bounds, which are multiples too.
  void [graph, weights, lower, upper, cost];
  const multiple = (count: bigint) => ({ num: count * unit.num, den: unit.den });
  // w((down + unit − a)² − (down − a)²) = unit × w(down + up − 2a). It has no digit of x* in it.
  const costs = cells.map(({ down, up }, at): Rational => {
    if (down === up) return zero;
    const entry = entryOf(target, edges[at]);
    switch (objective) {
      case "cheapest":
        return entry;
      case "nearest": {
        const twice = { num: 2n * entry.num, den: entry.den };
        return times(weightOf(problem, edges[at]), plus(multiple(down + up), negative(twice)));
      }
      case "entropy":
        return plus(multiple(down + up), times({ num: -2n, den: 1n }, valueAt(x, at)));
    }
  });
  const isExact = new Set(costs.map(({ den }) => hashOf(den))).size <= MOST_DENOMINATORS;
  const ends = {
    left: Int32Array.from(edges, (edge) => leftEnd(problem, edge)),
    right: Int32Array.from(edges, (edge) => rightEnd(problem, edge)),
  };
  const rebates = rebatesOf(problem, rho, unit);
  const costAt = (at: number): Rational => {
    if (cells[at].down === cells[at].up) return zero;
    const cost = plus(costs[at], plus(rebates.left[ends.left[at]], rebates.right[ends.right[at]]));
    return isExact ? cost : shortened(cost);
  };
  const vector = (valueOf: (at: number) => Rational): ExactVector => {
    const builder = new VectorBuilder(cells.length, new NumberParser(limits, "digits"));
    for (let at = 0; at < cells.length; at++) builder.setRational(at, valueOf(at));
    return builder.finish().values;
  };
  const absent = new Uint8Array(cells.length);
  const rounding: Problem = {
    objective: "cheapest",
    left,
    right,
    margins,
    edges: ends,
    target: vector(costAt),
    lower: { values: vector((at) => multiple(cells[at].down)), absent },
    upper: { values: vector((at) => multiple(cells[at].up)), absent },
  };
  return { rounding, isExact };
}

/**
 * About −2ρ, on a short grid, where the margin is exact. Added to the costs at a vertex, it changes every
 * table's cost alike. It makes a cost negative where x* is nearer the upper multiple, and the solver
 * starts from those cells rounded up.
 */
function rebatesOf(problem: Problem, rho: PointCertificate["rho"], unit: Rational) {
  const { numerator, denominator } = weightsOf(problem);
  const least = numerator.approximate.reduce((a, b) => Math.min(a, b), Infinity);
  const most = denominator.approximate.reduce((a, b) => Math.max(a, b), 0);
  const bits = Math.ceil(6 - Math.log2((least / most) * toDouble(unit)));
  const den = 1n << BigInt(bits > 0 && bits < 1000 ? bits : 0);
  const helps = { nearest: true, cheapest: false, entropy: false }[problem.objective];
  const rebates = (side: "left" | "right") =>
    rho[side].map((value, v) => {
      const applies = helps && exactSum(problem.margins[side][v]);
      return { num: applies ? (-2n * value.num * den) / value.den : 0n, den };
    });
  return { left: rebates("left"), right: rebates("right") };
}

/** The first 54 to 62 bits. */
function shortened({ num, den }: Rational): Rational {
  const shift = BigInt(Math.max(0, 58 + bitLength(den) - bitLength(num)));
  return { num: (num << shift) / den, den: 1n << shift };
}

function isMultiple({ num, den }: Rational, unit: Rational): boolean {
  return (num * unit.den) % (den * unit.num) === 0n;
}

function checkMultiples(problem: Problem, unit: Rational): void {
  const named: string[] = [];
  let count = 0;
  const check = (value: Rational | null, name: () => string) => {
    if (!value || isMultiple(value, unit) || ++count > NAMED_FAULTS) return;
    named.push(`${name()} is ${typedText(value)}`);
  };
  for (const side of ["left", "right"] as const) {
    problem.margins[side].forEach((margin, index) => {
      const name = (what: string) => () => `the ${what} of ${vertexName(problem, side, index)}`;
      const [sum, { least, most }] = [exactSum(margin), rangeOf(margin)];
      if (sum) return check(sum, name("sum"));
      check(least, name("least sum"));
      check(most, name("largest sum"));
    });
  }
  for (const bound of ["lower", "upper"] as const) {
    const { values } = problem[bound];
    const isWhole = values.units.map((value) => isMultiple(value, unit));
    const place = (edge: number) =>
      values.unit.length === 1 ? "every edge" : edgeName(problem, edge);
    values.unit.forEach((slot, edge) => {
      if (!isWhole[slot])
        check(entryOf(values, edge), () => `the ${bound} bound of ${place(edge)}`);
    });
  }
  if (count === 0) return;
  const more = count > NAMED_FAULTS ? `; and ${counted(count - NAMED_FAULTS, "other")}` : "";
  throw new InputError(
    say`${flag("round", typedText(unit))} needs ${term("margins", "totals")} and bounds that are multiples of it, but ${named.join("; ")}${more}. Round these first, or give a unit that divides them`,
  );
}
