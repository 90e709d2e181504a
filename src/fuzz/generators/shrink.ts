// Simpler problems to try in place of one that fails, boldest first: fewer vertices, fewer edges,
// then shorter numbers. Every candidate is strictly smaller by `sizeOf`, so shrinking ends.
//
// Removing a vertex or an edge also takes its flow off the margins. That keeps a feasible problem
// feasible, and a planted optimum optimal.
import Fraction from "fraction.js";
import { bitLength } from "../../model/number-text.js";
import type { BothSides } from "../../model/problem.js";
import { range } from "../dice.js";
import { bySide, ONE, sideCounts, SIDES, vertexSums, ZERO, type Draft } from "../draft.js";
import { scaled, shifted, withEdges, withTarget } from "../symmetries.js";
import { maximumFlow } from "./flow.js";
import { fits, type Scope } from "./options.js";

export function* simplerProblems(draft: Draft, scope: Scope): Generator<Draft> {
  const size = sizeOf(draft);
  const flow = draft.optimum ?? maximumFlow(draft).x;
  for (const propose of [fewerVertices, fewerEdges, plainerThroughout, plainerEntries]) {
    for (const candidate of propose(draft, flow)) {
      if (!fits(candidate, scope) || !precedes(sizeOf(candidate), size)) continue;
      if (!scope.feasible || candidate.optimum || maximumFlow(candidate).feasible) yield candidate;
    }
  }
}

/** Vertices, edges, and how far the margins are from 1 and the target from 0, in that order. */
function sizeOf({ edges, margins }: Draft): bigint[] {
  const total = (values: Fraction[]) =>
    values.reduce((sum, { n, d }) => sum + n + 2n * (d - 1n), 0n);
  const all = [...margins.left, ...margins.right];
  return [
    BigInt(all.length),
    BigInt(edges.length),
    total(all.map((margin) => margin.sub(ONE))),
    total(edges.map((edge) => edge.target)),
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

function withoutEdges({ edges, margins }: Draft, gone: number[]): Draft {
  return withEdges({ edges, margins }, allBut(edges.length, gone));
}

function withoutFlow(draft: Draft, flow: readonly Fraction[], gone: number[]): Draft {
  const lost = vertexSums(
    sideCounts(draft),
    gone.map((edge) => draft.edges[edge]),
    gone.map((edge) => flow[edge]),
  );
  const margins = bySide((side) => draft.margins[side].map((b, v) => b.sub(lost[side][v])));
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

const toGrid = (grid: bigint) => (value: Fraction) => value.mul(grid).round().div(grid);
const halfAsLong = (integer: bigint) => 1n << BigInt(bitLength(integer) >> 1);

/** Ways to make a number plainer, boldest first. */
const PLAINER: readonly ((value: Fraction) => Fraction)[] = [
  () => ZERO,
  ({ s, n }) => (n === 0n ? ZERO : new Fraction(s)),
  toGrid(1n),
  toGrid(2n),
  toGrid(8n),
  (value) => toGrid(halfAsLong(value.d))(value),
  ({ s, n, d }) => new Fraction((s * n) / d / halfAsLong(n / d)),
  ({ s, n, d }) => new Fraction((s * n) / d / 2n),
  ({ s, n, d }) => new Fraction(s * (n > 0n ? n - 1n : n), d),
];

function* plainerThroughout(draft: Draft, flow: readonly Fraction[]): Generator<Draft> {
  const { edges, margins } = draft;
  const target = edges.map((edge) => edge.target);
  yield { edges, margins: bySide((side) => margins[side].map(() => ONE)) };
  for (const margin of margins.left) if (margin.n !== 0n) yield scaled(draft, margin.inverse());
  for (const plainer of PLAINER) {
    yield withTarget(draft, target.map(plainer));
    yield withFlow(draft, flow, flow.map(plainer));
    yield { edges, margins: bySide((side) => margins[side].map(plainer)) };
  }
  if (draft.optimum) yield { ...withTarget(draft, draft.optimum), optimum: draft.optimum };

  // Subtracting an entry from its whole row or column leaves x* alone, and removes a large ρ.
  for (const edge of edges.filter(({ target }) => target.n !== 0n)) {
    for (const at of SIDES) {
      const rho = bySide((side) => margins[side].map(() => ZERO));
      rho[at][edge[at]] = edge.target.neg();
      yield shifted(draft, rho);
    }
  }
}

function* plainerEntries(draft: Draft, flow: readonly Fraction[]): Generator<Draft> {
  const { edges, margins } = draft;
  for (const target of oneMadePlainer(edges.map((edge) => edge.target))) {
    yield withTarget(draft, target);
  }
  for (const plainer of oneMadePlainer(flow)) yield withFlow(draft, flow, plainer);
  for (const side of SIDES) {
    for (const values of oneMadePlainer(margins[side])) {
      yield { edges, margins: { ...margins, [side]: values } };
    }
  }
}

function* oneMadePlainer(values: readonly Fraction[]): Generator<Fraction[]> {
  for (const [index, value] of values.entries()) {
    const seen = [value];
    for (const candidate of PLAINER.map((plainer) => plainer(value))) {
      if (seen.some((other) => other.equals(candidate))) continue;
      seen.push(candidate);
      yield values.with(index, candidate);
    }
  }
}

/** Moves the margins by as much as the flow changes. */
function withFlow(draft: Draft, before: readonly Fraction[], after: readonly Fraction[]): Draft {
  const { edges } = draft;
  const change = after.map((amount, edge) => amount.sub(before[edge]));
  const gain = vertexSums(sideCounts(draft), edges, change);
  return { edges, margins: bySide((s) => draft.margins[s].map((b, v) => b.add(gain[s][v]))) };
}
