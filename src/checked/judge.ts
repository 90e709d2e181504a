// An audit's verdict. The kernel checks the certificate and judges the answer by it in one call.
import { judgeAnswer, type Rule } from "../certify/check.js";
import type { Certificate, Witness } from "../model/certificate.js";
import type { Limits } from "../model/limits.js";
import type { Problem } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { ourFault } from "./solve.js";

export type Evidence = readonly (() => Witness | undefined)[];
export const certificateAlone: Evidence = [() => undefined];

/** By the first witness that decides. */
export function verdictBy(
  problem: Problem,
  certificate: Certificate,
  answer: Solution,
  rule: Rule,
  evidence: Evidence,
  limits?: Limits,
): "pass" | "fail" | "undecided" {
  for (const make of evidence) {
    const witness = make();
    const judgement = judgeAnswer(problem, certificate, answer, { rule, witness, limits });
    if (!judgement.valid) throw ourFault(judgement.violations);
    if (judgement.verdict !== "undecided") return judgement.verdict;
  }
  return "undecided";
}
