// Why the kernel's verdict is what it is, as far as one certificate shows. A passing answer is only
// measured; a failing one also gets a circuit and hints.
import { explainInfeasible } from "../model/infeasible-text.js";
import { decimalText, toDouble } from "../model/number-text.js";
import { worded, type Spelling } from "../model/phrase.js";
import type { BothSides, EntropyProblem, Problem, Rational } from "../model/problem.js";
import { over, plus, times, zero } from "../model/rational.js";
import type { Solution } from "../model/solution.js";
import { abs, exceeds, max, toFinite, whole } from "./arithmetic.js";
import type { Case, DiagnosisOptions } from "./case.js";
import type { Cells } from "./cells.js";
import { improvingCircuit, smallestUsefulError } from "./circuit.js";
import { compare } from "./comparison.js";
import { costsOf, describeCosts } from "./cost.js";
import { Departure } from "./departure.js";
import { savingExchange } from "./exchange.js";
import { examineFeasibility, type Feasibility } from "./feasibility.js";
import { placeOf, roughFigure, roundedUp } from "./figures.js";
import { findHint, float32Hint } from "./hint.js";
import { gapToPass, toleranceToPass } from "./near-miss.js";
import { describeEntropy, describeObjective } from "./objective.js";
import type { AuditReport } from "./report.js";
import { largestMargin, type Progress, type Ruling } from "./ruling.js";
import { diagnoseScaling, scalingHint } from "./scaling.js";
import type { Circuit } from "./step.js";

export interface Detail {
  readonly cells: Cells;
  /** max |answer − certified point|. Absent for a cheapest plan, which need not be unique. */
  readonly largestError?: Rational;
  /** By how much the sum at each vertex misses its margin. */
  readonly residuals: BothSides<readonly Rational[]>;
}

/** The report's keys that speak of the answer. The verdict is not among them. */
type Findings = Omit<
  AuditReport,
  "verdict" | "tolerance" | "rtol" | "size" | "certificate" | "notes"
>;

interface Diagnosed extends Progress {
  readonly findings: Findings;
  readonly detail?: Detail;
}

/** This many cells take a few milliseconds in bigints. */
const defaultExactEdges = 20_000;
/** A number with more significant digits than this was rounded, not worked out. */
const longest = 10n ** 12n;
/** A long sum of doubles may be off by about 2⁻⁴⁰ of its size through rounding alone. */
const rounding = whole(2n ** 40n);
/** Rounding is excused only beside an error that is this many times larger. */
const negligible = whole(1000);

export function diagnose(
  problem: Problem,
  solution: Solution,
  ruling: Ruling,
  options: DiagnosisOptions,
): Diagnosed {
  const { cells, rule } = ruling;
  if (!cells)
    return { findings: withoutComparison(problem, solution, ruling, options.spell), isFinal: true };
  const feasibility = examineFeasibility(problem, cells);
  const passes = ruling.verdict === "pass";
  const { exactEdges = defaultExactEdges, leastAdvised = zero } = options;
  const audited = {
    ...options,
    problem,
    cells,
    feasibility,
    rule,
    passes,
    exactEdges,
    leastAdvised,
  };
  const { findings, largestError, ...progress } = examine(audited);
  const hint = !passes && findHint(audited);
  return {
    findings: { ...findings, feasibility: feasibility.report, ...(hint && { hint }) },
    detail: { cells, largestError, residuals: feasibility.residuals },
    ...progress,
  };
}

function withoutComparison(
  problem: Problem,
  solution: Solution,
  ruling: Ruling,
  spell?: Spelling,
): Findings {
  const { certificate } = ruling;
  const isEmpty = certificate.claim === "infeasible";
  const hall = isEmpty && {
    hall: {
      side: certificate.side,
      vertices: certificate.vertices,
      ...(certificate.others && { others: certificate.others }),
      explanation: worded(explainInfeasible(problem, certificate), spell),
    },
  };
  if (solution.kind === "infeasible") {
    return { diagnosis: isEmpty ? "rightly-infeasible" : "wrongly-infeasible", ...hall };
  }
  const { count } = solution.nonFinite;
  const first = solution.nonFinite.first.map((at) => ({ ...placeOf(problem, at), text: at.text }));
  return {
    diagnosis: isEmpty ? "problem-infeasible" : "not-finite",
    ...(count > 0 && { nonFinite: { count, first } }),
    ...hall,
  };
}

function examine(audited: Case): Examined {
  const { problem, passes, gamma } = audited;
  const withHint = ({ findings, ...rest }: Examined, sign: 0 | 1 | -1) => ({
    ...rest,
    findings: { ...findings, ...(!passes && scalingHint(audited, sign)) },
  });
  switch (problem.objective) {
    case "nearest":
      return withHint(ofPoint(audited), gamma ? -1 : 0);
    case "cheapest":
      return withHint(ofPlan(audited), 1);
    case "entropy":
      return ofScaling(audited, problem);
  }
}

function ofScaling(audited: Case, problem: EntropyProblem): Examined {
  const { largest, atMost, report } = compare(audited);
  const findings: Findings = {
    diagnosis: "within-tolerance",
    maxError: toFinite(largest),
    comparison: { ...report, objective: describeEntropy(audited, problem) },
    ...(!audited.passes && {
      ...diagnoseScaling(audited, problem),
      ...float32Hint(audited, atMost),
      // With no room to spare, the next audit could find it too close to call.
      passesWith: { tolerance: advised(audited, times(atMost, { num: 10_001n, den: 10_000n })) },
    }),
  };
  return { findings, largestError: largest, isFinal: true };
}

