// A cheapest plan, by the network simplex method in rounds. Each round takes the tree's exact potential,
// adds edges that may save money to the candidates, and pivots on their magnified reduced costs.
import type { CheapestCertificate } from "../../../model/certificate.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import type { Network } from "../flows/network.js";
import type { Settings } from "../options.js";
import { tuning } from "../tuning.js";
import { deficitVertices, firstPenalty, raisedPenalty } from "./big-m.js";
import { Candidates } from "./candidates.js";
import { costsOf, doubled } from "./costs.js";
import { crash } from "./crash.js";
import { Simplex } from "./network-simplex.js";
import { planOf } from "./plan.js";
import { Potential } from "./potential.js";
import { Pricing } from "./pricing.js";
import { ReducedCosts } from "./reduced-costs.js";
import { StandardForm } from "./standard-form.js";

/**
 * A cheapest vertex of the polytope with its proof, or undefined if the polytope is empty. The problem
 * must be well posed, and the demands must add up to 0.
 */
export function solveCheapest(
  network: Network,
  givenCosts: ExactVector,
  settings: Settings,
): CheapestCertificate | undefined {
  const { limits, onPhase, penaltyGrowth } = settings;
  const costs = costsOf(givenCosts);
  const candidates = new Candidates(new StandardForm(network), costs.approximate);
  const pricing = new Pricing(network, costs, candidates, settings);
  const { supply, inBand } = crash(candidates, costs.approximate, settings.fullPerVertex);
  pricing.start();
  const simplex = new Simplex(candidates, supply);

  let penalty: Rational | undefined = firstPenalty(costs, candidates, penaltyGrowth);
  for (let round = 0; penalty; round++) {
    const potential: Potential = new Potential(costs, candidates, simplex, penalty, limits);
    const reduce = () => new ReducedCosts(costs.grain, candidates, simplex, potential, onPhase);
    // Where plans fill many edges, a few for each vertex would take too many rounds.
    const isCrowded = candidates.reversedCount > settings.fullPerVertex * network.vertexCount;
    const mayBeMore = round === 0 || pricing.extend(potential, isCrowded);
    let reduced = reduce();
    // Where the doubles cannot rank the edges, exact arithmetic takes all that are in doubt at once.
    if (mayBeMore && !reduced.isPlain && pricing.extend(potential, true)) reduced = reduce();
    if (reduced.savingBits > -Infinity) {
      reduced.round();
      // After a crash, the edges that are nearly tight make the first tree, whose potential is then good.
      simplex.run((round === 0 && inBand) || candidates.count, onPhase);
      if (round < tuning.doublingRounds) penalty = doubled(penalty, 1);
      continue;
    }
    const hasDeficit = deficitVertices(simplex);
    if (!hasDeficit.includes(1)) {
      const unscaled = potential.exact.map((value) => doubled(value, -costs.shift));
      return planOf(givenCosts, candidates, simplex, unscaled, limits);
    }
    penalty = raisedPenalty(costs, candidates, potential, hasDeficit, penalty, penaltyGrowth);
  }
  return undefined;
}
