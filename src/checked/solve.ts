// Solving by any method. No certificate is returned unless the checker accepts it.
import { checkCertificate, type Violation } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InternalError } from "../model/errors.js";
import { PastLimit } from "../model/limits.js";
import { featuresOf } from "../model/polytope.js";
import type { Problem } from "../model/problem.js";
import { solveReference } from "../reference/index.js";
import { fallbackTolerance, solveAuto, type AutoOptions } from "../solver/auto/index.js";
import { solveFrankKarzanov, type Step } from "../solver/frank-karzanov/index.js";

export const methods = ["auto", "frank-karzanov", "reference"] as const;
export type Method = (typeof methods)[number];

export interface CheckedSolveOptions extends Omit<AutoOptions, "tuning"> {
  readonly method?: Method;
  /** For Frank–Karzanov. */
  readonly onStep?: (step: Step) => void;
  readonly toPaperBound?: boolean;
}

/**
 * Where a bounded certificate will do, a weighted exact one is given up beyond this size. Weights of 15
 * digits reach it at about 28×28 and within seconds, while 50×50 takes minutes and 200 MB.
 */
const WEIGHTED_BYTES = 20e6;

export function solveChecked(problem: Problem, options: CheckedSolveOptions = {}): Certificate {
  const { orBounded, method = "auto", tolerance } = options;
  const isWeighted = orBounded && featuresOf(problem).includes("weights");
  const { maxCertificateBytes = isWeighted ? WEIGHTED_BYTES : undefined } = options;
  try {
    const certificate = propose(problem, { ...options, maxCertificateBytes });
    const fellBack = orBounded && certificate.claim === "bounded" && !tolerance?.num;
    const allowed = fellBack ? fallbackTolerance(problem) : tolerance;
    return accepted(problem, certificate, { ...options, tolerance: allowed });
  } catch (error) {
    const wasExact = method === "auto" && problem.objective === "nearest" && !tolerance?.num;
    if (!(orBounded && wasExact && isPastLimit(error))) throw error;
    return solveChecked(problem, { ...options, tolerance: fallbackTolerance(problem) });
  }
}

/** Whether a certificate was refused only for its size or its work, so that a weaker one may do. */
export function isPastLimit(error: unknown): boolean {
  return error instanceof PastLimit;
}

export function propose(problem: Problem, options: CheckedSolveOptions): Certificate {
  switch (options.method) {
    case "frank-karzanov":
      options.onPhase?.("cancelling circuits");
      return solveFrankKarzanov(problem, options);
    case "reference":
      options.onPhase?.("pivoting");
      return solveReference(problem);
    default:
      return solveAuto(problem, options);
  }
}

/** The certificate, if the checker accepts it. One of ours that it rejects is our own bug. */
export function accepted(
  problem: Problem,
  certificate: Certificate,
  { tolerance, limits, onPhase }: CheckedSolveOptions,
): Certificate {
  onPhase?.("checking the certificate");
  const verdict = checkCertificate(problem, certificate, { tolerance, limits });
  if (verdict.valid) return certificate;
  throw ourFault(verdict.violations);
}

export function ourFault([first]: readonly Violation[]): InternalError {
  return new InternalError(`the checker rejected our own answer: ${first.message}`);
}
