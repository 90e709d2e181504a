// A campaign against someone else's solver, however it is reached. Each answer is audited against
// a checked certificate, and the audit's diagnosis is the kind of the finding.
import { auditSolution, type Diagnosis } from "../../audit/index.js";
import { auditHeadline, explanation } from "../../audit/wording.js";
import type { AnswerForm, FormFlags } from "../../model/answer-forms.js";
import type { Certificate } from "../../model/certificate.js";
import { InputError, unlessRefused } from "../../model/errors.js";
import { answerForms } from "../../model/flags.js";
import { entriesOf, flag, say, worded, type Phrase, type Spelling } from "../../model/phrase.js";
import { doublesOnEdges } from "../../model/point.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { Problem, Rational } from "../../model/problem.js";
import type { Solution } from "../../model/solution.js";
import { defaultTolerance } from "../../certify/check.js";
import { scaledUnasked } from "../../statement/rescale.js";
import { randomSeed, runCampaign, type CampaignPlan, type Finding } from "../campaign.js";
import { deriveSeed, diceOf } from "../dice.js";
import type { AnyProblem, GeneratedProblem } from "../documents.js";
import { problems, type ProblemOptions } from "../generators/index.js";
import { Habit } from "./habit.js";
import { narrowingText, Tally, traitsOf, type Narrowing } from "./narrowing.js";

export type FindingKind =
  | "crash"
  | "hang"
  | "not-a-solution"
  | Exclude<Diagnosis, "exact" | "within-tolerance" | "rightly-infeasible">;

/** What the solver did with one problem: gave a solution, or failed to. */
export type Response = {
  /** What it gave, as it gave it. */
  readonly answer?: unknown;
} & (
  | { readonly solution: Solution }
  | { readonly kind: FindingKind; readonly message: Phrase; readonly stack?: string }
);

export interface SolverFault {
  readonly kind: FindingKind;
  readonly message: string;
  /** max |x − x*|, where there is a finite x and an x*. */
  readonly maxError?: number;
  /** What the solver returned, unless it crashed or hung. */
  readonly answer?: unknown;
  /** The form that it was taken in, where its own numbers leave that open. */
  readonly answerAs?: AnswerForm;
  /** x* or a cheapest plan, as the nearest double on each edge. A scaling is as near as its audit needed. */
  readonly optimum: { readonly x: readonly number[] } | { readonly infeasible: true };
  /** Of a crash: the exception's stack, or the end of the command's standard error. */
  readonly stack?: string;
}

export type Case = AnyProblem<number>;

/** Puts a case to the solver. `problem` is the same case, to lay the answer on. */
export type Examiner = (input: Case, problem: Problem, flags: FormFlags) => Promise<Response>;

export type CaseOptions = Omit<ProblemOptions, "rationals">;

export const defaultTimeout = 5;

/** Each hang costs a whole time-out, so a campaign ends after this many. */
export const mostHangs = 5;

/** So many further cases are tried, in all, to see a solver's form. */
const mostProbes = 40;

