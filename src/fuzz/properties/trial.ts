// What every property is given, and the few judgements that they all make.
import type Fraction from "fraction.js";
import type { auditSolution, auditVerdict } from "../../audit/index.js";
import type { checkCertificate, judgeAnswer } from "../../certify/check.js";
import type * as formats from "../../formats/index.js";
import type * as statement from "../../statement/index.js";
import type { Certificate } from "../../model/certificate.js";
import { shortText } from "../../model/number-text.js";
import { holdsCosts, isSeeded } from "../../model/polytope.js";
import type { Problem, Rational } from "../../model/problem.js";
import type { solveReference } from "../../reference/index.js";
import type { AutoOptions, solveAuto } from "../../solver/auto/index.js";
import type { solveFrankKarzanov } from "../../solver/frank-karzanov/index.js";
import type { Fault } from "../campaign.js";
import type { Dice } from "../dice.js";
import { toRational, ZERO, type Draft } from "../draft.js";
import { densePoint, inPolytope, isVertex, objectiveAt, type Point } from "./oracle.js";

type Reader = "readProblem" | "readSolution" | "readCertificate";
type Writer = "writeProblem" | "writeMatrix" | "writeCertificate";

/** The code under test. Tests of the fuzzer swap in broken parts. */
export interface Subjects extends Pick<typeof formats & typeof statement, Reader | Writer> {
  readonly solveAuto: typeof solveAuto;
  readonly solveFrankKarzanov: typeof solveFrankKarzanov;
  readonly solveReference: typeof solveReference;
  readonly checkCertificate: typeof checkCertificate;
  readonly judgeAnswer: typeof judgeAnswer;
  readonly auditSolution: typeof auditSolution;
  readonly auditVerdict: typeof auditVerdict;
}

/** x* or a cheapest plan, one entry an edge, or undefined where the polytope is empty. */
export type Answer = Point | undefined;

export interface Setting {
  readonly draft: Draft;
  readonly problem: Problem;
  readonly subjects: Subjects;
  readonly dice: Dice;
}

export interface Trial extends Setting {
  /** Whether the two slow methods take part. */
  readonly small: boolean;
  /** The reference's answer if the problem is small, else the default solver's. */
  readonly answer: Answer;
  /** How far an entry of that answer may be from x*. It is 0 but for a scaling. */
  readonly radius: Fraction;
  /** The accepted certificate of that answer. */
  readonly certificate: Certificate;
}

/** Throws `Broken` if it fails. Returns whether it applied to this trial. */
export type Property = (trial: Trial) => boolean;

class Broken extends Error {}

export function demand(holds: boolean, otherwise: () => string): asserts holds {
  if (!holds) throw new Broken(otherwise());
}

/** What a property threw, as a fault under its name. */
export function faultOf(kind: string, error: unknown): Fault {
  if (error instanceof Broken) return { kind, message: error.message };
  const stack = `${(error instanceof Error && error.stack) || error}`;
  const [what, where = ""] = stack.split(/\n\s+(?=at )/);
  return { kind: `${kind}-crash`, message: `${what} ${where}`.trim(), stack };
}

export const show = (value: Fraction): string => shortText(toRational(value));

/** Far above what any case takes, so that a busy machine raises no false alarm. */
const HANG_SECONDS = 60;

/** The default solver. A loop of its that never ends, but still reports its phase, is a fault. */
export function solveWatched(
  subjects: Subjects,
  problem: Problem,
  options?: AutoOptions,
  seconds = HANG_SECONDS,
): Certificate {
  const deadline = performance.now() + 1000 * seconds;
  const onPhase = (phase: string) =>
    demand(
      performance.now() < deadline,
      () => `the default solver is still ${phase} after ${seconds} s`,
    );
  return subjects.solveAuto(problem, { ...options, onPhase });
}

/** What `run` returns, or undefined if it refuses the work with this error. */
export function unlessRefused<T>(refusal: new (...args: never[]) => Error, run: () => T) {
  try {
    return run();
  } catch (error) {
    if (error instanceof refusal) return undefined;
    throw error;
  }
}

export function demandAccepted(
  { problem, subjects }: Pick<Setting, "problem" | "subjects">,
  who: string,
  certificate: Certificate,
  tolerance?: Rational,
): void {
  const verdict = subjects.checkCertificate(problem, certificate, { tolerance });
  if (verdict.valid) return;
  throw new Broken(
    `the checker rejects the certificate of ${who}: ${verdict.violations[0].message}`,
  );
}

/** The answer in a solver's certificate, which must be exact unless it is a scaling, complete and accepted. */
export function checkedAnswer(setting: Setting, who: string, certificate: Certificate): Answer {
  demandAccepted(setting, who, certificate);
  if (certificate.claim === "infeasible") return undefined;
  const { draft } = setting;
  const x = densePoint(draft, certificate.x);
  if (certificate.claim === "within" && isSeeded(draft)) return x;
  demand(!("radius" in certificate), () => `${who} gives a bound, unasked`);
  if (certificate.claim === "optimal") {
    demand(certificate.squaredDistance !== undefined, () => `${who} gives no squared distance`);
    return x;
  }
  demand(certificate.cost !== undefined, () => `${who} gives no cost`);
  demand(inPolytope(draft, x) && isVertex(draft, x), () => `the plan of ${who} is no vertex`);
  return x;
}

/** The same x*, to within the radius, or plans of the same cost. */
export function demandAnswer(
  draft: Draft,
  who: string,
  found: Answer,
  expected: Answer,
  radius = ZERO,
): void {
  if (!found || !expected) {
    const [said, truth] = found ? ["finds a point", "infeasible"] : ["finds none", "feasible"];
    demand(found === expected, () => `the problem is ${truth}, but ${who} ${said}`);
    return;
  }
  if (holdsCosts[draft.objective]) {
    const [cost, least] = [found, expected].map((x) => objectiveAt(draft, x));
    demand(cost.equals(least), () => `the plan of ${who} costs ${show(cost)}, not ${show(least)}`);
    return;
  }
  const edge = found.findIndex(
    (value, e) => !value.equals(expected[e]) && value.sub(expected[e]).abs().gt(radius),
  );
  demand(
    edge < 0,
    () => `${who} gives x = ${show(found[edge])} on edge ${edge}, not ${show(expected[edge])}`,
  );
}

/** The certificate is accepted, and gives the trial's answer. */
export function demandAgreement(trial: Trial, who: string, certificate: Certificate): void {
  demandAnswer(trial.draft, who, checkedAnswer(trial, who, certificate), trial.answer);
}
