// Runs every property on one problem. The seed settles all other choices (options, symmetries,
// tampering), so a problem file and a seed replay a failure.
import { checkCertificate } from "../../certify/check.js";
import { solveReference } from "../../reference/index.js";
import { TooLargeForReference } from "../../reference/size-limit.js";
import { solveAuto } from "../../solver/auto/index.js";
import { solveFrankKarzanov } from "../../solver/frank-karzanov/index.js";
import type { Fault } from "../campaign.js";
import { deriveSeed, diceOf } from "../dice.js";
import type { Draft } from "../draft.js";
import { boundsHold, defaultSolverAgrees } from "./default-solver.js";
import { dualityHolds } from "./duality.js";
import { limitsHold } from "./limits.js";
import { checkerTakesAnything } from "./malformed.js";
import { paperHolds } from "./paper.js";
import { present } from "./presentation.js";
import { checkerIsFair, checkerIsSound } from "./soundness.js";
import { symmetriesHold } from "./symmetry.js";
import { Broken, checkedAnswer, demandAnswer, solveWatched, unlessRefused } from "./trial.js";
import type { Property, Setting, Subjects, Trial } from "./trial.js";

export const builtInSubjects: Subjects = {
  solveAuto,
  solveFrankKarzanov,
  solveReference,
  checkCertificate,
};

/** By the name that a failure is reported under. */
const PROPERTIES: Record<string, Property> = {
  "default-solver": defaultSolverAgrees,
  "frank-karzanov": paperHolds,
  bounded: boundsHold,
  symmetry: symmetriesHold,
  soundness: checkerIsSound,
  completeness: checkerIsFair,
  duality: dualityHolds,
  "checker-input": checkerTakesAnything,
  limits: limitsHold,
};

/** Edges and vertices of a complete 6×6 graph, where the slow methods take tens of milliseconds. */
const SMALL = 48;

/** @param onHeld Told the name of each property that applied and held. */
export function examine(
  draft: Draft,
  seed: number,
  subjects = builtInSubjects,
  onHeld?: (name: string) => void,
): Fault | undefined {
  const small =
    draft.edges.length + draft.margins.left.length + draft.margins.right.length <= SMALL;
  let kind = small ? "reference" : "large";
  try {
    const dice = diceOf(seed);
    const trial = firstAnswer({ draft, problem: present(dice, draft), subjects, dice }, small);
    onHeld?.(trial.small ? "reference" : "large");
    for (const [index, [name, holds]] of Object.entries(PROPERTIES).entries()) {
      kind = name;
      if (holds({ ...trial, dice: diceOf(deriveSeed(seed, index)) })) onHeld?.(name);
    }
    return undefined;
  } catch (error) {
    if (error instanceof Broken) return { kind, message: error.message };
    const [what, where = ""] = `${(error instanceof Error && error.stack) || error}`.split(
      /\n\s+(?=at )/,
    );
    return { kind: `${kind}-crash`, message: `${what} ${where}`.trim() };
  }
}

/** The answer that the properties compare with. It must be the planted one, if there is one. */
function firstAnswer(setting: Setting, small: boolean): Trial {
  const { draft, problem, subjects } = setting;
  const reference = small
    ? unlessRefused(TooLargeForReference, () => subjects.solveReference(problem))
    : undefined;
  const who = reference ? "the reference" : "the default solver";
  const certificate = reference ?? solveWatched(subjects, problem);
  const answer = checkedAnswer(setting, who, certificate);
  if (draft.optimum) demandAnswer(draft, `${who}, on a planted problem,`, answer, draft.optimum);
  return { ...setting, small: reference !== undefined, answer, certificate };
}
