// The nearest point, block by block. Floats propose a potential, and integers make a point of the polytope
// from it. That is refined until its gap is small enough, or until its open edges give the optimum exactly.
import type { BoundedCertificate, Certificate } from "../../../model/certificate.js";
import type { OptimalCertificate } from "../../../model/certificate.js";
import { invariant } from "../../../model/errors.js";
import { pastLimit, PastLimit } from "../../../model/limits.js";
import { toDouble } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";
import { decompose, type Decomposition } from "../flows/blocks.js";
import type { Subgraph } from "../flows/graph.js";
import { largestMagnitude } from "../numbers/arrays.js";
import { add, isBelow, lowestTerms, multiply, ZERO } from "../numbers/rational.js";
import { defaultMaxCertificateBytes, type AutoOptions, type Settings } from "../options.js";
import { tuning } from "../tuning.js";
import { floatBlock } from "./block-floats.js";
import { Assembly, type BlockAnswer } from "./certificate.js";
import { solveFace } from "./exact/face.js";
import { forecastSize, looksShort } from "./exact/forecast.js";
import { Iterate } from "./exact/iterative-refinement.js";
import { SizeBudget } from "./exact/size-limit.js";
import { solveWithSuperbasics, suitsSuperbasics } from "./exact/superbasic.js";
import { fallbackTolerance } from "./fallback.js";
import { FixedPoint } from "./fixed-point.js";
import { propose, type Proposal } from "./float/search.js";
import type { Squares } from "./squares.js";

export function solveNearest(
  squares: Squares,
  settings: Settings,
  options: AutoOptions,
): Certificate {
  const { tolerance = ZERO, maxCertificateBytes = defaultMaxCertificateBytes } = options;
  const { orBounded, withDistance = true } = options;
  settings.onPhase("testing feasibility");
  const decomposition = decompose(squares.network);
  if ("claim" in decomposition) return decomposition;
  const starts = orBounded && tolerance.num === 0n ? new Map<number, Start>() : undefined;
  const run = () => new Run(squares, decomposition, settings, starts);
  if (tolerance.num > 0n) return run().within(tolerance, withDistance);
  try {
    return run().exactly(new SizeBudget(maxCertificateBytes), withDistance);
  } catch (error) {
    if (!(starts && error instanceof PastLimit)) throw error;
    return run().within(fallbackTolerance(squares.network.problem), withDistance);
  }
}

/** A vertex none of whose edges can move. */
const LONE_VERTEX: BlockAnswer = { edges: [], values: [], potential: [ZERO], terms: () => [] };
/** The share of the radius squared that the gap may take. The checker's fixed-width pass needs the rest. */
const HEADROOM: Rational = { num: 3n, den: 4n };

/** The work on a block that an exact and a bounded answer have in common. */
interface Start {
  readonly proposal: Proposal;
  iterate?: Iterate;
}

class Run {
  private readonly assembly: Assembly;
  private held = 0;

  constructor(
    private readonly squares: Squares,
    private readonly decomposition: Decomposition,
    private readonly settings: Settings,
    /** Where a bounded answer may follow, those of the large blocks, by their first vertices. */
    private readonly starts: Map<number, Start> | undefined,
  ) {
    this.assembly = new Assembly(squares, decomposition.forced, settings.limits);
    this.hold(squares.network.restCount);
  }

  exactly(budget: SizeBudget, withDistance: boolean): OptimalCertificate {
    const { settings } = this;
    this.solveBlocks((start) => {
      const { proposal } = start;
      // Beside a bounded answer, a search of many edges modulo a prime is too dear to make on no evidence.
      const mayBeShort = (piece: Subgraph) =>
        !this.starts || piece.edges.length <= settings.largeBlock || looksShort(proposal, piece);
      const context = { budget, settings, mayBeShort, isEarly: true };
      const isLarge = proposal.block.target.length > settings.largeBlock;
      if (isLarge && proposal.hasDenseSupport) forecastSize(proposal, context);
      const iterate = this.iterateOf(start);
      let answer = solveFace(iterate, context);
      // A guess costs far more than a round, so one is made whenever the rounds have doubled.
      for (let rounds = 0; !answer; answer = solveFace(iterate, context)) {
        for (const next = Math.max(1, 2 * rounds); rounds < next; rounds++) iterate.refine();
        context.isEarly = rounds < tuning.earlyGuess.rounds;
      }
      budget.keep();
      return answer;
    });
    return { claim: "optimal", ...this.assembly.finish("optimal", withDistance) };
  }

