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
import { clamped, type FloatProblem } from "./problem.js";

export interface Proposal {
  /** It may be anything, NaN included. */
  readonly potential: Float64Array;
  /** The edges that the potential leaves tight or nearly so. */
  readonly edges: WorkingSet;
}

/** Candidates a row, at least. With 12, transport between two unlike clouds took twice the steps. */
const CANDIDATES = 20;
/** A row's candidates would also carry this many times its margin. */
const REACH = 1.5;
/** The margins that open all the candidates, over those that a first, rough solve is given. */
const HEADROOM = 8;
/** Margins further below the target's spread are raised to this, since floats would lose them. */
const MAX_SPREAD = 1e7;
const MAX_PASSES = 30;

export function propose(block: Block, marginDenominator: bigint, settings: Settings): Proposal {
  const demand = doubles(block.vertexCount);
  block.demand.forEach((num, v) => (demand[v] = toDouble({ num, den: marginDenominator })));
  const potential = doubles(block.vertexCount);
  const edges = new WorkingSet(block);
  const pricing = new Pricing(block, demand, potential, edges);
  const minimiser = new Minimiser(settings);

  pricing.levelColumns();
  const spread = pricing.spread(CANDIDATES);
  const reach = Math.max(REACH, spread);
  const generous = Math.max(1, spread / HEADROOM);
  const least = Math.max(1, spread / MAX_SPREAD);
  if (block.approximateTarget.length <= settings.denseDegree * block.vertexCount) edges.addAll();
  pricing.balanceRows(reach, generous);

  /** Runs a method on the working set, with the margins inflated and then scaled to about 1. */
  const run = (inflation: number, method: (problem: FloatProblem) => boolean): boolean => {
    const unit = 2 ** Math.ceil(Math.log2(inflation * largestMagnitude(demand)));
    multiply(potential, 1 / unit);
    const converged = method(floatProblem(edges, demand, inflation, unit));
    multiply(potential, unit);
    return converged;
  };
  const price = (): number => (edges.isWhole ? 0 : pricing.addCandidates(reach));

  /** While the candidates are far from right, it pays to price again after very few steps. */
  const byNewton = (inflation: number, tolerance: number): boolean => {
    let steps = edges.isWhole ? Infinity : 2;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const converged = run(inflation, (it) => minimiser.quickly(it, potential, tolerance, steps));
      const violated = price();
      if (converged ? violated === 0 : steps === Infinity) return converged;
      steps = violated < block.leftCount / 20 || steps >= 8 ? Infinity : steps + 1;
    }
    return false;
  };

  /** This method ends far from every constraint it knows, so each vertex needs its nearest ones. */
  const byInteriorPoint = (): boolean => {
    if (!edges.isWhole) edges.dropSlack(potential, 0);
    let converged = false;
    for (let pass = 0, violated = 1; pass < MAX_PASSES && violated > 0; pass++) {
      for (let i = 0; i < 8 && !edges.isWhole; i++) pricing.addNearest();
      converged = run(least, (it) => minimiser.surely(it, potential, 0, generous / least));
      violated = price();
    }
    return converged;
  };

  // In a near-assignment problem, larger margins open more edges, and Newton's method quickly finds
  // a potential that is roughly right for the true ones too.
  if (generous > 2 && !edges.isWhole) byNewton(generous, 0.05);
  if (byNewton(least, 0) || byInteriorPoint()) {
    edges.dropSlack(potential, 1e-4 * least * largestMagnitude(demand));
  }
  // A margin too small for the floats to see has been left without a tight edge.
  const unseen = 1e-10 * largestMagnitude(demand);
  if (!edges.isWhole && demand.some((value) => Math.abs(value) < unseen)) pricing.addNearest();
  return { potential, edges };
}

function multiply(vector: Float64Array, factor: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

function floatProblem(
  set: WorkingSet,
  margins: Float64Array,
  inflation: number,
  unit: number,
): FloatProblem {
  const demand = doubles(margins.length);
  for (let v = 0; v < demand.length; v++) demand[v] = (margins[v] / unit) * inflation;
  return { graph: set.graph(), target: scaledTarget(set, unit), floor: doubles(set.size), demand };
}

function scaledTarget(set: WorkingSet, unit: number): Float64Array {
  const target = doubles(set.size);
  for (let i = 0; i < target.length; i++) target[i] = clamped(set.target(i) / unit);
  return target;
}
