// What both kinds of `fuzz` do around a campaign: say its seed, show its progress, save its failures.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { randomSeed, type CampaignProgress } from "../../fuzz/campaign.js";
import { InputError } from "../../model/errors.js";
import { counted } from "../../model/labels.js";
import type { Context } from "../command.js";
import { writeOutputs } from "../files/output.js";
import { attempt } from "../files/system-error.js";

export interface FuzzArguments {
  readonly runs?: number;
  /** In seconds. */
  readonly time?: number;
  readonly seed?: number;
  /** Part `index` of `count`, from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
  readonly out: string;
  /** One problem file to test, in place of generated cases. */
  readonly replay?: string;
  readonly large?: boolean;
}

/** A random seed is said at once, so that a run which is interrupted can still be repeated. */
export function campaignSeed(args: FuzzArguments, context: Context): number {
  const seed = args.seed ?? randomSeed();
  if (args.seed === undefined) context.note(`Fuzzing with --seed ${seed}.`);
  return seed;
}

export function campaignProgress({ time }: FuzzArguments, context: Context) {
  return ({ runs, planned, seconds, faults, shrinking }: CampaignProgress): void => {
    const clock = time === undefined ? "" : `, ${Math.max(Math.ceil(time - seconds), 0)} s left`;
    const activity = shrinking === undefined ? "fuzzing" : `shrinking (${shrinking})`;
    const cases =
      planned === Infinity ? counted(runs, "case") : `${runs} of ${counted(planned, "case")}`;
    context.phase(`${activity}: ${cases}, ${counted(faults, "fault")}${clock}`);
  };
}

/** The path written, or null after a note on why not: a finding must outlast a bad `--out`. */
export async function saveFailure(
  folder: string,
  name: string,
  chunks: Iterable<string>,
  context: Context,
): Promise<string | null> {
  const path = join(folder, name);
  try {
    await attempt(`make the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
    await writeOutputs([{ path, chunks }], context.streams);
    return path;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.note(error.message);
    return null;
  }
}
