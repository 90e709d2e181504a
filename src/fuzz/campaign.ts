// The fuzzing loop. Case k of a campaign depends on the seed and k alone, so shards split one
// campaign between them. The loop goes on after a fault, counts faults by kind, and shrinks the
// first of each kind to a case that still shows that kind.
import type fc from "fast-check";
import { InputError } from "../model/errors.js";
import { deriveSeed, diceOf } from "./dice.js";

export interface Fault {
  readonly kind: string;
  readonly message: string;
  /** Of a crash. */
  readonly stack?: string;
}

export interface Finding<Case, F extends Fault = Fault> {
  /** The smallest case found, and what is wrong with it. */
  readonly input: Case;
  readonly fault: F;
  /** Where it first showed, from 1. */
  readonly caseNumber: number;
  readonly shrinks: number;
}

export interface CampaignProgress {
  readonly runs: number;
  /** This shard's cases, or Infinity where only time ends the campaign. */
  readonly planned: number;
  readonly seconds: number;
  readonly faults: number;
  /** The kind of fault being shrunk, if one is. */
  readonly shrinking?: string;
}

export interface CampaignPlan {
  /** Cases in the whole campaign, all shards together. Default 1000, or no bound with `time`. */
  readonly runs?: number;
  /** Seconds after which no new case starts. */
  readonly time?: number;
  /** Default: a random one. */
  readonly seed?: number;
  /** Runs the cases `index`, `index + count`, and so on. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** Seconds after which a finding is left as small as it has got. Default 20. */
  readonly shrinkTime?: number;
  readonly onProgress?: (progress: CampaignProgress) => void;
}

export interface Campaign<Case, F extends Fault> extends CampaignPlan {
  readonly arbitrary: fc.Arbitrary<Case>;
  /** Draws each case whose number is a multiple of `every`, so that one shard holds them all. */
  readonly besides?: { readonly every: number; readonly arbitrary: fc.Arbitrary<Case> };
  /**
   * What is wrong with the case, if anything. An exception ends the campaign.
   * @param sought While a finding is shrunk, its kind. No other kind then matters.
   */
  readonly test: (input: Case, sought?: string) => F | undefined | Promise<F | undefined>;
  /** Asked after each case, with the faults so far by kind. True ends the campaign. */
  readonly enough?: (counts: Readonly<Record<string, number>>) => boolean;
  /** Called as soon as a finding is shrunk. */
  readonly onFinding?: (finding: Finding<Case, F>) => void | Promise<void>;
}

export interface CampaignResult<Case, F extends Fault = Fault> {
  readonly seed: number;
  /** The cases that ran. */
  readonly runs: number;
  readonly seconds: number;
  /** How many of them showed each kind of fault. */
  readonly counts: Readonly<Record<string, number>>;
  /** One for each kind. */
  readonly findings: readonly Finding<Case, F>[];
}

const DEFAULT_RUNS = 1000;
const DEFAULT_SHRINK_TIME = 20;

export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

/** @throws InputError if the plan has a count, a time, a seed or a shard out of range. */
export async function runCampaign<Case, F extends Fault>(
  campaign: Campaign<Case, F>,
): Promise<CampaignResult<Case, F>> {
  validate(campaign);
  const { time = Infinity, seed = randomSeed(), shard = { index: 1, count: 1 } } = campaign;
  const lastCase = campaign.runs ?? (time === Infinity ? DEFAULT_RUNS : Infinity);
  const planned = Math.floor((lastCase - shard.index) / shard.count) + 1;
  const elapsed = stopwatch();
  const counts: Record<string, number> = {};
  const findings: Finding<Case, F>[] = [];
  let [runs, faults] = [0, 0];
  const report = (shrinking?: string) =>
    campaign.onProgress?.({ runs, planned, seconds: elapsed(), faults, shrinking });

  for (let caseNumber = shard.index; caseNumber <= lastCase; caseNumber += shard.count) {
    if (elapsed() >= time) break;
    const drawn = drawCase(campaign, seed, caseNumber);
    const fault = await campaign.test(drawn.value);
    runs++;
    if (fault) {
      faults++;
      counts[fault.kind] = (counts[fault.kind] ?? 0) + 1;
      if (counts[fault.kind] === 1) {
        const smallest = await shrink(campaign, drawn, fault, () => report(fault.kind));
        const finding = { ...smallest, caseNumber };
        findings.push(finding);
        await campaign.onFinding?.(finding);
      }
    }
    report();
    if (campaign.enough?.(counts)) break;
  }
  return { seed, runs, seconds: elapsed(), counts, findings };
}

function drawCase<Case, F extends Fault>(campaign: Campaign<Case, F>, seed: number, k: number) {
  const { every = Infinity, arbitrary: other } = campaign.besides ?? {};
  const [arbitrary, index] =
    other && k % every === 0 ? [other, -k] : [campaign.arbitrary, k - Math.floor(k / every)];
  return arbitrary.generate(diceOf(deriveSeed(seed, index)).random, undefined);
}

/** Moves to the first simpler case with the same kind of fault, until there is none. */
async function shrink<Case, F extends Fault>(
  { arbitrary, test, shrinkTime = DEFAULT_SHRINK_TIME }: Campaign<Case, F>,
  start: fc.Value<Case>,
  startFault: F,
  onTry: () => void,
) {
  const elapsed = stopwatch();
  const simpler = async ({ value, context }: fc.Value<Case>) => {
    for (const drawn of arbitrary.shrink(value, context)) {
      if (elapsed() >= shrinkTime) break;
      onTry();
      const fault = await test(drawn.value, startFault.kind);
      if (fault?.kind === startFault.kind) return { drawn, fault };
    }
    return undefined;
  };
  let best = { drawn: start, fault: startFault };
  for (let shrinks = 0; ; shrinks++) {
    const next = await simpler(best.drawn);
    if (!next) return { input: best.drawn.value, fault: best.fault, shrinks };
    best = next;
  }
}

function stopwatch(): () => number {
  const start = performance.now();
  return () => (performance.now() - start) / 1000;
}

function validate({ runs = 1, time = 1, seed = 0, shard = { index: 1, count: 1 } }: CampaignPlan) {
  const isCount = (value: number) => Number.isSafeInteger(value) && value >= 1;
  if (!isCount(runs)) throw new InputError(`runs must be a whole number from 1, not ${runs}.`);
  if (!(time > 0)) throw new InputError(`time must be a positive number of seconds, not ${time}.`);
  if (!Number.isSafeInteger(seed))
    throw new InputError(`seed must be a whole number, not ${seed}.`);
  if (!isCount(shard.index) || !isCount(shard.count) || shard.index > shard.count) {
    throw new InputError(
      `shard must be I of N with 1 ≤ I ≤ N, not ${shard.index} of ${shard.count}.`,
    );
  }
}
