// The problem in memory. Over the polytope
//
//     P = { x : l(e) ≤ x(e) ≤ u(e) on every edge,  lo(v) ≤ x(E_v) ≤ hi(v) at every vertex }
//
// find the point nearest to a, which minimises Σ w(e)(x(e) − a(e))², or a cheapest one, which minimises
// Σ c(e)x(e), or the scaling of a seed a, which minimises Σ |a|(z ln z − z + 1) + Σ c x with z = x/a.
// The paper has w = 1, l = 0, u = ∞ and lo = hi. What grows with the edges is a typed array.

/** num / den with den > 0, not necessarily in lowest terms. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

/**
 * Exact numbers without an object for each: entry i is `coefficient[i] × units[unit[i]]`.
 * Decimals share powers of ten as units, and binary floats powers of two. A number too long for
 * 64 bits is a unit of its own. A unit may have any sign.
 */
export interface ExactVector {
  readonly coefficient: BigInt64Array;
  readonly unit: Int32Array;
  readonly units: readonly Rational[];
  /**
   * Each entry as a double, off by at most 2⁻⁵⁰ of its size plus 2⁻¹⁰⁰⁰, and ±Infinity beyond the
   * doubles' range. For proposals and display, never for a verdict.
   */
  readonly approximate: Float64Array;
}

export interface Side {
  readonly count: number;
  readonly labels?: readonly string[];
}

/** Edge e joins `left[e]` to `right[e]`. Edges come in any order and may be parallel. */
export interface EdgeList {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

export interface BothSides<T> {
  readonly left: T;
  readonly right: T;
}

/** lo(v) ≤ hi(v). null is no end. */
export interface Range {
  readonly least: Rational | null;
  readonly most: Rational | null;
}

/** What the edges at a vertex add up to. */
export type Margin = Rational | Range;

/** One bound for each edge, or one for all. */
export interface Bounds {
  readonly values: ExactVector;
  /** As long as `values`. 1 where there is no bound, and the value is then 0. */
  readonly absent: Uint8Array;
}

/**
 * w = numerator / denominator. Each is positive, and has an entry for each edge or one for all. So
 * w = 1/|a| needs no fraction of its own for each edge.
 */
export interface Weights {
  readonly numerator: ExactVector;
  readonly denominator: ExactVector;
}

export interface EdgeData {
  readonly weights: Weights;
  readonly lower: Bounds;
  readonly upper: Bounds;
}

export interface Polytope extends BothSides<Side> {
  /** `"complete"` stands for every pair in row-major order: edge u × right.count + v joins u to v. */
  readonly edges: EdgeList | "complete";
  readonly lower: Bounds;
  readonly upper: Bounds;
  /** One entry a vertex. */
  readonly margins: BothSides<readonly Margin[]>;
}

export interface NearestProblem extends Polytope {
  readonly objective: "nearest";
  /** a, with one entry an edge. */
  readonly target: ExactVector;
  readonly weights: Weights;
}

export interface CheapestProblem extends Polytope {
  readonly objective: "cheapest";
  /** c, with one entry an edge. */
  readonly target: ExactVector;
}

/** Its bounds keep each cell to the sign of its seed, and hold a zero at 0. */
export interface EntropyProblem extends Polytope {
  readonly objective: "entropy";
  /** The seed a, with one entry an edge. */
  readonly target: ExactVector;
  /** c, with an entry for each edge or one for all. */
  readonly cost: ExactVector;
}

/** Only a `switch`, or a record with a key for each, tells them apart. So a new one is a type error. */
export type Problem = NearestProblem | CheapestProblem | EntropyProblem;
/**
 * What is left of a problem once its fields have been named. The checker and every solver say
 * `rest satisfies NoField`, so that a new field is a type error in each until it is handled there.
 */
export type NoField = Record<string, never>;

export function edgeCount(problem: Problem): number {
  return problem.target.unit.length;
}

export function leftEnd({ edges, right }: Problem, edge: number): number {
  return edges === "complete" ? Math.floor(edge / right.count) : edges.left[edge];
}

export function rightEnd({ edges, right }: Problem, edge: number): number {
  return edges === "complete" ? edge % right.count : edges.right[edge];
}
