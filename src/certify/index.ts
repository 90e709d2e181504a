// `matchpoint/certify`: the checker alone. Importing it loads no solver.
import { certificateFromDocument } from "../model/certificate-document.js";
import { asObject } from "../model/document-values.js";
import type { CertificateDocument, NumberText, ProblemDocument } from "../model/documents.js";
import { InputError } from "../model/errors.js";
import { limitsWith, type Limits } from "../model/limits.js";
import { parseTolerance } from "../model/number-text.js";
import { problemFromDocument } from "../model/problem-document.js";
import { checkCertificate } from "./check.js";
import type { Verdict } from "./verdict.js";

export { InputError };
export type { CertificateDocument, Limits, NumberText, ProblemDocument };
export type { Condition, Verdict, Violation } from "./verdict.js";

export interface CheckOptions {
  /** The largest radius that a `bounded` certificate may have. The default is 1e-6. */
  readonly tolerance?: NumberText;
  /** Changes to the limits on the size of the input. */
  readonly limits?: Partial<Limits>;
}

/**
 * Decides, in exact arithmetic, whether a certificate proves its claim about a problem.
 *
 * @example
 * const problem = { matrix: [[1, 0], [0, 1]] };
 * const rho = { left: [0, 0], right: [0, 0] };
 * check(problem, { claim: "optimal", x: [[0, 1], [3, 1]], rho });
 * // { valid: true, claim: "optimal" }
 * check(problem, { claim: "optimal", x: [[1, 1], [2, 1]], rho });
 * // { valid: false, violations: [{ condition: "optimality", edge: 0, … }, …], omitted: 1 }
 *
 * @throws InputError if a document or an option is malformed, or past a limit. A well-formed
 * certificate that is wrong is a verdict, not an error.
 */
export function check(
  problem: ProblemDocument,
  certificate: CertificateDocument,
  options: CheckOptions = {},
): Verdict {
  asObject(options, "the options", ["tolerance", "limits"]);
  const limits = limitsWith(options.limits);
  const tolerance = parseTolerance(options.tolerance, limits);
  return checkCertificate(
    problemFromDocument(problem, limits),
    certificateFromDocument(certificate, limits),
    { tolerance, limits },
  );
}
