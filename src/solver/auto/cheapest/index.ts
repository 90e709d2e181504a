// A cheapest plan, by the network simplex method in rounds. Each round takes the tree's exact potential,
// adds edges that may save money to the candidates, and pivots on their magnified reduced costs.
//
//   network.ts         the polytope as supplies and capacities
//   costs.ts           the costs, within the doubles' range and over one denominator
//   candidates.ts      the arcs that are worked on, and filling.ts those that start full
//   potential.ts       the exact potential of a tree
//   pricing.ts         the edges that become candidates
//   reduced-costs.ts   their reduced costs, as whole numbers that doubles hold
//   simplex.ts         the pivots, on tree.ts
//   penalty.ts         the price of a missed margin, and the proof that one must be missed
//   plan.ts            the certificate
import type { CheapestCertificate } from "../../../model/certificate.js";
import type { Problem, Rational } from "../../../model/problem.js";
import { Candidates } from "./candidates.js";
import { costsOf, doubled } from "./costs.js";
import { fillGainfulEdges } from "./crash.js";
import { Network } from "./standard-form.js";
import { firstPenalty, raisedPenalty, shortVertices } from "./big-m.js";
import { planOf } from "./plan.js";
import { Potential } from "./potential.js";
import { Pricing } from "./pricing.js";
import { ReducedCosts } from "./reduced-costs.js";
import { Simplex } from "./network-simplex.js";
import { defaultCheapestTuning, type CheapestSettings } from "./tuning.js";

export { defaultCheapestTuning, type CheapestTuning } from "./tuning.js";

/** After each of these the penalty doubles unasked. On squared distances that halves the rounds. */
const EARLY_ROUNDS = 6;

/**
 * A cheapest vertex of the polytope with its proof, not yet checked, or undefined if the polytope is
 * empty. The problem must be well posed. The same input gives the same plan.
 * @throws InputError past a limit.
 */
export function solveCheapest(
  problem: Problem,
  settings: CheapestSettings,
): CheapestCertificate | undefined {
  const { limits, onPhase, ...tuning } = { ...defaultCheapestTuning, ...settings };
  const costs = costsOf(problem.target);
  const network = new Network(problem, limits);
  const candidates = new Candidates(network, costs.approximate);
  const pricing = new Pricing(network, costs, candidates, tuning, onPhase);
  pricing.start();
  const simplex = new Simplex(network, candidates, fillGainfulEdges(network, candidates, costs));

  let penalty: Rational | undefined = firstPenalty(costs, candidates, tuning.penaltyGrowth);
  for (let round = 0; penalty; round++) {
    const potential: Potential = new Potential(costs, candidates, simplex, penalty, limits);
    const reduce = () => new ReducedCosts(costs.grain, candidates, simplex, potential, onPhase);
    // Where plans fill many edges, a few for each vertex would take too many rounds.
    const isCrowded = candidates.reversedCount > tuning.fullPerVertex * network.hub;
    const mayBeMore = round === 0 || pricing.extend(potential, isCrowded);
    let reduced = reduce();
    // Where the doubles cannot rank the edges, exact arithmetic takes all that are in doubt at once.
    if (mayBeMore && !reduced.isPlain && pricing.extend(potential, true)) reduced = reduce();
    if (reduced.savingBits > -Infinity) {
      reduced.round();
      simplex.run(onPhase);
      if (round < EARLY_ROUNDS) penalty = doubled(penalty, 1);
      continue;
    }
    const isShort = shortVertices(simplex);
    if (!isShort.includes(1)) {
      const unscaled = potential.exact.map((value) => doubled(value, -costs.shift));
      return planOf(network, candidates, simplex, unscaled, limits);
    }
    penalty = raisedPenalty(network, candidates, potential, isShort, penalty, tuning.penaltyGrowth);
  }
  return undefined;
}
