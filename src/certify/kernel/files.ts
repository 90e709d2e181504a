// The verdict of `check --strict`, on the bytes of two files.
import { accepts, type Certificate } from "./accept.js";
import type { Instance } from "./input.js";
import type { Meter, Rational } from "./arithmetic/rational.js";
import { afterCertificate } from "./spelling/certificate.js";
import type { PowerMeter } from "./spelling/number.js";
import { afterProblem } from "./spelling/problem.js";

/** Where each file ends, or else −1 − p for the position p at which it spells something else. */
export interface FileVerdict {
  readonly problemEnd: number;
  readonly certificateEnd: number;
  /** True only if the files spell a problem and a certificate whose claim is true of it. */
  readonly isVerified: boolean;
}

/** `instance` and `certificate` are what some reader found in the bytes. */
export function judgeFiles(
  problemBytes: Uint8Array,
  certificateBytes: Uint8Array,
  instance: Instance,
  certificate: Certificate,
  tolerance: Rational,
  powerMeter: PowerMeter,
  meter: Meter,
): FileVerdict {
  const problemEnd = afterProblem(problemBytes, instance, powerMeter);
  const certificateEnd = afterCertificate(certificateBytes, certificate, powerMeter);
  const isVerified =
    problemEnd >= 0 && certificateEnd >= 0 && accepts(instance, certificate, tolerance, meter);
  return { problemEnd, certificateEnd, isVerified };
}
