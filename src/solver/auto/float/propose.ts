// The floats' first guess at a block's potential. A dense block is solved on a few candidate edges a
// row, and passes over the whole target add those that the potential turns out to draw.
import { toDouble } from "../../../model/number-text.js";
import { doubles } from "../arrays.js";
import type { Block } from "../blocks.js";
import { largestMagnitude } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import { WorkingSet } from "../working-set.js";
import { Minimiser } from "./minimiser.js";
import { Pricing } from "./pricing.js";
import { clamped, K, type FloatProblem } from "./problem.js";

export interface Proposal {
  /** It may be anything, NaN included. */
  readonly potential: Float64Array;
  /** The edges that the potential leaves tight or nearly so. */
  readonly edges: WorkingSet;
}
export const P = {
  open: 12,
  rough: 0.05,
  reach: 1.5,
  burst: 2,
  passes: 0,
  div: 4,
  inc: 1,
  maxBurst: 8,
};

/** Margins further below the target's spread are raised to this, since floats would lose them. */
const MAX_SPREAD = 1e7;
const MAX_PASSES = 30;

export function propose(block: Block, marginDenominator: bigint, settings: Settings): Proposal {
  const demand = doubles(block.vertexCount);
  block.demand.forEach((num, v) => (demand[v] = toDouble({ num, den: marginDenominator })));
  const search = new Search(block, demand, settings);
  const { spread, potential } = search;

  // In a near-assignment problem, larger margins open more edges, and Newton's method quickly finds
  // a potential that is roughly right for the true ones too.
  const inflation = Math.max(1, spread / P.div);
  const least = Math.max(1, spread / MAX_SPREAD);
  search.start(inflation);
  const staged = inflation > 2 && !search.candidates.isWhole;
  if (staged) search.solve(inflation, P.rough, 1, P.burst);
  const converged = search.solve(least, 0, inflation / least, staged ? Infinity : P.burst);

  if (!converged || block.approximateTarget.length <= 2 * block.vertexCount)
    return { potential, edges: search.candidates };
  const edges = new WorkingSet(block);
  edges.addDoubtful(potential, 1e-4 * least * largestMagnitude(demand));
  return { potential, edges };
}

class Search {
  readonly potential: Float64Array;
  readonly spread: number;
  candidates: WorkingSet;
  private readonly pricing: Pricing;
  private readonly minimiser: Minimiser;
  private readonly reach: number;

  constructor(
    private readonly block: Block,
    private readonly demand: Float64Array,
    private readonly settings: Settings,
  ) {
    this.potential = doubles(block.vertexCount);
    this.pricing = new Pricing(block);
    this.pricing.centreColumns(this.potential);
    this.spread = this.pricing.spread(this.potential, demand, P.open);
    this.reach = Math.max(P.reach, this.spread);
    this.candidates = new WorkingSet(block);
    this.minimiser = new Minimiser(settings);
    if (K.log) console.log("spread", this.spread);
  }

  start(inflation: number): void {
    const { block, candidates } = this;
    if (block.approximateTarget.length <= this.settings.denseDegree * block.vertexCount)
      candidates.addAll();
    this.pricing.balanceRows(this.potential, this.demand, inflation, candidates, this.reach);
  }

  solve(inflation: number, tolerance: number, distance: number, burst: number): boolean {
    const { block, potential, minimiser } = this;
    const largest = largestMagnitude(this.demand);
    const unit = 2 ** Math.ceil(Math.log2(inflation * largest));
    const demand = this.demand.map((value) => (value / unit) * inflation);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const problem = floatProblem(this.candidates, demand, unit);
      const early = !this.candidates.isWhole && burst <= P.maxBurst;
      multiply(potential, 1 / unit);
      const converged = early
        ? minimiser.improve(problem, potential, tolerance, burst)
        : minimiser.minimise(problem, potential, tolerance, distance);
      multiply(potential, unit);
      if (this.candidates.isWhole) return converged;
      const violated = this.pricing.addCandidates(
        this.candidates,
        potential,
        this.demand,
        this.reach,
      );
      P.passes++;
      if (K.log) console.log({ violated, size: this.candidates.size });
      if (violated === 0 && (converged || !early)) return converged;
      burst = violated < block.leftCount / 20 ? Infinity : burst + P.inc;
      distance = 1;
    }
    return false;
  }
}

function multiply(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

function floatProblem(set: WorkingSet, demand: Float64Array, unit: number): FloatProblem {
  const target = doubles(set.size);
  for (let i = 0; i < set.size; i++) {
    target[i] = clamped(set.block.approximateTarget[set.edge(i)] / unit);
  }
  return { graph: set.graph(), target, floor: doubles(set.size), demand };
}
