// The audit's verdict is the one that its definition gives, by whichever certificate it is reached, and
// what its report says beside the verdict is true.
import type Fraction from "fraction.js";
import { roughFigure } from "../../audit/figures.js";
import type { AuditOptions, AuditReport, CircuitReport } from "../../audit/index.js";
import { auditText } from "../../audit/text.js";
import { explanation } from "../../audit/wording.js";
import type { Rule as KernelRule } from "../../certify/check.js";
import type { Certificate, Witness } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { limitsWith } from "../../model/limits.js";
import { parseNumber, toDouble } from "../../model/number-text.js";
import { cure } from "../../model/phrase.js";
import type { Rational } from "../../model/problem.js";
import { negative, one, zero } from "../../model/rational.js";
import { scaledAsWhole } from "../../statement/rescale.js";
import { range } from "../dice.js";
import {
  allMargins,
  altered,
  bySide,
  isPlain,
  largest,
  power,
  SIDES,
  sumOf,
  sumsAt,
} from "../draft.js";
import { toFraction, toRational, withMargin, ZERO, type Draft } from "../draft.js";
import { exactly, isAt, moved, soleValue } from "../interval.js";
import { drawGuess, solutionOfGuess } from "./answers.js";
import { drawIndex, forgeries } from "./forgeries.js";
import { inPolytope, mustPass, type Guess, type Point } from "./oracle.js";
import { inSomeForm, present } from "./presentation.js";
import { checkedAnswer, demand, show, solveWatched, unlessRefused } from "./trial.js";
import type { Property, Trial } from "./trial.js";

/** undefined is the default, which is 1e-6 for most problems. */
function drawTolerance({ dice }: Trial): Fraction | undefined {
  const digits = dice.pick([null, null, undefined, undefined, 0, -2, 2, 9, 12, 20]);
  return digits === null ? ZERO : digits === undefined ? digits : power(10n, -digits);
}

function drawShare({ dice }: Trial): Fraction {
  return dice.pick([ZERO, ZERO, power(2n, -52), power(10n, -6), power(2n, -7), power(2n, 0)]);
}

const isDue = (trial: Trial, guess: Guess, rule: KernelRule): boolean => {
  const [tolerance, rtol, allowance] = [rule.tolerance, rule.rtol, rule.allowance].map(toFraction);
  const solve = (other: Draft) => solved(trial, other).answer;
  return mustPass(trial.draft, trial.answer, guess, { tolerance, rtol, allowance }, solve);
};

