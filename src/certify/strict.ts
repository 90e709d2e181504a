// The verdict on two files' bytes. What a reader found in them is only a suggestion to the kernel,
// which confirms it byte by byte. So nothing that this file imports can make a claim valid, but the
// kernel.
import type { Limits } from "../model/limits.js";
import type { Rational } from "../model/problem.js";
import { judgeFiles } from "./kernel/files.js";
import {
  explainFiles,
  suggestionOf,
  type Readings,
  type StrictFiles,
} from "./untrusted/strict-support.js";
import type { Verdict } from "./verdict.js";

/** In the order of the kernel's codes. */
const claims = ["optimal", "bounded", "cheapest", "infeasible", "within"] as const;

/** @throws InputError if a file is outside the grammar, or past a limit. */
export function checkSpelling(
  files: StrictFiles,
  readings: Readings,
  tolerance: Rational,
  limits: Limits,
): Verdict {
  const { instance, claim, powerMeter, meter } = suggestionOf(readings, limits);
  const [first, second] = [files.problem.bytes, files.certificate.bytes];
  const found = judgeFiles(first, second, instance, claim, tolerance, powerMeter, meter);
  if (found.isVerified) return { valid: true, claim: claims[claim.claim] };
  return { ...explainFiles(found, files, readings, tolerance, limits), valid: false };
}
