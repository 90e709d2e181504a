// Fuzzing a solver that is a function. Nothing here needs Node: process.ts, which reaches a solver
// that is a command, is loaded by the command line alone.
import { asObject } from "../../model/document-values.js";
import type { NumberText, SolutionDocument } from "../../model/documents.js";
import { InputError } from "../../model/errors.js";
import { parseTolerance } from "../../model/number-text.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import type { CampaignPlan } from "../campaign.js";
import { timer } from "./timer.js";
import { defaultTimeout, readAnswer, runTrial } from "./trial.js";
import type { Case, CaseOptions, Examiner, SolverFault, SolverReport } from "./trial.js";

export type { FindingKind, SolverFinding, SolverReport } from "./trial.js";

export type SolverFunction = (problem: Case) => SolutionDocument | Promise<SolutionDocument>;

export interface FuzzSolverOptions
  extends CaseOptions, Pick<CampaignPlan, "runs" | "time" | "seed" | "shard"> {
  /** The largest error in one entry that passes. Default 1e-6. */
  readonly tolerance?: NumberText;
  /** The seconds that a promised answer may take. Default 5. An endless loop cannot be stopped. */
  readonly timeout?: number;
}

const optionNames: (keyof FuzzSolverOptions)[] = [
  "runs",
  "time",
  "seed",
  "shard",
  "tolerance",
  "timeout",
  "complete",
  "square",
  "unitMargins",
  "feasible",
  "maxSide",
  "magnitude",
  "harsh",
  "parallelEdges",
];

function call(solver: SolverFunction, input: Case, timeout: number) {
  return new Promise<{ answer: unknown } | SolverFault>((resolve) => {
    const cancel = timer(timeout, () =>
      resolve({ kind: "hang", message: `The solver gave no answer in ${timeout} s.` }),
    );
    // It gets a copy, since solvers like to work in place.
    (async () => solver(structuredClone(input)))()
      .then(
        (answer) => resolve({ answer }),
        (error: unknown) => resolve({ kind: "crash", message: `The solver threw ${shown(error)}` }),
      )
      .finally(cancel);
  });
}

function shown(error: unknown): string {
  const isPlain = error instanceof Error || Object(error) !== error;
  return isPlain ? String(error) : "an object that is no Error";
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
 * @throws InputError if an option is unknown or out of range. Nothing that the solver does makes it throw.
 */
export async function fuzzSolver(
  solver: SolverFunction,
  options: FuzzSolverOptions = {},
): Promise<SolverReport> {
  asObject(options, "the options", optionNames);
  const { timeout = defaultTimeout } = options;
  if (typeof solver !== "function") throw new InputError("the solver must be a function");
  if (!(timeout > 0)) throw new InputError(`timeout must be above 0 seconds, not ${timeout}`);
  const tolerance = parseTolerance(options.tolerance);

  const examine: Examiner = async (input, problem) => {
    const result = await call(solver, input, timeout);
    if ("kind" in result) return result;
    return readAnswer(
      () => solutionFromDocument(result.answer, problem),
      "What the solver returned",
    );
  };
  return runTrial(examine, { ...options, tolerance });
}
