// Decides whether a certificate proves its claim about a problem. The kernel alone can accept. Only
// after it has refused does other code look for the reasons.
import type { Certificate } from "../model/certificate.js";
import { defaultLimits, type Limits } from "../model/limits.js";
import type { Problem, Rational } from "../model/problem.js";
import { explainRejection } from "./explain.js";
import { kernelAccepts } from "./kernel-call.js";
import type { Verdict } from "./verdict.js";
import { workMeter } from "./work-meter.js";

export type { Condition, Verdict, Violation } from "./verdict.js";

export interface CheckCertificateOptions {
  /** The largest radius that a `bounded` certificate may have. */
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
