// An audit in plain words. The terminal, the HTML report and the browser page all say these.
import { counted } from "../model/labels.js";
import type {
  AuditReport,
  CellTally,
  CircuitReport,
  ComparisonReport,
  Diagnosis,
  FeasibilityReport,
  Figure,
  Hint,
  WorstSum,
} from "./report.js";

export const diagnosisNames: Readonly<Record<Diagnosis, string>> = {
  exact: "exact",
  "within-tolerance": "right within tolerance",
  "rightly-infeasible": "rightly called infeasible",
  "outside-polytope": "outside the polytope",
  "not-nearest": "feasible but not nearest",
  "not-finite": "not a finite answer",
  "wrongly-infeasible": "wrongly called infeasible",
  "problem-infeasible": "an answer to an infeasible problem",
};

const unsigned = ({ text }: Figure): string => text.replace(/^(≈ )?-/, "$1");

/** Undefined where the certificate gives x* itself. */
function radiusOf({ certificate }: AuditReport): Figure | undefined {
  const isLoose = certificate.claim === "bounded" && certificate.radius.text !== "0";
  return isLoose ? certificate.radius : undefined;
}

/** What is proved of max |x − x*|: `2e-6`, `≈ 0.0123`, `at most 1e-9`. */
export function largestErrorText(report: AuditReport, comparison: ComparisonReport): string {
  const { errorAtLeast, errorAtMost, isSharp, worst } = comparison;
  if (worst.length > 0 && isSharp) return unsigned(worst[0].error);
  if (report.diagnosis === "exact") return "0";
  if (report.verdict === "pass") return `at most ${errorAtMost.text}`;
  return `between ${errorAtLeast.text} and ${errorAtMost.text}`;
}

/** One line, which starts with `PASS` or `FAIL`. */
export function auditHeadline(report: AuditReport): string {
  const { verdict, diagnosis, comparison, tolerance } = report;
  const head = `${verdict.toUpperCase()} ${diagnosisNames[diagnosis]}`;
  if (!comparison || diagnosis === "exact") return head;
  return `${head}: largest error ${largestErrorText(report, comparison)}, tolerance ${tolerance.text}`;
}

/** The diagnosis, then whatever else the reader should know first: a paragraph each. */
export function explanation(report: AuditReport): string[] {
  const { hall, nonFinite, hint, toleranceCoversMargins } = report;
  return [
    diagnosisSentence(report),
    ...(hall ? [hall.explanation] : []),
    ...(nonFinite ? [nonFiniteSentence(nonFinite)] : []),
    ...(hint ? [hintSentence(hint, report.size.rows)] : []),
    ...(toleranceCoversMargins
      ? ["No margin exceeds the tolerance, so all zeros would pass too. Lower the tolerance."]
      : []),
  ];
}

function diagnosisSentence({ diagnosis, feasibility = {}, circuit }: AuditReport): string {
  switch (diagnosis) {
    case "exact":
      return "The answer is the nearest point x* itself.";
    case "within-tolerance":
      return "Every entry of the answer is within the tolerance of the nearest point x*.";
    case "rightly-infeasible":
      return "The answer says that no matrix meets the constraints, and none does.";
    case "wrongly-infeasible":
      return "The answer says that no matrix meets the constraints, but the certificate holds one.";
    case "problem-infeasible":
      return "The answer gives a matrix, but no matrix meets the constraints.";
    case "not-finite":
      return "The problem has a nearest point, but the answer is not a point at all.";
    case "not-nearest": {
      const nearly = feasibility.violation ? ` to within ${feasibility.violation.text}` : "";
      return `The answer meets the constraints${nearly}, yet it is not the nearest point x*.`;
    }
    case "outside-polytope": {
      const also = circuit ? " It is not the nearest point with its own sums either." : "";
      return `The answer breaks the constraints: ${listed(faultsOf(feasibility))}.${also}`;
    }
  }
}

function faultsOf({ rowSum, columnSum, negative, offEdge }: FeasibilityReport): string[] {
  return [
    rowSum && `a row sum is off by ${unsigned(rowSum.residual)}`,
    columnSum && `a column sum is off by ${unsigned(columnSum.residual)}`,
    negative && "an entry is negative",
    offEdge && "it uses a cell that is no edge",
  ].filter((fault) => fault !== undefined);
}

function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

function nonFiniteSentence({ count, first }: NonNullable<AuditReport["nonFinite"]>): string {
  const shown = first.slice(0, 3).map(({ text, name }) => `${text} at ${name}`);
  const rest = count > shown.length ? `; and ${count - shown.length} more` : "";
  return `It has ${shown.join("; ")}${rest}.`;
}

