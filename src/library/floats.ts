// The public API for those who want numbers rather than documents: checked floats, of one problem or
// of a batch. No certificate is written out unless it is asked for.
import { edgeValues } from "../audit/certificate-views.js";
import { certificateToDocument } from "../model/certificate-document.js";
import { radiusOf } from "../model/certificate.js";
import type { CertificateDocument, ProblemDocument } from "../model/documents.js";
import { toDouble } from "../model/number-text.js";
import { zero } from "../model/rational.js";
import * as batches from "../route/batch/index.js";
import { openBatch } from "../route/batch/open.js";
import type { BatchAuditReport, BatchSolution } from "../route/batch/tally.js";
import { dualsOf } from "../route/duals.js";
import { notesOf, openJob } from "../route/job.js";
import { solveJob } from "../route/solve.js";
import { keysOf, withStatement, type OptionsOf } from "./options.js";
import { batchSource, documentSource, matricesSource } from "./sources.js";
import type { Matrices, ProblemBatch } from "./sources.js";

export type FloatSolution = {
  /** Writes out the certificate that the checker accepted, which may take longer than solving did. */
  certificate(): CertificateDocument;
  /** How the problem was read, and what may surprise in the answer. */
  readonly notes: readonly string[];
} & (
  | { readonly claim: "infeasible"; readonly x?: undefined }
  | {
      readonly claim: "optimal" | "bounded" | "cheapest" | "within";
      /** The nearest double on each edge. For a matrix, that is row after row. */
      readonly x: Float64Array;
      /**
       * The certified point is at most this far from x*: as a whole under `bounded`, and in each entry
       * under `within`. Otherwise it is 0.
       */
      readonly radius: number;
      /**
       * How fast the optimum grows with each row's sum. They are seldom unique: with exact sums, an
       * amount may be added to all of them and taken from all `colDuals`.
       */
      readonly rowDuals: Float64Array;
      readonly colDuals: Float64Array;
    }
);

const [solveKeys, auditKeys] = [keysOf("solve"), keysOf("audit")];

/**
 * What `solve` finds, as checked floats. The certificate states no squared distance, and is `bounded`
 * where the exact one would be too large, unless a tolerance is given.
 *
 * @example
 * solveToFloats([[0.9, 0.4], [0.2, 0.7]], { tolerance: 1e-9 }).x; // [0.75, 0.25, 0.25, 0.75]
 *
 * @throws InputError if the problem or an option is malformed, or too large for a limit or the method.
 */
export function solveToFloats(
  problem: ProblemDocument,
  options: OptionsOf<"solve"> = {},
): FloatSolution {
  const result = withStatement(
    () => documentSource(problem),
    options,
    solveKeys,
    (...stated) => solveJob(openJob(...stated), "answer"),
  );
  const { problem: model, certificate: checked, x } = result;
  const common = { certificate: () => certificateToDocument(checked), notes: notesOf(result) };
  if (checked.claim === "infeasible" || !x) return { claim: "infeasible", ...common };
  const { left: rowDuals, right: colDuals } = dualsOf(model, checked);
  const radius = toDouble(radiusOf(checked) ?? zero);
  return {
    claim: checked.claim,
    x: edgeValues(model, { ...checked, x }),
    radius,
    rowDuals,
    colDuals,
    ...common,
  };
}

/**
 * Audits each answer against its problem, and explains the worst.
 *
 * @example
 * const shape = [1000, 4, 4];
 * auditBatch({ shape, data: inputs }, { shape, data: outputs }).failures; // [17]
 *
 * @throws InputError if an option is malformed, the shapes differ, or no sample is usable.
 */
export function auditBatch(
  problems: ProblemBatch,
  solutions: Matrices,
  options: OptionsOf<"audit"> = {},
): BatchAuditReport {
  return withStatement(
    () => batchSource(problems),
    options,
    auditKeys,
    (...stated) =>
      batches.auditBatch(openBatch(...stated), matricesSource(solutions, "solutions")).report,
  );
}

/**
 * Solves each problem as `solveToFloats` does.
 *
 * @example
 * const { x, failures } = solveBatch({ shape: [1000, 4, 4], data: inputs });
 *
 * @throws InputError if an option is malformed, or no sample is usable.
 */
export function solveBatch(
  problems: ProblemBatch,
  options: OptionsOf<"solve"> = {},
): BatchSolution {
  return withStatement(
    () => batchSource(problems),
    options,
    solveKeys,
    (...stated) => batches.solveBatch(openBatch(...stated), (job) => solveJob(job, "answer")),
  );
}
