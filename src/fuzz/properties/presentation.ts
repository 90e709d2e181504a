// One problem can lie in memory in several ways, which solvers and checker treat by different code:
// implicit or listed edges, shared decimal or binary units, a unit for each entry, labels or none.
import { defaultEdgeData } from "../../model/polytope.js";
import type Fraction from "fraction.js";
import type { ProblemObject } from "../../model/documents.js";
import { vectorOfRationals } from "../../model/exact-vector.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { ExactVector, Problem, Rational } from "../../model/problem.js";
import { negative } from "../../model/rational.js";
import { range, type Dice } from "../dice.js";
import {
  bySide,
  draftToDocument,
  isComplete,
  sideCounts,
  toRational,
  type Draft,
} from "../draft.js";

export function present(dice: Dice, draft: Draft): Problem {
  const { edges, margins } = draft;
  const counts = sideCounts(draft);
  const target = edges.map((edge) => edge.target);
  if (dice.chance(0.6)) {
    const document: ProblemObject = draftToDocument(draft);
    if (dice.chance(0.2)) {
      Object.assign(
        document,
        bySide((side) => range(counts[side]).map((v) => `${side} ${v}`)),
      );
    }
    if (dice.chance(0.4) && target.every(isDouble)) {
      document.target = Float64Array.from(target, (value) => value.valueOf());
    }
    return problemFromDocument(document);
  }

  const factor = dice.pick([1n, 1n, 6n]);
  const unreduced = (value: Fraction) => withFactor(toRational(value), factor);
  const vector = vectorOfRationals(target.map(unreduced));
  return {
    objective: "nearest",
    ...defaultEdgeData,
    ...bySide((side) => ({ count: counts[side] })),
    edges:
      isComplete(draft) && dice.chance(0.5)
        ? "complete"
        : bySide((side) => Int32Array.from(edges, (edge) => edge[side])),
    target: dice.chance(0.3) ? withNegatedUnits(vector) : vector,
    margins: bySide((side) => margins[side].map(unreduced)),
  };
}

/** The same number, not in lowest terms. */
export function withFactor({ num, den }: Rational, factor: bigint): Rational {
  return { num: num * factor, den: den * factor };
}

function isDouble({ n, d }: Fraction): boolean {
  return n <= 2n ** 53n && d <= 2n ** 1000n && (d & (d - 1n)) === 0n;
}

function withNegatedUnits(vector: ExactVector): ExactVector {
  const coefficient = vector.coefficient.map((value) => -value);
  return { ...vector, coefficient, units: vector.units.map(negative) };
}
