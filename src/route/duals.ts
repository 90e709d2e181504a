// The certificate's ρ as prices, in the user's own sign and scale.
import { toDouble } from "../model/number-text.js";
import type { PointCertificate } from "../model/certificate.js";
import type { BothSides, Rational } from "../model/problem.js";
import { negative, one, times } from "../model/rational.js";
import type { StatedProblem } from "../statement/index.js";

/** ρ prices a plan's cost, an entropy, or half the squared distance. The last two may be a cost over γ. */
function priceOfRho({ objective, costs }: StatedProblem): Rational {
  if (!costs) return { nearest: { num: 2n, den: 1n }, cheapest: one, entropy: one }[objective];
  const factor = costs.gamma.num === 0n ? one : costs.gamma;
  return costs.maximise ? negative(factor) : factor;
}

/** How fast the optimum grows with each sum: Σ w(x − a)², the divergence, or the cost or gain with its regulariser. */
export function dualsOf(
  problem: StatedProblem,
  { rho }: PointCertificate,
): BothSides<Float64Array> {
  const factor = priceOfRho(problem);
  const prices = (side: readonly Rational[]) =>
    Float64Array.from(side, (value) => toDouble(times(value, factor)));
  return { left: prices(rho.left), right: prices(rho.right) };
}
