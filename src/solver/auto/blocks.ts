// A problem falls into blocks that can be solved apart: the strong components of any feasible point's
// residual digraph. An edge between two blocks is 0 all over the polytope, and so is every edge at
// a vertex with margin 0, which is a block by itself.
import { plainMargins } from "../../model/plain.js";
import type { InfeasibleCertificate } from "../../model/certificate.js";
import type { Limits } from "../../model/limits.js";
import { edgeCount, leftEnd, rightEnd, type Problem } from "../../model/problem.js";
import { doubles, groupBy, indices, ints } from "./arrays.js";
import { commonDenominator } from "./denominators.js";
import { hallViolator, maximumFlow, strongComponents, type Flow } from "./feasibility.js";
import { incidence, subgraphs, type Graph, type Subgraph } from "./graph.js";
import { min } from "./rational.js";

/**
 * A block numbers its own vertices, left ones first, and its own edges, row by row. Row u has the
 * edges from `rowStart[u]` on, and edge e of it has the head `heads[e − u × rowStride]`: the rows of
 * a complete block share one list of heads.
 */
export interface Block {
  readonly leftCount: number;
  readonly vertexCount: number;
  readonly rowStart: Int32Array;
  readonly heads: Int32Array;
  readonly rowStride: number;
  readonly approximateTarget: Float64Array;
  /** Times the margins' common denominator. */
  readonly demand: readonly bigint[];
  /** Edges on which the demand can be met. */
  readonly skeleton: readonly number[];
  /** The problem's numbers for the vertices, with the right ones after the left, and for the edges
   * unless they are the same. */
  readonly vertices: Int32Array;
  readonly edges: Int32Array | undefined;
  /** The problem's edges from this block's left vertices to other blocks, which all come earlier. */
  readonly exits: readonly number[];
}

export interface Decomposition {
  readonly marginDenominator: bigint;
  readonly blocks: Iterable<Block>;
}

export function decompose(problem: Problem, limits: Limits): Decomposition | InfeasibleCertificate {
  const sums = plainMargins(problem);
  const margins = [...sums.left, ...sums.right];
  const marginDenominator = commonDenominator(margins, 1n, limits);
  const demand = margins.map(
    ({ num, den }, v) => (v < problem.left.count ? -num : num) * (marginDenominator / den),
  );
  const surplus = demand.reduce((sum, value) => sum + value, 0n);
  if (surplus !== 0n) {
    const side = surplus < 0n ? "left" : "right";
    return { claim: "infeasible", side, vertices: [...problem.margins[side].keys()] };
  }
  if (problem.edges === "complete" && demand.length > 0 && !demand.includes(0n)) {
    return { marginDenominator, blocks: [completeBlock(problem, demand)] };
  }
  const graph = graphOf(problem);
  const flow = maximumFlow(graph, incidence(graph), demand);
  if (flow.need.some((need) => need !== 0n)) return smallerViolator(flow);
  return { marginDenominator, blocks: blocksOf(problem, flow, demand) };
}

function graphOf(problem: Problem): Graph {
  const leftCount = problem.left.count;
  const tail = ints(edgeCount(problem));
  const head = ints(tail.length);
  for (let e = 0; e < tail.length; e++) {
    tail[e] = leftEnd(problem, e);
    head[e] = leftCount + rightEnd(problem, e);
  }
  return { leftCount, vertexCount: leftCount + problem.right.count, tail, head };
}

/** Either side has a proof, and the shorter one points better at the mistake. */
function smallerViolator(flow: Flow): InfeasibleCertificate {
  const left = hallViolator(flow, "left");
  const right = hallViolator(flow, "right");
  return left.length <= right.length
    ? { claim: "infeasible", side: "left", vertices: left }
    : { claim: "infeasible", side: "right", vertices: right };
}

function completeBlock({ left, right, target }: Problem, demand: bigint[]): Block {
  const vertices = indices(demand.length);
  const rowStart = ints(left.count + 1);
  for (let u = 0; u <= left.count; u++) rowStart[u] = u * right.count;
  return {
    leftCount: left.count,
    vertexCount: demand.length,
    rowStart,
    heads: vertices.subarray(left.count),
    rowStride: right.count,
    approximateTarget: target.approximate,
    demand,
    skeleton: northWestCorner(left.count, demand),
    vertices,
    edges: undefined,
    exits: [],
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

function* blocksOf(problem: Problem, flow: Flow, demand: bigint[]): Generator<Block> {
  const { graph } = flow;
  const partition = strongComponents(flow);
  const { part } = partition;
  const byRow = groupBy(graph.leftCount, graph.tail);
  for (const piece of subgraphs(graph, byRow.members, partition)) {
    const exits: number[] = [];
    for (const u of piece.vertices.subarray(0, piece.leftCount)) {
      for (let i = byRow.start[u]; i < byRow.start[u + 1]; i++) {
        if (part[graph.head[byRow.members[i]]] !== part[u]) exits.push(byRow.members[i]);
      }
    }
    yield listedBlock(problem, piece, flow.carries, demand, exits);
  }
}

function listedBlock(
  problem: Problem,
  { leftCount, vertexCount, tail, head, vertices, edges }: Subgraph,
  carries: Uint8Array,
  demand: bigint[],
  exits: number[],
): Block {
  const rowStart = ints(leftCount + 1);
  const approximateTarget = doubles(edges.length);
  const skeleton: number[] = [];
  for (let e = 0; e < edges.length; e++) {
    rowStart[tail[e] + 1] = e + 1;
    approximateTarget[e] = problem.target.approximate[edges[e]];
    if (carries[edges[e]]) skeleton.push(e);
  }
  return {
    leftCount,
    vertexCount,
    rowStart,
    heads: head,
    rowStride: 0,
    approximateTarget,
    demand: Array.from(vertices, (v) => demand[v]),
    skeleton,
    vertices,
    edges,
    exits,
  };
}
