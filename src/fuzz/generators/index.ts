// The public fast-check arbitraries.
import type fc from "fast-check";
import type { NumberText } from "../../model/documents.js";
import { DiceArbitrary } from "../dice.js";
import { draftToDocument, fractionToDocument } from "../documents.js";
import type * as Shapes from "../documents.js";
import type { Draft } from "../draft.js";
import { drawProblem } from "./draw.js";
import { scopeOf, type ProblemOptions } from "./options.js";
import { simplerProblems } from "./shrink.js";

export type { ProblemOptions };

/** Numbers, unless the options may ask for rationals. */
type ValueFor<Options> = "rationals" extends keyof Options
  ? Options extends { rationals?: false }
    ? number
    : NumberText
  : number;

/** The problems that these options give. */
export type ProblemFor<Options> = Options extends { assignment: true }
  ? Shapes.AssignmentProblem<ValueFor<Options>>
  : Options extends { entropy: true; general: true }
    ? Shapes.GeneralScalingProblem<ValueFor<Options>>
    : Options extends { entropy: true }
      ? Shapes.ScalingProblem<ValueFor<Options>>
      : Options extends { general: true; cheapest: true }
        ? Shapes.GeneralCheapestProblem<ValueFor<Options>>
        : Options extends { cheapest: true }
          ? Shapes.CheapestProblem<ValueFor<Options>>
          : Options extends { general: true }
            ? Shapes.GeneralProblem<ValueFor<Options>>
            : Shapes.GeneratedProblem<ValueFor<Options>>;

export interface PlantedProblem<
  Value extends NumberText = number,
  Problem = Shapes.GeneratedProblem<Value>,
> {
  problem: Problem;
  /** The nearest point, or one of the cheapest plans: one exact number an edge. */
  x: Value[];
}

/**
 * Problem documents: complete, dense, sparse, banded, disconnected and block triangular graphs,
 * square or not, with ties, zero margins, and feasible, barely feasible or infeasible margins.
 * Unless `rationals` is set, every number is a JavaScript number that prints exactly. A failing
 * problem shrinks to fewer vertices, fewer edges and shorter numbers, within the same options.
 *
 * @example
 * fc.assert(
 *   fc.property(problems({ complete: true, feasible: true }), (problem) => {
 *     return audit(problem, { x: mySolver(problem) }).verdict === "pass";
 *   }),
 * );
 * @throws InputError if an option is out of range.
 */
export function problems<const Options extends ProblemOptions = object>(
  options?: Options,
): fc.Arbitrary<ProblemFor<Options>>;
export function problems(options: ProblemOptions = {}): fc.Arbitrary<Shapes.AnyProblem> {
  const scope = scopeOf(options);
  return new DiceArbitrary(
    (dice) => drawProblem(dice, scope),
    (draft) => simplerProblems(draft, scope),
  ).map((draft) => draftToDocument(draft, scope.general));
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
 * @throws InputError if an option is out of range.
 */
export function plantedProblems<const Options extends ProblemOptions = object>(
  options?: Options,
): fc.Arbitrary<PlantedProblem<ValueFor<Options>, ProblemFor<Options>>>;
export function plantedProblems(
  options: ProblemOptions = {},
): fc.Arbitrary<PlantedProblem<NumberText, Shapes.AnyProblem>> {
  const scope = scopeOf({ ...options, feasible: true });
  function* stillPlanted(draft: Draft) {
    for (const candidate of simplerProblems(draft, scope)) if (candidate.optimum) yield candidate;
  }
  return new DiceArbitrary((dice) => drawProblem(dice, scope, true), stillPlanted).map((draft) => ({
    problem: draftToDocument(draft, scope.general),
    x: (draft.optimum ?? []).map(fractionToDocument),
  }));
}
