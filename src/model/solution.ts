// Someone's bare answer to a problem, laid on that problem's edges.
import type { EdgeList, ExactVector, Problem, Rational } from "./problem.js";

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

/** The edges that a file lists, in its own order, which is the order of a list of numbers. */
export interface FileEdges extends EdgeList {
  /** What each is in the problem, or −1 where a flag has dropped it. */
  readonly edge: Int32Array;
  /** The format itself numbers the edges by row, so a list may just as well follow that order. */
  readonly isSortedByFormat: boolean;
}

export interface ListedProblem extends Problem {
  /** Absent where the file's edges are the problem's, in the same order. */
  readonly fileEdges?: FileEdges;
}
