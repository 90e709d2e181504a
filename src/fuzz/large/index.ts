// The campaign on large problems, at the settings that users get. No other solver can follow it there,
// so an answer is held against the planted one, the checker, and the same solver at another precision.
import type { Certificate, SparsePoint } from "../../model/certificate.js";
import { entryOf } from "../../model/exact-vector.js";
import { shortText, toDouble } from "../../model/number-text.js";
import { doublesOnEdges, valueAt } from "../../model/point.js";
import { edgeCount, type Rational } from "../../model/problem.js";
import { compare, times, total, zero } from "../../model/rational.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import { CertificateTooLarge } from "../../solver/auto/index.js";
import { runCounting, type OwnPlan } from "../built-in.js";
import type { Fault } from "../campaign.js";
import { DiceArbitrary, diceOf, range, type Dice } from "../dice.js";
import { builtInSubjects } from "../properties/index.js";
import {
  demand,
  demandAccepted,
  faultOf,
  solveWatched,
  unlessRefused,
} from "../properties/trial.js";
import type { Subjects } from "../properties/trial.js";
import { demandUsersVerdict } from "../verdicts/index.js";
import { drawLarge, type LargeProblem } from "./draw.js";

export interface LargeCase {
  readonly seed: number;
  /** From 0 to 1. */
  readonly size: number;
}

interface Setting extends LargeProblem {
  readonly subjects: Subjects;
  readonly dice: Dice;
}

const DEFAULT_RUNS = 20;
const HANG_SECONDS = 300;
const SHRINK_SECONDS = 60;

export const largeProblemOf = ({ seed, size }: LargeCase): LargeProblem =>
  drawLarge(diceOf(seed), size);

/** Every large problem is built round a feasible point. */
function pointOf(setting: Setting, who: string, certificate: Certificate, tolerance?: Rational) {
  demandAccepted(setting, who, certificate, tolerance);
  demand(certificate.claim !== "infeasible", () => `${who} calls a feasible problem infeasible`);
  return certificate;
}

function solvedExactly(setting: Setting): SparsePoint | undefined {
  const { problem, subjects, optimum } = setting;
  const solve = () => solveWatched(subjects, problem, {}, HANG_SECONDS);
  const certificate = optimum ? solve() : unlessRefused(CertificateTooLarge, solve);
  if (!certificate) return undefined;
  const { x, claim } = pointOf(setting, "the default solver", certificate);
  demand(claim !== "bounded", () => "the default solver gives a bound, unasked");
  if (!optimum) return x;

  const found = Array<Rational>(edgeCount(problem)).fill(zero);
  x.edges.forEach((edge, at) => (found[edge] = valueAt(x, at)));
  if (claim === "cheapest") {
    const [cost, least] = [found, range(found.length).map(optimum)].map((plan) =>
      total(plan.map((amount, edge) => times(amount, entryOf(problem.target, edge)))),
    );
    const says = () => `the plan costs ${shortText(cost)}, and the planted one ${shortText(least)}`;
    demand(compare(cost, least) === 0, says);
  } else {
    const edge = found.findIndex((value, e) => compare(value, optimum(e)) !== 0);
    demand(edge < 0, () => `x is ${shortText(found[edge])} on edge ${edge}, and not as planted`);
  }
  return x;
}

function solvedNearly(setting: Setting, exact?: Float64Array): SparsePoint {
  const { problem, subjects, dice } = setting;
  const tolerance = { num: 1n, den: 10n ** BigInt(dice.pick([7, 9, 9, 15])) };
  const certificate = solveWatched(subjects, problem, { tolerance }, HANG_SECONDS);
  const who = `the default solver at tolerance ${shortText(tolerance)}`;
  const { x } = pointOf(setting, who, certificate, tolerance);
  const isFar = (value: number, edge: number) =>
    exact !== undefined &&
    Math.abs(value - exact[edge]) > toDouble(tolerance) + 4 * Number.EPSILON * Math.abs(value);
  const edge = doublesOnEdges(problem, x).findIndex(isFar);
  demand(edge < 0, () => `${who} is further from x* than that on edge ${edge}`);
  return x;
}

/** x* in doubles passes, and fails with one entry moved. Both are far from the tolerance. */
function audited({ problem, subjects, dice }: Setting, right: Float64Array): boolean {
  const total = right.reduce((sum, value) => sum + Math.abs(value), 0);
  // Beyond these sizes, doubles do not hold x.
  if (!(total < 1e300 && total > 1e-280)) return false;
  const wrong = right.with(dice.integer(0, right.length - 1), 2 * total + 1);
  const isWrong = dice.chance(0.4);
  const solution = solutionFromDocument({ x: isWrong ? wrong : right }, problem);
  const { verdict } = subjects.auditSolution(problem, solution).report;
  const what = isWrong ? "a wrong answer" : "the right answer in doubles";
  demand(verdict === (isWrong ? "fail" : "pass"), () => `the audit says ${verdict} of ${what}`);
  return true;
}

export function examineLarge(
  input: LargeCase,
  subjects = builtInSubjects,
  onHeld?: (name: string) => void,
): Fault | undefined {
  const setting = { ...largeProblemOf(input), subjects, dice: diceOf(input.seed + 1) };
  const { problem } = setting;
  let kind = "exact";
  try {
    const exact = setting.isShort ? solvedExactly(setting) : undefined;
    if (exact) onHeld?.(kind);
    let x = exact && doublesOnEdges(problem, exact);
    kind = "bounded";
    if (!x || { nearest: true, cheapest: false, entropy: true }[problem.objective]) {
      const near = solvedNearly(setting, x);
      x ??= doublesOnEdges(problem, near);
      onHeld?.(kind);
    }
    kind = "audit";
    if (audited(setting, x)) onHeld?.(kind);
    kind = "verdicts";
    demandUsersVerdict(setting.dice, subjects, Math.round(30 * (1000 / 30) ** input.size));
    onHeld?.(kind);
    return undefined;
  } catch (error) {
    const fault = faultOf(kind, error);
    return { ...fault, message: `${setting.name}: ${fault.message}` };
  }
}

function smallerCases({ seed, size }: LargeCase): LargeCase[] {
  return [0, size / 2, size - 0.1]
    .filter((to) => to >= 0 && to < size)
    .map((to) => ({ seed, size: to }));
}

export function fuzzLarge(plan: OwnPlan<LargeCase>, subjects = builtInSubjects) {
  const runs = plan.runs ?? (plan.time === undefined ? DEFAULT_RUNS : undefined);
  const draw = (dice: Dice) => ({ seed: dice.integer(0, 2 ** 30), size: dice.fraction() });
  return runCounting(
    { shrinkTime: SHRINK_SECONDS, ...plan, runs },
    new DiceArbitrary(draw, smallerCases),
    (input, onHeld) => examineLarge(input, subjects, onHeld),
  );
}
