// One problem can lie in memory in several ways, which solvers and checker treat by different code:
// implicit or listed edges, shared decimal or binary units, a unit for each entry, one weight or bound
// for all or one for each, labels or none. So can a certificate's x.
import type Fraction from "fraction.js";
import type { Certificate } from "../../model/certificate.js";
import type { ProblemObject } from "../../model/documents.js";
import { vectorOfRationals } from "../../model/exact-vector.js";
import { listed } from "../../model/point.js";
import { holdsCosts } from "../../model/polytope.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { Bounds, ExactVector, Margin, Problem, Rational } from "../../model/problem.js";
import { negative } from "../../model/rational.js";
import type { PointSolution } from "../../model/solution.js";
import { range, type Dice } from "../dice.js";
import { draftToDocument, isDouble } from "../documents.js";
import {
  bySide,
  costOf,
  isComplete,
  ONE,
  sideCounts,
  toFraction,
  toRational,
  ZERO,
} from "../draft.js";
import type { Draft } from "../draft.js";
import { soleValue, type End, type Interval } from "../interval.js";

export function present(dice: Dice, draft: Draft): Problem {
  return dice.chance(0.6) ? problemFromDocument(documentOf(dice, draft)) : builtByHand(dice, draft);
}

function documentOf(dice: Dice, draft: Draft): ProblemObject {
  const document: ProblemObject = draftToDocument(draft);
  if (dice.chance(0.2)) {
    const counts = sideCounts(draft);
    Object.assign(
      document,
      bySide((side) => range(counts[side]).map((v) => `${side} ${v}`)),
    );
  }
  const target = draft.edges.map((edge) => edge.target);
  if (dice.chance(0.4) && target.every(isDouble)) {
    const key = holdsCosts[draft.objective] ? "costs" : "target";
    document[key] = Float64Array.from(target, (value) => value.valueOf());
  }
  for (const key of ["weights", "lower", "upper"] as const) {
    const list = document[key];
    if (!Array.isArray(list) || new Set<unknown>(list).size !== 1 || dice.chance(0.2)) continue;
    Object.assign(document, { [key]: list[0] });
  }
  return document;
}

function builtByHand(dice: Dice, draft: Draft): Problem {
  const { objective, edges, margins } = draft;
  const factor = dice.pick([1n, 1n, 6n]);
  const unreduced = (value: Fraction) => withFactor(toRational(value), factor);
  const vectorOf = (values: readonly Fraction[]) => inSomeVector(dice, values.map(unreduced));
  const perhapsShared = <T extends Fraction | null>(values: T[]) =>
    new Set(values.map((value) => value?.toFraction())).size === 1 && dice.chance(0.8)
      ? values.slice(0, 1)
      : values;
  const boundsAt = (end: End): Bounds => {
    const ends = perhapsShared(edges.map(({ bounds }) => bounds[end]));
    const absent = Uint8Array.from(ends, (value) => Number(value === null));
    return { values: vectorOf(ends.map((value) => value ?? ZERO)), absent };
  };
  const marginOf = (margin: Interval): Margin => {
    const [sum, { least, most }] = [soleValue(margin), margin];
    if (sum && dice.chance(0.9)) return unreduced(sum);
    return { least: least && unreduced(least), most: most && toRational(most) };
  };
  const weights = perhapsShared(edges.map((edge) => edge.weight));
  const denominators = dice.pick([[ONE], weights.map((weight) => weight.inverse())]);
  const numerators = weights.map((weight, e) => weight.mul(denominators[e] ?? ONE));
  const graph = {
    ...bySide((side) => ({ count: margins[side].length })),
    edges:
      isComplete(draft) && dice.chance(0.5)
        ? ("complete" as const)
        : bySide((side) => Int32Array.from(edges, (edge) => edge[side])),
    target: vectorOf(edges.map((edge) => edge.target)),
  };
  const weighted = () => ({
    weights: {
      numerator: vectorOf(perhapsShared(numerators)),
      denominator: vectorOf(denominators),
    },
  });
  const own = {
    nearest: () => ({ objective: "nearest" as const, ...weighted() }),
    cheapest: () => ({ objective: "cheapest" as const, ...weighted() }),
    entropy: () => ({
      objective: "entropy" as const,
      cost: vectorOf(perhapsShared(edges.map(costOf))),
    }),
  }[objective]();
  return {
    ...graph,
    ...own,
    lower: boundsAt("least"),
    upper: boundsAt("most"),
    margins: bySide((side) => margins[side].map(marginOf)),
  };
}

/** The same certificate, with its x listed or in a vector. */
export function inSomeForm(dice: Dice, certificate: Certificate): Certificate {
  if (certificate.claim === "infeasible") return certificate;
  const { edges, values } = listed(certificate.x);
  const fitsVector =
    values.every(({ den }) => den > 0n) && edges.every((edge) => (edge | 0) === edge);
  if (!fitsVector || dice.chance(0.4)) return { ...certificate, x: { edges, values } };
  return {
    ...certificate,
    x: { edges: Int32Array.from(edges), values: inSomeVector(dice, values) },
  };
}

/** An answer with these values on the edges, and nothing else. */
export function solutionOf(dice: Dice, x: readonly Fraction[]): PointSolution {
  const nonFinite = { count: 0, first: [] };
  return { kind: "point", x: inSomeVector(dice, x.map(toRational)), offEdge: [], nonFinite };
}

/** With a unit for each entry, or on one grid if 64 bits hold that, and with units of either sign. */
function inSomeVector(dice: Dice, values: readonly Rational[]): ExactVector {
  const vector = (dice.chance(0.5) && onOneGrid(values)) || vectorOfRationals(values);
  if (dice.chance(0.75)) return vector;
  const coefficient = vector.coefficient.map((value) => -value);
  return { ...vector, coefficient, units: vector.units.map(negative) };
}

const INT64_END = 1n << 63n;

function onOneGrid(values: readonly Rational[]): ExactVector | undefined {
  let den = 1n;
  for (const value of values) {
    if (den % value.den !== 0n) den *= toFraction({ num: den, den: value.den }).d;
    if (den > INT64_END ** 4n) return undefined;
  }
  const coefficients = values.map((value) => value.num * (den / value.den));
  if (coefficients.some((value) => value >= INT64_END || -value >= INT64_END)) return undefined;
  return {
    ...vectorOfRationals(values),
    coefficient: BigInt64Array.from(coefficients),
    unit: new Int32Array(values.length),
    units: [{ num: 1n, den }],
  };
}

/** The same number, not in lowest terms. */
export function withFactor({ num, den }: Rational, factor: bigint): Rational {
  return { num: num * factor, den: den * factor };
}

/** The problem with each number of its margins changed. */
export function mapMargins(problem: Problem, map: (value: Rational) => Rational): Problem {
  const mapped = (margin: Margin): Margin =>
    "num" in margin
      ? map(margin)
      : { least: margin.least && map(margin.least), most: margin.most && map(margin.most) };
  return { ...problem, margins: bySide((side) => problem.margins[side].map(mapped)) };
}
