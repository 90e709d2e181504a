// A campaign against someone else's solver, however it is reached. Each answer is audited against
// a checked certificate, and the audit's diagnosis is the kind of the finding.
import { auditSolution, type Diagnosis } from "../../audit/index.js";
import { auditHeadline, explanation } from "../../audit/wording.js";
import type { Certificate } from "../../model/certificate.js";
import { InputError } from "../../model/errors.js";
import { doublesOnEdges } from "../../model/point.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { Problem, Rational } from "../../model/problem.js";
import { byKeyCure } from "../../model/solution-document.js";
import type { Solution } from "../../model/solution.js";
import { runCampaign, type CampaignPlan, type Finding } from "../campaign.js";
import type { AnyProblem, GeneratedProblem } from "../documents.js";
import { problems, type ProblemOptions } from "../generators/index.js";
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
  | { readonly kind: FindingKind; readonly message: string; readonly stack?: string }
);

export interface SolverFault {
  readonly kind: FindingKind;
  readonly message: string;
  /** max |x − x*|, where there is a finite x and an x*. */
  readonly maxError?: number;
  /** What the solver returned, unless it crashed or hung. */
  readonly answer?: unknown;
  /** x* or a cheapest plan, as the nearest double on each edge. */
  readonly optimum: { readonly x: readonly number[] } | { readonly infeasible: true };
  /** Of a crash: the exception's stack, or the end of the command's standard error. */
  readonly stack?: string;
}

export type Case = AnyProblem<number>;

/** Puts a case to the solver. `problem` is the same case, to lay the answer on. */
export type Examiner = (input: Case, problem: Problem) => Promise<Response>;

export type CaseOptions = Omit<ProblemOptions, "rationals">;

export const defaultTimeout = 5;

/** Each hang costs a whole time-out, so a campaign ends after this many. */
export const mostHangs = 5;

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
    const message = `${subject} is not a solution: ${error.message}`;
    return { kind: "not-a-solution", message, answer };
  }
}

function optimumIn(problem: Problem, certificate: Certificate): SolverFault["optimum"] {
  if (certificate.claim === "infeasible") return { infeasible: true };
  return { x: [...doublesOnEdges(problem, certificate.x)] };
}

/** The audit tells its user how to mend an infeasible problem. A generated one is meant to be so. */
const ADVICE_ON_MARGINS = / (Set them with --|If the sums were rounded, --).*/g;

export function judge(
  problem: Problem,
  response: Response,
  tolerance?: Rational,
): { fault?: SolverFault; feasible: boolean } {
  // With no solution to judge, the audit still gives the right one to show.
  const solution: Solution = "solution" in response ? response.solution : { kind: "infeasible" };
  const { report, certificate } = auditSolution(problem, solution, { tolerance });
  const feasible = certificate.claim !== "infeasible";
  if ("solution" in response && report.verdict === "pass") return { feasible };
  const optimum = optimumIn(problem, certificate);
  if (!("solution" in response)) return { feasible, fault: { ...response, optimum } };
  const fault = {
    kind: report.diagnosis as FindingKind,
    message: [auditHeadline(report), ...explanation(report)]
      .join("\n")
      .replace(ADVICE_ON_MARGINS, ""),
    maxError: report.maxError,
    answer: response.answer,
    optimum,
  };
  return { feasible, fault };
}

export interface Trial extends CampaignPlan, CaseOptions {
  readonly tolerance?: Rational;
  readonly onFinding?: (finding: SolverFinding<Case>) => Promise<void>;
  /** The problem that a case stands for, where the solver reads its numbers in another way. */
  readonly problemOf?: (input: Case) => Problem;
  /** Writes an option for the hint, as the user would give it. */
  readonly spell: Parameters<typeof narrowingText>[1];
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

export async function runTrial(examine: Examiner, trial: Trial): Promise<SolverReport<Case>> {
  const tally = new Tally();
  const { seed, runs, counts, findings } = await runCampaign<Case, SolverFault>({
    ...trial,
    arbitrary: problems({ ...trial, rationals: false }),
    enough: ({ hang = 0 }) => hang >= mostHangs,
    onFinding: (finding) => trial.onFinding?.(flattened(finding)),
    async test(input, sought) {
      const problem = (trial.problemOf ?? problemFromDocument)(input);
      const { fault, feasible } = judge(problem, await examine(input, problem), trial.tolerance);
      // A bare list is ambiguous on small shapes alone, and its cure is a key, not fewer shapes.
      const failed = fault !== undefined && !fault.message.endsWith(byKeyCure);
      tally.add(traitsOf(problem, feasible), failed, sought !== undefined);
      return fault;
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
