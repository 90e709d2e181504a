// Judges someone's bare answer. The problem is solved, and the kernel checks the certificate and gives
// the verdict (ruling.ts). All else in this folder explains that verdict, and cannot change it.
import type { Rule } from "../certify/check.js";
import type { Certificate } from "../model/certificate.js";
import { InputError, invariant } from "../model/errors.js";
import { joined, say, type Spelling } from "../model/phrase.js";
import { featuresOf } from "../model/polytope.js";
import { edgeCount, type Problem } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { max, toFinite } from "./arithmetic.js";
import type { DiagnosisOptions } from "./case.js";
import { largestOffEdge } from "./cells.js";
import { costsOf } from "./cost.js";
import { diagnose, type Detail } from "./diagnosis.js";
import { boundFigure, figure, roughFigure } from "./figures.js";
import type { AuditReport } from "./report.js";
import { settle, type RulingOptions } from "./ruling.js";

export type * from "./report.js";

export interface AuditOptions extends RulingOptions, DiagnosisOptions {
  /** How the inputs were read, for the report. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  /** How the report names flags. By default, as the command does. */
  readonly spell?: Spelling;
}

export interface AuditResult {
  readonly report: AuditReport;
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
export interface AuditVerdict extends Pick<AuditReport, "verdict" | "maxError"> {
  readonly rule: Rule;
  /** How much more than the optimum a plan costs. */
  readonly excess?: number;
}

/** The verdict with everything that explains it. */
export function auditSolution(
  problem: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditResult {
  checkAllowances(options);
  const { ruling, findings, detail } = settle(problem, solution, options, (ruling) => {
    options.onPhase?.("comparing the answer");
    return { ruling, ...diagnose(problem, solution, ruling, options) };
  });
  const { verdict, certificate, rule } = ruling;
  confirmRivals(problem, solution, verdict, options);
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
      "radius" in certificate
        ? { claim: certificate.claim, radius: boundFigure(certificate.radius, "upper") }
        : { claim: certificate.claim },
    ...(options.warnings?.length && { warnings: options.warnings }),
    notes: options.notes ?? [],
  };
  return { report, problem, certificate, rule, detail, spell: options.spell };
}

/** The same verdict with no diagnosis, for batches. */
export function auditVerdict(
  problem: Problem,
  solution: Solution,
  options: AuditOptions = {},
): AuditVerdict {
  checkAllowances(options);
  // Nothing here needs x* itself, and a bounded certificate comes sooner even at 4×4.
  const lean = { exactUpTo: 0, ...options, withDistance: false };
  const { verdict, rule, cells } = settle(problem, solution, lean, (ruling) => ({
    isFinal: true,
    ...ruling,
  }));
  confirmRivals(problem, solution, verdict, options);
  if (!cells) return { verdict, rule };
  switch (problem.objective) {
    case "nearest":
    case "entropy": {
      const largest = max(cells.largestErrors(1).size, largestOffEdge(cells.solution, 1).size);
      return { verdict, rule, maxError: toFinite(largest) };
    }
    case "cheapest":
      return { verdict, rule, excess: toFinite(costsOf(problem, cells).excess) };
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
  const { rivals = [] } = solution;
  const verdicts = [
    verdict,
    ...rivals.map((other) => auditVerdict(problem, other, options).verdict),
  ];
  if (verdicts.every((other) => other === verdict)) return;
  const forms = [solution, ...rivals].map(({ form }) => {
    invariant(form !== undefined, "a reader that finds two forms names each");
    return form;
  });
  const groups = ["pass", "fail"].map((wanted) => forms.filter((_, at) => verdicts[at] === wanted));
  const [passing, failing] = groups.map((group) => group.map(({ how }) => how).join(", or as "));
  const cures = joined(
    groups.flat().map(({ cure }) => cure),
    " or ",
  );
  throw new InputError(
    say`the answer passes if read as ${passing}, but fails if read as ${failing}; pass ${cures}`,
  );
}

function checkAllowances(options: AuditOptions): void {
  for (const name of ["tolerance", "rtol", "gap"] as const) {
    const value = options[name];
    if (!value || value.num >= 0n) continue;
    throw new InputError(`the ${name} is ${figure(value).text}; give one that is 0 or more`);
  }
}
