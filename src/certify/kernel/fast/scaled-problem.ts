// A problem and a potential on one scale, as the passes of listed.ts and unlisted.ts read them.
import { multipliersOf, scaledBounds, scaleToFit, truncatedAll } from "./fixed-point.js";
import { isLinear, type Instance, type Potential } from "../input.js";
import { negated, product, quotient, type Meter, type Rational } from "../arithmetic/rational.js";
import { sharesOf, type Shares } from "./weights.js";

export interface Screen {
  readonly scale: Rational;
  /** scale / w₀. */
  readonly rhoScale: Rational;
  readonly shares: Shares;
  /** The multipliers of a, or of −c. */
  readonly target: BigInt64Array;
  /** l and −u. */
  readonly lower: BigInt64Array;
  readonly upper: BigInt64Array;
  /** ρ / w₀. */
  readonly left: BigInt64Array;
  readonly right: BigInt64Array;
}

/** On a scale of at most `largest`. */
export function screenOf(
  instance: Instance,
  rho: Potential,
  largest: Rational,
  meter: Meter,
): Screen {
  const shares = sharesOf(instance, meter);
  const rhoScale = scaleToFit(rho.right, scaleToFit(rho.left, quotient(largest, shares.base)));
  const scale = product(rhoScale, shares.base);
  const opposite = negated(scale);
  return {
    scale,
    rhoScale,
    shares,
    target: multipliersOf(instance.target.units, isLinear(instance) ? opposite : scale, meter),
    lower: scaledBounds(instance.lower, scale, meter),
    upper: scaledBounds(instance.upper, opposite, meter),
    left: truncatedAll(rho.left, rhoScale, meter),
    right: truncatedAll(rho.right, rhoScale, meter),
  };
}

/** Whether the graph is complete, and all edges have one weight and the same bounds. */
export function treatsEdgesAlike(instance: Instance, screen: Screen): boolean {
  const { shares, lower, upper } = screen;
  return instance.complete && !shares.vary && lower.length === 1 && upper.length === 1;
}
