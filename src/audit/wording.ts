// An audit in plain words. The terminal, the HTML report and the browser page all say these.
import { counted } from "../model/labels.js";
import { cure, flag, joined, say, worded, type Phrase, type Spelling } from "../model/phrase.js";
import type {
  AuditReport,
  CircuitCell,
  CircuitReport,
  ComparisonReport,
  CostReport,
  Diagnosis,
  FeasibilityReport,
  Figure,
  Hint,
  OddsRatio,
  WorstSum,
} from "./report.js";

export const diagnosisNames: Readonly<Record<Diagnosis, string>> = {
  exact: "exact",
  "within-tolerance": "right within tolerance",
  "rightly-infeasible": "rightly called infeasible",
  "outside-polytope": "outside the polytope",
  "not-nearest": "feasible but not nearest",
  "not-cheapest": "feasible but not optimal",
  "stopped-early": "a scaling with other sums",
  "other-gamma": "a scaling for another γ",
  underflow: "underflow to zeros",
  "not-a-scaling": "not a scaling",
  "not-finite": "not a finite answer",
  "wrongly-infeasible": "wrongly called infeasible",
  "problem-infeasible": "an answer to an infeasible problem",
};

export const unsigned = ({ text }: Figure): string => text.replace(/^(≈ )?-/, "$1");

export const costNoun = (cost?: CostReport): string => (cost?.maximise ? "gain" : "cost");

