// The verdict on a scaling is the definition's: |y − x*| ≤ tolerance + rtol·|y| in every cell. x* is
// known only to the trial's radius, so an answer as near as that to the line may get either, or none.
import type Fraction from "fraction.js";
import type { AuditOptions, AuditReport } from "../../audit/index.js";
import { auditText } from "../../audit/text.js";
import type { Rule } from "../../certify/check.js";
import { InputError } from "../../model/errors.js";
import { parseNumber, toDouble } from "../../model/number-text.js";
import { zero } from "../../model/rational.js";
import type { Dice } from "../dice.js";
import { largest, power, toFraction, toRational, ZERO } from "../draft.js";
import { solutionOfGuess } from "../properties/answers.js";
import { forgeries } from "../properties/forgeries.js";
import { inPolytope, type Guess } from "../properties/oracle.js";
import { inSomeForm, solutionOf } from "../properties/presentation.js";
import { demand, show, solveWatched, unlessRefused } from "../properties/trial.js";
import type { Property, Trial } from "../properties/trial.js";
import { drawScalingGuess } from "./answers.js";

const drawTolerance = (dice: Dice) => power(10n, -dice.pick([-1, 0, 2, 4, 6, 6, 9, 12]));
const drawRtol = (dice: Dice) =>
  toRational(dice.pick([ZERO, power(2n, -52), power(10n, -6), power(2n, -7)]));

/** Each cell of an answer, with how far it is from the trial's. */
function errorsOf({ x, offEdge }: Exclude<Guess, string>, right: readonly Fraction[]) {
  return [
    ...x.map((value, e) => ({ value, error: value.sub(right[e]).abs() })),
    ...offEdge.map(({ value }) => ({ value, error: value.abs() })),
  ];
}

/** Undefined where the trial cannot tell. */
function dueVerdict({ answer, radius }: Trial, guess: Guess, rule: Omit<Rule, "allowance">) {
  if (!answer || typeof guess === "string")
    return !answer && guess === "infeasible" ? "pass" : "fail";
  const [tolerance, rtol] = [rule.tolerance, rule.rtol].map(toFraction);
  const excesses = errorsOf(guess, answer).map(({ value, error }) =>
    error.sub(tolerance).sub(rtol.mul(value.abs())),
  );
  if (excesses.some((excess) => excess.gt(radius))) return "fail";
  return excesses.every((excess) => excess.neg().gt(radius)) ? "pass" : undefined;
}

function drawOptions({ dice, small }: Trial): AuditOptions {
  return {
    ...(dice.chance(0.55) && { tolerance: toRational(drawTolerance(dice)) }),
    ...(dice.chance(0.25) && { rtol: drawRtol(dice) }),
    ...(dice.chance(0.4) && { maximise: dice.chance(0.5), gamma: 0.5 }),
    ...(dice.chance(0.03) && small && { method: "reference" }),
    ...(dice.chance(0.1) && { notes: ["a note"], warnings: ["a warning"], onPhase: () => {} }),
  };
}

function auditOne(trial: Trial): void {
  const { problem, dice, subjects } = trial;
  const options = drawOptions(trial);
  const tolerance = options.tolerance ? toFraction(options.tolerance) : power(10n, -6);
  const [name, guess] = drawScalingGuess(trial, tolerance);
  const numberType = dice.pick([undefined, undefined, undefined, "float32", "float16"] as const);
  const solution = { ...solutionOfGuess(trial, guess), numberType };
  const what = () => `${name}, at tolerance ${options.tolerance ? show(tolerance) : "by default"}`;

  const audit = dice.chance(0.15) ? subjects.auditVerdict : subjects.auditSolution;
  const result = unlessRefused(InputError, () => audit(problem, solution, options));
  if (!result) {
    const asked = { tolerance: toRational(tolerance), rtol: options.rtol ?? zero };
    const isExcused = options.method !== undefined || !dueVerdict(trial, guess, asked);
    return demand(isExcused, () => `the audit gives no verdict on ${what()}`);
  }
  const { tolerance: given = result.rule.tolerance, rtol = result.rule.rtol } = options;
  const { verdict } = "report" in result ? result.report : result;
  const due = dueVerdict(trial, guess, { tolerance: given, rtol }) ?? verdict;
  demand(verdict === due, () => `the audit says ${verdict} of ${what()}`);
  if (!("report" in result)) return;

  const fault = faultOfReport(result.report, trial, guess);
  demand(!fault, () => `the report on ${what()} ${fault}`);
  for (const [key, value] of Object.entries(result.report.passesWith ?? {})) {
    const looser = {
      tolerance: options.tolerance,
      rtol: options.rtol,
      [key]: parseNumber(value, key),
    };
    const again = subjects.auditVerdict(problem, solution, looser);
    demand(
      again.verdict === "pass" && dueVerdict(trial, guess, again.rule) !== "fail",
      () => `the report on ${what()} says that a ${key} of ${value} passes it, which it does not`,
    );
  }
}

