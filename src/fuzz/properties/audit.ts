// The audit's verdict is the one that its definition gives, by whichever certificate it is reached, and
// what its report says beside the verdict is true.
import type Fraction from "fraction.js";
import type { AuditOptions, AuditReport, CircuitReport } from "../../audit/index.js";
import { auditText } from "../../audit/text.js";
import { InputError } from "../../model/errors.js";
import { limitsWith } from "../../model/limits.js";
import { toDouble } from "../../model/number-text.js";
import { allMargins, altered, isPlain, largest, power, SIDES, sumOf, sumsAt } from "../draft.js";
import { toRational, withMargin, ZERO, type Draft } from "../draft.js";
import { exactly, isAt, moved, soleValue } from "../interval.js";
import { drawGuess, solutionOfGuess } from "./answers.js";
import { drawIndex, forgeries } from "./forgeries.js";
import { inPolytope, mustPass, type Guess, type Point } from "./oracle.js";
import { inSomeForm, present } from "./presentation.js";
import { checkedAnswer, demand, show, solveWatched, unlessRefused } from "./trial.js";
import type { Answer, Property, Trial } from "./trial.js";

/** undefined is the default, 1e-6. */
function drawTolerance({ dice }: Trial): Fraction | undefined {
  const digits = dice.pick([null, null, undefined, undefined, 0, -2, 2, 9, 12, 20]);
  return digits === null ? ZERO : digits === undefined ? digits : power(10n, -digits);
}

/** Low thresholds send small problems down the paths of large ones. */
function drawOptions({ dice, draft, small }: Trial): AuditOptions {
  const isTiny = small && draft.edges.length <= 9;
  const methods = ["reference", isPlain(draft) ? "frank-karzanov" : "auto"] as const;
  return {
    ...(dice.chance(0.45) && { exactUpTo: 0 }),
    ...(dice.chance(0.3) && { exactEdges: 0 }),
    ...(dice.chance(0.2) && { withDistance: false }),
    ...(dice.chance(0.2) && { maxCertificateBytes: 1 }),
    ...(dice.chance(0.02) && { limits: limitsWith({ supportEdges: 1 }) }),
    ...(dice.chance(0.3) && draft.objective === "cheapest" && { maximise: true }),
    ...(dice.chance(0.03) && isTiny && { method: dice.pick(methods) }),
    ...(dice.chance(0.1) && { notes: ["a note"], onPhase: () => {} }),
  };
}

/** The problem with a margin off by about the tolerance, as margins made of floats are. */
function withUnequalTotals(trial: Trial, tolerance: Fraction): Draft {
  const { draft, dice } = trial;
  const side = dice.pick(SIDES);
  const vertex = drawIndex(trial, draft.margins[side].length);
  const change = tolerance.mul(dice.pick([1, 1, 1e-11, 1.001]));
  return withMargin(draft, side, vertex, moved(draft.margins[side][vertex], change));
}

/** Totals within the tolerance are made equal, by each column in proportion to its size. */
function rescaled(draft: Draft, tolerance: Fraction): Draft | undefined {
  if (!allMargins(draft).every(soleValue)) return undefined;
  const [rows, columns] = SIDES.map((side) =>
    draft.margins[side].map(({ least }) => least ?? ZERO),
  );
  const missing = sumOf(rows).sub(sumOf(columns));
  const size = sumOf(columns.map((sum) => sum.abs()));
  if (missing.n === 0n || missing.abs().gt(tolerance) || size.n === 0n) return undefined;
  const right = columns.map((sum) => exactly(sum.add(missing.mul(sum.abs()).div(size))));
  return altered(draft, { margins: { ...draft.margins, right } });
}

function solved(trial: Trial, draft: Draft): Trial {
  const setting = { ...trial, draft, problem: present(trial.dice, draft) };
  const certificate = solveWatched(trial.subjects, setting.problem);
  return {
    ...setting,
    certificate,
    answer: checkedAnswer(setting, "the default solver", certificate),
  };
}

export const auditIsRight: Property = (original) => {
  const { dice, subjects } = original;
  const asked = drawTolerance(original);
  const tolerance = asked ?? power(10n, -6);
  const isUneven = original.draft.edges.length > 0 && dice.chance(0.06);
  const trial = isUneven ? solved(original, withUnequalTotals(original, tolerance)) : original;
  const even = rescaled(trial.draft, tolerance);
  const evened = even && solved(trial, even);
  const [name, guess] = drawGuess(evened ?? trial, tolerance);
  const { draft, answer } = (guess !== "infeasible" && evened) || trial;
  const due = mustPass(draft, answer, guess, tolerance) ? "pass" : "fail";

  const options = { ...drawOptions(trial), tolerance: asked && toRational(asked) };
  const solution = solutionOfGuess(trial, guess);
  const what = () => `${name}, at tolerance ${show(tolerance)}`;
  const audit = dice.chance(0.15) ? subjects.auditVerdict : undefined;
  const judge = () => (audit ?? reportOf)(trial.problem, solution, options);
  const reportOf = (...given: Parameters<typeof subjects.auditSolution>) =>
    subjects.auditSolution(...given).report;
  const mayRefuse = options.maxCertificateBytes ?? options.limits ?? options.method;
  const report = mayRefuse ? unlessRefused(InputError, judge) : judge();
  if (!report) return false;
  demand(report.verdict === due, () => `the audit says ${report.verdict} of ${what()}`);
  if ("diagnosis" in report) {
    const fault = faultOfReport(report as AuditReport, draft, answer, guess);
    demand(!fault, () => `the report on ${what()} ${fault}`);
  }
  return true;
};