/** Undefined where the certificate gives x* itself. */
export function radiusOf({ certificate }: AuditReport): Figure | undefined {
  const isLoose = "radius" in certificate && certificate.radius.text !== "0";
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

/** The few numbers that the verdict turns on, each with its name. */
export function keyFigures(report: AuditReport): [name: string, text: string][] {
  const { comparison, cost, tolerance, rtol, verdict } = report;
  if (comparison) {
    const isExcused = verdict === "pass" && comparison.errorAtLeast.value >= tolerance.value;
    const figures: [string, string][] = [
      ["largest error", largestErrorText(report, comparison)],
      ["tolerance", tolerance.text],
    ];
    const matters = rtol.value > (isExcused ? 0 : Number.EPSILON);
    return matters ? [...figures, ["rtol", rtol.text]] : figures;
  }
  if (!cost) return [];
  return [
    [costNoun(cost), cost.answer.text],
    ["optimum", cost.optimum.text],
    [cost.maximise ? "shortfall" : "excess", cost.excess.text],
  ];
}

/** One line, which starts with `PASS` or `FAIL`. */
export function auditHeadline(report: AuditReport): string {
  const { verdict, diagnosis, comparison } = report;
  const head = `${verdict.toUpperCase()} ${diagnosisNames[diagnosis]}`;
  const figures = keyFigures(report).map((pair) => pair.join(" "));
  const isBare = figures.length === 0 || (comparison && diagnosis === "exact");
  return isBare ? head : `${head}: ${figures.join(", ")}`;
}

/** The diagnosis, then whatever else the reader should know first: a paragraph each. */
export function explanation(report: AuditReport, spell?: Spelling): string[] {
  const { hall, nonFinite, hint, rescaled, float32, passesWith, toleranceCoversMargins } = report;
  return [
    diagnosisSentence(report),
    rescaled?.explanation,
    hall?.explanation,
    nonFinite && nonFiniteSentence(nonFinite),
    hint && hintSentence(hint, report),
    report.otherObjective && objectiveHint(report.otherObjective),
    float32 &&
      say`Hint: the answer is about as precise as float32 allows. If its solver works in float32, try ${cure({ tolerance: float32.tolerance.toExponential().replace("+", "") })}.`,
    passesWith && nearMissSentence(passesWith, report),
    toleranceCoversMargins &&
      "No margin exceeds the tolerance, so all zeros would pass too. Lower the tolerance.",
  ]
    .filter((paragraph) => paragraph !== undefined)
    .map((paragraph) => worded(paragraph, spell));
}

function nearMissSentence(
  values: NonNullable<AuditReport["passesWith"]>,
  { float32 }: AuditReport,
) {
  const { gap, tolerance } = values;
  const flags = [gap && flag("gap", gap), !float32 && tolerance && flag("tolerance", tolerance)];
  const named = flags.filter((mention) => typeof mention === "object");
  return named.length > 0 ? say`It would pass with ${joined(named, " or with ")}.` : undefined;
}

/** How a passing plan stands to the optimum. */
function excessClause({ excess, allowance, maximise }: CostReport): string {
  if (unsigned(excess) !== excess.text || excess.text === "0") {
    return `no plan ${maximise ? "gains more" : "costs less"}`;
  }
  const worse = maximise ? `gains ${excess.text} less` : `costs ${excess.text} more`;
  const why =
    excess.value <= allowance.value
      ? "is within the allowance"
      : "moving entries by the tolerance brings within the allowance";
  return `${worse} than the optimum, which ${why}`;
}

function diagnosisSentence(report: AuditReport): Phrase {
  const { diagnosis, feasibility = {}, circuit, cost, rtol, scaling = {}, features = [] } = report;
  const best = features.includes("distance") ? "scaling" : "nearest point";
  const nearly = feasibility.violation ? ` to within ${feasibility.violation.text}` : "";
  const better = cost?.maximise ? "gains more" : "costs less";
  switch (diagnosis) {
    case "exact":
      return cost
        ? `The answer meets the constraints, and no plan ${better}.`
        : "The answer is the nearest point x* itself.";
    case "within-tolerance":
      return cost
        ? `The answer meets the constraints${nearly}, and ${excessClause(cost)}.`
        : `Every entry of the answer is within the tolerance${rtol.value > 0 ? " and rtol" : ""} of the ${best} x*.`;
    case "rightly-infeasible":
      return "The answer says that no matrix meets the constraints, and none does.";
    case "wrongly-infeasible":
      return "The answer says that no matrix meets the constraints, but the certificate holds one.";
    case "problem-infeasible":
      return "The answer gives a matrix, but no matrix meets the constraints.";
    case "not-finite":
      return "The problem has a solution, but the answer is not a point at all.";
    case "not-nearest":
      return `The answer meets the constraints${nearly}, yet it is not the nearest point x*.`;
    case "not-cheapest": {
      const mended = cost?.mendedExcess
        ? ` What it misses them by hides that: mended, it is worse than the optimum by ${cost.mendedExcess.text}.`
        : "";
      return `The answer meets the constraints${nearly}, yet another plan ${better}.${mended}`;
    }
    case "stopped-early": {
      const faults = listed(faultsOf(feasibility));
      return faults
        ? `The answer is a true scaling of the input that stopped early: ${faults}.`
        : "The answer is a true scaling of the input, but other sums within the margins are better.";
    }
    case "other-gamma":
      return say`The answer is the scaling of the costs for γ ≈ ${`${scaling.gamma}`}, not for the γ given; try ${flag("cost", `${scaling.gamma}`)}.`;
    case "underflow":
      return "The answer is 0 where x* is not, on cells whose exp(−cost) underflows. Its solver lost them, unless it works in logarithms and stopped before it reached them.";
    case "not-a-scaling":
      return `No scaling of rows and columns gives the answer: ${scaling.oddsRatio ? oddsClause(scaling.oddsRatio) : "its zeros or its ratios are not the input's"}.`;
    case "outside-polytope": {
      const also = circuit
        ? ` It is not the ${cost ? "best plan" : best} with its own sums either.`
        : "";
      return `The answer breaks the constraints: ${listed(faultsOf(feasibility))}.${also}`;
    }
  }
}

function oddsClause({ cells, answer, expected }: OddsRatio): string {
  const [a, b, c, d] = cells.map(({ name }) => `(${name})`);
  return `each keeps the odds ratio ${a} × ${b} / ${c} / ${d} at ≈ ${expected.toPrecision(4)}, but the answer has ≈ ${answer.toPrecision(4)}`;
}

function objectiveHint({ entropy, gamma }: NonNullable<AuditReport["otherObjective"]>): Phrase {
  if (!entropy) {
    return say`Hint: the answer looks like the nearest point in squares. To audit it as one, leave out ${flag("entropy", true)}.`;
  }
  const flags = cure({ entropy: true, ...(gamma && { cost: `${gamma}` }) });
  return say`Hint: the answer is a scaling of the input, as RAS and Sinkhorn give. To audit it as one, pass ${flags}.`;
}

/** `off by 0.1`, or `above its range by 0.1`. */
export function missText({ end, residual }: WorstSum): string {
  const how = end ? `${end === "most" ? "above" : "below"} its range` : "off";
  return `${how} by ${unsigned(residual)}`;
}

function faultsOf(feasibility: FeasibilityReport): string[] {
  const { rowSum, columnSum, negative, belowLower, aboveUpper, offEdge } = feasibility;
  return [
    rowSum && `a row sum is ${missText(rowSum)}`,
    columnSum && `a column sum is ${missText(columnSum)}`,
    negative && "an entry is negative",
    belowLower && "an entry is below its lower bound",
    aboveUpper && "an entry is above its upper bound",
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

function hintSentence(
  { about, transposed, scale }: Hint,
  { size: { rows }, cost }: AuditReport,
): string {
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
    return `Hint: the answer looks ${slip}. It is close to ${times}${transposed ? "the transpose of " : ""}${cost ? "an optimal plan" : "x*"}.${advice}`;
  }
  return transposed
    ? `Hint: the answer looks transposed. Its row sums are close to ${times}the column margins, and the reverse.`
    : `Hint: the answer looks wrongly scaled. Its sums are close to ${times}the margins.${advice}`;
}

export interface CircuitWords {
  readonly title: string;
  /** What to do with the cells, and how to check that it helps. */
  readonly instruction: string;
  readonly proof: string;
  /** Each cell's numbers, under their headings. */
  readonly headings: readonly string[];
  readonly numbers: (cell: CircuitCell) => string[];
}

export function circuitWords(circuit: CircuitReport, { cost }: AuditReport): CircuitWords {
  const { cells, ends, step, slope, curvature, gain } = circuit;
  const changes = ends?.map(({ name, sign }) => `${name} ${sign > 0 ? "rises" : "falls"} by t`);
  const sums = changes
    ? `The sum of ${changes.join(" and that of ")}, within their ranges. No other sum changes.`
    : "No row or column sum changes.";
  const instruction = `Add t to each + cell and take it from each − cell. ${sums}`;
  const weighted = cells[0].weight ? ["weight"] : [];
  const numbers = ({ answer, target, weight }: CircuitCell): string[] =>
    [answer, target, ...(weight ? [weight] : [])].map(({ text }) => text);
  if (!curvature) {
    const noun = costNoun(cost);
    const [title, moves] = cost?.maximise ? ["gains more", "rises"] : ["saves money", "falls"];
    const proof =
      `The signed sum of the ${noun}s is s ${equals(slope)}, so the total changes by st. ` +
      `At t ${equals(step)} it ${moves} by ${gain.text}.`;
    const headings = ["answer", noun];
    return { title: `An exchange that ${title}`, instruction, proof, headings, numbers };
  }
  const [term, bend, total] = cells[0].weight
    ? ["weight × (answer − target)", "W", ` and the weights add up to W ${equals(curvature)}`]
    : ["answer − target", curvature.text, ""];
  const proof =
    `The signed sum of ${term} is s ${equals(slope)}${total}, so the objective changes by ` +
    `2st + ${bend}t². At t ${equals(step)} it falls by ${gain.text}.`;
  const title = `An improving ${ends ? "path" : "circuit"}`;
  return { title, instruction, proof, headings: ["answer", "target", ...weighted], numbers };
}

const equals = ({ text }: Figure): string => (text.startsWith("≈") ? text : `= ${text}`);

/** What the verdict rests on. */
export function basisSentence(report: AuditReport): string {
  const [{ certificate, size, tolerance, rtol, cost }, radius] = [report, radiusOf(report)];
  const problem = `${size.rows}×${size.columns}, ${counted(size.edges, "edge")}`;
  const kind = radius
    ? `a certificate that fixes x* to within ${radius.text}`
    : certificate.claim === "infeasible"
      ? "a certificate that the polytope is empty"
      : `an exact certificate for ${certificate.claim === "cheapest" ? "the optimum" : "x*"}`;
  const read = report.readAs === undefined ? "" : `The answer was read as ${report.readAs}.\n`;
  const allowance = cost
    ? `; the allowance on the ${costNoun(cost)} is ${cost.allowance.text}`
    : "";
  const rule = `The tolerance is ${tolerance.text} and rtol is ${rtol.text}${allowance}.`;
  return `${read}${rule}\nThe checker accepted ${kind} (${problem}).`;
}
