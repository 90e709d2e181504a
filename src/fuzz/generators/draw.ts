// A random problem: a graph with a point, a polytope round the point, a target, and sometimes a flaw.
// A seed gives the paper's problem the same dice in every release, so what is wider draws only when
// it is asked for.
import { range, type Dice } from "../dice.js";
import { bySide, type Draft } from "../draft.js";
import { inRowMajorOrder, permuted, scaled, withTarget } from "../symmetries.js";
import { withFlaw } from "./flaws.js";
import { drawGraph } from "./graph.js";
import { fits, type Scope } from "./options.js";
import { drawPalette, type Palette } from "./palette.js";
import { assignmentAround, generalAround, plainAround, type Pointed } from "./polytope.js";
import { freeTarget, plantedTarget, withHarshCosts, withRelativeWeights } from "./targets.js";

/** @param planted Only problems whose optimum is known by construction. */
export function drawProblem(dice: Dice, scope: Scope, planted = false): Draft {
  // A draw whose numbers come out too long or too large is discarded. Most are not.
  for (;;) {
    const draft = drawCandidate(dice, scope, planted);
    if (fits(draft, scope)) return draft;
  }
}

function drawPolytope(dice: Dice, scope: Scope, palette: Palette): Pointed {
  if (scope.assignment) {
    const square = drawGraph(dice, { ...scope, square: true, unitMargins: true }, palette);
    return assignmentAround(dice, square, scope);
  }
  const graph = drawGraph(dice, scope, palette);
  return scope.general ? generalAround(dice, graph, scope, palette) : plainAround(graph, scope);
}

function drawCandidate(dice: Dice, scope: Scope, planted: boolean): Draft {
  const palette = drawPalette(dice, scope);
  const polytope = drawPolytope(dice, scope, palette);
  const { point } = polytope;
  const plant = planted || dice.chance(0.4);
  let draft = withTarget(
    polytope.draft,
    (plant ? plantedTarget : freeTarget)(dice, polytope, palette),
  );
  if (plant) draft = { ...draft, optimum: point };
  else if (scope.general && scope.rationals && !scope.cheapest && dice.chance(0.15)) {
    draft = withRelativeWeights(draft);
  }
  if (scope.cheapest && scope.harsh) draft = withHarshCosts(dice, draft, scope);

  const { left, right } = draft.margins;
  const unequalSides = scope.unitMargins && left.length !== right.length;
  if (unequalSides || (!scope.feasible && dice.chance(0.17))) {
    draft = withFlaw(dice, scope, { draft, point }, palette);
  }
  const order = bySide((side) => dice.shuffle(range(draft.margins[side].length)));
  const mixed = scaled(permuted(draft, order), palette.scale);
  return scope.complete || dice.chance(0.75) ? inRowMajorOrder(mixed) : mixed;
}
