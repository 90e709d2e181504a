// The campaign against matchpoint itself: which problems it draws, and how often.
import { runCampaign, type CampaignPlan, type CampaignResult, type Finding } from "./campaign.js";
import { DiceArbitrary, type Dice } from "./dice.js";
import type { Draft } from "./draft.js";
import { drawProblem } from "./generators/draw.js";
import { scopeOf } from "./generators/options.js";
import { simplerProblems } from "./generators/shrink.js";
import { builtInSubjects, examine } from "./properties/index.js";

export interface Case {
  readonly draft: Draft;
  /** Settles every choice that the properties make. */
  readonly seed: number;
}

export interface BuiltInResult extends CampaignResult<Case> {
  /** For each property, the cases to which it applied and on which it held. */
  readonly held: Readonly<Record<string, number>>;
}

const ANYTHING = scopeOf({ harsh: true, rationals: true });

function drawCase(dice: Dice): Case {
  // One case in eight may be too large for the slow methods. About half of those are planted.
  const large = dice.chance(1 / 8);
  const scope = scopeOf({
    maxSide: dice.pick(large ? [10, 10, 10, 16, 16, 24, 48] : [2, 3, 3, 3, 4, 4, 4, 5, 5, 6]),
    harsh: dice.chance(0.5),
    parallelEdges: true,
    rationals: true,
  });
  return {
    draft: drawProblem(dice, scope, large && dice.chance(0.2)),
    seed: dice.integer(0, 999_999),
  };
}

function* simplerCases({ draft, seed }: Case): Generator<Case> {
  for (const simpler of simplerProblems(draft, ANYTHING)) yield { draft: simpler, seed };
}

export async function fuzzBuiltIn(
  plan: CampaignPlan & { onFinding?: (finding: Finding<Case>) => void | Promise<void> },
  subjects = builtInSubjects,
): Promise<BuiltInResult> {
  const held: Record<string, number> = {};
  const count = (name: string) => (held[name] = (held[name] ?? 0) + 1);
  const result = await runCampaign({
    ...plan,
    arbitrary: new DiceArbitrary(drawCase, simplerCases),
    test: ({ draft, seed }, shrinking) =>
      examine(draft, seed, subjects, shrinking ? undefined : count),
  });
  return { ...result, held };
}
