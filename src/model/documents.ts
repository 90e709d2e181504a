// The public JSON documents. The files in schemas/ are generated from these types and their tags.

/**
 * A number that means exactly what is written: `0.1`, `"1e-1"` and `"1/10"` are the same.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
export type NumberText = number | string;

/**
 * A number that is at least 0.
 * @minimum 0
 * @pattern ^(\+?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)|-((0+(\.0*)?|\.0+)([eE][+-]?\d+)?|0+[/]0*[1-9]\d*))$
 */
type Margin = number | string;

/**
 * An entry of a matrix, or null for no edge.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
type MatrixEntry = NumberText | null;

/**
 * `[row, column]`, counting from 0.
 * @allOf [{"items": {"type": "integer", "minimum": 0}}]
 */
type Edge = [number, number];

/**
 * `[edge, value]`. An edge out of range is well-formed, and the checker rejects it.
 * @allOf [{"items": [{"type": "integer"}, true]}]
 */
type EdgeValue = [number, NumberText];

/**
 * Find the point nearest to the target, among x ≥ 0 on the edges that add up to the margins. A
 * problem has either `matrix`, or `left`, `right` and `edges`.
 * @oneOf [{"required": ["matrix"], "properties": {"edges": false, "target": false}}, {"required": ["left", "right", "edges"], "properties": {"matrix": false}}]
 */
export interface ProblemObject {
  format?: "matchpoint-problem";
  version?: 1;
  /**
   * The rows: a count, or a list of labels.
   * @minimum 0
   * @multipleOf 1
   */
  left?: number | string[];
  /**
   * The columns: a count, or a list of labels.
   * @minimum 0
   * @multipleOf 1
   */
  right?: number | string[];
  /** An edge's number is its place in this list. */
  edges?: Edge[];
  /** One number an edge; 0 by default. */
  target?: NumberText[] | Float64Array;
  /** Stands for `edges` and `target`; null is no edge. */
  matrix?: MatrixDocument;
  /** One number a vertex; 1 by default. */
  margins?: { left?: Margin[] | Float64Array; right?: Margin[] | Float64Array };
}

/** Rows of equal length. */
export type MatrixDocument = (MatrixEntry[] | Float64Array)[];

export type ProblemDocument = ProblemObject | MatrixDocument;

interface CertificateHeader {
  format?: "matchpoint-certificate";
  version?: 1;
}

interface PointClaimDocument extends CertificateHeader {
  /** By strictly increasing edge; edges left out are 0. */
  x: EdgeValue[];
  /** The potential: one number a vertex. */
  rho: { left: NumberText[]; right: NumberText[] };
  /** ‖x − a‖², which the checker verifies where present. */
  squaredDistance?: NumberText;
}

/** x is the nearest point. */
export interface OptimalDocument extends PointClaimDocument {
  claim: "optimal";
}

/** x is in the polytope, and within `radius` of the nearest point. */
export interface BoundedDocument extends PointClaimDocument {
  claim: "bounded";
  radius: NumberText;
}

/** The polytope is empty: these vertices need more than their neighbours can take. */
export interface InfeasibleDocument extends CertificateHeader {
  claim: "infeasible";
  side: "left" | "right";
  /**
   * Strictly increasing.
   * @items.type integer
   */
  vertices: number[];
}

export type CertificateDocument = OptimalDocument | BoundedDocument | InfeasibleDocument;

/**
 * An entry of a solution. NaN and Infinity are well-formed, as is null, and fail an audit.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*|[Nn][Aa][Nn]|[Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞)$
 */
type SolutionEntry = number | string | null;

/** A matrix of the problem's shape, one number an edge, or the claim that there is no solution. */
export type SolutionDocument =
  (SolutionEntry[] | Float64Array)[] | { x: SolutionEntry[] | Float64Array } | { infeasible: true };
