// A certificate in memory. Nothing here is known to be true until the checker accepts it: an edge
// may be repeated or out of range, and a list may have the wrong length.
import type { BothSides, Rational } from "./problem.js";

/** x(edges[i]) = values[i], by strictly increasing edge, and 0 on every other edge. */
export interface SparsePoint {
  readonly edges: readonly number[];
  readonly values: readonly Rational[];
}

interface PointClaim {
  readonly x: SparsePoint;
  readonly rho: BothSides<readonly Rational[]>;
  /** ‖x − a‖². */
  readonly squaredDistance?: Rational;
}

/** x is the nearest point. */
export interface OptimalCertificate extends PointClaim {
  readonly claim: "optimal";
}

/** x is in the polytope, and within `radius` of the nearest point. */
export interface BoundedCertificate extends PointClaim {
  readonly claim: "bounded";
  readonly radius: Rational;
}

/** The polytope is empty: these vertices need more than their neighbours can take. */
export interface InfeasibleCertificate {
  readonly claim: "infeasible";
  readonly side: "left" | "right";
  readonly vertices: readonly number[];
}

export type PointCertificate = OptimalCertificate | BoundedCertificate;
export type Certificate = PointCertificate | InfeasibleCertificate;
