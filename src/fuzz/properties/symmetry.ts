// Permuting, transposing, shifting, scaling and solving x* again each do to x* what they must.
import Fraction from "fraction.js";
import { range } from "../dice.js";
import { bySide, power, sideCounts, type Draft } from "../draft.js";
import { permuted, scaled, shifted, transposed, withEdges, withTarget } from "../symmetries.js";
import { present } from "./presentation.js";
import { checkedAnswer, demandAnswer, solveWatched, type Property, type Trial } from "./trial.js";

/** Each takes the problem with its answer as `optimum`, and gives another such problem. */
const CHANGES: Record<string, (draft: Draft, trial: Trial) => Draft> = {
  permuted(draft, { dice }) {
    const place = bySide((side) => dice.shuffle(range(sideCounts(draft)[side])));
    return withEdges(permuted(draft, place), dice.shuffle(range(draft.edges.length)));
  },
  transposed,
  shifted(draft, { dice }) {
    const size = power(10n, dice.pick([0, 0, -20, 12, 20, 400]));
    const offset = () => size.mul(new Fraction(dice.integer(-99, 99), 7));
    return shifted(
      draft,
      bySide((side) => draft.margins[side].map(offset)),
    );
  },
  scaled(draft, { dice }) {
    const size = power(10n, dice.pick([0, 0, -400, -310, -12, 12, 300, 400]));
    return scaled(draft, size.mul(new Fraction(dice.integer(1, 9), dice.integer(1, 9))));
  },
  "with x* as its target"(draft) {
    const { optimum } = draft;
    return optimum ? { ...withTarget(draft, optimum), optimum } : draft;
  },
};

export const symmetriesHold: Property = (trial) => {
  const { subjects, dice } = trial;
  const [name, change] = dice.pick(Object.entries(CHANGES));
  const draft = change({ ...trial.draft, optimum: trial.answer }, trial);
  const problem = present(dice, draft);
  const who = `the default solver on the problem ${name}`;
  const found = checkedAnswer({ ...trial, draft, problem }, who, solveWatched(subjects, problem));
  demandAnswer(who, found, draft.optimum);
  return true;
};
