// What the checker may be handed besides a wrong answer: a problem that contradicts itself, a bad
// option, and fractions padded until they are too much work. Each must get its own kind of answer.
import { check } from "../../certify/index.js";
import { certificateToDocument } from "../../model/certificate-document.js";
import type { Certificate } from "../../model/certificate.js";
import { InputError, InternalError } from "../../model/errors.js";
import { vectorOfRationals } from "../../model/exact-vector.js";
import { limitsWith } from "../../model/limits.js";
import { listed } from "../../model/point.js";
import { holdsCosts } from "../../model/polytope.js";
import { problemToDocument } from "../../model/problem-document.js";
import {
  edgeCount,
  type EntropyProblem,
  type NearestProblem,
  type Rational,
} from "../../model/problem.js";
import { negative, one, zero } from "../../model/rational.js";
import { bySide, SIDES, ZERO } from "../draft.js";
import { inSomeForm, mapMargins, solutionOf, withFactor } from "./presentation.js";
import { demand, demandAccepted, unlessRefused, type Property, type Trial } from "./trial.js";

export const checkerTakesAnything: Property = (trial) => {
  // These cost more than a small problem's whole trial, and vary little from one to the next.
  if (!trial.small || !trial.dice.chance(0.15)) return false;
  trial.dice.pick([
    brokenProblem,
    brokenProblem,
    brokenTolerance,
    brokenAnswer,
    asDocuments,
    padded,
  ])(trial);
  return true;
};

function brokenProblem({ problem, certificate, subjects, dice }: Trial): void {
  const { target, margins } = problem;
  const side = dice.pick(SIDES);
  const count = edgeCount(problem);
  const noNumber = withFactor(one, dice.pick([0n, -1n]));
  const outside = (end: number) => new Int32Array(count).fill(dice.pick([-1, end]));
  const wrongLength = new Int32Array(count + 1);
  const broken: Partial<Omit<NearestProblem, "objective"> & Pick<EntropyProblem, "cost">>[] = [
    { target: { ...target, units: [...target.units, noNumber] } },
    { target: { ...target, unit: wrongLength } },
    { margins: { ...margins, [side]: [...margins[side], noNumber] } },
    { edges: { left: wrongLength, right: wrongLength } },
  ];
  if (count > 0) {
    const noWeight = vectorOfRationals([dice.pick([zero, negative(one)])]);
    broken.push(
      ...("weights" in problem && !holdsCosts[problem.objective]
        ? [{ weights: { ...problem.weights, [dice.pick(["numerator", "denominator"])]: noWeight } }]
        : []),
      ...("cost" in problem ? [{ cost: { ...problem.cost, unit: wrongLength } }] : []),
      { upper: { ...problem.upper, absent: new Uint8Array(count + 1) } },
      { target: { ...target, unit: outside(target.units.length) } },
      { edges: { ...bySide(() => new Int32Array(count)), [side]: outside(margins[side].length) } },
      { edges: "complete", margins: { ...margins, [side]: [] } },
    );
  }
  const verdict = subjects.checkCertificate({ ...problem, ...dice.pick(broken) }, certificate);
  demand(
    !verdict.valid && verdict.violations[0].condition === "problem",
    () => "the checker misses that the problem contradicts itself",
  );
}

function brokenTolerance({ problem, certificate, subjects, dice }: Trial): void {
  if (certificate.claim !== "optimal" && certificate.claim !== "within") return;
  const tolerance = withFactor(one, dice.pick([0n, -1n]));
  const bounded: Certificate =
    certificate.claim === "within"
      ? certificate
      : { ...certificate, claim: "bounded", radius: zero };
  demand(
    !subjects.checkCertificate(problem, bounded, { tolerance }).valid,
    () => "the checker takes a tolerance whose denominator is not positive",
  );
}

const someRule = { tolerance: one, rtol: zero, allowance: zero };

/** A negative tolerance, or an answer of the wrong length, gets no verdict. No reader makes either. */
function brokenAnswer({ draft, problem, certificate, subjects, dice }: Trial): void {
  const zeros = draft.edges.map(() => ZERO);
  const [answer, tolerance] = dice.pick([
    [solutionOf(dice, zeros), dice.pick([negative(one), withFactor(one, 0n)])],
    [solutionOf(dice, [...zeros, ZERO]), one],
  ]);
  const key = dice.pick(["tolerance", "rtol", "allowance"]);
  const rule = { ...someRule, [key]: tolerance };
  const judge = () => subjects.judgeAnswer(problem, certificate, answer, { rule });
  demand(
    !unlessRefused(InternalError, judge)?.valid,
    () => "the kernel judges a malformed answer, or by a negative tolerance",
  );
  const audit = () => subjects.auditSolution(problem, answer, { tolerance: negative(one) });
  demand(!unlessRefused(InputError, audit), () => "the audit takes a negative tolerance");
}

function asDocuments({ problem, certificate, dice }: Trial): void {
  const tolerance = dice.pick([undefined, 0, "1/3", -1]);
  const verdict = unlessRefused(InputError, () =>
    check(problemToDocument(problem), certificateToDocument(certificate), { tolerance }),
  );
  demand(
    tolerance === -1
      ? verdict === undefined
      : verdict?.valid === (tolerance !== 0 || certificate.claim !== "within"),
    () => `the checker misjudges the documents of x*, with tolerance ${tolerance}`,
  );
}

/** Long factors above and below the line leave every value, and so the claim, as it was. */
function padded(trial: Trial): void {
  const { problem, certificate, subjects, dice } = trial;
  const factors = [3n, 5n, 7n].map((prime) => prime ** BigInt(dice.pick([1, 400, 1400])));
  const pad = (values: readonly Rational[]) =>
    values.map((value) => withFactor(value, dice.pick(factors)));
  const longProblem = mapMargins(problem, (sum) => pad([sum])[0]);
  const long =
    certificate.claim === "infeasible"
      ? certificate
      : {
          ...certificate,
          x: { ...certificate.x, values: pad(listed(certificate.x).values) },
          rho: bySide((side) => pad(certificate.rho[side])),
        };
  demandAccepted({ ...trial, problem: longProblem }, "x*, padded with long factors", long);
  const limits = limitsWith({ denominatorWork: 1 });
  const zeros = solutionOf(
    dice,
    trial.draft.edges.map(() => ZERO),
  );
  const hurried = unlessRefused(InputError, () =>
    dice.chance(0.5)
      ? subjects.checkCertificate(longProblem, inSomeForm(dice, long), { limits })
      : subjects.judgeAnswer(longProblem, inSomeForm(dice, long), zeros, {
          rule: someRule,
          limits,
        }),
  );
  demand(hurried?.valid !== false, () => "a limit on its work makes the checker reject x*");
}