/** Low thresholds send small problems down the paths of large ones. */
function drawOptions(trial: Trial): AuditOptions {
  const { dice, draft, small } = trial;
  const isTiny = small && draft.edges.length <= 9;
  const methods = ["reference", isPlain(draft) ? "frank-karzanov" : "auto"] as const;
  return {
    ...(dice.chance(0.45) && { exactUpTo: 0 }),
    ...(dice.chance(0.3) && { exactEdges: 0 }),
    ...(dice.chance(0.2) && { withDistance: false }),
    ...(dice.chance(0.2) && { maxCertificateBytes: 1 }),
    ...(dice.chance(0.02) && { limits: limitsWith({ supportEdges: 1 }) }),
    ...(dice.chance(0.3) && { maximise: true, gamma: 0.5 }),
    ...(dice.chance(0.25) && { rtol: toRational(drawShare(trial)) }),
    ...(dice.chance(0.25) && { gap: toRational(drawShare(trial)) }),
    ...(dice.chance(0.03) && isTiny && { method: dice.pick(methods) }),
    ...(dice.chance(0.1) && { notes: ["a note"], warnings: ["a warning"], onPhase: () => {} }),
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
  const judged = (guess !== "infeasible" && evened) || trial;

  const options = { ...drawOptions(trial), tolerance: asked && toRational(asked) };
  const numberType = dice.pick([undefined, undefined, "integer", "float32", "float16"] as const);
  const solution = { ...solutionOfGuess(trial, guess), numberType };
  const what = () => `${name}, at tolerance ${asked ? show(asked) : "by default"}`;
  const isBare = dice.chance(0.15);
  const step = scaledAsWhole(trial.problem.margins, { upTo: toRational(tolerance) });
  const posed =
    step && guess !== "infeasible" ? { ...trial.problem, margins: step.margins } : trial.problem;
  const judge = () =>
    (isBare ? subjects.auditVerdict : subjects.auditSolution)(posed, solution, options);
  const mayRefuse = options.maxCertificateBytes ?? options.limits ?? options.method;
  const result = mayRefuse ? unlessRefused(InputError, judge) : judge();
  if (!result) return false;
  const { tolerance: given = result.rule.tolerance, rtol = result.rule.rtol } = options;
  const rule = { ...result.rule, tolerance: given, rtol };
  const { verdict } = "report" in result ? result.report : result;
  const due = isDue(judged, guess, rule) ? "pass" : "fail";
  demand(verdict === due, () => `the audit says ${verdict} of ${what()}`);
  if (step && "report" in result) {
    const rescaled = { difference: roughFigure(step.difference), explanation: step.note };
    demand(
      explanation({ ...result.report, rescaled }).includes(step.note),
      () => `the report on ${what()} does not say that its margins were rescaled`,
    );
  }
  if (!("report" in result)) return true;
  const fault = faultOfReport(result.report, judged, guess);
  demand(!fault, () => `the report on ${what()} ${fault}`);
  for (const [key, value] of Object.entries(result.report.passesWith ?? {})) {
    const looser = { tolerance: options.tolerance, rtol: options.rtol, gap: options.gap };
    const again = { ...looser, [key]: parseNumber(value, key) };
    demand(
      subjects.auditVerdict(result.problem, solution, again).verdict === "pass",
      () => `the report on ${what()} says that a ${key} of ${value} passes it, which it does not`,
    );
  }
  return true;
};

/** Two readings of one answer get a verdict only if it is the same, and else a question. */
export const rivalsMustAgree: Property = (trial) => {
  const { problem, dice, subjects } = trial;
  if (!dice.chance(0.05)) return false;
  const [first, second] = (["matrix", "list"] as const).map((answerAs) => ({
    ...solutionOfGuess(trial, drawGuess(trial, power(10n, -6))[1]),
    form: { how: `a ${answerAs}`, cure: cure({ answerAs }) },
  }));
  if (first.kind !== "point" || second.kind !== "point") return false;
  const [own, other] = [first, second].map((form) => subjects.auditVerdict(problem, form).verdict);
  const audit = () => subjects.auditSolution(problem, { ...first, rivals: [second] }).report;
  const report = unlessRefused(InputError, audit);
  demand(
    report ? own === other && auditText(report).includes("read as a matrix") : own !== other,
    () => `the audit says ${report?.verdict ?? "nothing"} of readings that get ${own} and ${other}`,
  );
  return true;
};

function faultOfReport(report: AuditReport, trial: Trial, guess: Guess) {
  const { draft, answer: right } = trial;
  const { verdict, diagnosis, circuit, comparison, feasibility } = report;
  const text = auditText(report);
  if (!text.replace(/^Warning: .*\n+/, "").startsWith(verdict.toUpperCase()))
    return "does not open with its verdict";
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
  const strictest = { tolerance: zero, rtol: zero, allowance: zero };
  if (diagnosis === "exact" && !isDue(trial, guess, strictest)) return "calls it exact";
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
    step[e].mul(
      { nearest: x[e].sub(target).mul(weight), cheapest: target, entropy: ZERO }[draft.objective],
    ),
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

/** The point of the answer or of some certificate, with that one's prices, some of them changed. */
function drawWitness({ dice }: Trial, guess: Guess, from: Certificate): Witness | undefined {
  if (typeof guess === "string" || from.claim === "infeasible") return undefined;
  const own = { edges: range(guess.x.length), values: guess.x.map(toRational) };
  const changed = (price: Rational) => dice.pick([price, zero, one, negative(one)]);
  const rho = dice.chance(0.3) ? from.rho : bySide((side) => from.rho[side].map(changed));
  return { x: dice.pick([own, from.x]), rho };
}

/** The kernel itself, on what the audit would not bring it: wide or forged certificates, and any witness. */
export const kernelJudgesRightly: Property = (trial) => {
  const { problem, dice, subjects } = trial;
  if (!dice.chance(0.3)) return false;
  const tolerance = drawTolerance(trial) ?? power(10n, -6);
  const [name, guess] = drawGuess(trial, tolerance);
  const [rtol, allowance] = [drawShare(trial), drawShare(trial)].map(toRational);
  const rule = { tolerance: toRational(tolerance), rtol, allowance };
  const due = isDue(trial, guess, rule) ? "pass" : "fail";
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
    const options = { rule, witness: drawWitness(trial, guess, dice.pick(certificates)[1]) };
    const judged = subjects.judgeAnswer(problem, inSomeForm(dice, certificate), solution, options);
    const verdict = judged.valid ? judged.verdict : "nothing";
    const isExcused =
      verdict === "undecided"
        ? certificate.claim !== "optimal" && certificate.claim !== "infeasible"
        : verdict === "nothing" && at >= 2;
    demand(
      verdict === due || isExcused,
      () => `by ${by}, the kernel says ${verdict} of ${name}, at tolerance ${show(tolerance)}`,
    );
  }
  return true;
};
