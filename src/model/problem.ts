// The problem in memory:  minimise ‖x − a‖²  over  P = { x ≥ 0 : x(E_v) = b(v) for every v }.
// Whatever grows with the edges is a typed array.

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

export interface Problem extends BothSides<Side> {
  /** `"complete"` stands for every pair in row-major order: edge u × right.count + v joins u to v. */
  readonly edges: EdgeList | "complete";
  /** a, one entry an edge. */
  readonly target: ExactVector;
  /** b ≥ 0, one entry a vertex. */
  readonly margins: BothSides<readonly Rational[]>;
}

export function edgeCount(problem: Problem): number {
  return problem.target.unit.length;
}

export function leftEnd({ edges, right }: Problem, edge: number): number {
  return edges === "complete" ? Math.floor(edge / right.count) : edges.left[edge];
}

export function rightEnd({ edges, right }: Problem, edge: number): number {
  return edges === "complete" ? edge % right.count : edges.right[edge];
}
