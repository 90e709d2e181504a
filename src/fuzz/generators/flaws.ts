// One change to a feasible problem that often, but not always, leaves its polytope empty.
import type Fraction from "fraction.js";
import type { Dice } from "../dice.js";
import { altered, bySide, otherSide, sideCounts, SIDES, sumsAt, UNIT } from "../draft.js";
import { withEdge, withMargin, type Draft } from "../draft.js";
import { exactly, moved, withEnd, type Interval } from "../interval.js";
import type { Scope } from "./options.js";
import type { Palette } from "./palette.js";
import type { Pointed } from "./polytope.js";

export function withFlaw(dice: Dice, scope: Scope, sound: Pointed, palette: Palette): Draft {
  const { draft } = sound;
  const { edges, margins } = draft;
  const counts = sideCounts(draft);
  const unit = bySide((side) => margins[side].map(() => UNIT));
  const extra = dice.pick([palette.tiny, palette.amount()]);
  const raise = (values: readonly Interval[], vertex: number) =>
    values.map((value, v) => (v === vertex ? moved(value, extra) : value));
  const raised = { left: raise(margins.left, counts.left - 1), right: raise(margins.right, 0) };
  const crowd = dice.integer(1, Math.max(counts.left, 1));

  const flaws: Partial<Draft>[] = [{ margins: unit }];
  if (!scope.complete) {
    // Too many rows for their columns.
    const kept = edges.filter(({ left, right }) => left >= crowd || right < crowd - 1);
    flaws.push({ edges: kept, margins: unit });
  }
  if (!scope.unitMargins) {
    // The totals still agree, but the first column and the last row may be in different blocks.
    flaws.push({ margins: raised });
    const side = dice.pick(["left", "right"]);
    flaws.push({ margins: { ...margins, [side]: raised[side] } });
  }
  if (scope.general && !scope.unitMargins && edges.length > 0) {
    const cut = withBrokenCut(dice, sound, extra);
    flaws.push(cut, cut, cut, cut);
  }
  if (scope.general && edges.length > 0) {
    const edge = dice.integer(0, edges.length - 1);
    flaws.push(withEdge(draft, edge, { bounds: exactly(sound.point[edge].add(extra)) }));
  }
  return altered(draft, dice.pick(flaws));
}

/** Moves every term of one of Hoffman's inequalities to the point, and then one of them past it. */
function withBrokenCut(dice: Dice, { draft, point }: Pointed, extra: Fraction): Draft {
  const side = dice.pick(SIDES);
  const other = otherSide(side);
  const needy = dice.pick(draft.edges)[side];
  const inCut = bySide((s) =>
    draft.margins[s].map((_, v) => (s === side && v === needy) || dice.chance(0.5)),
  );
  const sums = sumsAt(draft, point);
  const margins = bySide((s) =>
    draft.margins[s].map((margin, v) =>
      inCut[s][v] ? withEnd(margin, s === side ? "least" : "most", sums[s][v]) : margin,
    ),
  );
  const edges = draft.edges.map((edge, e) => {
    const [starts, ends] = [inCut[side][edge[side]], inCut[other][edge[other]]];
    if (starts === ends) return edge;
    return { ...edge, bounds: withEnd(edge.bounds, starts ? "most" : "least", point[e]) };
  });
  const broken = withEnd(margins[side][needy], "least", sums[side][needy].add(extra));
  return withMargin({ ...draft, edges, margins }, side, needy, broken);
}
