// What an audit says, as plain data that JSON holds. The verdict is the kernel's, every count comes
// from exact comparison, and the figures are rounded afterwards, for display.
import type { Feature } from "../model/polytope.js";

/** An exact quantity, for display. */
export interface Figure {
  /** The nearest double, or the largest one beyond the doubles' range. */
  readonly value: number;
  /** Exact where that is short, and otherwise a decimal after "≈". A bound is rounded outwards. */
  readonly text: string;
}

export interface Place {
  /** Indices from 0. */
  readonly row: number;
  readonly column: number;
  /** Absent where the cell is no edge. */
  readonly edge?: number;
  /** By labels, where the problem has them. */
  readonly name: string;
}

/** One cell of the answer beside the same cell of x*. */
export interface CellComparison extends Place {
  readonly answer: Figure;
  /** Within the certificate's radius of x*. */
  readonly nearest: Figure;
  /** answer − nearest. */
  readonly error: Figure;
}

/** How many cells have some fault, and the few with the largest errors. */
export interface CellTally {
  readonly count: number;
  /** How many of them are proved to be off by more than the tolerance. */
  readonly beyondTolerance: number;
  readonly worst: readonly CellComparison[];
}

export interface WorstSum {
  readonly index: number;
  readonly name: string;
  readonly sum: Figure;
  /** For a range, the end that the sum passes. */
  readonly margin: Figure;
  /** Which end that is. Absent where the margin is one number. */
  readonly end?: "least" | "most";
  /** sum − margin. */
  readonly residual: Figure;
}

/** How many entries break bounds of one kind, and the one that is furthest out. */
export interface BrokenBounds {
  readonly count: number;
  /** `bound` is absent where it is 0. */
  readonly worst: Place & { readonly value: Figure; readonly bound?: Figure };
}

/** How the answer misses the polytope. A key is absent where that condition holds exactly. */
export interface FeasibilityReport {
  /** The most by which any one constraint fails. */
  readonly violation?: Figure;
  readonly rowSum?: WorstSum;
  readonly columnSum?: WorstSum;
  /** Below a lower bound of 0, which is the default. */
  readonly negative?: BrokenBounds;
  /** Below any other lower bound. */
  readonly belowLower?: BrokenBounds;
  readonly aboveUpper?: BrokenBounds;
  readonly offEdge?: {
    readonly count: number;
    /** The sum of the absolute values. */
    readonly mass: Figure;
    readonly worst: Place & { readonly value: Figure };
  };
}

/** The answer against x*. */
export interface ComparisonReport {
  /** What is proved of max |x − x*|. The two values are equal under an `optimal` certificate. */
  readonly errorAtLeast: Figure;
  readonly errorAtMost: Figure;
  /** False where the largest error is too near the certificate's radius to give more than those. */
  readonly isSharp: boolean;
  /** The cells with the largest errors, the largest first. */
  readonly worst: readonly CellComparison[];
  /** For a failing answer whose largest error `rtol` excuses: the cell that is furthest beyond it. */
  readonly culprit?: CellComparison;
  /** Edges where the answer is not 0 and x* is. Under a `bounded` certificate: x* ≤ radius < |answer|. */
  readonly shouldBeZero: CellTally;
  /** Edges where the answer is 0 and x* is proved not to be. */
  readonly shouldBePositive: CellTally;
  /** Σ w(x − a)², or the entropy with its costs, summed over the edges. */
  readonly objective: {
    readonly answer: Figure;
    /** That of the certified point: the optimum is no larger, and at most radius² × min w smaller. */
    readonly optimum: Figure;
    /**
     * answer − optimum, which only an answer outside the polytope can make negative. Absent where it
     * is too small to be known, beside that gap or the rounding of a long sum.
     */
    readonly excess?: Figure;
  };
}

/** A plan against a cheapest one. Where gains are maximised, `answer` and `optimum` are gains. */
export interface CostReport {
  readonly answer: Figure;
  readonly optimum: Figure;
  /** How much worse the answer is. Only an answer outside the polytope can make it negative. */
  readonly excess: Figure;
  /** The excess that a point of the polytope within the tolerance of the answer may have. */
  readonly allowance: Figure;
  /** The excess of such a point, where the answer fails though its own excess is allowed. */
  readonly mendedExcess?: Figure;
  readonly maximise?: true;
}

/** @deprecated No report has one. */
export interface Caution {
  readonly cause: "bounds" | "tolerance";
  readonly excess: Figure;
  readonly tolerance?: string;
  readonly explanation: string;
}

export interface CircuitCell extends Place {
  /** +1 where the step is added, −1 where it is taken away. */
  readonly sign: 1 | -1;
  readonly answer: Figure;
  /** The cell's target, cost or gain. */
  readonly target: Figure;
  /** Absent where every weight on the circuit is 1. */
  readonly weight?: Figure;
}

