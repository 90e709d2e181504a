// The scaling of a seed, block by block. A potential p gives each edge the flow ŝ, which is
// a · exp(± (p(head) − p(tail) − c)) clamped to its bounds, and is sought so that ŝ meets the margins.
// Floats find it, and fixed point refines it where they cannot vouch for the radius. Then ŝ is rounded
// and repaired into a point x of the polytope. The drift is what the rounding and the repair have moved.
import type { Certificate } from "../../../model/certificate.js";
import { rangeOf } from "../../../model/polytope.js";
import type { EntropyProblem, Rational } from "../../../model/problem.js";
import { decompose } from "../flows/blocks.js";
import type { Network } from "../flows/network.js";
import { abs, isBelow, multiply, ONE, ZERO } from "../numbers/rational.js";
import type { Settings } from "../options.js";
import { Assembly } from "./certificate.js";
import { refine } from "./fixed/refinement.js";
import { Work } from "./fixed/work-limit.js";
import { propose } from "./float/continuation.js";
import { rounded } from "./float/rounding.js";
import { scalingBlock } from "./scaling-block.js";

export function solveEntropy(
  network: Network,
  settings: Settings,
  tolerance: Rational = ZERO,
): Certificate {
  const problem = network.problem as EntropyProblem;
  settings.onPhase("testing feasibility");
  const decomposition = decompose(network);
  if ("claim" in decomposition) return decomposition;
  const radius = tolerance.num > 0n ? tolerance : defaultRadius(problem);
  // The blocks share 5/8 of the radius, and the edges between them 1/8. The checker needs the rest.
  const perArc = multiply(radius, { num: 1n, den: BigInt(8 * (network.arcCount + 1)) });
  const assembly = new Assembly(network, problem, decomposition.forced, perArc);
  const work = new Work(network.arcCount, settings);
  for (const piece of decomposition.blocks) {
    if (piece.vertexCount === 1) {
      assembly.place(piece, [ZERO]);
      continue;
    }
    const block = scalingBlock(piece, problem);
    const allowed = multiply(perArc, { num: BigInt(5 * block.arcs.length), den: 1n });
    const flows = propose(block, allowed, settings);
    const answer = rounded(flows) ?? refine(flows, allowed, work, settings);
    assembly.add(block, answer);
    assembly.place(piece, answer.potential);
  }
  return { claim: "within", radius, ...assembly.finish() };
}

/** 1e-9, times the least sum other than 0 if that is below 1. */
function defaultRadius({ margins }: EntropyProblem): Rational {
  let least = ONE;
  for (const range of [...margins.left, ...margins.right].map(rangeOf)) {
    for (const end of [range.least, range.most]) {
      const size = end?.num ? { num: abs(end.num), den: end.den } : ONE;
      if (isBelow(size, least)) least = size;
    }
  }
  return multiply(least, { num: 1n, den: 10n ** 9n });
}
