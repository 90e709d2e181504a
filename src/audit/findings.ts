// What an audit measured, a line for each topic.
import { counted } from "../model/labels.js";
import type {
  AuditReport,
  BrokenBounds,
  CellComparison,
  CellTally,
  ComparisonReport,
  CostReport,
  FeasibilityReport,
  WorstSum,
} from "./report.js";
import { costNoun, largestErrorText, missText, radiusOf, unsigned } from "./wording.js";

export interface Finding {
  readonly topic: string;
  readonly text: string;
}

/** Empty where no finite answer was held against a point. */
export function findings(report: AuditReport): Finding[] {
  const { comparison, cost, feasibility } = report;
  return Object.entries({
    ...(comparison && { "largest error": largestErrorFinding(report, comparison) }),
    ...(comparison?.culprit && { "not excused by rtol": cellFinding(comparison.culprit) }),
    ...(cost && { [costNoun(cost)]: costFinding(cost) }),
    ...(feasibility && constraintFindings(report, feasibility)),
    ...(comparison && comparisonFindings(report, comparison)),
  }).map(([topic, text]) => ({ topic, text }));
}

function constraintFindings({ features = [] }: AuditReport, feasibility: FeasibilityReport) {
  const { rowSum, columnSum, negative, belowLower, aboveUpper, offEdge } = feasibility;
  const met = features.includes("margins") ? "all within their margins" : "all exact";
  const hasLower = features.includes("lower");
  return {
    "worst row sum": rowSum ? sumFinding(rowSum) : met,
    "worst column sum": columnSum ? sumFinding(columnSum) : met,
    ...((!hasLower || (negative && belowLower)) && {
      "negative entries": negative
        ? `${negative.count}; the lowest is ${negative.worst.value.text} at ${negative.worst.name}`
        : "none",
    }),
    ...(hasLower && { "below a lower bound": boundFinding(belowLower ?? negative) }),
    ...(features.includes("upper") && { "above an upper bound": boundFinding(aboveUpper) }),
    "mass off the edges": offEdge
      ? `${offEdge.mass.text} in ${counted(offEdge.count, "cell")}; the largest is ` +
        `${offEdge.worst.value.text} at ${offEdge.worst.name}`
      : "none",
  };
}

function comparisonFindings(report: AuditReport, comparison: ComparisonReport) {
  const { objective, shouldBeZero, shouldBePositive } = comparison;
  const radius = radiusOf(report);
  const nothing = radius ? "none found" : "none";
  const { features = [] } = report;
  const squares = features.includes("weights") ? "Σ w(x − a)²" : "‖x − a‖²";
  const formula = features.includes("distance") ? "(entropy)" : squares;
  return {
    [`objective ${formula}`]: objectiveFinding(objective),
    "should be zero":
      tallyFinding(shouldBeZero, "answer", radius ? ` where x* is at most ${radius.text}` : "") ??
      nothing,
    "should not be zero":
      tallyFinding(shouldBePositive, "nearest", radius ? " or more" : "") ?? nothing,
  };
}

function costFinding({ answer, optimum, excess, allowance, maximise }: CostReport): string {
  if (excess.text === "0") return `${answer.text}, the optimum`;
  const isWorse = unsigned(excess) === excess.text;
  const direction = isWorse === Boolean(maximise) ? "below" : "above";
  const excused = isWorse ? `; the allowance is ${allowance.text}` : "";
  return `${answer.text}, which is ${unsigned(excess)} ${direction} the optimum ${optimum.text}${excused}`;
}

function boundFinding(broken: BrokenBounds | undefined): string {
  if (!broken) return "none";
  const { value, name, bound } = broken.worst;
  return `${counted(broken.count, "entry", "entries")}; worst at ${name}: answer ${value.text}, bound ${bound?.text ?? 0}`;
}

function largestErrorFinding(report: AuditReport, comparison: ComparisonReport): string {
  const size = largestErrorText(report, comparison);
  const cell = comparison.worst.at(0);
  if (!cell || !comparison.isSharp) return size;
  return cellFinding(cell);
}

function cellFinding({ error, name, answer, nearest }: CellComparison): string {
  return `${unsigned(error)} at ${name}: answer ${answer.text}, x* ${nearest.text}`;
}

function sumFinding(worst: WorstSum): string {
  const { name, sum, margin, end } = worst;
  return `${missText(worst)} at ${name}: sum ${sum.text}, ${end ? `at ${end}` : "margin"} ${margin.text}`;
}

function objectiveFinding({ answer, optimum, excess }: ComparisonReport["objective"]): string {
  if (!excess) return `${answer.text}, too close to the optimum to tell them apart`;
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
