// A random problem: a graph with a feasible point, a target, and sometimes a flaw that may leave
// the polytope empty.
import Fraction from "fraction.js";
import { range, type Dice } from "../dice.js";
import { bySide, ONE, sideCounts, vertexSums, ZERO, type Draft } from "../draft.js";
import { permuted, scaled, withEdges } from "../symmetries.js";
import { drawGraph, type MassedGraph } from "./graph.js";
import { fits, type Scope } from "./options.js";
import { drawPalette, type Palette } from "./palette.js";

/** @param planted Only problems whose optimum is known by construction. */
export function drawProblem(dice: Dice, scope: Scope, planted = false): Draft {
  // A draw whose numbers come out too long or too large is discarded. Most are not.
  for (;;) {
    const draft = drawCandidate(dice, scope, planted);
    if (fits(draft, scope)) return draft;
  }
}

function drawCandidate(dice: Dice, scope: Scope, planted: boolean): Draft {
  const palette = drawPalette(dice, scope);
  const graph = drawGraph(dice, scope, palette);
  const { counts, edges } = graph;
  const mass = edges.map((edge) => edge.mass);
  const plant = planted || dice.chance(0.4);
  const target = (plant ? plantedTarget : freeTarget)(dice, graph, palette);
  const sound: Draft = {
    edges: edges.map(({ left, right }, e) => ({ left, right, target: target[e] })),
    margins: vertexSums(counts, edges, mass),
    optimum: plant ? mass : undefined,
  };

  const unequalSides = scope.unitMargins && counts.left !== counts.right;
  const flawed = unequalSides || (!scope.feasible && dice.chance(0.17));
  const draft = flawed ? withFlaw(dice, scope, sound, palette) : sound;
  const order = bySide((side) => dice.shuffle(range(counts[side])));
  const mixed = scaled(permuted(draft, order), palette.scale);
  return scope.complete || dice.chance(0.75) ? inRowMajorOrder(mixed) : mixed;
}

/**
 * a = x − ρ(u) − ρ(v) on the support of x, and −ρ(u) − ρ(v) − slack off it. Then x and ρ satisfy
 * the optimality criterion, so x is the nearest point. A slack of 0 is a degenerate tie.
 */
function plantedTarget(dice: Dice, { counts, edges }: MassedGraph, palette: Palette): Fraction[] {
  const offset = dice.chance(0.15) ? () => ZERO : palette.offset;
  const rho = bySide((side) => range(counts[side]).map(offset));
  const kinds = [() => ZERO, () => palette.tiny, palette.amount];
  const slack = dice.pick([...kinds, () => dice.pick(kinds)()]);
  return edges.map(({ left, right, mass }) =>
    (mass.n === 0n ? slack().neg() : mass).sub(rho.left[left]).sub(rho.right[right]),
  );
}

function freeTarget(dice: Dice, { counts, edges }: MassedGraph, palette: Palette): Fraction[] {
  const constant = palette.entry();
  const place = bySide((side) => range(counts[side]).map(palette.offset));
  const smallInteger = () => new Fraction(dice.integer(-1, 1));
  const entry = dice.pick<(u: number, v: number) => Fraction>([
    () => ZERO,
    () => constant,
    smallInteger,
    () => smallInteger().add(palette.tiny.mul(smallInteger())),
    palette.entry,
    palette.entry,
    palette.entry,
    palette.amount,
    (u, v) => place.left[u].add(place.right[v]).add(palette.amount()),
    // Transport on a line, whose optimal support is a narrow band.
    (u, v) => place.left[u].sub(place.right[v]).abs().mul(-2n),
  ]);
  return edges.map(({ left, right }) => entry(left, right));
}

/** The problem with one change that often, but not always, makes it infeasible. */
function withFlaw(dice: Dice, scope: Scope, draft: Draft, palette: Palette): Draft {
  const { edges, margins } = draft;
  const counts = sideCounts(draft);
  const unit = bySide((side) => margins[side].map(() => ONE));
  const extra = dice.pick([palette.tiny, palette.amount()]);
  const raise = (values: readonly Fraction[], vertex: number) =>
    values.map((value, v) => (v === vertex ? value.add(extra) : value));
  const raised = { left: raise(margins.left, counts.left - 1), right: raise(margins.right, 0) };
  const crowd = dice.integer(1, Math.max(counts.left, 1));

  const flaws: Draft[] = [{ edges, margins: unit }];
  if (!scope.complete) {
    // Too many rows for their columns.
    const kept = edges.filter(({ left, right }) => left >= crowd || right < crowd - 1);
    flaws.push({ edges: kept, margins: unit });
  }
  if (!scope.unitMargins) {
    // The totals still agree, but the first column and the last row may be in different blocks.
    flaws.push({ edges, margins: raised });
    const side = dice.pick(["left", "right"]);
    flaws.push({ edges, margins: { ...margins, [side]: raised[side] } });
  }
  return dice.pick(flaws);
}

function inRowMajorOrder(draft: Draft): Draft {
  const { edges } = draft;
  const order = range(edges.length).sort(
    (e, f) => edges[e].left - edges[f].left || edges[e].right - edges[f].right,
  );
  return withEdges(draft, order);
}
