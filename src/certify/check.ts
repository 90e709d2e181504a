// Decides whether a certificate proves its claim about a problem, and whether an answer passes an
// audit. The kernel alone can accept. Only after it has refused does other code look for the reasons.
import type { Certificate, Witness } from "../model/certificate.js";
import { defaultLimits, type Limits } from "../model/limits.js";
import type { Problem, Rational } from "../model/problem.js";
import { zero } from "../model/rational.js";
import type { Solution } from "../model/solution.js";
import type { Rule } from "./kernel/conditions/tolerance.js";
import { explainRejection } from "./untrusted/explain.js";
import { kernelAccepts, kernelJudges } from "./kernel-call.js";
import type { Judgement, Verdict } from "./verdict.js";
import { workMeter } from "./untrusted/work-meter.js";

export type { Rule };
export type { Condition, Judgement, Verdict, Violation } from "./verdict.js";

export interface CheckCertificateOptions {
  /** The largest radius that a `bounded` or `within` certificate may have. */
  readonly tolerance?: Rational;
  readonly limits?: Limits;
}

export const defaultTolerance: Rational = { num: 1n, den: 1_000_000n };

/** @throws InputError if the denominators demand more work than the limits allow. */
export function checkCertificate(
  problem: Problem,
  certificate: Certificate,
  { tolerance = defaultTolerance, limits = defaultLimits }: CheckCertificateOptions = {},
): Verdict {
  const newMeter = () => workMeter(problem, certificate, limits);
  return kernelAccepts(problem, certificate, tolerance, newMeter())
    ? { valid: true, claim: certificate.claim }
    : explainRejection(problem, certificate, tolerance, newMeter());
}

export interface JudgeOptions {
  /** Its numbers must be 0 or more. */
  readonly rule: Rule;
  /** For a plan that is not within reach of the certified one. */
  readonly witness?: Witness;
  readonly limits?: Limits;
}

/**
 * Checks the certificate, whatever its radius, and judges the answer by it.
 * @throws InputError if the denominators demand more work than the limits allow.
 */
export function judgeAnswer(
  problem: Problem,
  certificate: Certificate,
  answer: Solution,
  { rule, witness, limits = defaultLimits }: JudgeOptions,
): Judgement {
  const newMeter = () => workMeter(problem, certificate, limits, answer);
  const verdict = kernelJudges(problem, certificate, answer, rule, witness, newMeter());
  if (verdict !== "refused") return { valid: true, verdict };
  const radius =
    certificate.claim === "bounded" || certificate.claim === "within" ? certificate.radius : zero;
  return explainRejection(problem, certificate, radius, newMeter());
}
