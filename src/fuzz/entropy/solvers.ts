// Each solver reaches the radius that it is asked for, and refuses a scaling that no number can hold.
import Fraction from "fraction.js";
import { InputError } from "../../model/errors.js";
import { limitsWith } from "../../model/limits.js";
import { zero } from "../../model/rational.js";
import { TooLargeForReference } from "../../reference/size-limit.js";
import { solveChecked } from "../../checked/solve.js";
import { altered, bySide, FREE, power, signed, toRational } from "../draft.js";
import { drawOptions, nameWith } from "../properties/default-solver.js";
import { present } from "../properties/presentation.js";
import { demandClaim } from "../properties/soundness.js";
import { demand, demandAccepted, show, solveWatched, unlessRefused } from "../properties/trial.js";
import type { Property } from "../properties/trial.js";

const DIGITS = [0, 3, 6, 9, 9, 9, 12, 15, 20, 30, 40];

export const solversAgree: Property = (trial) => {
  const { problem, subjects, dice, small } = trial;
  const radius = power(10n, -dice.pick(DIGITS));
  const tolerance = toRational(radius);
  const tuned = drawOptions(trial);
  const solvers = {
    "the default solver": () => solveWatched(subjects, problem, { tolerance }),
    [nameWith(tuned)]: () => solveWatched(subjects, problem, { ...tuned, tolerance }),
    ...(small &&
      dice.chance(0.15) && {
        "the reference": () =>
          unlessRefused(TooLargeForReference, () => subjects.solveReference(problem, tolerance)),
      }),
  };
  for (const [name, solve] of Object.entries(solvers)) {
    const [who, certificate] = [`${name} at radius ${show(radius)}`, solve()];
    if (!certificate) continue;
    demandAccepted(trial, who, certificate, tolerance);
    demandClaim(trial, `the certificate of ${who}`, certificate, tolerance);
  }
  if (dice.chance(0.2)) {
    demandClaim(trial, "the certificate by default", solveChecked(problem), {
      num: 1n,
      den: 10n ** 9n,
    });
  }
  return true;
};

/** With nothing to hold it, x* is a·exp(10¹²). And no scaling is known to a radius of 0. */
export const endlessIsRefused: Property = ({ draft, problem, subjects, dice, answer, small }) => {
  if (!small || !answer?.some(({ n }) => n !== 0n) || !dice.chance(0.015)) return false;
  const first = draft.edges.filter(({ target }) => target.n !== 0n).slice(0, 1);
  const edges = first.map((edge) =>
    signed({ ...edge, bounds: FREE, cost: new Fraction(-(10n ** 12n) * edge.target.s) }),
  );
  const margins = bySide((side) => draft.margins[side].map(() => FREE));
  const endless = present(dice, altered(draft, { edges, margins }));
  const attempts = {
    "the default solver gives a·exp(1e12)": () => solveWatched(subjects, endless),
    "the default solver holds it in no memory": () =>
      solveWatched(subjects, endless, { limits: limitsWith({ supportEdges: 1 }) }),
    "the reference gives a·exp(1e12)": () => subjects.solveReference(endless),
    "the reference takes a radius of 0": () => subjects.solveReference(problem, zero),
  };
  for (const [fault, attempt] of Object.entries(attempts)) {
    demand(!unlessRefused(InputError, attempt), () => fault);
  }
  return true;
};
