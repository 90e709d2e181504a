// The default solver gives the same answer however it is tuned, and its bounds are true.
import { shortText } from "../../model/number-text.js";
import type { AutoOptions } from "../../solver/auto/index.js";
import { defaultTuning, type Tuning } from "../../solver/auto/tuning.js";
import { power, toRational } from "../draft.js";
import { demandClaim } from "./soundness.js";
import { demandAccepted, demandAgreement, solveWatched } from "./trial.js";
import type { Property, Trial } from "./trial.js";

/** Most knobs are budgets or thresholds. Low values send small problems down the rare paths. */
const LOW_VALUES = [0, 0, 1, 2, 4];

/** The knobs for which those would not do. The first value is the most extreme. */
const OTHER_VALUES: Partial<Record<string, number[]>> = {
  liftingBits: [0, 0, 20, 90],
  leastPrime: [2, 2, 3, 5],
  candidatesPerVertex: [1, 1, 2],
  samplesPerVertex: [0, 0, 1],
  penaltyGrowth: [2, 2, 64],
} satisfies Partial<Record<keyof Tuning, number[]>>;

const valuesOf = (knob: string) => OTHER_VALUES[knob] ?? LOW_VALUES;

/** Without interior-point steps capacity scaling may do the work, which takes seconds on more edges. */
const MAX_EDGES_FOR_SCALING = 150;

const STRAINED: Partial<Tuning>[] = [
  // Few candidate edges and too few Newton steps, so that the methods must hand over mid-search.
  { denseDegree: 0, newtonSteps: 2, candidatesPerVertex: 1, samplesPerVertex: 0 },
  // Superbasic flows from no search at all, which the other edges may be unable to complete.
  { denseSupportDegree: 0, newtonSteps: 0, interiorSteps: 0 },
];

export function drawOptions({ dice, draft, small }: Trial): AutoOptions {
  if (dice.chance(0.22)) return { tuning: STRAINED[Number(small && dice.chance(0.45))] };
  const knobs = Object.keys(defaultTuning).filter(
    (knob) => knob !== "interiorSteps" || draft.edges.length <= MAX_EDGES_FOR_SCALING,
  );
  const turned = dice.chance(0.08)
    ? knobs.map((knob) => [knob, valuesOf(knob)[0]])
    : knobs.filter(() => dice.chance(0.35)).map((knob) => [knob, dice.pick(valuesOf(knob))]);
  return { tuning: Object.fromEntries(turned) };
}

export const nameWith = ({ tuning }: AutoOptions) =>
  `the default solver tuned ${JSON.stringify(tuning)}`;

export const defaultSolverAgrees: Property = (trial) => {
  const { problem, subjects } = trial;
  // On a large problem, the trial's own certificate is the untuned solver's.
  if (trial.small) demandAgreement(trial, "the default solver", solveWatched(subjects, problem));

  const options = drawOptions(trial);
  demandAgreement(trial, nameWith(options), solveWatched(subjects, problem, options));
  return true;
};

export const boundsHold: Property = (trial) => {
  const { problem, subjects, dice } = trial;
  const digits =
    trial.small && dice.chance(0.02) ? 400 : dice.pick([-3, 0, 3, 6, 9, 9, 15, 30, 60]);
  const tolerance = toRational(power(10n, -digits));
  const options = drawOptions(trial);
  const certificate = solveWatched(subjects, problem, {
    ...options,
    tolerance,
    withDistance: dice.chance(0.8),
  });
  const who = `${nameWith(options)} at tolerance ${shortText(tolerance)}`;
  demandAccepted(trial, who, certificate, tolerance);
  demandClaim(trial, `the certificate of ${who}`, certificate, tolerance);
  return certificate.claim === "bounded";
};
