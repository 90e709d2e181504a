// The floats' first guess at a block's potential. Three methods take turns, the quickest first: Gauss–Seidel,
// Newton's method, and the interior-point method. Where the rows are long, and simplices but for upper
// bounds, the last two work on a few candidate edges a row, and passes over the whole target add those
// that turn out to be drawn.
import { toDouble } from "../../../../model/number-text.js";
import { doubles, ints, largestMagnitude, maskOf } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import { recentred, type FloatBlock } from "../block-floats.js";
import { WorkingSet } from "../working-set.js";
import { gaussSeidel } from "./gauss-seidel.js";
import { Pricing } from "./pricing.js";
import { activeBounds, boundOrNone, clamped, floatProblem, type FloatProblem } from "./problem.js";
import { Newton } from "./semismooth-newton.js";

export interface Proposal {
  /** The potential is measured from its origin. */
  readonly block: FloatBlock;
  /** It may be anything, NaN included. */
  readonly potential: Float64Array;
  /** As `activeBounds` gives them. */
  readonly activeBound: Int32Array;
  /** About the largest flow through a vertex. */
  readonly scale: number;
  /** Many edges at each vertex are open. */
  readonly hasDenseSupport: boolean;
  /** The edges that the potential leaves tight or nearly so. */
  edges(): WorkingSet;
}

export function propose(block: FloatBlock, settings: Settings): Proposal {
  const { isUniform } = block.squares;
  const areRowsSimplices = isUniform && block.hub < 0 && block.floor.every((floor) => floor === 0);
  let search = new Search(block, settings, Infinity, tuning.recentreSetbacks);
  let proposal: Proposal | undefined;
  while (!(proposal = areRowsSimplices ? search.onCandidates() : search.onAllEdges())) {
    search = search.fromHere();
  }
  return proposal;
}

/** Its two methods give nothing if the potential has come to dwarf the flows. */
class Search {
  private readonly demand: Float64Array;
  private readonly potential: Float64Array;
  private readonly edges: WorkingSet;
  private readonly newton: Newton;
  private readonly isDense: boolean;
  private scale: number;
  private activeBound: Int32Array;

  constructor(
    private readonly block: FloatBlock,
    private readonly settings: Settings,
    /** How large the potential was when the last search was given up. */
    private readonly lastSize: number,
    private readonly setbacksLeft: number,
  ) {
    const den = block.network.denominator;
    this.demand = doubles(block.vertexCount);
    block.demand.forEach((num, v) => (this.demand[v] = toDouble({ num, den })));
    // The hubs only take what the others leave.
    if (block.hub >= 0) this.demand[block.hub] = this.demand[block.vertexCount - 1] = 0;
    this.scale = largestMagnitude(this.demand);
    this.potential = doubles(block.vertexCount);
    this.activeBound = ints(block.vertexCount);
    this.edges = new WorkingSet(block);
    this.newton = new Newton(settings);
    this.isDense = block.target.length > settings.denseDegree * block.vertexCount;
  }

  fromHere(): Search {
    const { block, potential, settings } = this;
    const size = largestMagnitude(potential);
    const setbacksLeft = this.setbacksLeft - Number(size > this.lastSize / tuning.recentreGain);
    return new Search(recentred(block, potential), settings, size, setbacksLeft);
  }

  onAllEdges(): Proposal | undefined {
    const { block, edges, newton, potential } = this;
    const typical = typicalMagnitude(block.target);
    this.scale ||= typical || 1;
    if (this.isDense && block.hub < 0 && this.byGaussSeidel()) return this.swept();
    edges.addAll();
    const distance = Math.max(1, Math.min(typical / this.scale, tuning.maxSpread));
    const converged = this.run(
      1,
      (problem) =>
        newton.run(problem, potential, 0) ||
        newton.runAfterInteriorPoint(problem, potential, 0, distance),
    );
    if (this.needsRecentring(1)) return undefined;
    if (converged) edges.dropSlack(potential, tuning.nearlyTight * this.scale);
    return this.proposal();
  }

  onCandidates(): Proposal | undefined {
    const { block, edges, potential, scale } = this;
    const pricing = new Pricing(block, this.demand, potential, edges);
    pricing.levelColumns();
    const swept = Math.ceil((tuning.sweptShare * block.target.length) / block.leftCount);
    // Under upper bounds, a row fills about as many edges as it has in a feasible point.
    const { isPlain } = block.squares;
    const candidates =
      tuning.candidatesPerRow +
      (isPlain ? 0 : Math.ceil((2 * block.feasibleSupport.length) / block.leftCount));
    const spread = pricing.spread(candidates);
    const mayBeWide = this.isDense && (spread < 1 || swept < candidates);
    if (mayBeWide && pricing.spread(swept) < 1 && this.byGaussSeidel()) return this.swept();

    const reach = Math.max(tuning.candidateMass, spread);
    const inflated = Math.max(1, spread / tuning.continuation);
    const least = Math.max(1, spread / tuning.maxSpread);
    if (!this.isDense) edges.addAll();
    pricing.balanceRows(reach, inflated);
    if (this.needsRecentring(least)) return undefined;
    const price = (): number =>
      edges.isWhole
        ? 0
        : pricing.addCandidates(reach) || Number(!isPlain && edges.addNearlyTight(potential, 0));
    // In a near-assignment problem, larger margins open more edges, and Newton's method quickly finds
    // a potential that is roughly right for the true ones too.
    if (inflated > 2 && !edges.isWhole) this.byNewton(inflated, tuning.roughMiss, price);
    const converged = this.byNewton(least, 0, price);
    if (this.needsRecentring(least)) return undefined;
    if (converged || this.byInteriorPoint(least, inflated, pricing, price)) {
      edges.dropSlack(potential, tuning.nearlyTight * least * scale);
    }
    if (this.needsRecentring(least)) return undefined;
    // A margin too small for the floats to see has been left without a tight edge.
    const hasTiny = this.demand.some((value) => Math.abs(value) < tuning.tinyMargin * scale);
    if (!edges.isWhole && hasTiny) pricing.addNearest();
    return this.proposal();
  }

