// Permuting, transposing, shifting, scaling, moving and solving x* again each do to x* what they must.
import Fraction from "fraction.js";
import { range } from "../dice.js";
import { bySide, isWellPosed, ONE, power, sideCounts, ZERO, type Draft } from "../draft.js";
import { soleValue } from "../interval.js";
import { permuted, reweighted, scaled, shifted, translated, transposed } from "../symmetries.js";
import { withEdges, withTarget } from "../symmetries.js";
import { present } from "./presentation.js";
import { checkedAnswer, demandAnswer, solveWatched, type Property, type Trial } from "./trial.js";

function drawFactor({ dice }: Trial): Fraction {
  const size = power(10n, dice.pick([0, 0, -400, -310, -12, 12, 300, 400]));
  return size.mul(new Fraction(dice.integer(1, 9), dice.integer(1, 9)));
}

function offsetDrawer({ dice, draft }: Trial): () => Fraction {
  const size = power(
    10n,
    dice.pick([
      0,
      0,
      -20,
      12,
      20,
      400,
      { nearest: 0, cheapest: -800, entropy: 0 }[draft.objective],
    ]),
  );
  return () => size.mul(new Fraction(dice.integer(-99, 99), 7));
}

/** Each takes the problem with its answer as `optimum`, and gives another such problem. */
const CHANGES: Record<string, (draft: Draft, trial: Trial) => Draft> = {
  permuted(draft, { dice }) {
    const place = bySide((side) => dice.shuffle(range(sideCounts(draft)[side])));
    return withEdges(permuted(draft, place), dice.shuffle(range(draft.edges.length)));
  },
  transposed,
  shifted(draft, trial) {
    const offset = offsetDrawer(trial);
    return shifted(
      draft,
      bySide((side) => draft.margins[side].map((margin) => (soleValue(margin) ? offset() : ZERO))),
    );
  },
  scaled: (draft, trial) => scaled(draft, drawFactor(trial)),
  negated: (draft) => scaled(draft, ONE.neg()),
  translated: (draft, trial) => translated(draft, draft.edges.map(offsetDrawer(trial))),
  reweighted: (draft, trial) => reweighted(draft, drawFactor(trial)),
  "with x* as its target"(draft) {
    const { optimum, objective } = draft;
    return optimum && { nearest: true, cheapest: false, entropy: true }[objective]
      ? { ...withTarget(draft, optimum), optimum }
      : draft;
  },
};

export const symmetriesHold: Property = (trial) => {
  const { subjects, dice } = trial;
  const [name, change] = dice.pick(Object.entries(CHANGES));
  const draft = change({ ...trial.draft, optimum: trial.answer }, trial);
  if (!isWellPosed(draft)) return false;
  const problem = present(dice, draft);
  const who = `the default solver on the problem ${name}`;
  const found = checkedAnswer({ ...trial, draft, problem }, who, solveWatched(subjects, problem));
  demandAnswer(draft, who, found, draft.optimum);
  return true;
};