/** A sum that changes within its range. */
export interface PathEnd {
  readonly side: "left" | "right";
  readonly index: number;
  readonly name: string;
  readonly sign: 1 | -1;
}

/** A change that breaks no bound or margin, and improves the objective. */
export interface CircuitReport {
  readonly cells: readonly CircuitCell[];
  /** Present where the cells are a path: the two sums that change. All others stay. */
  readonly ends?: readonly PathEnd[];
  /** Σ sign × weight × (answer − target), which is negative. For a plan, Σ sign × target. */
  readonly slope: Figure;
  /** Σ weight. Absent for a plan. */
  readonly curvature?: Figure;
  readonly step: Figure;
  /** The improvement: −(2 × slope × step + curvature × step²), or for a plan |slope| × step. */
  readonly gain: Figure;
}

/** Hall's or Hoffman's condition, broken: these vertices need more than they can place. */
export interface HallReport {
  readonly side: "left" | "right";
  readonly vertices: readonly number[];
  /** The cut's vertices on the other side, where they are not the neighbours of `vertices`. */
  readonly others?: readonly number[];
  /** In words, by labels. */
  readonly explanation: string;
}

/** A guess at a slip in the answer. It has no bearing on the verdict. */
export interface Hint {
  /** Whether the whole answer looks like x* after the slip, or only its sums like the margins. */
  readonly about: "entries" | "sums";
  readonly transposed: boolean;
  /** The factor by which the answer looks too large; 1 where the scale is right. */
  readonly scale: number;
}

/** y₀ y₁ / (y₂ y₃) over four cells of a 2×2, which scaling rows and columns does not change. */
export interface OddsRatio {
  readonly cells: readonly Place[];
  readonly answer: number;
  readonly expected: number;
}

export type Diagnosis =
  // These three pass.
  | "exact"
  | "within-tolerance"
  | "rightly-infeasible"
  // These fail.
  | "outside-polytope"
  | "not-nearest"
  | "not-cheapest"
  | "stopped-early"
  | "other-gamma"
  | "underflow"
  | "not-a-scaling"
  | "not-finite"
  | "wrongly-infeasible"
  | "problem-infeasible";

export interface AuditReport {
  readonly verdict: "pass" | "fail";
  readonly diagnosis: Diagnosis;
  /** max |x − x*|, to within the certificate's radius. Needs a finite x and a nearest point x*. */
  readonly maxError?: number;
  /** An entry y may be off by `tolerance` + `rtol` × |y|. */
  readonly tolerance: Figure;
  readonly rtol: Figure;
  /** For a failing answer: values of these options, each of which alone would pass it. */
  readonly passesWith?: { readonly tolerance?: string; readonly gap?: string };
  readonly size: { readonly rows: number; readonly columns: number; readonly edges: number };
  /** What the problem has that the paper's has not, by its keys in a document. */
  readonly features?: readonly Feature[];
  /** How the answer's numbers were taken, such as "a column for each row". */
  readonly readAs?: string;
  /** How the inputs were read, and what was done to them. */
  readonly notes: readonly string[];
  /** Those of the notes which say that the problem may not be the one that was meant. */
  readonly warnings?: readonly string[];
  /** The two sides' totals differed by the tolerance or by rounding at most, and were made equal. */
  readonly rescaled?: { readonly difference: Figure; readonly explanation: string };
  /** The certificate that the checker accepted, on which the verdict rests. */
  readonly certificate:
    | { readonly claim: "optimal" | "cheapest" | "infeasible" }
    | { readonly claim: "bounded" | "within"; readonly radius: Figure };
  readonly nonFinite?: {
    readonly count: number;
    readonly first: readonly (Place & { readonly text: string })[];
  };
  readonly feasibility?: FeasibilityReport;
  readonly comparison?: ComparisonReport;
  /** For a cheapest plan, in place of `comparison`. */
  readonly cost?: CostReport;
  /** @deprecated Always absent. */
  readonly caution?: Caution;
  readonly circuit?: CircuitReport;
  readonly hall?: HallReport;
  readonly hint?: Hint;
  /** For an answer that fails as a scaling: the γ that it is one for, or a 2×2 that shows it to be none. */
  readonly scaling?: { readonly gamma?: number; readonly oddsRatio?: OddsRatio };
  /** The answer fails, but looks like a scaling, with this γ for costs, or like a nearest point. */
  readonly otherObjective?: { readonly entropy: boolean; readonly gamma?: number };
  /** The answer fails by about what float32 arithmetic loses, and would pass this tolerance. */
  readonly float32?: { readonly tolerance: number };
  /** The answer passed, but no margin exceeds the tolerance, so all zeros would pass as well. */
  readonly toleranceCoversMargins?: true;
}