function hintSentence({ about, transposed, scale }: Hint, rows: number): string {
  const digits = (value: number): number => Number(value.toPrecision(6));
  const divisor = digits(1 / scale);
  const factor = divisor > 1 && Number.isInteger(divisor) ? `1/${divisor}` : `${digits(scale)}`;
  const times = scale === 1 ? "" : `${factor} times `;
  const advice =
    rows > 1 && Math.abs(scale * rows - 1) < 1e-3
      ? ` If the solver was given margins of 1/${rows}, audit with those margins.`
      : "";
  if (about === "entries") {
    const slip = listed([
      ...(transposed ? ["transposed"] : []),
      ...(times ? ["wrongly scaled"] : []),
    ]);
    return `Hint: the answer looks ${slip}. It is close to ${times}${transposed ? "the transpose of " : ""}x*.${advice}`;
  }
  return transposed
    ? `Hint: the answer looks transposed. Its row sums are close to ${times}the column margins, and the reverse.`
    : `Hint: the answer looks wrongly scaled. Its sums are close to ${times}the margins.${advice}`;
}

export interface Finding {
  readonly topic: string;
  readonly text: string;
}

/** What was measured, a line each. Empty where there is no comparison. */
export function findings(report: AuditReport): Finding[] {
  const { comparison, feasibility } = report;
  if (!comparison || !feasibility) return [];
  const { rowSum, columnSum, negative, offEdge } = feasibility;
  const { objective, shouldBeZero, shouldBePositive } = comparison;
  const radius = radiusOf(report);
  const nothing = radius ? "none found" : "none";
  return Object.entries({
    "largest error": largestErrorFinding(report, comparison),
    "worst row sum": sumFinding(rowSum),
    "worst column sum": sumFinding(columnSum),
    "negative entries": negative
      ? `${negative.count}; the lowest is ${negative.worst.value.text} at ${negative.worst.name}`
      : "none",
    "mass off the edges": offEdge
      ? `${offEdge.mass.text} in ${counted(offEdge.count, "cell")}; the largest is ` +
        `${offEdge.worst.value.text} at ${offEdge.worst.name}`
      : "none",
    "objective ‖x − a‖²": objectiveFinding(objective),
    "should be zero":
      tallyFinding(shouldBeZero, "answer", radius ? ` where x* is at most ${radius.text}` : "") ??
      nothing,
    "should not be zero":
      tallyFinding(shouldBePositive, "nearest", radius ? " or more" : "") ?? nothing,
  }).map(([topic, text]) => ({ topic, text }));
}

function largestErrorFinding(report: AuditReport, comparison: ComparisonReport): string {
  const size = largestErrorText(report, comparison);
  const cell = comparison.worst.at(0);
  if (!cell || !comparison.isSharp) return size;
  return `${size} at ${cell.name}: answer ${cell.answer.text}, x* ${cell.nearest.text}`;
}

function sumFinding(worst: WorstSum | undefined): string {
  if (!worst) return "all exact";
  const { residual, name, sum, margin } = worst;
  return `off by ${unsigned(residual)} at ${name}: sum ${sum.text}, margin ${margin.text}`;
}

function objectiveFinding({ answer, optimum, excess }: ComparisonReport["objective"]): string {
  if (!excess)
    return `${answer.text}, too close to the optimum for this certificate to tell them apart`;
  if (excess.text === "0") return `${answer.text}, the optimum`;
  const direction = unsigned(excess) === excess.text ? "above" : "below";
  return `${answer.text}, which is ${unsigned(excess)} ${direction} the optimum ${optimum.text}`;
}

function tallyFinding(tally: CellTally, shown: "answer" | "nearest", qualifier: string) {
  const cell = tally.worst.at(0);
  if (!cell) return undefined;
  const count = `${counted(tally.count, "entry", "entries")}${qualifier}`;
  const value = `${shown === "answer" ? "answer" : "x*"} ${cell[shown].text}`;
  return `${count}, ${tally.beyondTolerance} beyond the tolerance; worst at ${cell.name}: ${value}`;
}

/** What to do with the circuit's cells, and how to check that it helps. */
export function circuitSentences({ cells, step, slope, gain }: CircuitReport): [string, string] {
  return [
    `Add t to each + cell and take it from each − cell. No row or column sum changes.`,
    `The signed sum of answer − target is s ${equals(slope)}, so the objective changes by ` +
      `2st + ${cells.length}t². At t ${equals(step)} it falls by ${gain.text}.`,
  ];
}

const equals = ({ text }: Figure): string => (text.startsWith("≈") ? text : `= ${text}`);

/** What the verdict rests on. */
export function basisSentence(report: AuditReport): string {
  const [{ certificate, size }, radius] = [report, radiusOf(report)];
  const problem = `${size.rows}×${size.columns}, ${counted(size.edges, "edge")}`;
  const kind = radius
    ? `a certificate that fixes x* to within ${radius.text}`
    : certificate.claim !== "infeasible"
      ? "an exact certificate for x*"
      : "a certificate that the polytope is empty";
  return `The checker accepted ${kind} (${problem}).`;
}
