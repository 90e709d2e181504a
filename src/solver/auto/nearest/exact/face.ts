// The exact optimum, if it is guessed rightly which edges are open. The guess is right iff each piece of the
// open edges solves to an x within the bounds, the sums of the vertices that are level with the hub are
// within their ranges, and the pieces can be shifted so that every other edge is content at its bound.
import type { Rational } from "../../../../model/problem.js";
import type { Span } from "../../flows/network.js";
import { bytes, ints } from "../../numbers/arrays.js";
import { total } from "../../numbers/denominators.js";
import { lcm, negate, ZERO } from "../../numbers/rational.js";
import type { BlockAnswer } from "../certificate.js";
import { pointTerms } from "../distance.js";
import { shiftComponents, type Constraints } from "./bellman-ford.js";
import { FaceSystem, type FaceContext } from "./face-system.js";
import { groundedPieces } from "./grounding.js";
import type { Iterate } from "./iterative-refinement.js";

interface Guess {
  /** The places of the open edges, but for the slack arcs. */
  readonly open: Int32Array;
  /** 1 at each vertex whose slack arc is open. */
  readonly isLevel: Uint8Array;
  /** The flows at a bound that are not 0, over the network's denominator. */
  readonly closed: { edges: number[]; values: Rational[] };
  /** What is left for the open edges to carry. */
  readonly demand: bigint[];
}

/** The optimum, or nothing if the iterate's open edges are a wrong guess, or too early a one. */
export function solveFace(iterate: Iterate, context: FaceContext): BlockAnswer | undefined {
  const { graph, set, grid } = iterate.edges;
  const { network, squares, hub } = set.block;
  context.budget.newGuess();
  const guess = guessOf(iterate);
  const { partition, pieces } = groundedPieces(graph, guess.open, guess.isLevel, hub);
  // Each piece starts where the iterate has it, so that few edges between them are violated.
  // The more pieces there are, the more finely; with one, ρ gets no needless digits.
  const groundGrid = 1n << BigInt(2 * Math.floor(Math.log2(partition.count)));
  const base = lcm(network.denominator, groundGrid);
  const origin = iterate.potential[Math.max(hub, 0)];

  const [edges, values] = [guess.closed.edges.slice(), guess.closed.values.slice()];
  const terms = pointTerms(squares, guess.closed, network.denominator);
  const potential = new Array<Rational>(graph.vertexCount).fill(ZERO);
  const inflows = new Map<number, Rational[]>();
  for (const piece of pieces) {
    const arcs = piece.edges.map((place) => set.arc(place));
    const solved = new FaceSystem(squares, piece, arcs, guess.demand, base, context).solve();
    if (!solved) return undefined;
    const { den } = solved;
    for (let e = 0; e < arcs.length; e++) {
      const value = { num: solved.x[e], den };
      if (!isWithin(value, network.span(arcs[e]), network.denominator)) return undefined;
      if (value.num === 0n) continue;
      edges.push(arcs[e]);
      values.push(value);
      if (hub < 0) continue;
      append(inflows, graph.head[piece.edges[e]], value);
      append(inflows, graph.tail[piece.edges[e]], negate(value));
    }
    terms.push(solved.term);
    const height = iterate.potential[piece.vertices[piece.vertexCount - 1]] - origin;
    const ground = ((height * groundGrid) / grid) * (den / groundGrid);
    solved.potential.forEach(
      (num, v) => (potential[piece.vertices[v]] = { num: num + ground, den }),
    );
  }
  if (!rangesHold(iterate, guess, inflows, context)) return undefined;

  let shifted: Rational[] | undefined;
  do shifted = shiftComponents(constraintsOf(iterate), partition, potential);
  while (shifted && iterate.admitNearlyTight(shifted.map(({ num, den }) => (num * grid) / den)));
  return shifted && { edges, values, potential: shifted, terms: () => terms };
}

function guessOf({ edges, x }: Iterate): Guess {
  const { graph, set, conductance } = edges;
  const { network } = set.block;
  const open = ints(x.length);
  const isLevel = bytes(graph.vertexCount);
  const closed: Guess["closed"] = { edges: [], values: [] };
  const demand = set.block.demand.slice();
  let count = 0;
  for (let e = 0; e < x.length; e++) {
    if (edges.isOpen(e, x[e])) {
      if (conductance[e]) open[count++] = e;
      else isLevel[graph.tail[e]] = isLevel[graph.head[e]] = 1;
    } else if (x[e] !== 0n) {
      const num = (x[e] * network.denominator) / edges.grid;
      demand[graph.tail[e]] += num;
      demand[graph.head[e]] -= num;
      if (!conductance[e]) continue;
      closed.edges.push(set.arc(e));
      closed.values.push({ num, den: network.denominator });
    }
  }
  return { open: open.subarray(0, count), isLevel, closed, demand };
}

function append(lists: Map<number, Rational[]>, key: number, value: Rational): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

function isWithin({ num, den }: Rational, { lower, upper }: Span, denominator: bigint): boolean {
  if (lower !== null && (lower === 0n ? num < 0n : num * denominator < lower * den)) return false;
  return upper === null || num * denominator <= upper * den;
}

/** Can each open slack arc carry what the edges leave at its vertex? */
function rangesHold(
  { edges, x }: Iterate,
  { demand }: Guess,
  inflows: ReadonlyMap<number, Rational[]>,
  { settings }: FaceContext,
): boolean {
  const { graph, set } = edges;
  const { network, hub } = set.block;
  return edges.slack.every((e) => {
    const span = network.span(set.arc(e));
    if (!edges.isOpen(e, x[e]) || (span.lower ?? span.upper) === null) return true;
    const v = graph.tail[e] === hub ? graph.head[e] : graph.tail[e];
    const lack = { num: -demand[v], den: network.denominator };
    const excess = total([lack, ...(inflows.get(v) ?? [])], settings.limits);
    return isWithin(v < graph.leftCount ? excess : negate(excess), span, network.denominator);
  });
}

/** The closed edges, each turned so that it asks for height + π(head) − π(tail) ≤ 0. */
function constraintsOf({ edges, x }: Iterate): Constraints {
  const { graph, set } = edges;
  const [places, tail, head] = [ints(x.length), ints(x.length), ints(x.length)];
  let count = 0;
  for (let e = 0; e < x.length; e++) {
    if (edges.isOpen(e, x[e])) continue;
    const isFull = x[e] === edges.upper[e];
    tail[count] = isFull ? graph.head[e] : graph.tail[e];
    head[count] = isFull ? graph.tail[e] : graph.head[e];
    places[count++] = e;
  }
  const heightOf = (constraint: number): Rational =>
    set.block.squares.height(
      set.arc(places[constraint]),
      tail[constraint] < head[constraint] ? "lower" : "upper",
    );
  return { tail, head: head.subarray(0, count), heightOf };
}
