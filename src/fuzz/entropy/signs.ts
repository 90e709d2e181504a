// A reader narrows the bounds to the seed's signs, but the checker may not rely on that.
import { sameBound } from "../../model/polytope.js";
import { one, zero } from "../../model/rational.js";
import { bySide, toRational } from "../draft.js";
import { drawIndex } from "../properties/forgeries.js";
import { demand, type Property } from "../properties/trial.js";

/** With no bound and no sum, and a vast radius, only one cell's sign is wrong. */
export const signsAreKept: Property = (trial) => {
  const { draft, problem, subjects, dice } = trial;
  if (draft.edges.length === 0 || !dice.chance(0.1)) return false;
  const free = {
    ...problem,
    lower: sameBound(null),
    upper: sameBound(null),
    margins: bySide((side) => draft.margins[side].map(() => ({ least: null, most: null }))),
  };
  const edge = drawIndex(trial, draft.edges.length);
  const { target } = draft.edges[edge];
  const x = { edges: [edge], values: [target.n === 0n ? one : toRational(target.neg())] };
  const rho = bySide((side) => draft.margins[side].map(() => zero));
  const radius = { num: 10n ** 500n, den: 1n };
  const verdict = subjects.checkCertificate(
    free,
    { claim: "within", x, rho, radius },
    { tolerance: radius },
  );
  demand(!verdict.valid, () => `the checker lets edge ${edge} lose the sign of its seed`);
  return true;
};
