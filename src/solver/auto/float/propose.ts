// The floats' first guess at a block's potential. Where the target's spread dwarfs the margins, the
// problem is nearly an assignment problem and Newton's method crawls. So the margins start inflated,
// and shrink by stages, each solved roughly from the one before.
import { toDouble } from "../../../model/number-text.js";
import { doubles } from "../arrays.js";
import type { Block } from "../blocks.js";
import { largestMagnitude } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import { WorkingSet } from "../working-set.js";
import { K, Newton, type FloatProblem } from "./newton.js";
import { Pricing } from "./pricing.js";

export interface Proposal {
  /** Finite, and otherwise anything. */
  readonly potential: Float64Array;
  /** The edges that the potential leaves tight or nearly so. */
  readonly edges: WorkingSet;
}
export const P = { open: 12, shrink: 4, rough: 0.05, reach: 1.5, burst: 4, passes: 0, div: 4 };

export function propose(block: Block, marginDenominator: bigint, settings: Settings): Proposal {
  const demand = doubles(block.vertexCount);
  block.demand.forEach((num, v) => (demand[v] = toDouble({ num, den: marginDenominator })));
  const largest = largestMagnitude(demand);
  const potential = doubles(block.vertexCount);
  const candidates = new WorkingSet(block);
  if (block.approximateTarget.length <= settings.denseDegree * block.vertexCount)
    candidates.addAll();

  const pricing = new Pricing(block);
  pricing.centreColumns(potential);
  const spread = Math.min(pricing.spread(potential, demand, P.open), 1e15);
  const reach = Math.max(P.reach, spread);
  let inflation = Math.max(1, spread / P.div);
  pricing.balanceRows(potential, demand, inflation, candidates, reach);
  if (K.log) console.log({ spread, reach, inflation });

  const newton = new Newton(settings);
  let problem = floatProblem(candidates, demand);
  const solveStage = (tolerance: number): boolean => {
    const inflated = demand.map((value) => inflation * value);
    if (candidates.isWhole)
      return newton.run({ ...problem, demand: inflated }, potential, tolerance, Infinity);
    let burst = P.burst;
    for (let steps = 0; steps < settings.newtonSteps; steps += burst) {
      const converged = newton.run({ ...problem, demand: inflated }, potential, tolerance, burst);
      const violated = pricing.addCandidates(candidates, potential, demand, reach);
      P.passes++;
      if (K.log) console.log({ violated, size: candidates.size });
      problem = floatProblem(candidates, demand);
      if (converged && violated === 0) return true;
      burst *= 2;
    }
    return false;
  };
  for (; inflation > 1.5; inflation /= P.shrink) solveStage(P.rough * inflation * largest);
  inflation = 1;
  const converged = solveStage(0);

  if (!potential.every(Number.isFinite)) potential.fill(0);
  if (!converged) return { potential, edges: candidates };
  const edges = new WorkingSet(block);
  edges.addDoubtful(potential, 1e-4 * largest);
  return { potential, edges };
}

function floatProblem(set: WorkingSet, demand: Float64Array): FloatProblem {
  const target = doubles(set.size);
  for (let i = 0; i < set.size; i++) {
    target[i] = Math.max(-1e100, set.block.approximateTarget[set.edge(i)]);
  }
  return { graph: set.graph(), target, floor: doubles(set.size), demand };
}
