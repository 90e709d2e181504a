// Solving by any method. No certificate is returned unless the checker accepts it.
import { checkCertificate, type Violation } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InternalError } from "../model/errors.js";
import type { FlagTable } from "../model/flags.js";
import { PastLimit } from "../model/limits.js";
import type { Problem } from "../model/problem.js";
import { solveReference } from "../reference/index.js";
import { fallbackTolerance, solveAuto, type AutoOptions } from "../solver/auto/index.js";
import { solveFrankKarzanov, type Step } from "../solver/frank-karzanov/index.js";

export type Method = FlagTable["method"]["choices"][number];

export interface CheckedSolveOptions extends Omit<AutoOptions, "tuning"> {
  readonly method?: Method;
  /** For Frank–Karzanov. */
  readonly onStep?: (step: Step) => void;
  readonly toPaperBound?: boolean;
}

export function solveChecked(problem: Problem, options: CheckedSolveOptions = {}): Certificate {
  const { orBounded, method = "auto" } = options;
  const certificate = propose(problem, options);
  const bounded = () => ({ ...options, tolerance: fallbackTolerance(problem), orBounded: false });
  try {
    return accepted(
      problem,
      certificate,
      orBounded && certificate.claim === "bounded" ? bounded() : options,
    );
  } catch (error) {
    // The checker has limits of its own on an exact certificate.
    const mayGiveWay = orBounded && method === "auto" && certificate.claim === "optimal";
    if (!(mayGiveWay && isPastLimit(error))) throw error;
    return solveChecked(problem, bounded());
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
      return solveReference(problem, options.tolerance);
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
