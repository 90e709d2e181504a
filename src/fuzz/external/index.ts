// Fuzzing a solver that is a function. Nothing here needs Node: process.ts, which reaches a solver
// that is a command, is loaded by the command line alone.
import type { AnswerForm } from "../../model/answer-forms.js";
import { asObject } from "../../model/document-values.js";
import type { NumberText, SolutionDocument } from "../../model/documents.js";
import { InputError } from "../../model/errors.js";
import { parseTolerance } from "../../model/number-text.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import type { CampaignPlan } from "../campaign.js";
import type { GeneratedProblem } from "../documents.js";
import type { ProblemFor } from "../generators/index.js";
import { timer } from "./timer.js";
import { defaultTimeout, readAnswer, runTrial, spellingOf } from "./trial.js";
import type { Case, CaseOptions, Examiner, Response, SolverReport } from "./trial.js";

export { describeFinding } from "./finding-text.js";
export type { FindingKind, SolverFinding, SolverReport } from "./trial.js";

type Numbers = readonly number[] | Float32Array | Float64Array | Int32Array;

/** Whatever `audit` takes, in arrays of any of the usual types. */
export type SolverAnswer = SolutionDocument | readonly Numbers[] | { readonly x: Numbers };

export type SolverFunction<Input = GeneratedProblem> = (
  problem: Input,
) => SolverAnswer | Promise<SolverAnswer>;

export interface FuzzSolverOptions
  extends CaseOptions, Pick<CampaignPlan, "runs" | "time" | "seed" | "shard"> {
  /** These three are as for `audit`. */
  readonly tolerance?: NumberText;
  readonly rtol?: NumberText;
  readonly gap?: NumberText;
  /** The seconds that a promised answer may take. Default 5. An endless loop cannot be stopped. */
  readonly timeout?: number;
  /** The form of the solver's answers. By default it is learnt from those that fit only one. */
  readonly answerAs?: AnswerForm;
  /** What their indices count from. */
  readonly countFrom?: 0 | 1;
}

const optionNames: (keyof FuzzSolverOptions)[] = [
  "runs",
  "time",
  "seed",
  "shard",
  "tolerance",
  "rtol",
  "gap",
  "timeout",
  "answerAs",
  "countFrom",
  "general",
  "cheapest",
  "entropy",
  "assignment",
  "complete",
  "square",
  "unitMargins",
  "feasible",
  "minSide",
  "maxSide",
  "magnitude",
  "harsh",
  "float32",
  "parallelEdges",
];

function spell(name: string, value?: string | number | boolean): string {
  if (value === undefined) return name;
  return `${name}: ${Number.isNaN(Number(value)) ? JSON.stringify(value) : value}`;
}

function call(solver: SolverFunction<Case>, input: Case, timeout: number) {
  return new Promise<{ returned: unknown } | Response>((resolve) => {
    const cancel = timer(timeout, () =>
      resolve({ kind: "hang", message: `The solver gave no answer in ${timeout} s.` }),
    );
    // It gets a copy, since solvers like to work in place.
    (async () => solver(structuredClone(input)))()
      .then(
        (returned) => resolve({ returned }),
        (error: unknown) => resolve(crashOf(error)),
      )
      .finally(cancel);
  });
}

function crashOf(error: unknown): Response {
  const isPlain = error instanceof Error || Object(error) !== error;
  const message = `The solver threw ${isPlain ? String(error) : "an object that is no Error"}`;
  const stack = error instanceof Error && error.stack;
  return { kind: "crash", message, ...(stack && { stack }) };
}

/** A solver may fill the same array with its next answer. */
function keptCopy(answer: unknown): unknown {
  try {
    return structuredClone(answer);
  } catch {
    return answer;
  }
}

/**
 * Gives a solver generated problems and audits each answer exactly. A wrong answer, an exception, a
 * promise that does not settle and a value that is no solution are all findings. The first of each
 * kind is shrunk.
 *
 * @example
 * test("my solver finds the nearest point", async () => {
 *   const solver = (problem) => ({ x: mySolver(problem) });
 *   const { findings } = await fuzzSolver(solver, { runs: 500, seed: 1, feasible: true });
 *   expect(findings).toEqual([]);
 * });
 * @throws InputError if an option is unknown or out of range, or if `answerAs` is needed and not given.
 */
export function fuzzSolver<const Options extends FuzzSolverOptions = object>(
  solver: SolverFunction<NoInfer<ProblemFor<Options>>>,
  options?: Options,
): Promise<SolverReport<ProblemFor<Options>>>;
export async function fuzzSolver(
  solver: SolverFunction<never>,
  options: FuzzSolverOptions = {},
): Promise<SolverReport<Case>> {
  asObject(options, "the options", optionNames);
  const { timeout = defaultTimeout, countFrom } = options;
  if (typeof solver !== "function") throw new InputError("the solver must be a function");
  if (!(timeout > 0)) throw new InputError(`timeout must be above 0 seconds, not ${timeout}`);
  const [tolerance, rtol, gap] = (["tolerance", "rtol", "gap"] as const).map((key) =>
    parseTolerance(options[key], undefined, key),
  );

  const examine: Examiner = async (input, problem, flags) => {
    const result = await call(solver as SolverFunction<Case>, input, timeout);
    if (!("returned" in result)) return result;
    const read = () => solutionFromDocument(result.returned, problem, undefined, flags);
    return readAnswer(keptCopy(result.returned), read, "What the solver returned");
  };
  const trial = { ...options, tolerance, rtol, gap, countFrom: countFrom?.toString(), spell };
  return runTrial(examine, trial).catch((error: unknown) => {
    throw error instanceof InputError ? error.wordedBy(spellingOf(trial)) : error;
  });
}
