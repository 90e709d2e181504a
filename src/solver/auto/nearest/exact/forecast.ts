// Refusing an exact certificate that would be too long, from the floats' guess at the open edges. On a
// large support, a bigint for each edge would cost ten times what a whole bounded answer does.
import { arcOf } from "../../flows/blocks.js";
import type { Subgraph } from "../../flows/graph.js";
import { bytes, indices, ints, maskOf } from "../../numbers/arrays.js";
import { tuning } from "../../tuning.js";
import type { Proposal } from "../float/search.js";
import { FaceSystem, type FaceContext } from "./face-system.js";
import { groundedPieces } from "./grounding.js";

/** @throws CertificateTooLarge */
export function forecastSize(proposal: Proposal, context: FaceContext): void {
  const { network, squares, hub } = proposal.block;
  const { graph, edges, isLevel, demand } = floatFace(proposal);
  context.budget.newGuess();
  context.budget.require(edges.length, 0);
  for (const piece of groundedPieces(graph, indices(edges.length), isLevel, hub).pieces) {
    const arcs = piece.edges;
    for (let e = 0; e < arcs.length; e++) arcs[e] = arcOf(proposal.block, edges[arcs[e]]);
    new FaceSystem(squares, piece, arcs, demand, network.denominator, context).forecast();
  }
}

/** The graph of the open edges, with the block's numbers for them, and what they are left to carry. */
function floatFace({ block, potential, activeBound, scale }: Proposal) {
  const { network, leftCount, vertexCount, hub, rowStart, heads, rowStride } = block;
  const { target, floor, ceiling, conductance } = block;
  const [mask, boundMask] = [maskOf(conductance), maskOf(floor)];
  const [edges, tail, head] = [ints(target.length), ints(target.length), ints(target.length)];
  const isLevel = bytes(vertexCount);
  const demand = block.demand.slice();
  const close = (e: number, u: number, v: number, side: "lower" | "upper"): void => {
    const flow = network.span(arcOf(block, e))[side] as bigint;
    demand[u] += flow;
    demand[v] -= flow;
  };
  const noise = scale * 2 ** -tuning.noiseBits;
  let count = 0;
  for (let u = 0; u < leftCount; u++) {
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const v = heads[e - u * rowStride];
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[v] - potential[u]);
      if (c === Infinity) {
        const pull = activeBound[u === hub ? v : u];
        if (pull === 0) isLevel[u] = isLevel[v] = 1;
        else close(e, u, v, pull > 0 ? "upper" : "lower");
      } else if (s < floor[e & boundMask] + noise) {
        if (floor[e & boundMask] !== 0) close(e, u, v, "lower");
      } else if (s > ceiling[e & boundMask] - noise) close(e, u, v, "upper");
      else if (s < Infinity) {
        edges[count] = e;
        tail[count] = u;
        head[count++] = v;
      }
    }
  }
  const graph = { leftCount, vertexCount, tail, head };
  return { graph, edges: edges.subarray(0, count), isLevel, demand };
}

/**
 * Whether the floats show a reason for the piece's answer to be far shorter than its determinant: most
 * potentials tie, as under a symmetry, or their differences stand in simple ratios.
 */
export function looksShort({ potential, scale }: Proposal, { vertices }: Subgraph): boolean {
  const values = Float64Array.from(vertices, (v) => potential[v]).sort();
  const [least, most] = [values[0], values[values.length - 1]];
  const error = (2 ** -42 * (scale + Math.abs(least) + Math.abs(most))) / (most - least);
  const ratios = values.map((value) => (value - least) / (most - least));
  const isLone = (ratio: number, i: number) => ratio - ratios[i - 1] > error;
  return 2 * ratios.filter((r, i) => isLone(r, i) && !isSimple(r, error)).length < ratios.length;
}

/** Whether a fraction within `error` has a smaller denominator than chance gives one number in ten. */
function isSimple(value: number, error: number): boolean {
  let [larger, smaller, previous, den] = [1, value, 0, 1];
  while (smaller > error * den) {
    const quotient = Math.floor(larger / smaller);
    [larger, smaller] = [smaller, larger - quotient * smaller];
    [previous, den] = [den, previous + quotient * den];
  }
  return den * den * error < 0.15;
}
