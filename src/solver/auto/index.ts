// The default solver: floats propose, integers decide.
//
//   network.ts         the problem as a flow
//   blocks.ts          Hoffman's cut, or the blocks that can be solved apart
//   float/propose.ts   a block's potential, in floats
//   exact/iterate.ts   a point of the polytope on a grid, refined until its gap is small enough, or
//   exact/face.ts      until its open edges give the optimum exactly
//   assemble.ts        the certificate
//   cheapest/          a cheapest plan, by the network simplex method
import type {
  BoundedCertificate,
  Certificate,
  OptimalCertificate,
  SparsePoint,
} from "../../model/certificate.js";
import { invariant } from "../../model/errors.js";
import { defaultLimits, pastLimit, PastLimit } from "../../model/limits.js";
import { toDouble } from "../../model/number-text.js";
import type { NoField, Problem, Rational } from "../../model/problem.js";
import { Assembly, type BlockAnswer } from "./nearest/certificate.js";
import { decompose, type Block, type Decomposition } from "./flows/blocks.js";
import { solveCheapest } from "./cheapest/index.js";
import { solveInBulk, suitsBulk } from "./nearest/exact/superbasic.js";
import { solveFace } from "./nearest/exact/face.js";
import { forecastSize, looksShort } from "./nearest/exact/forecast.js";
import { Iterate } from "./nearest/exact/iterative-refinement.js";
import { SizeBudget } from "./nearest/exact/size-limit.js";
import { propose, type Proposal } from "./nearest/float/search.js";
import type { Subgraph } from "./flows/graph.js";
import { GridPoint } from "./nearest/fixed-point.js";
import { largestMagnitude } from "./linear/laplacian.js";
import { Network } from "./flows/network.js";
import {
  defaultMaxCertificateBytes,
  defaultTuning,
  type AutoOptions,
  type Settings,
} from "./options.js";
import { fallbackTolerance } from "./nearest/fallback.js";
import { add, isBelow, lowestTerms, multiply, ZERO } from "./numbers/rational.js";

export { CertificateTooLarge } from "./nearest/exact/size-limit.js";
export { defaultMaxCertificateBytes, type AutoOptions } from "./options.js";
export { fallbackTolerance } from "./nearest/fallback.js";

/**
 * A certificate for the problem, not yet checked. The same input gives the same one.
 * @throws InputError past a limit; CertificateTooLarge for that on an exact certificate's size.
 */
export function solveAuto(problem: Problem, options: AutoOptions = {}): Certificate {
  const { objective, left, right, edges, target, weights, lower, upper, margins, ...rest } =
    problem;
  rest satisfies NoField;
  const { tolerance = ZERO, maxCertificateBytes = defaultMaxCertificateBytes } = options;
  const { limits = defaultLimits, onPhase = ignore, withDistance = true } = options;
  const settings = { limits, onPhase, withDistance, ...defaultTuning, ...options.tuning };
  const plan = objective === "cheapest" && solveCheapest(problem, settings);
  if (plan) return plan;

  onPhase("testing feasibility");
  const whole = { objective, left, right, edges, target, weights, lower, upper, margins };
  const network = new Network(whole, limits);
  const decomposition = decompose(network);
  if ("claim" in decomposition) return decomposition;
  invariant(objective === "nearest", "a polytope that has a point has a cheapest plan");
  const starts = options.orBounded ? new Map<number, Start>() : undefined;
  const run = () => new Run(network, decomposition, settings, starts);
  if (tolerance.num > 0n) return run().within(tolerance);
  try {
    return run().exactly(new SizeBudget(maxCertificateBytes));
  } catch (error) {
    if (!(starts && error instanceof PastLimit)) throw error;
    return run().within(fallbackTolerance(problem));
  }
}

function ignore(): void {}

/** A vertex none of whose edges can move. */
const LONE_VERTEX: BlockAnswer = { edges: [], values: [], potential: [ZERO], terms: () => [] };
/** The share of the radius squared that the gap may take. The checker's quick bound needs the rest. */
const HEADROOM: Rational = { num: 3n, den: 4n };
/** After these, x is right to some 200 bits, and only a planted near tie can spoil a guess. */
const EARLY_ROUNDS = 4;
/** That quick bound's rounding on one edge, as a share of the largest number. */
const QUICK_PRECISION = 4e-15;

/** Under weights an edge takes more memory: 6.25 million fit a heap of 4 GB, and 7.84 million do not. */
const WEIGHTED_LOAD = 1.25;

/** The work on a block that an exact and a bounded answer have in common. */
interface Start {
  readonly proposal: Proposal;
  iterate?: Iterate;
}

class Run {
  private readonly assembly: Assembly;
  private held = 0;
  /** About the largest flow or potential. */
  private size = 0;

  constructor(
    private readonly network: Network,
    private readonly decomposition: Decomposition,
    private readonly settings: Settings,
    /** Where a bounded answer may follow, those of the large blocks, by their first vertices. */
    private readonly starts: Map<number, Start> | undefined,
  ) {
    this.assembly = new Assembly(network, decomposition.forced);
    this.hold(network.restCount);
  }

