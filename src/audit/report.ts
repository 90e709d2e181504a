// What an audit says, as plain data that JSON holds. Every verdict, diagnosis and count in it comes
// from exact comparison; the figures are rounded afterwards, for display.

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
  readonly margin: Figure;
  /** sum − margin. */
  readonly residual: Figure;
}

/** How the answer misses the polytope. A key is absent where that condition holds exactly. */
export interface FeasibilityReport {
  /** The most by which any one constraint fails. */
  readonly violation?: Figure;
  readonly rowSum?: WorstSum;
  readonly columnSum?: WorstSum;
  readonly negative?: {
    readonly count: number;
    readonly worst: Place & { readonly value: Figure };
  };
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
  /** Edges where the answer is not 0 and x* is. Under a `bounded` certificate: x* ≤ radius < |answer|. */
  readonly shouldBeZero: CellTally;
  /** Edges where the answer is 0 and x* is proved positive. */
  readonly shouldBePositive: CellTally;
  /** ‖x − a‖², summed over the edges. */
  readonly objective: {
    readonly answer: Figure;
    /** That of the certified point: the optimum is no larger, and at most radius² smaller. */
    readonly optimum: Figure;
    /**
     * answer − optimum, which only an answer outside the polytope can make negative. Absent where it
     * is too near radius² to be known.
     */
    readonly excess?: Figure;
  };
}

export interface CircuitCell extends Place {
  /** +1 where the step is added, −1 where it is taken away. */
  readonly sign: 1 | -1;
  readonly answer: Figure;
  readonly target: Figure;
}

/** A change that keeps every sum, makes no entry negative, and lowers the objective. */
export interface CircuitReport {
  readonly cells: readonly CircuitCell[];
  /** Σ sign × (answer − target), which is negative. */
  readonly slope: Figure;
  readonly step: Figure;
  /** The fall in the objective: −(2 × slope × step + cells × step²). */
  readonly gain: Figure;
}

/** Hall's condition, broken: these vertices need more than all their neighbours can take. */
export interface HallReport {
  readonly side: "left" | "right";
  readonly vertices: readonly number[];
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

export type Diagnosis =
  // These three pass.
  | "exact"
  | "within-tolerance"
  | "rightly-infeasible"
  // These fail.
  | "outside-polytope"
  | "not-nearest"
  | "not-finite"
  | "wrongly-infeasible"
  | "problem-infeasible";

export interface AuditReport {
  readonly verdict: "pass" | "fail";
  readonly diagnosis: Diagnosis;
  /** max |x − x*|, to within the certificate's radius. Present where there is a finite x and an x*. */
  readonly maxError?: number;
  readonly tolerance: Figure;
  readonly size: { readonly rows: number; readonly columns: number; readonly edges: number };
  /** The certificate that the checker accepted, on which the verdict rests. */
  readonly certificate:
    | { readonly claim: "optimal" | "cheapest" | "infeasible" }
    | { readonly claim: "bounded"; readonly radius: Figure };
  readonly nonFinite?: {
    readonly count: number;
    readonly first: readonly (Place & { readonly text: string })[];
  };
  readonly feasibility?: FeasibilityReport;
  readonly comparison?: ComparisonReport;
  readonly circuit?: CircuitReport;
  readonly hall?: HallReport;
  readonly hint?: Hint;
  /** The answer passed, but no margin exceeds the tolerance, so all zeros would pass as well. */
  readonly toleranceCoversMargins?: true;
}
