// Karp's minimum mean circuit. Let d_k(v) be the least weight of a walk of exactly k arcs from V₁
// to v, and let N exceed the length of every simple path from V₁. The least mean of a circuit is
//
//     min over v  of  max over k < N  of  (d_N(v) − d_k(v)) / (N − k),
//
// and every circuit on the best N-arc walk to the minimising v has that mean. The digraph is
// bipartite, so a walk is in V₁ after an even number of arcs, and only half the table is filled.
import type { Rational } from "../../model/problem.js";
import { lowestTerms, smaller } from "./arithmetic.js";
import type { Arc, Digraph } from "./digraph.js";

/** For one k, each vertex's d_k and the last arc of that walk; undefined where there is none. */
interface Walks {
  readonly weight: (bigint | undefined)[];
  readonly lastArc: Arc[];
}

export interface MeanCircuit {
  /** The least λ ≥ 0 that satisfies (9), in the weights' unit and in lowest terms. */
  readonly lambda: Rational;
  /** A circuit of mean −λ, starting in V₁; empty when λ = 0. */
  readonly circuit: readonly Arc[];
  /** A π that satisfies (9), as numerators over λ's denominator. */
  readonly potential: readonly bigint[];
}

export function minimumMeanCircuit(digraph: Digraph): MeanCircuit {
  const table = lightestWalks(digraph);
  let least: Rational = { num: 0n, den: 1n };
  let end = -1;
  table[table.length - 1].weight.forEach((weight, vertex) => {
    if (weight === undefined) return;
    const mean = greatestMean(table, vertex, weight);
    if (isBelow(mean, least)) [least, end] = [mean, vertex];
  });
  const lambda = lowestTerms(-least.num, least.den);
  return {
    lambda,
    circuit: end < 0 ? [] : circuitOnWalk(table, end),
    potential: potential(table, lambda),
  };
}

function isBelow(a: Rational, b: Rational): boolean {
  return a.num * b.den < b.num * a.den;
}

/** The table d_0 … d_N. */
function lightestWalks({ leftCount, vertexCount, forward, backward }: Digraph): Walks[] {
  const start = noWalks(vertexCount);
  start.weight.fill(0n, 0, leftCount);
  const table = [start];
  const rounds = Math.min(leftCount, vertexCount - leftCount + 1);
  for (let round = 0; round < rounds; round++) {
    const onRight = extend(table[2 * round], forward);
    table.push(onRight, extend(onRight, backward));
  }
  return table;
}

function noWalks(vertexCount: number): Walks {
  return { weight: new Array<undefined>(vertexCount).fill(undefined), lastArc: [] };
}

function extend(walks: Walks, arcs: readonly Arc[]): Walks {
  const longer = noWalks(walks.weight.length);
  for (const arc of arcs) {
    const before = walks.weight[arc.tail];
    if (before === undefined) continue;
    const weight = before + arc.weight;
    const best = longer.weight[arc.head];
    if (best === undefined || weight < best) {
      longer.weight[arc.head] = weight;
      longer.lastArc[arc.head] = arc;
    }
  }
  return longer;
}

/** The inner maximum of Karp's formula, at a left vertex with d_N = `weight`. */
function greatestMean(table: readonly Walks[], vertex: number, weight: bigint): Rational {
  const length = table.length - 1;
  let greatest = { num: weight, den: BigInt(length) };
  for (let k = 2; k < length; k += 2) {
    // The last k arcs of the N-arc walk are a walk from V₁, so d_k exists.
    const mean = { num: weight - (table[k].weight[vertex] as bigint), den: BigInt(length - k) };
    if (isBelow(greatest, mean)) greatest = mean;
  }
  return greatest;
}

/** Follows the best N-arc walk back from `end` until it meets itself. */
function circuitOnWalk(table: readonly Walks[], end: number): Arc[] {
  const visited: number[] = [];
  const arcs: Arc[] = [];
  let vertex = end;
  while (!visited.includes(vertex)) {
    const arc = table[table.length - 1 - arcs.length].lastArc[vertex];
    visited.push(vertex);
    arcs.push(arc);
    vertex = arc.tail;
  }
  const circuit = arcs.slice(visited.indexOf(vertex)).reverse();
  const first = circuit.findIndex(({ tail, head }) => tail < head);
  return [...circuit.slice(first), ...circuit.slice(0, first)];
}

/** π(v) = min over k of d_k(v) + kλ: distances under f + λ, which has no negative circuit. */
function potential(table: readonly Walks[], lambda: Rational): bigint[] {
  const pi = table[0].weight.map((): bigint | undefined => undefined);
  table.forEach(({ weight }, k) => {
    const toll = BigInt(k) * lambda.num;
    weight.forEach((walk, vertex) => {
      if (walk === undefined) return;
      const distance = walk * lambda.den + toll;
      pi[vertex] = smaller(distance, pi[vertex] ?? distance);
    });
  });
  // Only a right vertex without edges is never reached, and any value suits it.
  return pi.map((distance) => distance ?? 0n);
}
