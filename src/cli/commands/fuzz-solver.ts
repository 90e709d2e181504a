// matchpoint fuzz --solver: a campaign against a command that speaks JSON Lines, or one case again.
import { parseJson } from "../../formats/json.js";
import { draftToDocument } from "../../fuzz/documents.js";
import { draftOfProblem } from "../../fuzz/draft.js";
import { describeFinding } from "../../fuzz/external/finding-text.js";
import { SolverProcess } from "../../fuzz/external/process.js";
import {
  defaultTimeout,
  judge,
  mostHangs,
  readAnswer,
  runTrial,
} from "../../fuzz/external/trial.js";
import type { Case, Examiner, SolverFinding, SolverReport } from "../../fuzz/external/trial.js";
import type { CaseOptions, Judging } from "../../fuzz/external/trial.js";
import type { FormFlags } from "../../model/answer-forms.js";
import { InputError, placed } from "../../model/errors.js";
import { aligned, counted, quoted } from "../../model/labels.js";
import { defaultLimits } from "../../model/limits.js";
import { rationalText } from "../../model/number-text.js";
import { reducedIfShort } from "../../model/rational.js";
import { solutionFromDocument } from "../../model/solution-document.js";
import {
  campaignProgress,
  campaignSeed,
  saveFailure,
  type FuzzArguments,
} from "./fuzz-campaign.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { statementOf } from "../files/input.js";
import { flagName } from "../../model/phrase.js";
import { openJob } from "../../route/job.js";
import { shellWords } from "../../route/command-line.js";

interface FuzzSolverArguments
  extends FuzzArguments, CaseOptions, FormFlags, Omit<Judging, "spell"> {
  readonly solver: string;
  /** In seconds. */
  readonly timeout?: number;
}

/** The line as data, or as text where it is not strictly JSON. */
function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return line;
  }
}

function examinerOf(solver: SolverProcess): Examiner {
  return async (input, problem, flags) => {
    const reply = await solver.ask(JSON.stringify(input)).catch((error: unknown) => {
      throw placed(error, "--solver");
    });
    if (reply.kind !== "line") return reply;
    const answer = await readAnswer(
      parsed(reply.line),
      () =>
        solutionFromDocument(parseJson(reply.line, defaultLimits), problem, defaultLimits, flags),
      `The solver's line ${quoted(reply.line)}`,
    );
    // The real answer may still be on its way, and would be taken for that of the next case.
    if ("message" in answer) await solver.stop();
    return answer;
  };
}

function replayCommand(args: FuzzSolverArguments, replay: string): string {
  const { solver, general, tolerance, rtol, gap, timeout, answerAs, countFrom } = args;
  const flags = { solver, general, tolerance, rtol, gap, timeout, answerAs, countFrom, replay };
  const words = Object.entries(flags).flatMap(([key, value]) => {
    if (value === undefined || value === true) return value ? [flagName(key)] : [];
    return [
      flagName(key),
      typeof value === "object" ? rationalText(reducedIfShort(value)) : `${value}`,
    ];
  });
  return shellWords(["matchpoint", "fuzz", ...words]);
}

/** A crash's last words are in its stack, which is shown whole. */
const indented: typeof describeFinding = (finding) => {
  const message = finding.stack ? finding.message.replace(/, saying:\n.*/s, ".") : finding.message;
  return describeFinding({ ...finding, message }).replace(/^/gm, "  ");
};

const spell: Judging["spell"] = (name, value = true) =>
  value === true ? flagName(name) : `${flagName(name)} ${value}`;

interface SavedFinding extends SolverFinding<Case> {
  /** Null where the file could not be written. */
  readonly file: string | null;
  readonly replay: string;
}

function campaignText(
  { runs, seed, counts, hint }: SolverReport<Case>,
  findings: readonly SavedFinding[],
) {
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
      indented({ ...finding, problem }),
      `  shrunk to ${problem.left} × ${problem.right}: ${file ?? JSON.stringify(problem)}`,
      `  replay: ${finding.replay}`,
    ]),
    ...(hint ? ["", hint] : []),
  ].join("\n");
}

async function campaign(examine: Examiner, args: FuzzSolverArguments, context: Context) {
  const seed = campaignSeed(args, context);
  const findings: SavedFinding[] = [];
  const report = await runTrial(examine, {
    ...args,
    seed,
    spell,
    onProgress: campaignProgress(args, context),
    async onFinding(finding) {
      const name = `${finding.kind}-seed-${seed}-case-${finding.caseNumber}.json`;
      const file = await saveFailure(
        args.out,
        name,
        [`${JSON.stringify(finding.problem)}\n`],
        context,
      );
      findings.push({
        ...finding,
        file,
        replay: replayCommand({ ...args, answerAs: finding.answerAs }, file ?? name),
      });
    },
  });
  const text = campaignText(report, findings);
  return { passed: findings.length === 0, text, json: { ...report, findings } };
}

async function replay(
  examine: Examiner,
  path: string,
  args: FuzzSolverArguments,
  context: Context,
) {
  const { problem } = openJob(await statementOf({ problem: path }, context), context);
  const document = draftToDocument(draftOfProblem(problem), args.general);
  const { margins, ...others } = document;
  const lists: unknown[] = Object.values({ ...others, ...margins }).filter(Array.isArray);
  const text = lists.flat(2).find((value) => typeof value === "string");
  if (text !== undefined) {
    throw new InputError(
      `${path}: ${quoted(text)} cannot be sent as a JSON number; run the solver on it and use audit`,
    );
  }
  context.phase("waiting for the solver");
  const response = await examine(document as Case, problem, args);
  const judged = judge(problem, response, { ...args, spell }).fault;
  const fault = judged && { ...judged, problem: document };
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
