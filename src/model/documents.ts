// The public JSON documents. The files in schemas/ are generated from these types.

/** A number that means exactly what is written: `0.1`, `"1e-1"` and `"1/10"` are the same. */
export type NumberText = number | string;

export interface ProblemObject {
  format?: "matchpoint-problem";
  version?: 1;
  /** A count, or a list of labels. */
  left?: number | string[];
  right?: number | string[];
  edges?: [number, number][];
  target?: NumberText[] | Float64Array;
  /** Stands for `edges` and `target`; null is no edge. */
  matrix?: MatrixDocument;
  margins?: { left?: NumberText[] | Float64Array; right?: NumberText[] | Float64Array };
}

export type MatrixDocument = ((NumberText | null)[] | Float64Array)[];

export type ProblemDocument = ProblemObject | MatrixDocument;

interface CertificateHeader {
  format?: "matchpoint-certificate";
  version?: 1;
}

interface PointClaimDocument extends CertificateHeader {
  /** `[edge, value]` by strictly increasing edge; edges left out are 0. */
  x: [number, NumberText][];
  rho: { left: NumberText[]; right: NumberText[] };
  squaredDistance?: NumberText;
}

export interface OptimalDocument extends PointClaimDocument {
  claim: "optimal";
}

export interface BoundedDocument extends PointClaimDocument {
  claim: "bounded";
  radius: NumberText;
}

export interface InfeasibleDocument extends CertificateHeader {
  claim: "infeasible";
  side: "left" | "right";
  vertices: number[];
}

export type CertificateDocument = OptimalDocument | BoundedDocument | InfeasibleDocument;

export type SolutionDocument =
  MatrixDocument | { x: NumberText[] | Float64Array } | { infeasible: true };
