// The public API for those who want numbers rather than documents: checked floats, of one problem or
// of a batch. No certificate is written out unless it is asked for.
import { edgeValues } from "../audit/certificate-views.js";
import { auditSolution, auditVerdict } from "../audit/index.js";
import { certificateToDocument } from "../model/certificate-document.js";
import { asList, isObject, mapList, unexpected, wholeNumber } from "../model/document-values.js";
import type { CertificateDocument, ProblemDocument, ProblemObject } from "../model/documents.js";
import { InputError } from "../model/errors.js";
import type { Limits } from "../model/limits.js";
import { toDouble } from "../model/number-text.js";
import { problemFromDocument } from "../model/problem-document.js";
import { solutionFromDocument } from "../model/solution-document.js";
import { readAuditOptions, readSolveOptions } from "./options.js";
import type { AuditOptions, SolveOptions } from "./options.js";
import { solveChecked } from "../checked/solve.js";
import { AuditTally, SolveTally } from "../route/batch/tally.js";
import type { BatchAuditReport, BatchSolution } from "../route/batch/tally.js";
import { sampleCount, shapeText } from "../route/batch/tensor.js";
import { inLibraryWords } from "../route/library-wording.js";

export type { BatchAuditReport, BatchSolution };

export type FloatSolution = {
  /** Writes out the certificate that the checker accepted, which may take longer than solving did. */
  certificate(): CertificateDocument;
} & (
  | { readonly claim: "infeasible"; readonly x?: undefined }
  | {
      readonly claim: "optimal" | "bounded" | "cheapest";
      /** The nearest double on each edge. For a matrix, that is row after row. */
      readonly x: Float64Array;
      /** The certified point is at most this far from x*. It is 0 unless the claim is `bounded`. */
      readonly radius: number;
    }
);

/**
 * What `solve` finds, as checked floats. The certificate states no squared distance, and is `bounded`
 * at the precision of doubles where the exact one would be too large.
 *
 * @example
 * solveToFloats([[0.9, 0.4], [0.2, 0.7]], { tolerance: 1e-9 }).x; // [0.75, 0.25, 0.25, 0.75]
 *
 * @throws InputError if the problem or an option is malformed, or too large for a limit or the method.
 */
export function solveToFloats(problem: ProblemDocument, options: SolveOptions = {}): FloatSolution {
  const settings = floatSettings(options);
  const model = problemFromDocument(problem, settings.limits);
  const checked = solveChecked(model, settings);
  const certificate = () => certificateToDocument(checked);
  if (checked.claim === "infeasible") return { claim: checked.claim, certificate };
  const x = edgeValues(model, checked);
  const radius = checked.claim === "bounded" ? toDouble(checked.radius) : 0;
  return { claim: checked.claim, x, radius, certificate };
}

function floatSettings(options: SolveOptions) {
  const orBounded = options.maxCertificateBytes === undefined;
  return { ...readSolveOptions(options), withDistance: false, orBounded };
}

/** Matrices of one size: `shape` is (…, n, m), and in `data` the last index changes fastest. */
export interface Matrices {
  readonly shape: readonly number[];
  readonly data: Float64Array | Float32Array | Int32Array | readonly number[];
}

/** Problems that share everything but their `matrix`, or their `costs`. */
export type ProblemBatch =
  | Matrices
  | (Omit<ProblemObject, "matrix" | "costs" | "edges" | "target"> &
      ({ readonly matrix: Matrices } | { readonly costs: Matrices }));

function samplesOf(value: unknown, place: string) {
  if (!isObject(value)) throw unexpected(place, "an object with shape and data", value);
  const shape = mapList(asList(value.shape, `${place}.shape`), wholeNumber);
  if (shape.length < 3 || !shape.every((length) => length >= 0)) {
    throw new InputError(`${place}.shape: expected three or more counts, as in [100, 4, 4]`);
  }
  const data = value.data as Matrices["data"];
  if (asList(data, `${place}.data`).length !== sampleCount(shape)) {
    throw new InputError(
      `${place}.data: ${data.length} numbers, but a shape of ${shapeText(shape)} holds ${sampleCount(shape)}`,
    );
  }
  const [rows, columns] = shape.slice(-2);
  const at = (index: number) =>
    Array.from({ length: rows }, (_, row) => {
      const start = (index * rows + row) * columns;
      return data.slice(start, start + columns);
    });
  return { shape, at };
}

function problemsOf(batch: ProblemBatch, limits?: Limits) {
  const fields = isObject(batch) && !("shape" in batch) ? batch : { matrix: batch };
  const key = "costs" in fields ? "costs" : "matrix";
  const { shape, at } = samplesOf((fields as Record<string, unknown>)[key], key);
  return { shape, at: (i: number) => problemFromDocument({ ...fields, [key]: at(i) }, limits) };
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
  options: AuditOptions = {},
): BatchAuditReport {
  const settings = readAuditOptions(options);
  const [given, answers] = [
    problemsOf(problems, settings.limits),
    samplesOf(solutions, "solutions"),
  ];
  const [wanted, found] = [given.shape, answers.shape].map(shapeText);
  if (found !== wanted) {
    throw new InputError(`the solutions have the shape ${found}, but the problems have ${wanted}`);
  }
  const sample = (index: number) => {
    const problem = given.at(index);
    return [
      problem,
      solutionFromDocument(answers.at(index), problem, settings.limits, settings),
    ] as const;
  };
  const tally = new AuditTally(given.shape.slice(0, -2));
  eachSample(tally, (index) => tally.add(index, auditVerdict(...sample(index), settings)));
  const worst = auditSolution(...sample(tally.worstIndex()), settings);
  return tally.report(inLibraryWords(worst.report));
}

/**
 * Solves each problem as `solveToFloats` does.
 *
 * @example
 * const { x, failures } = solveBatch({ shape: [1000, 4, 4], data: inputs });
 *
 * @throws InputError if an option is malformed, or no sample is usable.
 */
export function solveBatch(problems: ProblemBatch, options: SolveOptions = {}): BatchSolution {
  const settings = floatSettings(options);
  const { shape, at } = problemsOf(problems, settings.limits);
  const tally = new SolveTally(shape.slice(0, -2));
  eachSample(tally, (index) => {
    const problem = at(index);
    tally.add(index, problem, { certificate: solveChecked(problem, settings) });
  });
  return tally.solution();
}

function eachSample(tally: AuditTally | SolveTally, visit: (index: number) => void): void {
  for (let index = 0; index < tally.count; index++) {
    try {
      visit(index);
    } catch (error) {
      tally.refuse(index, error);
    }
  }
}
