// A limit on size makes a solver refuse the problem, and never changes an answer that it does give.
import { InputError } from "../../model/errors.js";
import { vectorOfRationals } from "../../model/exact-vector.js";
import { limitsWith } from "../../model/limits.js";
import { solveChecked } from "../../checked/solve.js";
import { weightsOf } from "../../model/polytope.js";
import {
  CertificateTooLarge,
  fallbackTolerance,
  type AutoOptions,
} from "../../solver/auto/index.js";
import { TooLargeForReference } from "../../reference/size-limit.js";
import { allMargins } from "../draft.js";
import { endsOf } from "../interval.js";
import { mapMargins, withFactor } from "./presentation.js";
import { demandClaim } from "./soundness.js";
import {
  demand,
  demandAccepted,
  demandAgreement,
  unlessRefused,
  type Property,
  type Trial,
} from "./trial.js";

const LONG_WEIGHT = vectorOfRationals([{ num: 1n, den: 1n << 50_000n }]);

const TUNINGS = [
  undefined,
  { largeComponent: 0 },
  { largeComponent: 0 },
  { largeComponent: 0, liftingBits: 0, cheapUpdates: 0 },
  { largeComponent: 0, liftingBits: 0, cheapUpdates: 1 },
  { liftingBits: 0 },
  { largeBlock: 0, denseSupportDegree: 0 },
  { largeBlock: 0, denseSupportDegree: 0, liftingBits: 0 },
];

export const limitsHold: Property = (trial) => {
  const { draft, answer = [], dice } = trial;
  // Weights make denominators long enough for a limit to stop their expansion half way.
  const isWeighted = draft.edges.some(({ weight }) => weight.n * weight.d > 1n);
  const isLongerThan = (bits: bigint) => isWeighted && answer.some(({ d }) => d > 1n << bits);
  const isChosen = answer.length > 0 && (!trial.small || dice.chance(0.1));
  // With no sum to go by, the precision that stands in for exactness comes from the target.
  const hasNoSums = allMargins(draft)
    .flatMap(endsOf)
    .every(({ n }) => n === 0n);
  if (hasNoSums && answer.length > 0) fallBack(trial);
  if (!isChosen && !isLongerThan(100n)) return false;
  const share = dice.pick([3, 5, 7, dice.integer(5, 30), dice.integer(5, 30)]) / 10;
  for (const part of [share, 0.5]) certificateLimit(trial, part, dice.pick(TUNINGS));
  if (isLongerThan(600n))
    for (const part of [0.7, 1.5]) certificateLimit(trial, part, { liftingBits: 0 });
  if (!isChosen) return true;
  fallBack(trial);
  denominatorLimit(trial);
  referenceLimit(trial);
  return true;
};

/** A limit near the true size, where an estimate of it and the real thing can fall on different sides. */
function certificateLimit(trial: Trial, share: number, tuning: AutoOptions["tuning"]): void {
  const { problem, answer = [], subjects } = trial;
  const support = answer.filter(({ n }) => n !== 0n);
  const bytes = support.reduce((sum, x) => sum + x.toFraction().length + 20, 0);
  const orBounded = trial.dice.chance(0.5);
  const options = { maxCertificateBytes: Math.ceil(bytes * share), tuning, orBounded };
  const who = `the default solver with ${JSON.stringify(options)}`;
  const certificate = unlessRefused(CertificateTooLarge, () =>
    subjects.solveAuto(problem, options),
  );
  demand(certificate !== undefined || !orBounded, () => `${who} refuses`);
  if (certificate?.claim === "bounded" && orBounded) {
    demandAccepted(trial, who, certificate, fallbackTolerance(problem));
    demandClaim(trial, `the certificate of ${who}`, certificate, fallbackTolerance(problem));
  } else if (certificate) demandAgreement(trial, who, certificate);
}

/** `solve` does not refuse for a certificate's size, but gives a bounded one. */
function fallBack(trial: Trial): void {
  if (trial.certificate.claim !== "optimal" || !trial.small) return;
  const certificate = solveChecked(trial.problem, { maxCertificateBytes: 1, orBounded: true });
  const what = "the certificate that stands in for one too large";
  demandClaim(trial, what, certificate, fallbackTolerance(trial.problem));
}

/** The same margins over a long denominator, with limits that it may or may not pass. */
function denominatorLimit(trial: Trial): void {
  const { problem, subjects, dice } = trial;
  if (!trial.small) return;
  const long = mapMargins(problem, (sum) => withFactor(sum, 1n << 5000n));
  const limits = limitsWith(dice.pick([{ denominatorWork: 1 }, { supportEdges: 4 }]));
  const certificate = unlessRefused(InputError, () => subjects.solveAuto(long, { limits }));
  if (certificate) demandAgreement(trial, "the default solver on long denominators", certificate);
}

/** Too many edges or too many digits, whichever the reference notices first. */
function referenceLimit({ certificate, draft, problem, subjects, dice, small }: Trial): void {
  const hasNumbers = allMargins(draft).flatMap(endsOf).length > 0;
  if (!hasNumbers) return;
  const long =
    small && certificate.claim === "optimal" && dice.chance(0.2)
      ? { ...problem, weights: { ...weightsOf(problem), denominator: LONG_WEIGHT } }
      : mapMargins(problem, (sum) => withFactor(sum, 1n << 50_000n));
  const given = unlessRefused(TooLargeForReference, () => subjects.solveReference(long));
  demand(given === undefined, () => "the reference does not refuse numbers of 50,000 bits");
}
