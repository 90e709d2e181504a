// A block as the scaling sees it. Each edge's flow is measured from 0, and a slack arc is a range for
// the net inflow of its vertex. The hubs stay at potential 0, so a vertex whose potential is positive
// must take its least inflow, and one whose potential is negative its most.
import type { EntropyProblem, Rational } from "../../../model/problem.js";
import { arcOf, type Block } from "../flows/blocks.js";
import type { Graph } from "../flows/graph.js";
import type { Network } from "../flows/network.js";
import { ints } from "../numbers/arrays.js";
import { abs, max } from "../numbers/rational.js";

/** Its whole numbers are times the network's denominator, and null is no end. */
export interface ScalingBlock extends Graph {
  readonly network: Network;
  readonly problem: EntropyProblem;
  /** The network's numbers for the edges, row by row, and then for the slack arcs. */
  readonly arcs: Int32Array;
  readonly edgeCount: number;
  readonly rowStart: Int32Array;
  readonly hasHubs: boolean;
  /** Every row has every column, in order. */
  readonly isComplete: boolean;
  /** The net inflow of each vertex, by edges and slack arcs. */
  readonly demand: readonly bigint[];
  /** The range of its net inflow by edges alone. */
  readonly least: readonly (bigint | null)[];
  readonly most: readonly (bigint | null)[];
  /** Some feasible point has no larger flow. */
  readonly volume: bigint;
}

/** A point of the block's polytope, and its potential. */
export interface BlockAnswer {
  readonly potential: readonly Rational[];
  /** By the block's edge numbers. */
  readonly listed: ReadonlyMap<number, Rational>;
  /** The flow of each other edge is so many steps: a whole number, below 2⁶². */
  readonly steps: Float64Array;
  readonly step: Rational;
}

export function scalingBlock(block: Block, problem: EntropyProblem): ScalingBlock {
  const { network, leftCount, vertexCount, hub } = block;
  const { arcs, tail, head, rowStart } = edgesFirst(block);
  const edgeCount = rowStart[leftCount];
  const demand = block.demand.slice();
  let volume = demand.reduce((sum, value) => sum + abs(value), 0n);
  let largestRest = 0n;
  for (let e = 0; network.restCount > 0 && e < edgeCount; e++) {
    const { rest } = network.span(arcs[e]);
    demand[tail[e]] -= rest;
    demand[head[e]] += rest;
    largestRest = max(largestRest, abs(rest));
  }
  volume += largestRest;

  const least: (bigint | null)[] = demand.slice();
  const most: (bigint | null)[] = demand.slice();
  for (let e = edgeCount; e < arcs.length; e++) {
    const { lower, upper } = network.span(arcs[e]);
    const [v, sign, ends] =
      tail[e] === hub ? [head[e], -1n, [upper, lower]] : [tail[e], 1n, [lower, upper]];
    [least[v], most[v]] = ends.map((end) => (end === null ? null : demand[v] + sign * end));
  }
  const hasHubs = hub >= 0;
  if (hasHubs) least[hub] = most[hub] = null;
  return {
    leftCount,
    vertexCount,
    tail,
    head,
    network,
    problem,
    arcs,
    edgeCount,
    rowStart,
    hasHubs,
    isComplete: block.rowStride > 0,
    demand,
    least,
    most,
    volume,
  };
}

function edgesFirst(block: Block) {
  const { network, leftCount, heads, rowStride } = block;
  const count = block.rowStart[leftCount];
  const [arcs, tail, head] = [ints(count), ints(count), ints(count)];
  const rowStart = ints(leftCount + 1);
  const slack = block.edges?.filter((arc) => arc >= network.firstSlack).length ?? 0;
  let nextEdge = 0;
  let nextSlack = count - slack;
  for (let u = 0; u < leftCount; u++) {
    for (let e = block.rowStart[u], end = block.rowStart[u + 1]; e < end; e++) {
      const arc = arcOf(block, e);
      const place = arc < network.firstSlack ? nextEdge++ : nextSlack++;
      arcs[place] = arc;
      tail[place] = u;
      head[place] = heads[e - u * rowStride];
    }
    rowStart[u + 1] = nextEdge;
  }
  return { arcs, tail, head, rowStart };
}

export function hasRange({ least, most }: ScalingBlock, vertex: number): boolean {
  return least[vertex] === null || least[vertex] !== most[vertex];
}
