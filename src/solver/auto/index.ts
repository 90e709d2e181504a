// The default solver: floats propose, integers decide. Each objective has a folder, and all of them stand
// on flows/, linear/ and numbers/, which know no objective.
import type { Certificate } from "../../model/certificate.js";
import { defaultLimits } from "../../model/limits.js";
import { weightsOf } from "../../model/polytope.js";
import type { NoField, Problem } from "../../model/problem.js";
import { solveCheapest } from "./cheapest/index.js";
import { solveEntropy } from "./entropy/index.js";
import { maximumFlow } from "./flows/dinic.js";
import { hoffmanCut, unequalTotals } from "./flows/hoffman-cut.js";
import { Network } from "./flows/network.js";
import { solveNearest } from "./nearest/index.js";
import { Squares } from "./nearest/squares.js";
import type { AutoOptions } from "./options.js";
import { defaultTuning } from "./tuning.js";

export { CertificateTooLarge } from "./nearest/exact/size-limit.js";
export { fallbackTolerance } from "./nearest/fallback.js";
export { defaultMaxCertificateBytes, type AutoOptions } from "./options.js";

/**
 * A certificate for the problem, not yet checked. The same input gives the same one.
 * @throws InputError past a limit; CertificateTooLarge for that on an exact certificate's size.
 */
export function solveAuto(problem: Problem, options: AutoOptions = {}): Certificate {
  const { objective, target, weights, cost, ...polytope } = {
    cost: undefined,
    ...problem,
    weights: weightsOf(problem),
  };
  const { left, right, edges, lower, upper, margins, ...rest } = polytope;
  rest satisfies NoField;
  // The network reads these, and the scaling its costs.
  void [left, right, edges, lower, upper, margins, cost];
  const { limits = defaultLimits, onPhase = ignore } = options;
  const settings = { limits, onPhase, ...defaultTuning, ...options.tuning };
  const network = new Network(problem, limits);
  const solvers: Record<Problem["objective"], () => Certificate> = {
    nearest: () => solveNearest(new Squares(network, target, weights), settings, options),
    cheapest: () => solveCheapest(network, target, settings) ?? hoffmanCut(maximumFlow(network)),
    entropy: () => solveEntropy(network, settings, options.tolerance),
  };
  return unequalTotals(network) ?? solvers[objective]();
}

function ignore(): void {}