/** Reads an answer. What cannot be read is the solver's fault, not an error of the run. */
export async function readAnswer(
  answer: unknown,
  read: () => Solution | Promise<Solution>,
  subject: string,
): Promise<Response> {
  try {
    return { answer, solution: await read() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = say`${subject} is not a solution: ${error.phrase}`;
    return { kind: "not-a-solution", message, answer };
  }
}

function optimumIn(problem: Problem, certificate: Certificate): SolverFault["optimum"] {
  if (certificate.claim === "infeasible") return { infeasible: true };
  return { x: [...doublesOnEdges(problem, certificate.x)] };
}

export interface Judging {
  readonly tolerance?: Rational;
  readonly rtol?: Rational;
  readonly gap?: Rational;
  /** Writes an option as the user would give it. */
  readonly spell: (name: string, value?: string | number | boolean) => string;
}

/** The audit's advice on changing the problem is left out, since a generated one is meant as it is. */
const offered: readonly string[] = ["tolerance", "rtol", "gap", "answerAs", "countFrom"];

export function spellingOf({ spell }: Judging): Spelling {
  const spelling: Spelling = ({ settings }) =>
    entriesOf(settings)
      .map(([key, value]) => spell(key, value))
      .join(" and ");
  spelling.offers = ({ settings }) => Object.keys(settings).every((key) => offered.includes(key));
  return spelling;
}

export function judge(
  problem: Problem,
  response: Response,
  judging: Judging,
): { fault?: SolverFault; feasible: boolean } {
  const [{ tolerance, rtol, gap }, spell] = [judging, spellingOf(judging)];
  // With no solution to judge, the audit still gives the right one to show.
  const solution: Solution = "solution" in response ? response.solution : { kind: "infeasible" };
  const upTo = tolerance ?? defaultTolerance;
  const { margins } =
    (solution.kind === "point" && scaledUnasked(problem, {}, { upTo })) || problem;
  const { report, certificate } = auditSolution({ ...problem, margins }, solution, {
    tolerance,
    rtol,
    gap,
    spell,
  });
  const feasible = certificate.claim !== "infeasible";
  if ("solution" in response && report.verdict === "pass") return { feasible };
  const optimum = optimumIn(problem, certificate);
  if (!("solution" in response)) {
    return { feasible, fault: { ...response, message: worded(response.message, spell), optimum } };
  }
  const fault = {
    kind: report.diagnosis as FindingKind,
    message: [auditHeadline(report), ...explanation(report, spell)].join("\n"),
    maxError: report.maxError,
    answer: response.answer,
    optimum,
  };
  return { feasible, fault };
}

export interface Trial extends CampaignPlan, CaseOptions, FormFlags, Judging {
  readonly onFinding?: (finding: SolverFinding<Case>) => Promise<void>;
  /** The problem that a case stands for, where the solver reads its numbers in another way. */
  readonly problemOf?: (input: Case) => Problem;
}

export interface SolverFinding<Input = GeneratedProblem> extends SolverFault {
  /** The smallest problem found that shows this kind of fault. */
  readonly problem: Input;
  /** The case that first showed it, from 1. */
  readonly caseNumber: number;
}

export interface SolverReport<Input = GeneratedProblem> {
  /** Repeats the campaign. */
  readonly seed: number;
  /** The cases that ran. */
  readonly runs: number;
  /** How many of them showed each kind of fault. */
  readonly counts: Readonly<Partial<Record<FindingKind, number>>>;
  /** One for each kind. */
  readonly findings: readonly SolverFinding<Input>[];
  /** The options that would leave out every failure, where all are on shapes or margins of one sort. */
  readonly narrowBy?: Narrowing;
  /** The same, in words. */
  readonly hint?: string;
}

function flattened({ fault, input, caseNumber }: Finding<Case, SolverFault>): SolverFinding<Case> {
  return { ...fault, problem: input, caseNumber };
}

function checkChoice(
  key: "answerAs" | "countFrom",
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(say`${flag(key)} must be one of ${choices.join(", ")}`);
}

/** @throws InputError if a verdict depends on a form that the solver's answers never show. */
export async function runTrial(examine: Examiner, trial: Trial): Promise<SolverReport<Case>> {
  const { seed = randomSeed(), problemOf = problemFromDocument, countFrom } = trial;
  checkChoice("answerAs", trial.answerAs, answerForms);
  checkChoice("countFrom", countFrom, ["0", "1"]);
  const arbitrary = problems({ ...trial, rationals: false });
  const [tally, habit] = [new Tally(), new Habit()];
  const flags = { answerAs: trial.answerAs, countFrom, recognise: habit.recognise };
  const ask = (input: Case, problem = problemOf(input)) => {
    habit.fitting = [];
    return examine(input, problem, flags);
  };

  let probes = 0;
  /** The first cases may all be tiny, so others are put to the solver just to see its form. */
  async function probe() {
    while (!habit.isKnown && probes < mostProbes) {
      const { random } = diceOf(deriveSeed(seed, -++probes));
      const response = await ask(arbitrary.generate(random, undefined).value);
      if ("kind" in response && response.kind === "hang") probes = mostProbes;
    }
  }

  async function verdictOn(input: Case, problem: Problem) {
    const response = await ask(input, problem);
    if (habit.fitting.length < 2 || habit.isKnown || probes === mostProbes) {
      return judge(problem, response, trial);
    }
    const judged = unlessRefused(() => judge(problem, response, trial));
    if (judged && !judged.fault) return judged;
    await probe();
    return judge(problem, await ask(input, problem), trial);
  }

  const { runs, counts, findings } = await runCampaign<Case, SolverFault>({
    ...trial,
    seed,
    arbitrary,
    enough: ({ hang = 0 }) => hang >= mostHangs,
    onFinding: (finding) => trial.onFinding?.(flattened(finding)),
    async test(input, sought) {
      const problem = problemOf(input);
      const { fault, feasible } = await verdictOn(input, problem);
      tally.add(traitsOf(problem, feasible), fault !== undefined, sought !== undefined);
      const answerAs = trial.answerAs ?? (habit.fitting.length > 1 ? habit.form : undefined);
      return fault && answerAs ? { ...fault, answerAs } : fault;
    },
  });
  const narrowBy = tally.narrowing();
  return {
    seed,
    runs,
    counts,
    findings: findings.map(flattened),
    ...(narrowBy && { narrowBy, hint: narrowingText(narrowBy, trial.spell) }),
  };
}