  exactly(budget: SizeBudget): OptimalCertificate {
    const { settings } = this;
    this.solveBlocks((start) => {
      const { proposal } = start;
      // Beside a bounded answer, a search of many edges modulo a prime is too dear to make on no evidence.
      const mayBeShort = (piece: Subgraph) =>
        !this.starts || piece.edges.length <= settings.largeBlock || looksShort(proposal, piece);
      const context = { budget, settings, mayBeShort, isEarly: true };
      if (proposal.isBulky && this.isLarge(proposal)) forecastSize(proposal, context);
      const iterate = this.iterateOf(start);
      // A guess costs far more than a round, so one is made whenever the rounds have doubled.
      let rounds = 0;
      const guess = () => solveFace(iterate, { ...context, isEarly: rounds < EARLY_ROUNDS });
      let answer = guess();
      while (answer === undefined) {
        for (const next = Math.max(1, 2 * rounds); rounds < next; rounds++) iterate.refine();
        answer = guess();
      }
      budget.keep();
      return answer;
    });
    const { withDistance, limits } = this.settings;
    return { claim: "optimal", ...this.assembly.finish("optimal", withDistance, limits) };
  }

  within(tolerance: Rational): BoundedCertificate {
    const { network, assembly, settings } = this;
    const allowed = multiply(multiply(tolerance, tolerance), HEADROOM);
    let gap = ZERO;
    this.solveBlocks((start) => {
      const { proposal } = start;
      this.size = Math.max(this.size, proposal.scale, largestMagnitude(proposal.potential));
      // The blocks share the gap by their sizes.
      const share = multiply(allowed, {
        num: BigInt(proposal.block.vertexCount),
        den: BigInt(network.vertexCount),
      });
      const isSmall = (own: Rational): boolean => isBelow(own, share);
      const found = this.inBulk(proposal, isSmall) ?? this.refined(start, isSmall);
      gap = add(gap, found.gap);
      return found.iterate.answer();
    });
    // Under weights, the terms of the distance may have a common denominator as long as all of them.
    const withDistance = settings.withDistance && network.conductances.isUniform;
    const point = assembly.finish("bounded", withDistance, settings.limits);
    return {
      claim: "bounded",
      ...point,
      radius: radiusFor(gap, tolerance, this.quickRadius(point.x)),
    };
  }

  /** The checker needs bigints for a smaller radius, which on a grid's many edges is not worth the digits. */
  private quickRadius({ edges, values }: SparsePoint): number {
    return "units" in values ? QUICK_PRECISION * Math.sqrt(edges.length) * this.size : 0;
  }

  private solveBlocks(solve: (start: Start) => BlockAnswer): void {
    for (const block of this.decomposition.blocks) {
      this.assembly.add(block, block.vertexCount === 1 ? LONE_VERTEX : solve(this.startOf(block)));
    }
  }

  private startOf(block: Block): Start {
    const start = this.starts?.get(block.vertices[0]) ?? {
      proposal: propose(block, this.settings),
    };
    if (this.isLarge(start.proposal)) this.starts?.set(block.vertices[0], start);
    return start;
  }

  private isLarge({ block }: Proposal): boolean {
    return block.target.length > this.settings.largeBlock;
  }

  private inBulk(proposal: Proposal, isSmall: (gap: Rational) => boolean) {
    if (!suitsBulk(proposal)) return undefined;
    const bulk = this.assembly.bulk ?? new GridPoint(this.network.firstSlack, proposal.scale);
    const found = solveInBulk(bulk, proposal, this.settings, isSmall);
    if (found) this.assembly.bulk = bulk;
    return found;
  }

  private refined(start: Start, isSmall: (gap: Rational) => boolean) {
    const iterate = this.iterateOf(start);
    let gap = iterate.gap();
    while (!isSmall(gap)) {
      iterate.refine();
      gap = iterate.gap();
    }
    return { iterate, gap };
  }

  /** Each of these edges gets bigints of its own, and the heap must hold them. */
  private hold(edges: number): void {
    const { limits } = this.settings;
    this.held += edges;
    const load = Math.ceil(this.held * (this.network.conductances.isUniform ? 1 : WEIGHTED_LOAD));
    if (load <= limits.supportEdges) return;
    const weighted = load > this.held ? `, which with their weights count as ${load}` : "";
    const found = `${this.held} edges are positive or nearly so${weighted}`;
    throw pastLimit(limits, "supportEdges", found);
  }

  private iterateOf(start: Start): Iterate {
    const { proposal } = start;
    const set = start.iterate?.edges.set ?? proposal.edges();
    this.hold(set.size);
    const demand = { nums: proposal.block.demand, den: this.network.denominator };
    const iterate = (start.iterate ??= new Iterate(proposal, set, demand, this.settings));
    invariant(iterate.meetsDemand, "the working set holds the skeleton, which can meet the demand");
    return iterate;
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
