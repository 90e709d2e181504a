// A campaign against someone else's solver, however it is reached. Each answer is audited against
// a checked certificate, and the audit's diagnosis is the kind of the finding.
import { auditSolution } from "../../audit/index.js";
import { auditHeadline, explanation } from "../../audit/wording.js";
import { InputError } from "../../model/errors.js";
import { problemFromDocument } from "../../model/problem-document.js";
import type { Problem, Rational } from "../../model/problem.js";
import type { Solution } from "../../model/solution.js";
import { runCampaign, type CampaignPlan, type Finding } from "../campaign.js";
import { problems, type GeneratedProblem, type ProblemOptions } from "../generators/index.js";

export type FindingKind =
  | "crash"
  | "hang"
  | "not-a-solution"
  | "not-finite"
  | "outside-polytope"
  | "not-nearest"
  | "wrongly-infeasible"
  | "problem-infeasible";

export interface SolverFault {
  readonly kind: FindingKind;
  readonly message: string;
  /** max |x − x*|, where there is a finite x and an x*. */
  readonly maxError?: number;
}

export type Case = GeneratedProblem<number>;

/** Puts a case to the solver. `problem` is the same case, to lay the answer on. */
export type Examiner<Input = Case> = (
  input: Input,
  problem: Problem,
) => Promise<Solution | SolverFault>;

export type CaseOptions = Omit<ProblemOptions, "rationals">;

export const defaultTimeout = 5;

/** Each hang costs a whole time-out, so a campaign ends after this many. */
export const mostHangs = 5;

/** Reads an answer. What cannot be read is the solver's fault, not an error of the run. */
export async function readAnswer(
  read: () => Solution | Promise<Solution>,
  subject: string,
): Promise<Solution | SolverFault> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: "not-a-solution", message: `${subject} is not a solution: ${error.message}` };
  }
}

export function judge(
  problem: Problem,
  answer: Solution | SolverFault,
  tolerance?: Rational,
): SolverFault | undefined {
  if ("message" in answer) return answer;
  const { report } = auditSolution(problem, answer, { tolerance });
  const { diagnosis: kind, maxError } = report;
  if (kind === "exact" || kind === "within-tolerance" || kind === "rightly-infeasible") {
    return undefined;
  }
  return { kind, message: [auditHeadline(report), ...explanation(report)].join("\n"), maxError };
}

export interface Trial extends CampaignPlan, CaseOptions {
  readonly tolerance?: Rational;
  readonly onFinding?: (finding: SolverFinding) => Promise<void>;
}

export interface SolverFinding extends SolverFault {
  /** The smallest problem found that shows this kind of fault. */
  readonly problem: Case;
  /** The case that first showed it, from 1. */
  readonly caseNumber: number;
}

export interface SolverReport {
  /** Repeats the campaign. */
  readonly seed: number;
  /** The cases that ran. */
  readonly runs: number;
  /** How many of them showed each kind of fault. */
  readonly counts: Readonly<Partial<Record<FindingKind, number>>>;
  /** One for each kind. */
  readonly findings: readonly SolverFinding[];
}

function flattened({ fault, input, caseNumber }: Finding<Case, SolverFault>): SolverFinding {
  return { ...fault, problem: input, caseNumber };
}

export async function runTrial(examine: Examiner, trial: Trial): Promise<SolverReport> {
  const { seed, runs, counts, findings } = await runCampaign<Case, SolverFault>({
    ...trial,
    arbitrary: problems({ ...trial, rationals: false }),
    enough: ({ hang = 0 }) => hang >= mostHangs,
    onFinding: (finding) => trial.onFinding?.(flattened(finding)),
    async test(input) {
      const problem = problemFromDocument(input);
      return judge(problem, await examine(input, problem), trial.tolerance);
    },
  });
  return { seed, runs, counts, findings: findings.map(flattened) };
}