  within(tolerance: Rational, withDistance: boolean): BoundedCertificate {
    const { squares, assembly } = this;
    const allowed = multiply(multiply(tolerance, tolerance), HEADROOM);
    let [gap, size] = [ZERO, 0];
    this.solveBlocks((start) => {
      const { block, scale, potential } = start.proposal;
      size = Math.max(size, scale, largestMagnitude(potential));
      // The blocks share the gap by their sizes.
      const [num, den] = [block.vertexCount, squares.network.vertexCount].map(BigInt);
      const share = multiply(allowed, { num, den });
      const found = this.withSuperbasics(start.proposal, share) ?? this.refined(start, share);
      gap = add(gap, found.gap);
      return found.iterate.answer();
    });
    // Under weights, the terms of the distance may have a common denominator as long as all of them.
    const point = assembly.finish("bounded", withDistance && squares.isUniform);
    // The checker needs bigints for a smaller radius, which on a grid's many edges is not worth the digits.
    const { edges, values } = point.x;
    const least = "units" in values ? tuning.checkerPrecision * Math.sqrt(edges.length) * size : 0;
    return { claim: "bounded", ...point, radius: radiusFor(gap, tolerance, least) };
  }

  private solveBlocks(solve: (start: Start) => BlockAnswer): void {
    const { squares, settings, starts, assembly } = this;
    for (const block of this.decomposition.blocks) {
      if (block.vertexCount === 1) {
        assembly.add(block, LONE_VERTEX);
        continue;
      }
      const key = block.vertices[0];
      const start = starts?.get(key) ?? { proposal: propose(floatBlock(block, squares), settings) };
      if (start.proposal.block.target.length > settings.largeBlock) starts?.set(key, start);
      assembly.add(block, solve(start));
    }
  }

  private withSuperbasics(proposal: Proposal, allowedGap: Rational) {
    if (!suitsSuperbasics(proposal)) return undefined;
    const { assembly, squares } = this;
    const point = assembly.superbasic ?? new FixedPoint(squares.network.firstSlack, proposal.scale);
    const found = solveWithSuperbasics(point, proposal, this.settings, allowedGap);
    if (found) assembly.superbasic = point;
    return found;
  }

  private refined(start: Start, allowedGap: Rational) {
    const iterate = this.iterateOf(start);
    let gap: Rational;
    while (!isBelow((gap = iterate.gap()), allowedGap)) iterate.refine();
    return { iterate, gap };
  }

  /** Each of these edges gets bigints of its own, and the heap must hold them. */
  private hold(edges: number): void {
    const { limits } = this.settings;
    this.held += edges;
    const load = Math.ceil(this.held * (this.squares.isUniform ? 1 : tuning.weightedLoad));
    if (load <= limits.supportEdges) return;
    const weighted = load > this.held ? `, which with their weights count as ${load}` : "";
    const found = `${this.held} edges are positive or nearly so${weighted}`;
    throw pastLimit(limits, "supportEdges", found);
  }

  private iterateOf(start: Start): Iterate {
    const { proposal } = start;
    const set = start.iterate?.edges.set ?? proposal.edges();
    this.hold(set.size);
    const demand = { nums: proposal.block.demand, den: this.squares.network.denominator };
    start.iterate ??= new Iterate(proposal, set, demand, this.settings);
    invariant(start.iterate.isFeasible, "the working set holds the support of a feasible point");
    return start.iterate;
  }
}

/** The tolerance, divided by 10 as often as the gap allows, but not to below `least`. */
function radiusFor(gap: Rational, { num, den }: Rational, least: number): Rational {
  if (gap.num === 0n) return ZERO;
  const allows = (radius: Rational): boolean =>
    toDouble(radius) >= least && isBelow(gap, multiply(multiply(radius, radius), HEADROOM));
  while (allows({ num, den: 10n * den })) den *= 10n;
  return lowestTerms({ num, den });
}
