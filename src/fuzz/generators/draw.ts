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
import { withSeed, withZeroCells } from "./seeds.js";
import { freeTarget, plantedTarget, withHarshCosts, withRelativeWeights } from "./targets.js";

/** @param planted Only problems whose optimum is known by construction. */
export function drawProblem(dice: Dice, scope: Scope, planted = false): Draft {
  // A draw whose numbers come out too long or too large is discarded. Most are not.
  for (;;) {
    const draft = (scope.entropy ? drawScaling : drawCandidate)(dice, scope, planted);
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
  return shuffled(dice, perhapsFlawed(dice, scope, { draft, point }, palette), scope, palette);
}

/** A complete seed may have zeros, so its graph is drawn like any other and then filled. */
function drawScaling(dice: Dice, scope: Scope, planted: boolean): Draft {
  const drawn = drawPalette(dice, scope);
  // Each digit above the radius costs the solvers precision, and each digit below it nothing.
  const palette = drawn.scale.gt(10n ** 40n) ? { ...drawn, scale: drawn.scale.inverse() } : drawn;
  const shape = { ...scope, cheapest: false, complete: scope.complete && scope.cheapest };
  const polytope = drawPolytope(dice, shape, palette);
  // A planted scaling needs a seed, which plain transport has not.
  const plant = planted || ((scope.general || !scope.cheapest) && dice.chance(0.3));
  const draft = withSeed(dice, polytope, scope, palette, plant);
  const flawed = perhapsFlawed(dice, shape, { ...polytope, draft }, palette);
  const isTable = !scope.cheapest && (scope.complete || dice.chance(0.5));
  return shuffled(dice, isTable ? withZeroCells(flawed) : flawed, scope, palette);
}

function perhapsFlawed(dice: Dice, scope: Scope, sound: Pointed, palette: Palette): Draft {
  const { left, right } = sound.draft.margins;
  const unequalSides = scope.unitMargins && left.length !== right.length;
  const isFlawed = unequalSides || (!scope.feasible && dice.chance(0.17));
  return isFlawed ? withFlaw(dice, scope, sound, palette) : sound.draft;
}

function shuffled(dice: Dice, draft: Draft, scope: Scope, palette: Palette): Draft {
  const order = bySide((side) => dice.shuffle(range(draft.margins[side].length)));
  const mixed = scaled(permuted(draft, order), palette.scale);
  return scope.complete || dice.chance(0.75) ? inRowMajorOrder(mixed) : mixed;
}
