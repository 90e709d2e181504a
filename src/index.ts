// The public API: documents in, documents out. It hands out no certificate that the checker has not
// accepted.
import * as views from "./audit/certificate-views.js";
import { auditSolution, type AuditReport } from "./audit/index.js";
import { certificateFromDocument, certificateToDocument } from "./model/certificate-document.js";
import type { Certificate } from "./model/certificate.js";
import { asObject } from "./model/document-values.js";
import type { CertificateDocument, ProblemDocument, SolutionDocument } from "./model/documents.js";
import { limitsWith, type Limits } from "./model/limits.js";
import { problemFromDocument } from "./model/problem-document.js";
import type { Problem } from "./model/problem.js";
import { solutionFromDocument } from "./model/solution-document.js";
import {
  readAuditOptions,
  readSolveOptions,
  readStepOptions,
  type AuditOptions,
  type SolveOptions,
  type StepOptions,
} from "./library/options.js";
import { accepted, solveChecked } from "./checked/solve.js";
import {
  frankKarzanovSteps as exactSteps,
  stepToDocument,
  type StepDocument,
} from "./solver/frank-karzanov/index.js";
import { inLibraryWords } from "./route/library-wording.js";

export { check } from "./certify/index.js";
export { checkStrict } from "./library/strict.js";
export { auditBatch, solveBatch, solveToFloats } from "./library/floats.js";
export { InputError, InternalError } from "./model/errors.js";
export { CertificateTooLarge } from "./solver/auto/index.js";

export type * from "./audit/report.js";
export type { CheckOptions, Condition, Limits, Verdict, Violation } from "./certify/index.js";
export type {
  BatchAuditReport,
  BatchSolution,
  FloatSolution,
  Matrices,
  ProblemBatch,
} from "./library/floats.js";
export type * from "./model/documents.js";
export type { Method } from "./checked/solve.js";
export type { AuditOptions, SolveOptions, StepDocument, StepOptions };

/**
 * Finds the nearest point of the polytope, or shows that the polytope is empty. The same input gives
 * the same certificate.
 *
 * @example
 * solve({ matrix: [[0.9, 0.4], [0.2, 0.7]] });
 * // { claim: "optimal", x: [[0, "3/4"], [1, "1/4"], [2, "1/4"], [3, "3/4"]], rho: …, … }
 *
 * @throws InputError if the problem or an option is malformed, or too large for a limit or the method.
 * @throws CertificateTooLarge, an InputError, if the exact certificate would pass `maxCertificateBytes`.
 */
export function solve(problem: ProblemDocument, options: SolveOptions = {}): CertificateDocument {
  const settings = readSolveOptions(options);
  const model = problemFromDocument(problem, settings.limits);
  return certificateToDocument(solveChecked(model, settings));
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
  const settings = readAuditOptions(options);
  const model = problemFromDocument(problem, settings.limits);
  const answer = solutionFromDocument(solution, model, settings.limits, settings);
  return inLibraryWords(auditSolution(model, answer, settings).report);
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
  const settings = readStepOptions(options);
  const model = problemFromDocument(problem, settings.limits);
  const steps = exactSteps(model, settings);
  let state = steps.next();
  for (; !state.done; state = steps.next()) yield stepToDocument(state.value);
  return certificateToDocument(accepted(model, state.value, settings));
}

function onDocuments<T>(view: (problem: Problem, certificate: Certificate, limits: Limits) => T) {
  return (
    problem: ProblemDocument,
    certificate: CertificateDocument,
    options: Pick<SolveOptions, "limits"> = {},
  ): T => {
    asObject(options, "the options", ["limits"]);
    const limits = limitsWith(options.limits);
    const model = problemFromDocument(problem, limits);
    return view(model, certificateFromDocument(certificate, limits), limits);
  };
}

/**
 * A certificate's x as the nearest doubles, one an edge. Like the three helpers below, it converts
 * and does not check, and takes the `limits` that `solve` takes.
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
