// Simpler problems to try in place of one that fails, boldest first: fewer vertices, fewer edges,
// then plainer numbers. Every candidate is strictly smaller by `sizeOf`, so shrinking ends.
//
// Removing a vertex or an edge also takes its flow off the margins. That keeps a feasible problem
// feasible, and a planted optimum optimal.
import type Fraction from "fraction.js";
import { isSeeded } from "../../model/polytope.js";
import type { BothSides } from "../../model/problem.js";
import { range } from "../dice.js";
import {
  allMargins,
  altered,
  bySide,
  costOf,
  ONE,
  sideCounts,
  SIDES,
  vertexSums,
} from "../draft.js";
import type { Draft } from "../draft.js";
import { endsOf, moved, soleValue } from "../interval.js";
import { withEdges } from "../symmetries.js";
import { maximumFlow } from "./flow.js";
import { fits, type Scope } from "./options.js";
import { fewerFeatures, plainerEntries, plainerThroughout } from "./plainer.js";
import { assignmentMargins } from "./polytope.js";

const PROPOSERS = [fewerVertices, fewerEdges, fewerFeatures, plainerThroughout, plainerEntries];

export function* simplerProblems(draft: Draft, scope: Scope): Generator<Draft> {
  const size = sizeOf(draft);
  const flow = draft.optimum ?? maximumFlow(draft).x;
  for (const propose of PROPOSERS) {
    for (const proposal of propose(draft, flow)) {
      const losesOptimum = isSeeded(draft) && proposal.edges.length === draft.edges.length;
      const known = losesOptimum ? altered(proposal, {}) : proposal;
      const candidate = scope.assignment ? asAssignment(known) : known;
      if (!fits(candidate, scope) || !precedes(sizeOf(candidate), size)) continue;
      if (!scope.feasible || candidate.optimum || maximumFlow(candidate).feasible) yield candidate;
    }
  }
}

/** Which side is the longer may have changed. A planted plan outlives only its own margins. */
function asAssignment(draft: Draft): Draft {
  const margins = assignmentMargins(draft);
  const text = (sides: Draft["margins"]) =>
    `${[...sides.left, ...sides.right].map(({ least, most }) => `${least}:${most}`)}`;
  return text(margins) === text(draft.margins) ? draft : altered(draft, { margins });
}

/** Vertices, edges, what the paper's problem has not, and how far each kind of number is from its default. */
function sizeOf(draft: Draft): bigint[] {
  const total = (values: Fraction[]) =>
    values.reduce((sum, { n, d }) => sum + n + 2n * (d - 1n), 0n);
  const { edges } = draft;
  const margins = allMargins(draft);
  const features = [
    ...margins.map((margin) => !soleValue(margin)),
    ...edges.flatMap(({ weight, bounds }) => [
      !weight.equals(ONE),
      bounds.least?.n !== 0n,
      bounds.most,
    ]),
  ];
  return [
    BigInt(margins.length),
    BigInt(edges.length),
    BigInt(features.filter(Boolean).length),
    total(margins.flatMap(endsOf).map((end) => end.sub(ONE))),
    total(edges.flatMap(({ weight, bounds }) => [weight, ...endsOf(bounds)])),
    total(edges.flatMap((edge) => [edge.target, costOf(edge)])),
  ];
}

function precedes(size: bigint[], other: bigint[]): boolean {
  const first = size.findIndex((part, i) => part !== other[i]);
  return first >= 0 && size[first] < other[first];
}

/** Halves of 0 … count − 1, then quarters, and so on down to single indices. */
function* runs(count: number): Generator<number[]> {
  for (let length = Math.max(count >> 1, 1); length > 0; length >>= 1) {
    for (let from = 0; from < count; from += length) yield range(count).slice(from, from + length);
  }
}

function* fewerVertices(draft: Draft, flow: readonly Fraction[]): Generator<Draft> {
  const counts = sideCounts(draft);
  for (const side of SIDES) {
    for (const run of runs(counts[side])) {
      const gone = { left: [], right: [], [side]: run };
      yield withoutVertices(withoutFlow(draft, flow, edgesAt(draft, gone)), gone);
    }
  }
  // Rows and columns together, with the other margins untouched: square stays square, unit unit.
  const withoutBoth = (gone: BothSides<number[]>) =>
    withoutVertices(withoutEdges(draft, edgesAt(draft, gone)), gone);
  for (const left of runs(counts.left)) {
    const partners = draft.edges.filter((edge, e) => flow[e].n !== 0n && left.includes(edge.left));
    const right = [...new Set(partners.map((edge) => edge.right))].slice(0, left.length);
    const gone = { left, right };
    yield withoutVertices(withoutFlow(draft, flow, edgesAt(draft, gone)), gone);
    yield withoutBoth(gone);
  }
  for (const u of range(counts.left)) {
    for (const v of range(counts.right)) yield withoutBoth({ left: [u], right: [v] });
  }
}

function* fewerEdges(draft: Draft, flow: readonly Fraction[]): Generator<Draft> {
  for (const run of runs(draft.edges.length)) {
    yield withoutFlow(draft, flow, run);
    if (run.some((edge) => flow[edge].n !== 0n)) yield withoutEdges(draft, run);
  }
}

function edgesAt({ edges }: Draft, vertices: BothSides<number[]>): number[] {
  return range(edges.length).filter((e) => SIDES.some((s) => vertices[s].includes(edges[e][s])));
}

function withoutEdges(draft: Draft, gone: number[]): Draft {
  return withEdges(altered(draft, {}), allBut(draft.edges.length, gone));
}

function withoutFlow(draft: Draft, flow: readonly Fraction[], gone: number[]): Draft {
  const lost = vertexSums(
    sideCounts(draft),
    gone.map((edge) => draft.edges[edge]),
    gone.map((edge) => flow[edge]),
  );
  const margins = bySide((side) =>
    draft.margins[side].map((b, v) => moved(b, lost[side][v].neg())),
  );
  return withEdges({ ...draft, margins }, allBut(draft.edges.length, gone));
}

/** Drops vertices that have no edge left, and renumbers the rest. */
function withoutVertices(draft: Draft, gone: BothSides<number[]>): Draft {
  const kept = bySide((side) => allBut(draft.margins[side].length, gone[side]));
  return {
    ...draft,
    edges: draft.edges.map((edge) => ({ ...edge, ...bySide((s) => kept[s].indexOf(edge[s])) })),
    margins: bySide((side) => kept[side].map((vertex) => draft.margins[side][vertex])),
  };
}

function allBut(count: number, gone: number[]): number[] {
  const lookup = new Set(gone);
  return range(count).filter((index) => !lookup.has(index));
}
