// The campaign against matchpoint itself: which problems it draws, and how often.
import { runCampaign, type CampaignPlan, type CampaignResult } from "./campaign.js";
import type { Campaign, Fault, Finding } from "./campaign.js";
import { deriveSeed, DiceArbitrary, diceOf, type Dice } from "./dice.js";
import { altered, type Draft } from "./draft.js";
import { examineFiles } from "./files/index.js";
import { drawProblem } from "./generators/draw.js";
import { scopeOf, type ProblemOptions, type Scope } from "./generators/options.js";
import { simplerProblems } from "./generators/shrink.js";
import { builtInSubjects, examine } from "./properties/index.js";

export interface Case {
  readonly draft: Draft;
  /** Settles every choice that the properties make. */
  readonly seed: number;
}

export interface OwnPlan<Input> extends CampaignPlan {
  readonly onFinding?: (finding: Finding<Input>) => void | Promise<void>;
}

export interface OwnResult<Input> extends CampaignResult<Input> {
  /** For each property, the cases to which it applied and on which it held. */
  readonly held: Readonly<Record<string, number>>;
}

const ANYTHING = scopeOf({ general: true, harsh: true, rationals: true });

const KINDS = [
  ...[{}, {}, {}],
  ...[{ general: true }, { general: true }, { general: true }, { general: true }],
  ...[{ cheapest: true }, { cheapest: true, general: true }, { cheapest: true, general: true }],
  { assignment: true },
];

const SCALINGS = [{}, { cheapest: true }, { general: true }, { general: true, cheapest: true }].map(
  (kind) => ({ ...kind, entropy: true }),
);
const SCALING_EVERY = 5;

/** The share of cases that go through files, among those with few enough edges. */
const THROUGH_FILES = 0.25;
const MOST_EDGES_IN_FILES = 40;

function drawCase(dice: Dice, kinds: readonly ProblemOptions[]): Case {
  // One case in ten may be too large for the slow methods. About half of those are planted.
  const large = dice.chance(1 / 10);
  const kind = dice.pick(kinds);
  // Weights lengthen every exact number, and bounds double the reference's tableau.
  const sides =
    kind.general || kind.entropy ? [7, 8, 8, 8, 10, 10, 14] : [10, 10, 10, 16, 16, 24, 40];
  const scope = scopeOf({
    ...kind,
    maxSide: dice.pick(large ? sides : [2, 3, 3, 3, 3, 4, 4, 4, 5, 6]),
    harsh: dice.chance(0.5),
    parallelEdges: true,
    rationals: true,
  });
  const draft = drawProblem(dice, scope, large && dice.chance(0.2));
  const seed = dice.integer(0, 999_999);
  return { draft: dice.chance(0.02) ? drawRing(dice, scope) : draft, seed };
}

/** One long circuit, which a random graph of this size seldom has without a short cut. */
function drawRing(dice: Dice, { cheapest, entropy, harsh }: Scope): Draft {
  const side = 7;
  const shape = { complete: true, unitMargins: true, feasible: true, minSide: side, maxSide: side };
  const full = drawProblem(dice, scopeOf({ ...shape, cheapest, entropy, harsh, rationals: true }));
  const edges = full.edges.filter(({ left, right }) => (right + side - left) % side <= 1);
  return altered(full, { edges });
}

function* simplerCases({ draft, seed }: Case): Generator<Case> {
  for (const simpler of simplerProblems(draft, ANYTHING)) yield { draft: simpler, seed };
}

const casesOf = (kinds: readonly ProblemOptions[]) =>
  new DiceArbitrary((dice) => drawCase(dice, kinds), simplerCases);

/** Every property, in memory and then through files, or else only the one that finds faults of a kind. */
export async function examineCase(
  { draft, seed }: Case,
  subjects = builtInSubjects,
  onHeld?: (name: string) => void,
  sought?: string,
): Promise<Fault | undefined> {
  const only = sought?.replace(/-crash$/, "");
  const isOfFiles = only === "files" || only === "damage";
  const fault = isOfFiles ? undefined : examine(draft, seed, subjects, onHeld, only);
  if (fault || (only && !isOfFiles)) return fault;
  const fitsFiles = draft.edges.length > 0 && draft.edges.length <= MOST_EDGES_IN_FILES;
  const isChosen = diceOf(deriveSeed(seed, -2)).chance(THROUGH_FILES);
  return fitsFiles && isChosen ? examineFiles(draft, seed, subjects, onHeld) : undefined;
}

/** A campaign that counts the properties that held. */
export async function runCounting<Input>(
  plan: OwnPlan<Input> & Pick<Campaign<Input, Fault>, "besides">,
  arbitrary: DiceArbitrary<Input>,
  test: (
    input: Input,
    onHeld?: (name: string) => void,
    sought?: string,
  ) => Fault | undefined | Promise<Fault | undefined>,
): Promise<OwnResult<Input>> {
  const held: Record<string, number> = {};
  const count = (name: string) => (held[name] = (held[name] ?? 0) + 1);
  const result = await runCampaign({
    ...plan,
    arbitrary,
    test: (input, sought) => test(input, sought ? undefined : count, sought),
  });
  return { ...result, held };
}

export function fuzzBuiltIn(plan: OwnPlan<Case>, subjects = builtInSubjects) {
  const besides = { every: SCALING_EVERY, arbitrary: casesOf(SCALINGS) };
  return runCounting({ ...plan, besides }, casesOf(KINDS), (input, ...how) =>
    examineCase(input, subjects, ...how),
  );
}
