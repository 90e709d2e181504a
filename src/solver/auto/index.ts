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
import { defaultLimits } from "../../model/limits.js";
import type { Problem, Rational } from "../../model/problem.js";
import { Assembly, type BlockAnswer } from "./assemble.js";
import { decompose, type Block, type Decomposition } from "./blocks.js";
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
import { add, lowestTerms, max, ZERO } from "./rational.js";

export { CertificateTooLarge } from "./exact/size-limit.js";
export { defaultMaxCertificateBytes, type AutoOptions, type Tuning } from "./options.js";

/**
 * A certificate for the problem, not yet checked. The same input gives the same one.
 * @throws CertificateTooLarge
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

function firstIterate(
  problem: Problem,
  block: Block,
  marginDenominator: bigint,
  settings: Settings,
) {
  const proposal = propose(block, marginDenominator, settings);
  return new Iterate(proposal, problem.target, marginDenominator, settings);
}

function solveExactly(
  problem: Problem,
  { blocks, marginDenominator }: Decomposition,
  settings: Settings,
  budget: SizeBudget,
): OptimalCertificate {
  const context = { target: problem.target, marginDenominator, budget, settings };
  const solveBlock = (block: Block): BlockAnswer => {
    const iterate = firstIterate(problem, block, marginDenominator, settings);
    // A guess costs far more than a round, so one is made whenever the rounds have doubled.
    let rounds = 0;
    let answer = solveFace(iterate, context);
    while (answer === undefined) {
      for (const next = Math.max(1, 2 * rounds); rounds < next; rounds++) iterate.refine();
      answer = solveFace(iterate, context);
    }
    budget.keep();
    return answer;
  };
  const assembly = new Assembly(problem);
  for (const block of blocks) {
    assembly.add(block, block.vertexCount === 1 ? LONE_VERTEX : solveBlock(block));
  }
  return { claim: "optimal", ...assembly.finish(settings.limits) };
}

function solveBounded(
  problem: Problem,
  { blocks, marginDenominator }: Decomposition,
  settings: Settings,
  tolerance: Rational,
): BoundedCertificate {
  let gap = ZERO;
  let finest = 1n;
  const solveBlock = (block: Block): BlockAnswer => {
    const iterate = firstIterate(problem, block, marginDenominator, settings);
    // The blocks share the gap by their sizes.
    const share = {
      num: tolerance.num ** 2n * BigInt(block.vertexCount),
      den: tolerance.den ** 2n * BigInt(problem.left.count + problem.right.count),
    };
    let own = iterate.gap();
    while (own.num * share.den > share.num * own.den) {
      iterate.refine();
      own = iterate.gap();
    }
    gap = add(gap, own);
    finest = max(finest, iterate.grid);
    return iterate.answer();
  };
  const assembly = new Assembly(problem);
  for (const block of blocks) {
    assembly.add(block, block.vertexCount === 1 ? LONE_VERTEX : solveBlock(block));
  }
  const point = assembly.finish(settings.limits, finest);
  return { claim: "bounded", ...point, radius: radiusFor(gap, tolerance) };
}

/** The tolerance, divided by 10 as often as the gap allows. */
function radiusFor(gap: Rational, { num, den }: Rational): Rational {
  if (gap.num === 0n) return ZERO;
  while (gap.num * (10n * den) ** 2n <= num ** 2n * gap.den) den *= 10n;
  return lowestTerms({ num, den });
}
