// Judges someone's bare answer. The problem is solved, and the kernel checks the certificate and gives
// the verdict (ruling.ts). All else in this folder explains that verdict, and cannot change it.
import { defaultTolerance, type Rule } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InputError } from "../model/errors.js";
import { joined, say, type Spelling } from "../model/phrase.js";
import { featuresOf } from "../model/polytope.js";
import { edgeCount, type Problem, type Rational } from "../model/problem.js";
import { rescaledMargins } from "../model/rescale.js";
import type { Solution } from "../model/solution.js";
import { exceeds, max, toFinite } from "./arithmetic.js";
import { largestOffEdge } from "./comparison.js";
import { costsOf } from "./cost.js";
import { diagnose, type Detail, type DiagnosisOptions } from "./diagnosis.js";
import { boundFigure, figure, roughFigure } from "./figures.js";
import type { AuditReport } from "./report.js";
import { settle, type RulingOptions } from "./ruling.js";

export type * from "./report.js";

export interface AuditOptions extends RulingOptions, DiagnosisOptions {
  /** The largest difference of the two sides' totals that is scaled away. By default, the given tolerance or 1e-6. */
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
  /** What the kernel allowed the answer. */
  readonly rule: Rule;
  /** For pictures. Present where a finite answer was held against a point. */
  readonly detail?: Detail;
  readonly spell?: Spelling;
}

/** The verdict, with the figure that ranks it among others. */
export interface AuditVerdict extends Pick<AuditReport, "verdict" | "maxError" | "rescaled"> {
  readonly rule: Rule;
  /** How much more than the optimum a plan costs. */
  readonly excess?: number;
}

/** The verdict with everything that explains it. */
export function auditSolution(
  given: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditResult {
  const { problem, rescaled } = posed(given, solution, options);
  const { ruling, findings, detail } = settle(problem, solution, options, (ruling) => {
    options.onPhase?.("comparing the answer");
    return { ruling, ...diagnose(problem, solution, ruling, options) };
  });
  const { verdict, certificate, rule } = ruling;
  confirmRivals(given, solution, verdict, options);
  const features = featuresOf(problem);
  const report: AuditReport = {
    verdict,
    ...findings,
    ...(solution.kind === "point" && solution.form && { readAs: solution.form.how }),
    tolerance: figure(rule.tolerance),
    rtol: roughFigure(rule.rtol),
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
  return { report, problem, certificate, rule, detail, spell: options.spell };
}

/** The same verdict with no diagnosis, for batches. */
export function auditVerdict(
  given: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditVerdict {
  const { problem, rescaled } = posed(given, solution, options);
  // Nothing here needs x* itself, and a bounded certificate comes sooner even at 4×4.
  const lean = { exactUpTo: 0, ...options, withDistance: false };
  const { verdict, rule, cells } = settle(problem, solution, lean, (ruling) => ({
    ...ruling,
    isFinal: true,
  }));
  confirmRivals(given, solution, verdict, options);
  if (!cells) return { verdict, rule, rescaled };
  switch (problem.objective) {
    case "nearest": {
      const largest = max(cells.largestErrors(1).size, largestOffEdge(cells.solution, 1).size);
      return { verdict, rule, maxError: toFinite(largest), rescaled };
    }
    case "cheapest":
      return { verdict, rule, excess: toFinite(costsOf(problem, cells).excess), rescaled };
  }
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

/** Margins made of floats seldom have equal totals, and a solver's point is judged as if they had. */
function posed(problem: Problem, solution: Solution, options: AuditOptions) {
  const { tolerance = defaultTolerance, rescaleUpTo = tolerance } = options;
  for (const name of ["tolerance", "rtol", "gap"] as const) {
    const value = options[name];
    if (!value || value.num >= 0n) continue;
    throw new InputError(`the ${name} is ${figure(value).text}; give one that is 0 or more`);
  }
  const rescaling = solution.kind === "point" ? rescaledMargins(problem.margins) : undefined;
  if (!rescaling || exceeds(rescaling.difference, rescaleUpTo)) return { problem };
  const difference = roughFigure(rescaling.difference);
  const explanation =
    `The two sides' totals differ by ${difference.text}, so the answer is judged against ` +
    `rescaled margins: ${rescaling.note}.`;
  const rescaled = { difference, explanation };
  return { problem: { ...problem, margins: rescaling.margins }, rescaled };
}
