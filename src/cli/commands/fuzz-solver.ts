// matchpoint fuzz --solver: a campaign against a command that speaks JSON Lines, or one case again.
import { readSolution } from "../../formats/index.js";
import { SolverProcess } from "../../fuzz/external/process.js";
import {
  defaultTimeout,
  judge,
  mostHangs,
  readAnswer,
  runTrial,
} from "../../fuzz/external/trial.js";
import type {
  Examiner,
  SolverFault,
  SolverFinding,
  SolverReport,
} from "../../fuzz/external/trial.js";
import { InputError } from "../../model/errors.js";
import { aligned, counted, quoted } from "../../model/labels.js";
import { rationalText } from "../../model/number-text.js";
import { problemToDocument } from "../../model/problem-document.js";
import { reducedIfShort } from "../../model/rational.js";
import type { FuzzSolverArguments } from "./fuzz-flags.js";
import { campaignProgress, campaignSeed, saveFailure } from "../campaign.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem } from "../files/input.js";
import { shellWords } from "../../tasks/flags.js";

function examinerOf(solver: SolverProcess): Examiner<object> {
  return async (input, problem) => {
    const reply = await solver.ask(JSON.stringify(input));
    if (reply.kind !== "line") return reply;
    const source = { name: "line.json", bytes: new TextEncoder().encode(reply.line) };
    const answer = await readAnswer(
      () => readSolution(source, problem, {}),
      `The solver's line ${quoted(reply.line)}`,
    );
    // The real answer may still be on its way, and would be taken for that of the next case.
    if ("message" in answer) await solver.stop();
    return answer;
  };
}

function replayCommand({ solver, tolerance, timeout }: FuzzSolverArguments, file: string): string {
  return shellWords([
    ...["matchpoint", "fuzz", "--solver", solver],
    ...(tolerance ? ["--tolerance", rationalText(reducedIfShort(tolerance))] : []),
    ...(timeout ? ["--timeout", `${timeout}`] : []),
    ...["--replay", file],
  ]);
}

const indented = ({ message }: SolverFault) => message.replace(/^/gm, "  ");

interface SavedFinding extends SolverFinding {
  /** Null where the file could not be written. */
  readonly file: string | null;
  readonly replay: string;
}

function campaignText({ runs, seed, counts }: SolverReport, findings: readonly SavedFinding[]) {
  const cases = `${counted(runs, "case")} (seed ${seed})`;
  if (findings.length === 0) return `No finding in ${cases}.`;
  const tally = Object.entries(counts);
  return [
    `Findings in ${tally.reduce((sum, [, count]) => sum + count, 0)} of ${cases}.`,
    ...aligned(
      tally.map(([kind, count]) => [`  ${kind}`, `${count}`]),
      "padStart",
    ),
    ...(counts.hang === mostHangs ? [`A run ends at ${mostHangs} hangs.`] : []),
    ...findings.flatMap(({ problem, file, ...finding }) => [
      "",
      `${finding.kind}, first in case ${finding.caseNumber}:`,
      indented(finding),
      `  shrunk to ${problem.left} × ${problem.right}: ${file ?? JSON.stringify(problem)}`,
      `  replay: ${finding.replay}`,
    ]),
  ].join("\n");
}

async function campaign(examine: Examiner, args: FuzzSolverArguments, context: Context) {
  const seed = campaignSeed(args, context);
  const findings: SavedFinding[] = [];
  const report = await runTrial(examine, {
    ...args,
    seed,
    onProgress: campaignProgress(args, context),
    async onFinding(finding) {
      const name = `${finding.kind}-seed-${seed}-case-${finding.caseNumber}.json`;
      const file = await saveFailure(args.out, name, finding.problem, context);
      findings.push({ ...finding, file, replay: replayCommand(args, file ?? name) });
    },
  });
  const text = campaignText(report, findings);
  return { passed: findings.length === 0, text, json: { ...report, findings } };
}

async function replay(
  examine: Examiner<object>,
  path: string,
  args: FuzzSolverArguments,
  context: Context,
) {
  const { problem } = await loadProblem({ problem: path }, context);
  const document = {
    ...problemToDocument(problem),
    left: problem.left.count,
    right: problem.right.count,
  };
  const { target = [], margins: { left = [], right = [] } = {} } = document;
  const text = [...target, ...left, ...right].find((value) => typeof value === "string");
  if (text !== undefined) {
    throw new InputError(
      `${path}: ${quoted(text)} cannot be sent as a JSON number; run the solver on it and use audit`,
    );
  }
  context.phase("waiting for the solver");
  const fault = judge(problem, await examine(document, problem), args.tolerance);
  return {
    passed: fault === undefined,
    text: fault ? `${fault.kind}, in ${path}:\n${indented(fault)}` : `No finding in ${path}.`,
    json: { runs: 1, counts: fault ? { [fault.kind]: 1 } : {}, findings: fault ? [fault] : [] },
  };
}

export async function run(args: FuzzSolverArguments, context: Context): Promise<Outcome> {
  if (args.solver.trim() === "") throw new InputError("--solver is empty; give a command");
  const solver = new SolverProcess(args.solver, args.timeout ?? defaultTimeout);
  const examine = examinerOf(solver);
  context.phase("starting the solver");
  try {
    const { passed, text, json } = await (args.replay === undefined
      ? campaign(examine, args, context)
      : replay(examine, args.replay, args, context));
    return { exitCode: passed ? exitCodes.success : exitCodes.fault, text, json };
  } finally {
    await solver.stop();
  }
}
