// Someone's bare answer to a problem, laid on that problem's edges.
import type { Phrase } from "./phrase.js";
import type { EdgeList, ExactVector, Problem, Rational } from "./problem.js";

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** What an answer's numbers were held as. Text that is not all whole numbers counts as `float64`. */
export type NumberType = "integer" | "float64" | "float32" | "float16" | "bfloat16";

/** One way to take an answer's numbers. */
export interface Form {
  /** Completes "read as …", such as "a column for each row". */
  readonly how: string;
  /** What says that this is the form, as in "pass …". */
  readonly cure: Phrase;
}

export interface PointSolution {
  readonly kind: "point";
  /** It sets an audit's default allowance for rounding. By default, `float64`. */
  readonly numberType?: NumberType;
  readonly form?: Form;
  /** The same numbers in each other form that fits them. An audit gives a verdict only if all agree. */
  readonly rivals?: readonly PointSolution[];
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

export type ListedProblem = Problem & {
  /** Absent where the file's edges are the problem's, in the same order. */
  readonly fileEdges?: FileEdges;
};
