// The default solver: floats propose, integers decide.
//
//   blocks.ts          a Hall set, or the blocks that can be solved apart
//   float/propose.ts   a block's potential, in floats
//   exact/iterate.ts   a point of the polytope on a grid, refined until its gap is small enough, or
//   exact/face.ts      until its support gives the optimum exactly
//   assemble.ts        the certificate
import type {
  BoundedCertificate,
  Certificate,
  OptimalCertificate,
} from "../../model/certificate.js";
import { defaultLimits, pastLimit } from "../../model/limits.js";
import type { Problem, Rational } from "../../model/problem.js";
import { Assembly, type BlockAnswer } from "./assemble.js";
import { decompose, type Decomposition } from "./blocks.js";
import { solveFace } from "./exact/face.js";
import { Iterate } from "./exact/iterate.js";
import { SizeBudget } from "./exact/size-limit.js";
import { propose } from "./float/propose.js";
import {
  defaultMaxCertificateBytes,
  defaultTuning,
  type AutoOptions,
  type Settings,
} from "./options.js";
import { add, lowestTerms, ZERO } from "./rational.js";

export { CertificateTooLarge } from "./exact/size-limit.js";
export { doublePrecision } from "./precision.js";
export { defaultMaxCertificateBytes, type AutoOptions } from "./options.js";

/**
 * A certificate for the problem, not yet checked. The same input gives the same one.
 * @throws InputError past a limit; CertificateTooLarge for that on an exact certificate's size.
 */
export function solveAuto(problem: Problem, options: AutoOptions = {}): Certificate {
  const { tolerance = ZERO, maxCertificateBytes = defaultMaxCertificateBytes } = options;
  const { limits = defaultLimits, onPhase = ignore } = options;
  const settings = { limits, onPhase, ...defaultTuning, ...options.tuning };
  onPhase("testing feasibility");
  const decomposition = decompose(problem, limits);
  if ("claim" in decomposition) return decomposition;
  return tolerance.num > 0n
    ? solveBounded(problem, decomposition, settings, tolerance)
    : solveExactly(problem, decomposition, settings, new SizeBudget(maxCertificateBytes));
}

function ignore(): void {}

/** A vertex with margin 0. */
const LONE_VERTEX: BlockAnswer = { edges: [], values: [], potential: [ZERO], terms: [] };

/** Gives each block a first iterate, has `complete` make an answer of it, and joins the answers. */
function solveBlocks(
  problem: Problem,
  { blocks, marginDenominator }: Decomposition,
  settings: Settings,
  complete: (iterate: Iterate) => BlockAnswer,
): Omit<OptimalCertificate, "claim"> {
  const { limits } = settings;
  const assembly = new Assembly(problem);
  let held = 0;
  for (const block of blocks) {
    if (block.vertexCount === 1) {
      assembly.add(block, LONE_VERTEX);
      continue;
    }
    const proposal = propose(block, marginDenominator, settings);
    // From here on each of these edges has bigints of its own, and the heap must hold them.
    held += proposal.edges.size;
    if (held > limits.supportEdges) {
      throw pastLimit(limits, "supportEdges", `${held} edges are positive or nearly so`);
    }
    assembly.add(
      block,
      complete(new Iterate(proposal, problem.target, marginDenominator, settings)),
    );
  }
  return assembly.finish(limits);
}

function solveExactly(
  problem: Problem,
  decomposition: Decomposition,
  settings: Settings,
  budget: SizeBudget,
): OptimalCertificate {
  const { marginDenominator } = decomposition;
  const context = { target: problem.target, marginDenominator, budget, settings };
  const point = solveBlocks(problem, decomposition, settings, (iterate) => {
    // A guess costs far more than a round, so one is made whenever the rounds have doubled.
    let rounds = 0;
    let answer = solveFace(iterate, context);
    while (answer === undefined) {
      for (const next = Math.max(1, 2 * rounds); rounds < next; rounds++) iterate.refine();
      answer = solveFace(iterate, context);
    }
    budget.keep();
    return answer;
  });
  return { claim: "optimal", ...point };
}

function solveBounded(
  problem: Problem,
  decomposition: Decomposition,
  settings: Settings,
  tolerance: Rational,
): BoundedCertificate {
  let gap = ZERO;
  const point = solveBlocks(problem, decomposition, settings, (iterate) => {
    // The blocks share the gap by their sizes.
    const share = {
      num: tolerance.num ** 2n * BigInt(iterate.graph.vertexCount),
      den: tolerance.den ** 2n * BigInt(problem.left.count + problem.right.count),
    };
    let own = iterate.gap();
    while (own.num * share.den > share.num * own.den) {
      iterate.refine();
      own = iterate.gap();
    }
    gap = add(gap, own);
    return iterate.answer();
  });
  return { claim: "bounded", ...point, radius: radiusFor(gap, tolerance) };
}

/** The tolerance, divided by 10 as often as the gap allows. */
function radiusFor(gap: Rational, { num, den }: Rational): Rational {
  if (gap.num === 0n) return ZERO;
  while (gap.num * (10n * den) ** 2n <= num ** 2n * gap.den) den *= 10n;
  return lowestTerms({ num, den });
}