/** rtol excuses the largest error, and the answer still fails for a little mass where there is no edge. */
function strayIsNotExcused(trial: Trial, right: readonly Fraction[]): void {
  const { draft, problem, subjects } = trial;
  const column = draft.margins.right.findIndex(
    (_, v) => !draft.edges.some((edge) => edge.left === 0 && edge.right === v),
  );
  if (column < 0 || draft.margins.left.length === 0) return;
  const tolerance = power(10n, -9);
  const x = right.map((value) => value.add(value.div(256n)));
  const offEdge = [{ row: 0, column, value: tolerance.mul(2n) }];
  const options = { tolerance: toRational(tolerance), rtol: toRational(power(2n, -7)) };
  const { report } = subjects.auditSolution(
    problem,
    solutionOfGuess(trial, { x, offEdge }),
    options,
  );
  demand(report.verdict === "fail", () => "rtol excuses mass off the edges");
}

/** Scalings are a small share of the cases, so each gets two answers. */
export const scalingAuditIsRight: Property = (trial) => {
  auditOne(trial);
  auditOne(trial);
  const { problem, subjects, dice, answer } = trial;
  if (answer && dice.chance(0.05)) {
    const exactly = () =>
      subjects.auditVerdict(problem, solutionOf(dice, answer), { tolerance: zero });
    demand(!unlessRefused(InputError, exactly), () => "the audit takes a tolerance of 0");
    strayIsNotExcused(trial, answer);
  }
  return true;
};

function faultOfReport(report: AuditReport, { draft, answer, radius }: Trial, guess: Guess) {
  const { verdict, comparison, feasibility } = report;
  const text = auditText(report);
  if (!text.replace(/^Warning: .*\n+/, "").startsWith(verdict.toUpperCase()))
    return "does not open with its verdict";
  if (/undefined|\[object|Infinity/.test(text) || (guess !== "not finite" && text.includes("NaN")))
    return `has a hole in its text: ${text}`;
  if (typeof guess === "string" || !answer) return undefined;

  const isInside = guess.offEdge.length === 0 && inPolytope(draft, guess.x);
  if (isInside === Boolean(feasibility?.violation)) return "is wrong on whether it is feasible";
  const error = largest([ZERO, ...errorsOf(guess, answer).map((cell) => cell.error)]);
  if (report.diagnosis === "exact" && error.gt(radius)) return "calls it exact";
  const [least, most] = [error.sub(radius), error.add(radius)].map(toRational).map(toDouble);
  const misses =
    comparison &&
    (comparison.errorAtLeast.value > most ||
      comparison.errorAtMost.value < Math.min(least, Number.MAX_VALUE));
  return misses ? `has bounds that miss its largest error, ${most}` : undefined;
}

/** The kernel itself, by certificates whose radius is near the tolerance, and by forged ones. */
export const kernelJudgesScalings: Property = (trial) => {
  const { problem, dice, subjects } = trial;
  if (!dice.chance(0.5)) return false;
  const tolerance = drawTolerance(dice);
  const [name, guess] = drawScalingGuess(trial, tolerance);
  const rule = { tolerance: toRational(tolerance), rtol: drawRtol(dice), allowance: zero };
  const due = dueVerdict(trial, guess, rule);
  const wide = toRational(tolerance.mul(dice.pick([0.01, 0.5, 3])));
  const certificates = [
    ["its certificate", trial.certificate] as const,
    ["a wide certificate", solveWatched(subjects, problem, { tolerance: wide })] as const,
    ...(dice.chance(0.3) ? forgeries(trial) : []),
  ];
  const solution = solutionOfGuess(trial, guess);
  for (const [at, [by, certificate]] of certificates.entries()) {
    const judged = subjects.judgeAnswer(problem, inSomeForm(dice, certificate), solution, { rule });
    const verdict = judged.valid ? judged.verdict : "nothing";
    const isExcused =
      verdict === "nothing" ? at >= 2 : !due || (verdict === "undecided" && at >= 1);
    demand(
      verdict === due || isExcused,
      () => `by ${by}, the kernel says ${verdict} of ${name}, at tolerance ${show(tolerance)}`,
    );
  }
  return true;
};
