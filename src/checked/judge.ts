// An audit's verdict. The kernel checks the certificate and judges the answer by it in one call.
import { judgeAnswer } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import type { Problem, Rational } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { ourFault, propose, type CheckedSolveOptions } from "./solve.js";

export interface Judged {
  readonly certificate: Certificate;
  /** `undecided` where a bounded certificate is too wide to tell. */
  readonly verdict: "pass" | "fail" | "undecided";
}

/** Solves, and has the kernel check the certificate and judge the answer by it in one call. */
export function solveJudged(
  problem: Problem,
  answer: Solution,
  tolerance: Rational,
  options: CheckedSolveOptions,
): Judged {
  const certificate = propose(problem, options);
  options.onPhase?.("checking the certificate");
  const judgement = judgeAnswer(problem, certificate, answer, {
    tolerance,
    limits: options.limits,
  });
  if (judgement.valid) return { certificate, verdict: judgement.verdict };
  throw ourFault(judgement.violations);
}
