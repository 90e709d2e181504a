// The public API: documents in, documents out. It hands out no certificate that the checker has not
// accepted.
import * as views from "./audit/certificate-views.js";
import type { AuditReport } from "./audit/index.js";
import type { Verdict } from "./certify/index.js";
import { accepted } from "./checked/solve.js";
import { inLibraryWords, keysOf, optionKeys, withStatement } from "./library/options.js";
import type { OptionsOf, ProblemOptions } from "./library/options.js";
import { documentSource } from "./library/sources.js";
import { certificateFromDocument, certificateToDocument } from "./model/certificate-document.js";
import type { Certificate } from "./model/certificate.js";
import type { CertificateDocument, ProblemDocument, SolutionDocument } from "./model/documents.js";
import { InputError } from "./model/errors.js";
import type { Limits } from "./model/limits.js";
import type { Problem } from "./model/problem.js";
import { auditJob } from "./route/audit.js";
import { checkJob } from "./route/check.js";
import { openJob, type Job } from "./route/job.js";
import { solveJob } from "./route/solve.js";
import {
  frankKarzanovSteps as exactSteps,
  stepToDocument,
  type StepDocument,
} from "./solver/frank-karzanov/index.js";

export { checkStrict } from "./library/strict.js";
export { auditBatch, solveBatch, solveToFloats } from "./library/floats.js";
export { InputError, InternalError } from "./model/errors.js";
export { CertificateTooLarge } from "./solver/auto/index.js";

export type * from "./audit/report.js";
export type { Condition, Limits, Verdict, Violation } from "./certify/index.js";
export type { Method } from "./checked/solve.js";
export type { FloatSolution } from "./library/floats.js";
export type { Matrices, ProblemBatch } from "./library/sources.js";
export type * from "./model/documents.js";
export type { BatchAuditReport, BatchSolution } from "./route/batch/tally.js";
export type { ProblemOptions, StepDocument };

/** Each option is the flag of that name. */
export type SolveOptions = OptionsOf<"solve">;
export type AuditOptions = OptionsOf<"audit">;
export type CheckOptions = OptionsOf<"check">;
export type StepOptions = ProblemOptions & Pick<SolveOptions, "toPaperBound">;

const keys = {
  solve: keysOf("solve"),
  audit: keysOf("audit"),
  check: keysOf("check"),
  steps: optionKeys((key) => key === "toPaperBound"),
  views: optionKeys(() => false),
};

const withJob = <T>(problem: unknown, options: unknown, keys: string[], run: (job: Job) => T) =>
  withStatement(
    () => documentSource(problem),
    options,
    keys,
    (...stated) => run(openJob(...stated)),
  );

/**
 * Finds the nearest point of the polytope, a cheapest plan or a scaling, or shows that the polytope is
 * empty. The same input gives the same certificate.
 *
 * @example
 * solve({ matrix: [[0.9, 0.4], [0.2, 0.7]] });
 * // { claim: "optimal", x: [[0, "3/4"], [1, "1/4"], [2, "1/4"], [3, "3/4"]], rho: …, … }
 *
 * @throws InputError if the problem or an option is malformed, or too large for a limit or the method.
 * @throws CertificateTooLarge, an InputError, if the exact certificate would pass `maxCertificateBytes`.
 */
export function solve(problem: ProblemDocument, options: SolveOptions = {}): CertificateDocument {
  return withJob(problem, options, keys.solve, (job) => {
    if (job.flags.round === undefined)
      return certificateToDocument(solveJob(job, "certificate").certificate);
    throw new InputError("round: a certificate is of x* before rounding; call solveToFloats");
  });
}

/**
 * Decides, in exact arithmetic, whether a certificate proves its claim about a problem. Give it the
 * problem's options that `solve` had. `matchpoint/certify` has a `check` that loads no solver.
 *
 * @example
 * check(problem, solve(problem)); // { valid: true, claim: "optimal" }
 *
 * @throws InputError if a document or an option is malformed, or past a limit. A well-formed
 * certificate that is wrong is a verdict, not an error.
 */
export function check(
  problem: ProblemDocument,
  certificate: CertificateDocument,
  options: CheckOptions = {},
): Verdict {
  return withJob(
    problem,
    options,
    keys.check,
    (job) => checkJob(job, documentSource(certificate)).verdict,
  );
}

/**
 * Judges a bare solution: it passes if and only if max |x − x*| ≤ `tolerance`.
 *
 * @example
 * const report = audit([[0.9, 0.4], [0.2, 0.7]], [[1, 0], [0, 1]]);
 * // { verdict: "fail", diagnosis: "not-nearest", maxError: 0.25, circuit: …, … }
 *
 * @throws InputError if a document or an option is malformed, or the solution has the wrong shape.
 * A solution that holds NaN or Infinity is a verdict, not an error.
 */
export function audit(
  problem: ProblemDocument,
  solution: SolutionDocument,
  options: AuditOptions = {},
): AuditReport {
  return withJob(
    problem,
    options,
    keys.audit,
    (job) => auditJob(job, documentSource(solution)).audit.report,
  );
}

/**
 * Runs the paper's algorithm. It yields each cancelled circuit, and returns the certificate.
 *
 * @example
 * for (const { lambda, circuit } of frankKarzanovSteps([[0, 0], [0, 0]])) console.log(lambda); // 1/2
 *
 * @throws InputError if the problem or an option is malformed, or the problem is too large for it.
 */
export function* frankKarzanovSteps(
  problem: ProblemDocument,
  options: StepOptions = {},
): Generator<StepDocument, CertificateDocument> {
  const {
    problem: model,
    flags,
    limits,
    onPhase,
  } = withJob(problem, options, keys.steps, (job) => job);
  const settings = { toPaperBound: flags.toPaperBound, limits, onPhase };
  const steps = exactSteps(model, settings);
  for (;;) {
    const { done, value } = inLibraryWords(() => steps.next());
    if (done) return certificateToDocument(inLibraryWords(() => accepted(model, value, settings)));
    yield stepToDocument(value);
  }
}

function onDocuments<T>(view: (problem: Problem, certificate: Certificate, limits: Limits) => T) {
  return (
    problem: ProblemDocument,
    certificate: CertificateDocument,
    options: ProblemOptions = {},
  ): T =>
    withJob(problem, options, keys.views, ({ problem: model, limits }) =>
      view(model, certificateFromDocument(certificate, limits), limits),
    );
}

/**
 * A certificate's x as the nearest doubles, one an edge. Like the three helpers below, it converts
 * and does not check, and takes the problem's options that `solve` had.
 *
 * @example
 * toFloats(problem, solve(problem)); // Float64Array [0.75, 0.25, 0.25, 0.75]
 *
 * @throws InputError if the claim is `infeasible`, or the certificate does not fit the problem.
 */
export const toFloats = onDocuments(views.edgeValues);

/** x exactly, as one fraction.js Fraction an edge. */
export const toFractions = onDocuments(views.edgeFractions);

/** x as rows of the nearest doubles. Parallel edges add up, and a cell that is no edge is 0. */
export const toMatrix = onDocuments(views.valueMatrix);

/** The same rows, exactly. */
export const toFractionMatrix = onDocuments(views.fractionMatrix);
