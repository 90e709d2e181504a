// The public JSON documents. The files in schemas/ are generated from these types and their tags.

/**
 * A number that means exactly what is written: `0.1`, `"1e-1"` and `"1/10"` are the same.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
export type NumberText = number | string;

/**
 * A number above 0.
 * @allOf [{"exclusiveMinimum": 0}]
 * @pattern ^\+?(?=[\d.]*[1-9])((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
type Weight = number | string;

/**
 * null stands where there is no edge.
 * @allOf [{"exclusiveMinimum": 0}]
 * @pattern ^\+?(?=[\d.]*[1-9])((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
type WeightOrNone = number | string | null;

/**
 * A lower bound. null and minus infinity are none.
 * @pattern ^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)|-([Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞))$
 */
type Least = number | string | null;

/**
 * An upper bound. null and infinity are none.
 * @pattern ^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)|\+?([Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞))$
 */
type Most = number | string | null;

/**
 * A sum, or `[least, most]`.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
 */
export type MarginDocument = NumberText | [Least, Most];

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
 * Among the x within the bounds whose edges add up to the margins, find the one nearest to the target,
 * a cheapest one, or the scaling of a seed. A problem has rows, in `matrix` or `costs`, or else `left`,
 * `right` and `edges`.
 * @oneOf [{"required": ["matrix"], "properties": {"edges": false, "target": false, "costs": false}}, {"required": ["left", "right", "edges"], "properties": {"matrix": false, "costs": false}}, {"required": ["costs"], "properties": {"costs": {"type": "array"}, "matrix": false, "target": false, "weights": false}, "if": {"required": ["edges"]}, "then": {"required": ["left", "right"], "properties": {"costs": {"items": {"type": ["number", "string"]}}}}, "else": {"properties": {"costs": {"items": {"type": "array"}}}}}, {"required": ["distance", "costs", "matrix"], "properties": {"edges": false, "target": false}}, {"required": ["distance", "costs", "left", "right", "edges", "target"], "properties": {"matrix": false}}]
 * @allOf [{"if": {"required": ["version"], "properties": {"version": {"const": 1}}}, "then": {"properties": {"weights": false, "lower": false, "upper": false, "costs": false}}}, {"if": {"required": ["distance"]}, "then": {"properties": {"version": {"const": 3}, "weights": false}}}]
 */
export interface ProblemObject {
  format?: "matchpoint-problem";
  /** Version 1 has no weights, bounds or costs, and its margins are numbers of at least 0. Only 3 has `distance`. */
  version?: 1 | 2 | 3;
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
  /** Minimise Σ |a|(z ln z − z + 1) + Σ c x, where z = x/a ≥ 0 and the seed a is `target` or `matrix`. */
  distance?: "entropy";
  /** One number an edge; 0 by default, and 1 under entropy. */
  target?: NumberText[] | Float64Array;
  /** Stands for `edges` and `target`; null is no edge. */
  matrix?: MatrixDocument;
  /**
   * In place of `target` or `matrix`: minimise Σ c(e)x(e). Under entropy they may also stand beside the
   * seed, and there one number may serve all edges.
   * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
   */
  costs?: NumberText | NumberText[] | Float64Array | MatrixDocument;
  /**
   * One for all edges, one for each, or rows; 1 by default.
   * @exclusiveMinimum 0
   * @pattern ^\+?(?=[\d.]*[1-9])((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)$
   */
  weights?: Weight | Weight[] | Float64Array | (WeightOrNone[] | Float64Array)[];
  /**
   * One for all edges, one for each, or rows; 0 by default, and none under entropy.
   * @pattern ^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)|-([Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞))$
   */
  lower?: Least | Least[] | Float64Array | (Least[] | Float64Array)[];
  /**
   * One for all edges, one for each, or rows; none by default.
   * @pattern ^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*)|\+?([Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞))$
   */
  upper?: Most | Most[] | Float64Array | (Most[] | Float64Array)[];
  /** One for each vertex; 1 by default. */
  margins?: { left?: MarginDocument[] | Float64Array; right?: MarginDocument[] | Float64Array };
}

/** Rows of equal length. */
export type MatrixDocument = (MatrixEntry[] | Float64Array | Float32Array)[];

export type ProblemDocument = ProblemObject | MatrixDocument;

interface CertificateHeader {
  format?: "matchpoint-certificate";
  version?: 1 | 2 | 3;
}

interface PointClaimDocument extends CertificateHeader {
  /** By strictly increasing edge; edges left out are 0. */
  x: EdgeValue[];
  /** The potential: one number a vertex. */
  rho: { left: NumberText[]; right: NumberText[] };
}

interface NearestClaimDocument extends PointClaimDocument {
  /** Σ w(e)(x(e) − a(e))², which the checker verifies where present. */
  squaredDistance?: NumberText;
}

/** x is the nearest point. */
export interface OptimalDocument extends NearestClaimDocument {
  claim: "optimal";
}

/** x is in the polytope, and within `radius` of the nearest point. */
export interface BoundedDocument extends NearestClaimDocument {
  claim: "bounded";
  radius: NumberText;
}

/** x is in the polytope, and no point of it costs less. */
export interface CheapestDocument extends PointClaimDocument {
  version?: 2 | 3;
  claim: "cheapest";
  /** Σ c(e)x(e), which the checker verifies where present. */
  cost?: NumberText;
  /** @ignore */
  squaredDistance?: undefined;
}

/** x is in the polytope, and no entry is further than `radius` from the scaling. */
export interface WithinDocument extends PointClaimDocument {
  version?: 3;
  claim: "within";
  radius: NumberText;
  /** @ignore */
  squaredDistance?: undefined;
}

/**
 * The polytope is empty: these vertices need more than can be placed.
 * @allOf [{"not": {"required": ["version", "others"], "properties": {"version": {"const": 1}}}}]
 */
export interface InfeasibleDocument extends CertificateHeader {
  claim: "infeasible";
  side: "left" | "right";
  /**
   * Strictly increasing.
   * @items.type integer
   */
  vertices: number[];
  /**
   * The cut's vertices on the other side, strictly increasing. By default, the neighbours of `vertices`.
   * @allOf [{"items": {"type": "integer"}}]
   */
  others?: number[];
}

export type CertificateDocument =
  OptimalDocument | BoundedDocument | CheapestDocument | WithinDocument | InfeasibleDocument;

/**
 * An entry of a solution. NaN and Infinity are well-formed, as is null, and fail an audit.
 * @pattern ^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|\d+[/]0*[1-9]\d*|[Nn][Aa][Nn]|[Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|∞)$
 */
type SolutionEntry = number | string | null;

/** An index from 0, or a label. */
type Vertex = number | string;

/** For a cheapest plan: a column for each row, with −1 or null for none, or pairs `[row, column]`. */
type AssignmentDocument =
  | number[]
  | Int32Array
  | { assignment: (Vertex | null)[] | Int32Array }
  | { pairs: [Vertex, Vertex][] };

/** A matrix of the problem's shape, one number an edge, an assignment, or the claim that there is none. */
export type SolutionDocument =
  | (SolutionEntry[] | Float64Array | Float32Array)[]
  | { x: SolutionEntry[] | Float64Array | Float32Array }
  | AssignmentDocument
  | { infeasible: true };