function faultOfReport(report: AuditReport, draft: Draft, right: Answer, guess: Guess) {
  const { verdict, diagnosis, circuit, comparison, feasibility } = report;
  const text = auditText(report);
  if (!text.startsWith(verdict.toUpperCase())) return "does not open with its verdict";
  if (
    /undefined|\[object|Infinity/.test(text) ||
    (guess !== "not finite" && text.includes("NaN"))
  ) {
    return `has a hole in its text: ${text}`;
  }
  if (typeof guess === "string" || !right) return undefined;

  const isInside = guess.offEdge.length === 0 && inPolytope(draft, guess.x);
  if (isInside === Boolean(feasibility?.violation)) return "is wrong on whether it is feasible";
  if (isInside && diagnosis === "outside-polytope") return "calls a feasible answer infeasible";
  if (diagnosis === "exact" && !mustPass(draft, right, guess, ZERO)) return "calls it exact";
  if (comparison) {
    const errors = [
      ...guess.x.map((x, e) => x.sub(right[e])),
      ...guess.offEdge.map(({ value }) => value),
    ];
    const error = toDouble(toRational(largest([ZERO, ...errors.map((value) => value.abs())])));
    const { errorAtLeast, errorAtMost } = comparison;
    const isBetween =
      errorAtLeast.value <= error && Math.min(error, Number.MAX_VALUE) <= errorAtMost.value;
    if (!isBetween) return `has bounds that miss its largest error, ${error}`;
  }
  return circuit && !improves(circuit, draft, guess.x)
    ? "has a circuit that is no improvement"
    : undefined;
}

/** Whether a small step round the circuit keeps the sums, stays off the bounds, and lowers the objective. */
function improves({ cells, ends = [] }: CircuitReport, draft: Draft, x: Point): boolean {
  const step = x.map(() => ZERO);
  for (const { edge = -1, sign } of cells) step[edge] = step[edge].add(sign);
  const [changes, sums] = [step, x].map((values) => sumsAt(draft, values));
  const endAhead = (sign: Fraction) => (sign.s > 0n ? "most" : "least");
  const slope = draft.edges.map(({ target, weight }, e) =>
    step[e].mul(draft.objective === "nearest" ? x[e].sub(target).mul(weight) : target),
  );
  const mayChange = (side: (typeof SIDES)[number], change: Fraction, v: number) =>
    ends.some((end) => end.side === side && end.index === v && change.equals(end.sign)) &&
    !isAt(draft.margins[side][v], endAhead(change), sums[side][v]);
  return (
    sumOf(slope).lt(ZERO) &&
    step.every((sign, e) => sign.n === 0n || !isAt(draft.edges[e].bounds, endAhead(sign), x[e])) &&
    SIDES.every((side) =>
      changes[side].every((change, v) => change.n === 0n || mayChange(side, change, v)),
    )
  );
}

/** The kernel itself, on certificates that the audit would not bring it: wide ones, and forged ones. */
export const kernelJudgesRightly: Property = (trial) => {
  const { draft, problem, dice, subjects, answer } = trial;
  if (!dice.chance(0.3)) return false;
  const tolerance = drawTolerance(trial) ?? power(10n, -6);
  const [name, guess] = drawGuess(trial, tolerance);
  const due = mustPass(draft, answer, guess, tolerance) ? "pass" : "fail";
  const radius = toRational(
    tolerance.n === 0n ? power(10n, -9) : tolerance.mul(dice.pick([0.01, 0.5, 3])),
  );
  const certificates = [
    ["its certificate", trial.certificate] as const,
    ["a bounded certificate", solveWatched(subjects, problem, { tolerance: radius })] as const,
    ...(dice.chance(0.3) ? forgeries(trial) : []),
  ];
  const solution = solutionOfGuess(trial, guess);
  for (const [at, [by, certificate]] of certificates.entries()) {
    const options = { tolerance: toRational(tolerance) };
    const judged = subjects.judgeAnswer(problem, inSomeForm(dice, certificate), solution, options);
    const verdict = judged.valid ? judged.verdict : "nothing";
    const isExcused =
      verdict === "undecided" ? certificate.claim === "bounded" : verdict === "nothing" && at >= 2;
    demand(
      verdict === due || isExcused,
      () => `by ${by}, the kernel says ${verdict} of ${name}, at tolerance ${show(tolerance)}`,
    );
  }
  return true;
};
