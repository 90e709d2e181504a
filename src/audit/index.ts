// Judges someone's bare answer. The problem is solved, and the kernel checks the certificate and gives
// the verdict (ruling.ts). All else in this folder explains that verdict, and cannot change it.
import { defaultTolerance } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { joined, say, type Spelling } from "../model/phrase.js";
import { featuresOf } from "../model/polytope.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { rescaledMargins } from "../model/rescale.js";
import type { Solution } from "../model/solution.js";
import { exceeds, max, toFinite } from "./arithmetic.js";
import { cautionOf } from "./caution.js";
import { Cells } from "./cells.js";
import { largestOffEdge } from "./comparison.js";
import { costsOf } from "./cost.js";
import { diagnose, type Detail, type DiagnosisOptions } from "./diagnosis.js";
import { boundFigure, figure, roughFigure } from "./figures.js";
import type { AuditReport } from "./report.js";
import { settle, type Ruling, type RulingOptions } from "./ruling.js";

export type * from "./report.js";

export interface AuditOptions extends RulingOptions, DiagnosisOptions {
  /** The largest error that passes. The default is 1e-6. */
  readonly tolerance?: Rational;
  /** An entry may also be off by this share of its size. */
  readonly rtol?: Rational;
  /** A plan may cost more than the optimum by about this share of it. */
  readonly gap?: Rational;
  /** The largest difference of the two sides' totals that is scaled away. By default, the tolerance. */
  readonly rescaleUpTo?: Rational;
  /** How the inputs were read, for the report. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  /** How the report names flags. By default, as the command does. */
  readonly spell?: Spelling;
}

export interface AuditResult {
  readonly report: AuditReport;
  /** The problem that was judged, whose margins may have been rescaled. */
  readonly problem: Problem;
  /** Accepted by the checker, for that problem. */
  readonly certificate: Certificate;
  /** For pictures. Present where a finite answer was held against a point. */
  readonly detail?: Detail;
  readonly spell?: Spelling;
}

/** The verdict, with the figure that ranks it among others. */
export interface AuditVerdict extends Pick<
  AuditReport,
  "verdict" | "maxError" | "rescaled" | "caution"
> {
  /** How much more than the optimum a plan costs. */
  readonly excess?: number;
}

/** The verdict with everything that explains it. */
export function auditSolution(
  given: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditResult {
  const { problem, tolerance, rescaled } = posed(given, solution, options);
  const { ruling, findings, detail } = settle(problem, solution, tolerance, options, (ruling) => {
    options.onPhase?.("comparing the answer");
    const cells = cellsOf(solution, ruling);
    return { ruling, ...diagnose(problem, solution, cells, ruling, tolerance, options) };
  });
  const { verdict, certificate } = ruling;
  confirmRivals(given, solution, verdict, options);
  const features = featuresOf(problem);
  const caution = detail && cautionFor(problem, detail.cells, ruling, tolerance, options);
  const report: AuditReport = {
    verdict,
    ...findings,
    ...(solution.kind === "point" && solution.form && { readAs: solution.form.how }),
    ...(caution && { caution }),
    tolerance: figure(tolerance),
    size: { rows: problem.left.count, columns: problem.right.count, edges: edgeCount(problem) },
    ...(features.length > 0 && { features }),
    certificate:
      certificate.claim === "bounded"
        ? { claim: "bounded", radius: boundFigure(certificate.radius, "upper") }
        : { claim: certificate.claim },
    ...(rescaled && { rescaled }),
    ...(options.warnings?.length && { warnings: options.warnings }),
    notes: [...(options.notes ?? []), ...(rescaled ? [rescaled.explanation] : [])],
  };
  return { report, problem, certificate, detail, spell: options.spell };
}

/** The same verdict with no diagnosis, for batches. */
export function auditVerdict(
  given: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditVerdict {
  const { problem, tolerance, rescaled } = posed(given, solution, options);
  // Nothing here needs x* itself, and a bounded certificate comes sooner even at 4×4.
  const lean = { exactUpTo: 0, ...options, withDistance: false };
  const ruling = settle(problem, solution, tolerance, lean, (ruling) => ({
    ...ruling,
    isFinal: true,
  }));
  const [{ verdict }, cells] = [ruling, cellsOf(solution, ruling)];
  confirmRivals(given, solution, verdict, options);
  if (!cells) return { verdict, rescaled };
  if (problem.objective === "cheapest") {
    const excess = toFinite(costsOf(problem, cells, tolerance).excess);
    const caution = cautionFor(problem, cells, ruling, tolerance, options);
    return { verdict, excess, rescaled, caution };
  }
  const largest = max(cells.largestErrors(1).size, largestOffEdge(cells.solution, 1).size);
  return { verdict, maxError: toFinite(largest), rescaled };
}

/** @throws InputError if another form of the same numbers gets the other verdict. */
function confirmRivals(
  problem: Problem,
  solution: Solution,
  verdict: string,
  options: AuditOptions,
) {
  if (solution.kind !== "point") return;
  const rival = solution.rivals?.find(
    (other) => auditVerdict(problem, other, options).verdict !== verdict,
  );
  if (!rival) return;
  const forms = verdict === "pass" ? [solution.form, rival.form] : [rival.form, solution.form];
  const [passing, failing] = forms.map((form) => form?.how ?? "it stands");
  const cures = joined(
    forms.flatMap((form) => (form ? [form.cure] : [])),
    " or ",
  );
  throw new InputError(
    say`the answer passes if read as ${passing}, but fails if read as ${failing}; pass ${cures}`,
  );
}

function cautionFor(
  problem: Problem,
  cells: Cells,
  { verdict }: Ruling,
  tolerance: Rational,
  { limits }: AuditOptions,
) {
  const isPassingPlan = verdict === "pass" && problem.objective === "cheapest";
  return isPassingPlan ? cautionOf(problem, cells, tolerance, limits) : undefined;
}

/** Margins made of floats seldom have equal totals, and a solver's point is judged as if they had. */
function posed(problem: Problem, solution: Solution, options: AuditOptions) {
  const { tolerance = defaultTolerance, rescaleUpTo = tolerance } = options;
  if (tolerance.num < 0n) {
    throw new InputError(`the tolerance is ${figure(tolerance).text}; give one that is 0 or more`);
  }
  const rescaling = solution.kind === "point" ? rescaledMargins(problem.margins) : undefined;
  if (!rescaling || exceeds(rescaling.difference, rescaleUpTo)) return { problem, tolerance };
  const difference = roughFigure(rescaling.difference);
  const explanation =
    `The two sides' totals differ by ${difference.text}, so the answer is judged against ` +
    `rescaled margins: ${rescaling.note}.`;
  const rescaled = { difference, explanation };
  return { problem: { ...problem, margins: rescaling.margins }, tolerance, rescaled };
}

/** Undefined where there is no certified point, or no finite answer to hold against it. */
function cellsOf(solution: Solution, { certificate }: Ruling): Cells | undefined {
  const isFinite = solution.kind === "point" && solution.nonFinite.count === 0;
  return isFinite && certificate.claim !== "infeasible"
    ? new Cells(solution, certificate)
    : undefined;
}
