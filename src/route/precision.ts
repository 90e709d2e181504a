// The one place that chooses between an exact certificate and a bounded one.
//
//   - A tolerance is taken at its word, so 0 is exact or refused.
//   - So is a certificate that somebody is to keep, or whose size has been given a limit.
//   - Otherwise the answer is exact where that comes cheaply, and else bounded.
import type { CheckedSolveOptions } from "../checked/solve.js";
import { toDouble } from "../model/number-text.js";
import { featuresOf, rangeOf } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { numberOf, type Job } from "./job.js";

/** What is wanted of a solve: its certificate, its answer, or only that answer's doubles. */
export type Aim = "certificate" | "answer" | "doubles";

type Precision = Pick<CheckedSolveOptions, "tolerance" | "orBounded" | "maxCertificateBytes">;

/** Up to this many vertices, the exact answer takes no longer than a near one. */
const exactUpTo = 24;

/**
 * An exact certificate that nobody is to keep is given up beyond this size. A 1000×1000 transport plan has
 * one of 40 MB, in twice the time of a bounded one; a million positive cells take ten times as long. Weights
 * of 15 digits reach their limit at about 28×28 and within seconds, while 50×50 takes minutes and 200 MB.
 */
const quickBytes = { unweighted: 50e6, weighted: 20e6 };

export function precisionOf(job: Job, aim: Aim): Precision {
  const { problem } = job;
  const [tolerance, bytes] = [numberOf(job, "tolerance"), numberOf(job, "maxCertificateBytes")];
  if (tolerance || bytes || aim === "certificate") {
    return { tolerance, maxCertificateBytes: bytes && toDouble(bytes) };
  }
  if (aim === "doubles" && problem.left.count + problem.right.count > exactUpTo) {
    return { tolerance: defaultRadius(problem) };
  }
  const kind = featuresOf(problem).includes("weights") ? "weighted" : "unweighted";
  return { orBounded: true, maxCertificateBytes: quickBytes[kind] };
}

/** 1e-9, and less by as many digits as the smallest sum is below 1. */
function defaultRadius({ margins }: Problem): Rational {
  let smallest = 1;
  for (const { least, most } of [...margins.left, ...margins.right].map(rangeOf)) {
    for (const end of [least, most]) {
      if (end?.num) smallest = Math.min(smallest, Math.abs(toDouble(end)));
    }
  }
  const digits = Math.min(-Math.floor(Math.log10(smallest)), 324);
  return { num: 1n, den: 10n ** BigInt(9 + digits) };
}
