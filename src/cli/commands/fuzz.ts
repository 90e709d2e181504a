// matchpoint fuzz, without --solver: the built-in solvers and the checker against each other.
import { fuzzBuiltIn } from "../../fuzz/built-in.js";
import type { Fault } from "../../fuzz/campaign.js";
import { draftToDocument, type AnyProblem } from "../../fuzz/documents.js";
import { draftOfProblem } from "../../fuzz/draft.js";
import { builtInSubjects, examine } from "../../fuzz/properties/index.js";
import { InputError } from "../../model/errors.js";
import { counted } from "../../model/labels.js";
import { edgeCount } from "../../model/problem.js";
import type { FuzzArguments } from "./fuzz-flags.js";
import { campaignProgress, campaignSeed, saveFailure } from "../campaign.js";
import { exitCodes, type Context, type Outcome } from "../command.js";
import { loadProblem } from "../files/input.js";
import { shellWords } from "../../tasks/flags.js";

/** The properties work on an object for each edge. This many take some seconds. */
const MAX_REPLAY_SIZE = 50_000;

interface Failure extends Fault {
  readonly caseNumber: number;
  readonly problem: AnyProblem;
  /** Null where the file could not be written. */
  readonly file: string | null;
  readonly replay: string;
}

export async function run(
  args: FuzzArguments,
  context: Context,
  subjects = builtInSubjects,
): Promise<Outcome> {
  if (args.replay !== undefined) return replay(args.replay, args.seed ?? 0, context, subjects);
  const seed = campaignSeed(args, context);

  const failures: Failure[] = [];
  const { runs, seconds, counts, held } = await fuzzBuiltIn(
    {
      ...args,
      seed,
      onProgress: campaignProgress(args, context),
      async onFinding({ input, fault, caseNumber }) {
        const problem = draftToDocument(input.draft);
        const name = `${fault.kind}-seed-${seed}-case-${caseNumber}.json`;
        const file = await saveFailure(args.out, name, problem, context);
        const words = ["matchpoint", "fuzz", "--replay", file ?? name, "--seed", `${input.seed}`];
        failures.push({ ...fault, caseNumber, problem, file, replay: shellWords(words) });
      },
    },
    subjects,
  );

  const faults = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const verdict = faults === 0 ? "No fault" : `Faults in ${faults}`;
  const lines = [
    `${verdict} ${faults === 0 ? "in" : "of"} ${counted(runs, "case")} (seed ${seed}, ${seconds.toFixed(1)} s).`,
    ...heldLines(held),
    ...failures.flatMap((failure) => failureLines(failure, counts[failure.kind])),
  ];
  return {
    exitCode: faults === 0 ? exitCodes.success : exitCodes.fault,
    text: lines.join("\n"),
    json: { seed, runs, seconds, held, counts, findings: failures },
  };
}

function heldLines(held: Readonly<Record<string, number>>): string[] {
  return Object.keys(held)
    .sort()
    .map((name) => `  ${name.padEnd(16)}held in ${counted(held[name], "case")}`);
}

function failureLines({ kind, message, problem, file, replay }: Failure, count: number): string[] {
  const size = `${problem.left}+${problem.right} vertices and ${counted(problem.edges.length, "edge")}`;
  return [
    "",
    `${kind}, in ${counted(count, "case")}: ${message}`,
    `  shrunk to ${size}: ${file ?? JSON.stringify(problem)}`,
    `  replay: ${replay}`,
  ];
}

async function replay(
  file: string,
  seed: number,
  context: Context,
  subjects: typeof builtInSubjects,
): Promise<Outcome> {
  const { problem } = await loadProblem({ problem: file }, context);
  const size = edgeCount(problem) + problem.left.count + problem.right.count;
  if (size > MAX_REPLAY_SIZE) {
    throw new InputError(
      `${file}: --replay takes at most ${MAX_REPLAY_SIZE} edges and vertices together, and this has ${size}. Use solve, which checks its own answer.`,
    );
  }
  const held: Record<string, number> = {};
  const fault = examine(draftOfProblem(problem), seed, subjects, (name) => (held[name] = 1));
  return {
    exitCode: fault ? exitCodes.fault : exitCodes.success,
    text: fault ? `${fault.kind}: ${fault.message}` : `No fault in ${file} (seed ${seed}).`,
    json: {
      seed,
      runs: 1,
      held,
      counts: fault ? { [fault.kind]: 1 } : {},
      findings: fault ? [{ ...fault, file }] : [],
    },
  };
}
