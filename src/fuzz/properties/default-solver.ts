// The default solver gives the same answer however it is tuned, and its bounds are true.
import { shortText } from "../../model/number-text.js";
import { CertificateTooLarge, type AutoOptions } from "../../solver/auto/index.js";
import { power, toRational } from "../draft.js";
import { demandClaim } from "./soundness.js";
import { demand, demandAccepted, demandAgreement, unlessRefused } from "./trial.js";
import type { Property, Trial } from "./trial.js";

/** Values that send small problems down the paths meant for large or troublesome ones. */
const KNOBS = {
  newtonSteps: [0, 1, 2, 4],
  plainGradientSteps: [0, 1, 3],
  denseDegree: [0, 1, 2],
  largeComponent: [0, 3],
};

/** With few Newton steps the last resort does the work, which takes seconds on more edges. */
const MAX_EDGES_WITHOUT_NEWTON = 150;

function drawOptions({ dice, draft }: Trial): AutoOptions {
  const needsNewton = draft.edges.length > MAX_EDGES_WITHOUT_NEWTON;
  const turned = Object.entries(KNOBS).filter(
    ([knob]) => dice.chance(0.35) && !(needsNewton && knob === "newtonSteps"),
  );
  return {
    tuning: Object.fromEntries(turned.map(([knob, values]) => [knob, dice.pick(values)])),
    onPhase: dice.pick([undefined, () => {}]),
  };
}

const nameWith = ({ tuning }: AutoOptions) => `the default solver tuned ${JSON.stringify(tuning)}`;

export const defaultSolverAgrees: Property = (trial) => {
  const { problem, subjects, dice } = trial;
  // On a large problem, the trial's own certificate is the untuned solver's.
  if (trial.small) demandAgreement(trial, "the default solver", subjects.solveAuto(problem));

  const options = drawOptions(trial);
  const solve = (maxCertificateBytes?: number) =>
    subjects.solveAuto(problem, { ...options, maxCertificateBytes });
  const certificate = dice.chance(0.1)
    ? unlessRefused(CertificateTooLarge, () => solve(dice.pick([1, 300, 10_000])))
    : solve();
  if (certificate) demandAgreement(trial, nameWith(options), certificate);
  return true;
};

export const boundsHold: Property = (trial) => {
  const { problem, subjects, dice } = trial;
  const digits =
    trial.small && dice.chance(0.02) ? 400 : dice.pick([-3, 0, 3, 6, 9, 9, 15, 30, 60]);
  const tolerance = toRational(power(10n, -digits));
  const options = drawOptions(trial);
  const certificate = subjects.solveAuto(problem, { ...options, tolerance });
  const who = `${nameWith(options)} at tolerance ${shortText(tolerance)}`;
  demandAccepted(trial, who, certificate, tolerance);
  demand(certificate.claim !== "optimal", () => `${who} gives no bound`);
  demandClaim(trial, `the certificate of ${who}`, certificate, tolerance);
  return certificate.claim === "bounded";
};
