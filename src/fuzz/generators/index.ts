// The public fast-check arbitraries.
import type fc from "fast-check";
import type { NumberText } from "../../model/documents.js";
import { DiceArbitrary } from "../dice.js";
import {
  draftToDocument,
  fractionToDocument,
  type Draft,
  type GeneratedProblem,
} from "../draft.js";
import { drawProblem } from "./draw.js";
import { scopeOf, type ProblemOptions } from "./options.js";
import { simplerProblems } from "./shrink.js";

export type { GeneratedProblem, ProblemOptions };

export interface PlantedProblem<Value extends NumberText = NumberText> {
  problem: GeneratedProblem<Value>;
  /** The nearest point, one exact number an edge. */
  x: Value[];
}

type DoublesOnly = ProblemOptions & { rationals?: false };

/**
 * Problem documents: complete, dense, sparse, banded, disconnected and block triangular graphs,
 * square or not, with ties, zero margins, and feasible, barely feasible or infeasible margins.
 * Unless `rationals` is set, every number is one that a double holds and prints exactly. A failing
 * problem shrinks to fewer vertices, fewer edges and shorter numbers, within the same options.
 *
 * @example
 * fc.assert(
 *   fc.property(problems({ complete: true, feasible: true }), (problem) => {
 *     return audit(problem, { x: mySolver(problem) }).verdict === "pass";
 *   }),
 * );
 * @throws InputError if `maxSide` or `magnitude` is out of range.
 */
export function problems(options?: DoublesOnly): fc.Arbitrary<GeneratedProblem<number>>;
export function problems(options: ProblemOptions): fc.Arbitrary<GeneratedProblem>;
export function problems(options: ProblemOptions = {}): fc.Arbitrary<GeneratedProblem> {
  const scope = scopeOf(options);
  return new DiceArbitrary(
    (dice) => drawProblem(dice, scope),
    (draft) => simplerProblems(draft, scope),
  ).map(draftToDocument);
}

/**
 * Feasible problems built around their nearest point, so that no solver is needed to know it.
 * They shrink only in ways that keep it known.
 *
 * @example
 * fc.assert(
 *   fc.property(plantedProblems({ maxSide: 30 }), ({ problem, x }) => {
 *     return mySolver(problem).every((value, edge) => Math.abs(value - x[edge]) <= 1e-6);
 *   }),
 * );
 * @throws InputError if `maxSide` or `magnitude` is out of range.
 */
export function plantedProblems(options?: DoublesOnly): fc.Arbitrary<PlantedProblem<number>>;
export function plantedProblems(options: ProblemOptions): fc.Arbitrary<PlantedProblem>;
export function plantedProblems(options: ProblemOptions = {}): fc.Arbitrary<PlantedProblem> {
  const scope = scopeOf({ ...options, feasible: true });
  function* stillPlanted(draft: Draft) {
    for (const candidate of simplerProblems(draft, scope)) if (candidate.optimum) yield candidate;
  }
  return new DiceArbitrary((dice) => drawProblem(dice, scope, true), stillPlanted).map((draft) => ({
    problem: draftToDocument(draft),
    x: (draft.optimum ?? []).map(fractionToDocument),
  }));
}
