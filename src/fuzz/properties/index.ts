// Runs every property on one problem. The seed settles all other choices (options, symmetries,
// tampering), so a problem file and a seed replay a failure.
import { auditSolution, auditVerdict } from "../../audit/index.js";
import { checkCertificate, judgeAnswer } from "../../certify/check.js";
import * as formats from "../../formats/index.js";
import { readProblem } from "../../statement/index.js";
import { bitLength } from "../../model/number-text.js";
import { solveReference } from "../../reference/index.js";
import { TooLargeForReference } from "../../reference/size-limit.js";
import { solveAuto } from "../../solver/auto/index.js";
import { solveFrankKarzanov } from "../../solver/frank-karzanov/index.js";
import { isSeeded } from "../../model/polytope.js";
import type { Fault } from "../campaign.js";
import { deriveSeed, diceOf } from "../dice.js";
import { power, toRational, ZERO, type Draft } from "../draft.js";
import { kernelJudgesScalings, scalingAuditIsRight } from "../entropy/audit.js";
import { signsAreKept } from "../entropy/signs.js";
import { endlessIsRefused, solversAgree } from "../entropy/solvers.js";
import { demandUsersVerdict } from "../verdicts/index.js";
import { auditIsRight, kernelJudgesRightly, rivalsMustAgree } from "./audit.js";
import { boundsHold, defaultSolverAgrees } from "./default-solver.js";
import { dualityHolds } from "./duality.js";
import { limitsHold } from "./limits.js";
import { checkerTakesAnything } from "./malformed.js";
import { paperHolds } from "./paper.js";
import { present } from "./presentation.js";
import { checkerIsFair, checkerIsSound } from "./soundness.js";
import { strictCheckHolds } from "./strict.js";
import { symmetriesHold } from "./symmetry.js";
import { checkedAnswer, demandAnswer, faultOf, solveWatched, unlessRefused } from "./trial.js";
import type { Property, Setting, Subjects, Trial } from "./trial.js";
import { roundingHolds, viewsAgree } from "./views.js";

export const builtInSubjects: Subjects = {
  solveAuto,
  solveFrankKarzanov,
  solveReference,
  checkCertificate,
  judgeAnswer,
  auditSolution,
  auditVerdict,
  ...formats,
  readProblem,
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
  audit: auditIsRight,
  judge: kernelJudgesRightly,
  views: viewsAgree,
  rounding: roundingHolds,
  strict: strictCheckHolds,
  rivals: rivalsMustAgree,
  verdicts({ dice, subjects }) {
    if (!dice.chance(0.25)) return false;
    demandUsersVerdict(dice, subjects, dice.integer(2, 9));
    return true;
  },
};

/** A scaling is known only to a radius, which some properties need to be told. */
const OF_SCALINGS: Record<string, Property> = {
  scaling: solversAgree,
  soundness: checkerIsSound,
  completeness: checkerIsFair,
  "checker-input": checkerTakesAnything,
  limits: endlessIsRefused,
  audit: scalingAuditIsRight,
  judge: kernelJudgesScalings,
  views: viewsAgree,
  rounding: roundingHolds,
  strict: strictCheckHolds,
  signs: signsAreKept,
};

/** Edges and vertices of a complete 6×6 graph, where the slow methods take tens of milliseconds. */
const SMALL = 48;
/** A longer answer is only checked: the properties' own arithmetic would take minutes on it. */
const LONG_ANSWER_BITS = 3e6;

const bitsOf = ({ answer = [] }: Trial): number =>
  answer.reduce((bits, { d }) => bits + bitLength(d), 0);

/**
 * @param onHeld Told the name of each property that applied and held.
 * @param only The one property to run, in place of all.
 */
export function examine(
  draft: Draft,
  seed: number,
  subjects = builtInSubjects,
  onHeld?: (name: string) => void,
  only?: string,
): Fault | undefined {
  const small =
    draft.edges.length + draft.margins.left.length + draft.margins.right.length <= SMALL;
  let kind = small ? "reference" : "large";
  try {
    const dice = diceOf(seed);
    const trial = firstAnswer({ draft, problem: present(dice, draft), subjects, dice }, small);
    onHeld?.(trial.small ? "reference" : "large");
    if (!small && bitsOf(trial) > LONG_ANSWER_BITS) return undefined;
    const properties = isSeeded(draft) ? OF_SCALINGS : PROPERTIES;
    for (const [index, [name, holds]] of Object.entries(properties).entries()) {
      if (only !== undefined && name !== only) continue;
      kind = name;
      if (holds({ ...trial, dice: diceOf(deriveSeed(seed, index)) })) onHeld?.(name);
    }
    return undefined;
  } catch (error) {
    return faultOf(kind, error);
  }
}

/** The answer that the properties compare with. It must be the planted one, if there is one. */
function firstAnswer(setting: Setting, small: boolean): Trial {
  const { draft, problem, subjects, dice } = setting;
  const radius = isSeeded(draft) ? power(10n, -dice.pick([18, 18, 18, 25, 45])) : ZERO;
  const tolerance = isSeeded(draft) ? toRational(radius) : undefined;
  const reference = small
    ? unlessRefused(TooLargeForReference, () => subjects.solveReference(problem, tolerance))
    : undefined;
  const who = reference ? "the reference" : "the default solver";
  const certificate = reference ?? solveWatched(subjects, problem, { tolerance });
  const answer = checkedAnswer(setting, who, certificate);
  if (draft.optimum)
    demandAnswer(draft, `${who}, on a planted problem,`, answer, draft.optimum, radius);
  return { ...setting, small: reference !== undefined, answer, radius, certificate };
}
