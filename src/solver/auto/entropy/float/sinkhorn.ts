// Sinkhorn's iteration, which is also RAS and IPF: scale the rows to their sums, and then the columns.
// With bounds or negative cells it is generalised iterative scaling: each vertex takes a step that would
// be exact if none of its edges were clamped and all gained alike, and so never goes too far.
import type { FloatFlows } from "./flows.js";

/** Added to both sides of a ratio, in case one has underflowed. */
const TINY = 1e-100;

export function sweep(flows: FloatFlows): void {
  const { leftCount, vertexCount } = flows.problem.block;
  scale(flows, 0, leftCount);
  scale(flows, leftCount, vertexCount);
}

function scale(flows: FloatFlows, from: number, to: number): void {
  const { potential, gain, loss } = flows;
  const { least, most } = flows.problem;
  const potentialFor = (v: number, inflow: number): number => {
    const ratio = (loss[v] + Math.max(inflow, 0) + TINY) / (gain[v] - Math.min(inflow, 0) + TINY);
    // With cells of both signs, both sides of the ratio move.
    return potential[v] + Math.log(ratio) / (gain[v] > 0 && loss[v] > 0 ? 2 : 1);
  };
  for (let v = from; v < to; v++) {
    potential[v] = Math.max(potentialFor(v, least[v]), Math.min(0, potentialFor(v, most[v])));
  }
  flows.update();
}
