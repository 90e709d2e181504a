// Someone's bare answer to a problem, laid on that problem's edges.
import type { ExactVector, Rational } from "./problem.js";

export interface Cell {
  readonly row: number;
  readonly column: number;
}

export interface PointSolution {
  readonly kind: "point";
  /** One entry an edge; 0 where the answer was not a finite number. */
  readonly x: ExactVector;
  /** Finite entries other than 0 on cells that are no edge. */
  readonly offEdge: readonly (Cell & { readonly value: Rational })[];
  /** How many entries were NaN or infinite, and the first few of them. */
  readonly nonFinite: {
    readonly count: number;
    readonly first: readonly (Cell & { readonly text: string })[];
  };
}

export type Solution = PointSolution | { readonly kind: "infeasible" };
