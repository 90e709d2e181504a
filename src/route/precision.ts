// The one place that chooses between an exact certificate and a bounded one.
//
//   - A scaling is irrational, so it always has a radius.
//   - A tolerance is taken at its word, so 0 is exact or refused.
//   - So is a certificate that somebody is to keep, or whose size has been given a limit.
//   - Otherwise the answer is exact where that comes cheaply, and else bounded.
import type { CheckedSolveOptions } from "../checked/solve.js";
import { InputError } from "../model/errors.js";
import { toDouble } from "../model/number-text.js";
import { cure, flag, say } from "../model/phrase.js";
import { featuresOf, isSeeded, rangeOf } from "../model/polytope.js";
import type { Problem, Rational } from "../model/problem.js";
import { one } from "../model/rational.js";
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
  if (isSeeded(problem)) {
    checkRadius(job);
    return { tolerance: tolerance ?? defaultRadius(problem, numberOf(job, "round")) };
  }
  if (tolerance || bytes || aim === "certificate") {
    return { tolerance, maxCertificateBytes: bytes && toDouble(bytes) };
  }
  if (aim === "doubles" && problem.left.count + problem.right.count > exactUpTo) {
    return { tolerance: defaultRadius(problem) };
  }
  const kind = featuresOf(problem).includes("weights") ? "weighted" : "unweighted";
  return { orBounded: true, maxCertificateBytes: quickBytes[kind] };
}

/** @throws InputError if a scaling is asked to be exact. */
export function checkRadius(job: Job): void {
  if (!isSeeded(job.problem) || numberOf(job, "tolerance")?.num !== 0n) return;
  throw new InputError(
    say`a scaling is irrational as a rule, so ${flag("tolerance", "0")} cannot be met; any tolerance above 0 can, such as ${cure({ tolerance: "1e-30" })}`,
  );
}

/** 1e-9, and less by as many digits as the smallest sum, or the unit to round to, is below 1. */
function defaultRadius({ margins }: Problem, unit = one): Rational {
  let smallest = Math.min(1, toDouble(unit));
  for (const { least, most } of [...margins.left, ...margins.right].map(rangeOf)) {
    for (const end of [least, most]) {
      if (end?.num) smallest = Math.min(smallest, Math.abs(toDouble(end)));
    }
  }
  const digits = Math.min(-Math.floor(Math.log10(smallest)), 324);
  return { num: 1n, den: 10n ** BigInt(9 + digits) };
}