  private needsRecentring(inflation: number): boolean {
    // One hub's large margin must not hide that all the other flows are small.
    const mean = this.demand.reduce((sum, value) => sum + Math.abs(value), 0) / this.demand.length;
    const flow = inflation * (mean || this.scale);
    const size = largestMagnitude(this.potential);
    return size > tuning.recentreAbove * flow && size < Infinity && this.setbacksLeft > 0;
  }

  private byGaussSeidel(): boolean {
    return gaussSeidel(this.block, this.demand, this.potential, this.settings);
  }

  /** While the candidates are far from right, it pays to price again after very few steps. */
  private byNewton(inflation: number, tolerance: number, price: () => number): boolean {
    const { newton, potential } = this;
    let steps = this.edges.isWhole ? Infinity : tuning.stepsPerPass.first;
    for (let pass = 0; pass < tuning.maxPasses; pass++) {
      const converged = this.run(inflation, (it) => newton.run(it, potential, tolerance, steps));
      const violated = price();
      if (converged ? violated === 0 : steps === Infinity) return converged;
      const isNear = violated < tuning.fewViolated * this.block.leftCount;
      steps = isNear || steps >= tuning.stepsPerPass.most ? Infinity : steps + 1;
    }
    return false;
  }

  /** This method ends far from every constraint it knows, so each vertex needs its nearest ones. */
  private byInteriorPoint(least: number, inflated: number, pricing: Pricing, price: () => number) {
    const { edges, newton, potential } = this;
    if (!edges.isWhole) edges.dropSlack(potential, 0);
    let converged = false;
    for (let pass = 0, violated = 1; pass < tuning.maxPasses && violated > 0; pass++) {
      for (let i = 0; i < tuning.nearestEdges && !edges.isWhole; i++) pricing.addNearest();
      converged = this.run(least, (it) =>
        newton.runAfterInteriorPoint(it, potential, 0, inflated / least),
      );
      violated = price();
    }
    return converged;
  }

  /** Runs a method on the working set, with the margins and bounds inflated and then scaled to about 1. */
  private run(inflation: number, method: (problem: FloatProblem) => boolean): boolean {
    const { block, edges, potential } = this;
    const unit = 2 ** Math.ceil(Math.log2(inflation * this.scale));
    const demand = doubles(potential.length);
    for (let v = 0; v < demand.length; v++) {
      demand[v] = (this.demand[v] / unit) * inflation;
      potential[v] /= unit;
    }
    const target = scaled(edges, block.target, unit);
    const bounds = (values: Float64Array) => scaled(edges, values, unit / inflation, true);
    const floor = block.squares.isPlain ? doubles(edges.size) : bounds(block.floor);
    const ceiling = block.squares.isPlain ? block.ceiling : bounds(block.ceiling);
    const problem = floatProblem(edges, { graph: edges.graph(), demand, target, floor, ceiling });
    const converged = method(problem);
    this.activeBound = activeBounds(problem, potential);
    for (let v = 0; v < potential.length; v++) potential[v] *= unit;
    return converged;
  }

  private swept(): Proposal {
    const { block, potential, activeBound, scale, edges } = this;
    const filled = (): WorkingSet => (
      edges.addNearlyTight(potential, tuning.tinyMargin * scale),
      edges
    );
    return { block, potential, activeBound, scale, hasDenseSupport: true, edges: filled };
  }

  private proposal(): Proposal {
    const { block, potential, activeBound, scale, edges } = this;
    const hasDenseSupport = edges.size > this.settings.denseSupportDegree * potential.length;
    return { block, potential, activeBound, scale, hasDenseSupport, edges: () => edges };
  }
}

/** The working set's entries in this unit. */
function scaled(
  set: WorkingSet,
  values: Float64Array,
  unit: number,
  isBound = false,
): Float64Array {
  const mask = maskOf(values);
  const result = doubles(set.size);
  for (let i = 0; i < result.length; i++) {
    const value = values[set.edge(i) & mask] / unit;
    result[i] = isBound ? boundOrNone(value) : clamped(value);
  }
  return result;
}

/** The root of the mean square. */
function typicalMagnitude(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += clamped(values[i]) ** 2;
  return Math.sqrt(sum / values.length);
}
