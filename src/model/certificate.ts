// A certificate in memory. Nothing here is known to be true until the checker accepts it: an edge
// may be repeated or out of range, and a list may have the wrong length.
import type { BothSides, ExactVector, Rational } from "./problem.js";

/** x(edges[i]) = values[i], by strictly increasing edge, and 0 on every other edge. */
export interface SparsePoint {
  readonly edges: readonly number[] | Int32Array;
  /** In a vector, the values on one grid share a unit and need no bigint each. */
  readonly values: readonly Rational[] | ExactVector;
}

/** A point with a fraction of its own for each value. */
export interface ListedPoint extends SparsePoint {
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
}

/** A point and a potential. On its own it claims nothing, and is evidence in an audit of a plan. */
export interface Witness {
  readonly x: SparsePoint;
  readonly rho: BothSides<readonly Rational[]>;
}

/** x is the nearest point. */
export interface OptimalCertificate extends Witness {
  readonly claim: "optimal";
  /** Σ w(e)(x(e) − a(e))². */
  readonly squaredDistance?: Rational;
}

/** x is in the polytope, and ‖x − x*‖₂ ≤ `radius`, whatever the weights. */
export interface BoundedCertificate extends Witness {
  readonly claim: "bounded";
  readonly radius: Rational;
  readonly squaredDistance?: Rational;
}

/** x is in the polytope, and no point of it costs less. */
export interface CheapestCertificate extends Witness {
  readonly claim: "cheapest";
  /** Σ c(e)x(e). */
  readonly cost?: Rational;
  readonly squaredDistance?: undefined;
}

/** x is in the polytope, and no entry is further than `radius` from the scaling x*. */
export interface WithinCertificate extends Witness {
  readonly claim: "within";
  readonly radius: Rational;
  readonly squaredDistance?: undefined;
}

/** The polytope is empty, by Hoffman's cut: these vertices need more than can be placed. */
export interface InfeasibleCertificate {
  readonly claim: "infeasible";
  readonly side: "left" | "right";
  readonly vertices: readonly number[];
  /** The cut's vertices on the other side. By default, the neighbours of `vertices`. */
  readonly others?: readonly number[];
}

export type PointCertificate =
  OptimalCertificate | BoundedCertificate | CheapestCertificate | WithinCertificate;
export type Certificate = PointCertificate | InfeasibleCertificate;

/** The earliest version of the format that can hold it. */
export function certificateVersion(certificate: Certificate): 1 | 2 | 3 {
  if (certificate.claim === "infeasible") return certificate.others ? 2 : 1;
  return ({ optimal: 1, bounded: 1, cheapest: 2, within: 3 } as const)[certificate.claim];
}

/** How far an entry of x may be from x*. Undefined where x is exact, or there is none. */
export const radiusOf = (certificate: Certificate): Rational | undefined =>
  "radius" in certificate ? certificate.radius : undefined;
