// matchpoint fuzz, without --solver: the built-in solvers, checker, audit and readers against each other.
import { writeProblem } from "../../formats/index.js";
import { examineCase, fuzzBuiltIn, type OwnPlan, type OwnResult } from "../../fuzz/built-in.js";
import type { Fault } from "../../fuzz/campaign.js";
import { draftToDocument, type AnyProblem } from "../../fuzz/documents.js";
import { draftOfProblem } from "../../fuzz/draft.js";
import { fuzzLarge, largeProblemOf } from "../../fuzz/large/index.js";
import { builtInSubjects } from "../../fuzz/properties/index.js";
import { InputError } from "../../model/errors.js";
import { counted } from "../../model/labels.js";
import { edgeCount } from "../../model/problem.js";
import { openJob } from "../../route/job.js";
import { shellWords } from "../../route/command-line.js";
import {
  campaignProgress,
  campaignSeed,
  saveFailure,
  type FuzzArguments,
} from "./fuzz-campaign.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { statementOf } from "../files/input.js";

/** The properties work on an object for each edge. This many take some seconds. */
const MAX_REPLAY_SIZE = 50_000;

interface Failure extends Fault {
  readonly caseNumber: number;
  readonly size: string;
  /** Left out of a large case's failure, whose file has it. */
  readonly problem?: AnyProblem;
  /** Null where the file could not be written. */
  readonly file: string | null;
  readonly replay: string;
}

const sizeText = (rows: number, columns: number, edges: number) =>
  `${rows}+${columns} vertices and ${counted(edges, "edge")}`;

export async function run(
  args: FuzzArguments,
  context: Context,
  subjects = builtInSubjects,
): Promise<Outcome> {
  if (args.replay !== undefined) return replay(args.replay, args.seed ?? 0, context, subjects);
  const seed = campaignSeed(args, context);
  const plan: OwnPlan<unknown> = { ...args, seed, onProgress: campaignProgress(args, context) };
  const nameOf = (kind: string, caseNumber: number) =>
    `${kind}-seed-${seed}-case-${caseNumber}.json`;
  const failures: Failure[] = [];

  const onSmall: Parameters<typeof fuzzBuiltIn>[0]["onFinding"] = async ({
    input,
    fault,
    caseNumber,
  }) => {
    const problem = draftToDocument(input.draft);
    const name = nameOf(fault.kind, caseNumber);
    const file = await saveFailure(args.out, name, [`${JSON.stringify(problem)}\n`], context);
    const words = ["matchpoint", "fuzz", "--replay", file ?? name, "--seed", `${input.seed}`];
    const size = sizeText(problem.left, problem.right, problem.edges.length);
    failures.push({ ...fault, caseNumber, size, problem, file, replay: shellWords(words) });
  };
  const onLarge: Parameters<typeof fuzzLarge>[0]["onFinding"] = async ({
    input,
    fault,
    caseNumber: k,
  }) => {
    const { problem } = largeProblemOf(input);
    const file = await saveFailure(
      args.out,
      nameOf(fault.kind, k),
      writeProblem(problem, "json"),
      context,
    );
    const size = sizeText(problem.left.count, problem.right.count, edgeCount(problem));
    const replay = `matchpoint fuzz --large --seed ${seed} --runs ${k} --shard ${k}/${k}`;
    failures.push({ ...fault, caseNumber: k, size, file, replay });
  };
  const result = await (args.large
    ? fuzzLarge({ ...plan, onFinding: onLarge }, subjects)
    : fuzzBuiltIn({ ...plan, onFinding: onSmall }, subjects));
  return outcomeOf(result, failures);
}

function outcomeOf(result: OwnResult<unknown>, failures: readonly Failure[]): Outcome {
  const { seed, runs, seconds, counts, held } = result;
  const faults = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const verdict = faults === 0 ? "No fault in" : `Faults in ${faults} of`;
  const lines = [
    `${verdict} ${counted(runs, "case")} (seed ${seed}, ${seconds.toFixed(1)} s).`,
    ...Object.keys(held)
      .sort()
      .map((name) => `  ${name.padEnd(16)}held in ${counted(held[name], "case")}`),
    ...failures.flatMap((failure) => failureLines(failure, counts[failure.kind])),
  ];
  return {
    exitCode: faults === 0 ? exitCodes.success : exitCodes.fault,
    text: lines.join("\n"),
    json: { seed, runs, seconds, held, counts, findings: failures },
  };
}

/** The frames after the first, which the message has. */
const frames = ({ stack = "" }: Fault) => stack.match(/^ +at .*/gm)?.slice(1) ?? [];

function failureLines(failure: Failure, count: number): string[] {
  const { kind, message, size, problem, file, replay } = failure;
  return [
    "",
    `${kind}, in ${counted(count, "case")}: ${message}`,
    ...frames(failure),
    `  shrunk to ${size}: ${file ?? JSON.stringify(problem ?? "not saved")}`,
    `  replay: ${replay}`,
  ];
}

async function replay(
  file: string,
  seed: number,
  context: Context,
  subjects: typeof builtInSubjects,
): Promise<Outcome> {
  const { problem } = openJob(await statementOf({ problem: file }, context), context);
  const size = edgeCount(problem) + problem.left.count + problem.right.count;
  if (size > MAX_REPLAY_SIZE) {
    throw new InputError(
      `${file}: --replay takes at most ${MAX_REPLAY_SIZE} edges and vertices together, and this has ${size}. Use solve, which checks its own answer.`,
    );
  }
  const held: Record<string, number> = {};
  const input = { draft: draftOfProblem(problem), seed };
  const fault = await examineCase(input, subjects, (name) => (held[name] = 1));
  return {
    exitCode: fault ? exitCodes.fault : exitCodes.success,
    text: fault
      ? [`${fault.kind}: ${fault.message}`, ...frames(fault)].join("\n")
      : `No fault in ${file} (seed ${seed}).`,
    json: {
      seed,
      runs: 1,
      held,
      counts: fault ? { [fault.kind]: 1 } : {},
      findings: fault ? [{ ...fault, file }] : [],
    },
  };
}