interface Examined extends Omit<Diagnosed, "detail"> {
  readonly largestError?: Rational;
}

function ofPoint(audited: Case): Examined {
  const { problem, cells, feasibility, rule, passes } = audited;
  const { largest, atLeast, atMost, worstCell, report } = compare(audited);
  const isExact = atMost.num === 0n;
  const measured = {
    maxError: toFinite(largest),
    comparison: { ...report, objective: describeObjective(audited, isExact) },
  };
  if (passes) {
    const isLoose =
      !isExact && !exceeds(largestMargin(problem), rule.tolerance) && isSmall(audited);
    const findings: Findings = {
      diagnosis: isExact ? "exact" : "within-tolerance",
      ...measured,
      ...(isLoose && { toleranceCoversMargins: true }),
    };
    const measures = { findings, largestError: largest };
    if (isExact || atLeast.num > 0n) return { ...measures, isFinal: true };
    // Rounded numbers are hardly ever x* itself, and to prove that would take bigints for each edge.
    const isRounded = cells.solution.x.coefficient.some((digits) => digits / longest !== 0n);
    const isFinal = isRounded && cells.count > audited.exactEdges;
    return { ...measures, isFinal, looksExact: !isRounded };
  }

  // Below the radius, even the sign of an error is unknown.
  const blur = largest.num > 0n ? 2 * toDouble(over(cells.radius, largest)) : Infinity;
  const circuit =
    worstCell !== undefined && blur < 1 ? improvingCircuit(audited, worstCell, blur) : undefined;
  const isNear = isNearlyFeasible(audited, atLeast);
  // With no circuit, what little the answer misses the constraints by is what makes it wrong.
  const isInside = isNear && (circuit !== undefined || feasibility.violation.num === 0n);
  const findings: Findings = {
    diagnosis: isInside ? "not-nearest" : "outside-polytope",
    ...measured,
    ...worthShowing(circuit, isInside, feasibility),
    ...float32Hint(audited, atMost),
    passesWith: { tolerance: advised(audited, atMost) },
  };
  const isFinal = !isNear || circuit !== undefined || blur <= smallestUsefulError(problem);
  return { findings, largestError: largest, isFinal };
}

function ofPlan(audited: Case): Examined {
  const { problem, cells, feasibility, rule, passes, maximise } = audited;
  const costs = costsOf(problem, cells);
  const cost = describeCosts(costs, rule.allowance, maximise);
  if (passes) {
    const isExact = feasibility.violation.num === 0n && costs.excess.num === 0n;
    return { findings: { diagnosis: isExact ? "exact" : "within-tolerance", cost }, isFinal: true };
  }
  const departure = new Departure(problem, cells, rule);
  // Entries a hair outside their bounds can hide any excess, so a point of the polytope speaks for y.
  const mended = gapToPass(audited, departure, costs);
  const isDearer = exceeds(costs.excess, rule.allowance);
  const circuit = mended || isDearer ? savingExchange(audited) : undefined;
  const isInside = !!mended || (isDearer && isNearlyFeasible(audited, circuit?.step ?? zero));
  // A tolerance as large as the entries passes any plan, which is no news beside a gap.
  const large = cells.solution.x.approximate.reduce((most, y) => Math.max(most, y), 0) / 4;
  const isFar = departure.beyond.some((far, cell) => far >= large && departure.slack[cell] > 0);
  const tolerance = mended?.gap && isFar ? undefined : toleranceToPass(audited, departure);
  const isTelling = tolerance && (!mended?.gap || toDouble(tolerance) < large);
  const findings: Findings = {
    diagnosis: isInside ? "not-cheapest" : "outside-polytope",
    cost: { ...cost, ...(mended && !isDearer && { mendedExcess: roughFigure(mended.excess) }) },
    ...worthShowing(circuit, isInside, feasibility),
    ...(!mended && tolerance && float32Hint(audited, tolerance)),
    passesWith: {
      ...(mended?.gap && { gap: flagText(mended.gap) }),
      ...(isTelling && { tolerance: advised(audited, tolerance) }),
    },
  };
  return { findings, isFinal: true };
}

/** Of a number of at most three digits. */
const flagText = (value: Rational): string => decimalText(value, 3);

const advised = ({ leastAdvised }: Case, tolerance: Rational): string =>
  flagText(roundedUp(max(tolerance, leastAdvised)));

/** Outside the polytope, a circuit counts only if repairing the constraints would not be enough. */
function worthShowing(circuit: Circuit | undefined, isInside: boolean, { violation }: Feasibility) {
  return circuit && (isInside || exceeds(circuit.step, violation)) && { circuit: circuit.report };
}

/** Floats hardly ever meet the sums exactly, and that is seldom what is wrong with them. */
function isNearlyFeasible({ problem, feasibility, rule }: Case, error: Rational): boolean {
  const { violation } = feasibility;
  const tolerance = plus(rule.tolerance, times(rule.rtol, largestMargin(problem)));
  const isRounding = !exceeds(times(violation, rounding), largestMargin(problem));
  const isNegligible = !exceeds(times(violation, negligible), error);
  return !exceeds(violation, tolerance) || (isRounding && isNegligible);
}

/** Whether no entry of the certified point exceeds the tolerance. */
function isSmall({ cells, rule: { tolerance } }: Case): boolean {
  const indices = cells.edges.subarray(0, cells.count);
  return indices.every((_, cell) => !exceeds(abs(cells.exactPoint(cell)), tolerance));
}
