// Judges someone's bare answer: solve the problem, have the checker accept the certificate, and
// compare exactly. A bounded certificate gives way to a stronger one while it leaves a question open.
import { defaultTolerance } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { explainInfeasible } from "../model/infeasible-text.js";
import { edgeCount, type BothSides, type Problem, type Rational } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { answerOf, type Answer } from "./answer.js";
import { exceeds } from "./arithmetic.js";
import { everStrongerCertificates, largestMargin, type CertifyOptions } from "./certified.js";
import { describeComparison } from "./comparison.js";
import { relativeErrors } from "./error-field.js";
import { examineFeasibility, type Feasibility } from "./feasibility.js";
import { boundFigure, figure, placeOf } from "./figures.js";
import { findHint } from "./hint.js";
import { judge, type Judgement } from "./judge.js";
import type { AuditReport, Diagnosis } from "./report.js";

export type * from "./report.js";

export interface AuditOptions extends CertifyOptions {
  /** The answer passes if and only if max |x − x*| ≤ tolerance. The default is 1e-6. */
  readonly tolerance?: Rational;
}

export interface AuditResult {
  readonly report: AuditReport;
  /** Accepted by the checker. */
  readonly certificate: Certificate;
  /** For pictures. Present where the report has a comparison. */
  readonly detail?: {
    readonly largestError: Rational;
    /** Each edge's error over the largest error, from −1 to 1. */
    readonly relativeErrors: () => Float32Array;
    /** sum − margin at each vertex. */
    readonly residuals: BothSides<readonly Rational[]>;
  };
}

const passing: readonly Diagnosis[] = ["exact", "within-tolerance", "rightly-infeasible"];

export function auditSolution(
  problem: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditResult {
  const { tolerance = defaultTolerance, onPhase } = options;
  if (tolerance.num < 0n)
    throw new InputError(`the tolerance is ${figure(tolerance).text}; give one that is 0 or more`);

  let measured: { answer: Answer; feasibility: Feasibility } | undefined;
  let judgement: Judgement | undefined;
  for (const certificate of everStrongerCertificates(problem, tolerance, options)) {
    const isFinite = solution.kind === "point" && solution.nonFinite.count === 0;
    if (!isFinite || certificate.claim === "infeasible")
      return withoutComparison(problem, solution, certificate, tolerance);
    onPhase?.("comparing the answer");
    if (!measured) {
      const answer = answerOf(solution);
      measured = { answer, feasibility: examineFeasibility(problem, answer) };
    }
    judgement = judge(problem, measured.answer, measured.feasibility, certificate, tolerance);
    if (judgement.isFinal) break;
  }
  if (!measured || !judgement?.diagnosis) throw tooCloseToCall(tolerance, judgement);
  const { answer, feasibility } = measured;
  return withComparison(problem, answer, feasibility, judgement, judgement.diagnosis, tolerance);
}

function tooCloseToCall(tolerance: Rational, judgement: Judgement | undefined): InputError {
  const radius = judgement ? ` to within ${figure(judgement.comparison.radius).text}` : "";
  return new InputError(
    `too close to call: the largest error equals the tolerance ${figure(tolerance).text}${radius}, ` +
      "and the exact certificate that would decide is too large; pass a slightly larger --tolerance",
  );
}

function reportHead(
  problem: Problem,
  certificate: Certificate,
  tolerance: Rational,
  diagnosis: Diagnosis,
): AuditReport {
  return {
    verdict: passing.includes(diagnosis) ? "pass" : "fail",
    diagnosis,
    tolerance: figure(tolerance),
    size: { rows: problem.left.count, columns: problem.right.count, edges: edgeCount(problem) },
    certificate:
      certificate.claim === "bounded"
        ? { claim: "bounded", radius: boundFigure(certificate.radius, "upper") }
        : { claim: certificate.claim },
  };
}

/** There is no x*, or no finite x to hold against it. */
function withoutComparison(
  problem: Problem,
  solution: Solution,
  certificate: Certificate,
  tolerance: Rational,
): AuditResult {
  const isEmpty = certificate.claim === "infeasible";
  const ofClaim = isEmpty ? "rightly-infeasible" : "wrongly-infeasible";
  const ofPoint = isEmpty ? "problem-infeasible" : "not-finite";
  const nonFinite = solution.kind === "point" ? solution.nonFinite : { count: 0, first: [] };
  const first = nonFinite.first.map((cell) => ({ ...placeOf(problem, cell), text: cell.text }));
  const report = {
    ...reportHead(problem, certificate, tolerance, solution.kind === "point" ? ofPoint : ofClaim),
    ...(nonFinite.count > 0 && { nonFinite: { count: nonFinite.count, first } }),
    ...(isEmpty && {
      hall: {
        side: certificate.side,
        vertices: certificate.vertices,
        explanation: explainInfeasible(problem, certificate),
      },
    }),
  };
  return { report, certificate };
}

function withComparison(
  problem: Problem,
  answer: Answer,
  feasibility: Feasibility,
  { certificate, comparison, circuit }: Judgement,
  diagnosis: Diagnosis,
  tolerance: Rational,
): AuditResult {
  const head = reportHead(problem, certificate, tolerance, diagnosis);
  const hint = head.verdict === "fail" && findHint(problem, answer, certificate.x, feasibility);
  const isLoose = diagnosis === "within-tolerance" && !exceeds(largestMargin(problem), tolerance);
  const report = {
    ...head,
    maxError: figure(comparison.largest).value,
    feasibility: feasibility.report,
    comparison: describeComparison(problem, answer, certificate, comparison, tolerance),
    ...(circuit && { circuit: circuit.report }),
    ...(hint && { hint }),
    ...(isLoose && { toleranceCoversMargins: true as const }),
  };
  const detail = {
    largestError: comparison.largest,
    relativeErrors: () => relativeErrors(answer, certificate.x, comparison),
    residuals: feasibility.residuals,
  };
  return { report, certificate, detail };
}
