// A problem falls into blocks that can be solved apart: the strong components of any feasible point's
// residual digraph. An arc between two blocks is at one of its bounds all over the polytope.
import type { InfeasibleCertificate } from "../../../model/certificate.js";
import { groupBy, indices, ints, mapped } from "../numbers/arrays.js";
import { min } from "../numbers/rational.js";
import { FALLS, maximumFlow, RISES, type Flow } from "./dinic.js";
import { subgraphs, type Subgraph } from "./graph.js";
import { hoffmanCut } from "./hoffman-cut.js";
import type { Network } from "./network.js";
import { strongComponents } from "./tarjan.js";

/**
 * A block numbers its own vertices, left ones first, and its own edges, row by row. Row u has the
 * edges from `rowStart[u]` on, and edge e of it has the head `heads[e − u × rowStride]`: the rows of
 * a complete block share one list of heads.
 */
export interface Block {
  readonly network: Network;
  readonly leftCount: number;
  readonly vertexCount: number;
  /** As in the network, if the hubs are in this block. */
  readonly hub: number;
  readonly rowStart: Int32Array;
  readonly heads: Int32Array;
  readonly rowStride: number;
  /** Times the network's denominator. */
  readonly demand: readonly bigint[];
  /** The demand can be met with all other edges at rest. */
  readonly feasibleSupport: readonly number[];
  /** The network's numbers for the vertices, and for the edges unless they are the same. */
  readonly vertices: Int32Array;
  readonly edges: Int32Array | undefined;
  /** The residual arcs to other blocks, which all come earlier: at their lower bound, and at their upper. */
  readonly exits: Record<"lower" | "upper", readonly number[]>;
}

/** The network's number for one of the block's edges. */
export function arcOf({ edges }: Block, edge: number): number {
  return edges ? edges[edge] : edge;
}

export function longestRow({ leftCount, rowStart }: Block): number {
  let longest = 0;
  for (let u = 0; u < leftCount; u++) longest = Math.max(longest, rowStart[u + 1] - rowStart[u]);
  return longest;
}

export interface Decomposition {
  readonly blocks: Iterable<Block>;
  /** The flows between blocks that are not at rest, times the network's denominator. */
  readonly forced: ReadonlyMap<number, bigint>;
}

/** The demands must add up to 0. */
export function decompose(network: Network): Decomposition | InfeasibleCertificate {
  const { problem, demand, leftCount } = network;
  const arePositive = demand.every((b, v) => (v < leftCount ? b < 0n : b > 0n));
  const isComplete = problem.edges === "complete" && demand.length > 0;
  if (isComplete && network.hasPlainPolytope && arePositive) {
    return { blocks: [completeBlock(network)], forced: new Map() };
  }
  const flow = maximumFlow(network);
  if (flow.need.some((need) => need !== 0n)) return hoffmanCut(flow);
  return split(flow);
}

function completeBlock(network: Network): Block {
  const { left, right } = network.problem;
  const { demand } = network;
  const vertices = indices(demand.length);
  const rowStart = ints(left.count + 1);
  for (let u = 0; u <= left.count; u++) rowStart[u] = u * right.count;
  return {
    network,
    leftCount: left.count,
    vertexCount: demand.length,
    hub: -1,
    rowStart,
    heads: vertices.subarray(left.count),
    rowStride: right.count,
    demand,
    feasibleSupport: northWestCorner(left.count, demand),
    vertices,
    edges: undefined,
    exits: { lower: [], upper: [] },
  };
}

/** The staircase of cells that fills a complete table from its top left corner. */
function northWestCorner(leftCount: number, demand: readonly bigint[]): number[] {
  const need = demand.slice();
  const cells: number[] = [];
  for (let u = 0, v = leftCount; u < leftCount;) {
    cells.push(u * (need.length - leftCount) + v - leftCount);
    const amount = min(-need[u], need[v]);
    if ((need[u] += amount) === 0n) u++;
    if ((need[v] -= amount) === 0n) v++;
  }
  return cells;
}

function split(flow: Flow): Decomposition {
  const { network, graph, amounts, moves, edgesAt } = flow;
  const partition = strongComponents(flow);
  const { part } = partition;
  const demand = network.demand.slice();
  const forced = new Map<number, bigint>();
  const carries = new Uint8Array(moves.length);
  for (const [arc, amount] of amounts) {
    if (amount === 0n) continue;
    carries[arc] = 1;
    if (part[graph.tail[arc]] === part[graph.head[arc]]) continue;
    forced.set(arc, amount);
    demand[graph.tail[arc]] += amount;
    demand[graph.head[arc]] -= amount;
  }

  const exitsOf = ({ vertices }: Subgraph): Block["exits"] => {
    const exits = { lower: [] as number[], upper: [] as number[] };
    for (let k = 0; partition.count > 1 && k < vertices.length; k++) {
      const v = vertices[k];
      const [move, list] = v < graph.leftCount ? [RISES, exits.lower] : [FALLS, exits.upper];
      for (let i = edgesAt.start[v]; i < edgesAt.start[v + 1]; i++) {
        const arc = edgesAt.members[i];
        if (moves[arc] & move && part[graph.tail[arc]] !== part[graph.head[arc]]) list.push(arc);
      }
    }
    return exits;
  };
  function* blocks(): Generator<Block> {
    // An edge whose bounds are equal belongs to no block.
    const byRow = groupBy(graph.leftCount, graph.tail).members;
    const movable = moves.includes(0) ? byRow.filter((arc) => moves[arc] !== 0) : byRow;
    for (const piece of subgraphs(graph, movable, partition)) {
      yield listedBlock(network, piece, carries, demand, exitsOf(piece));
    }
  }
  return { blocks: { [Symbol.iterator]: blocks }, forced };
}

function listedBlock(
  network: Network,
  { leftCount, vertexCount, tail, head, vertices, edges }: Subgraph,
  carries: Uint8Array,
  demand: bigint[],
  exits: Block["exits"],
): Block {
  const rowStart = ints(leftCount + 1);
  const feasibleSupport: number[] = [];
  for (let e = 0; e < edges.length; e++) {
    rowStart[tail[e] + 1] = e + 1;
    if (carries[edges[e]]) feasibleSupport.push(e);
  }
  return {
    network,
    leftCount,
    vertexCount,
    hub: vertices[leftCount - 1] === network.hub ? leftCount - 1 : -1,
    rowStart,
    heads: head,
    rowStride: 0,
    demand: mapped(vertices, (v) => demand[v]),
    feasibleSupport,
    vertices,
    edges,
    exits,
  };
}
