// Lemke's method for the linear complementarity problem
//
//     w = q + Mz,   w ≥ 0,   z ≥ 0,   wᵀz = 0.
//
// An artificial variable z₀, added to every row, makes a feasible start. From there each simplex
// pivot brings in the complement of the variable that just left, until z₀ leaves or nothing blocks
// the entering variable. The lexicographic ratio test never meets a basis twice, so the path ends.
import Fraction from "fraction.js";

export type Vector = readonly Fraction[];
export type Matrix = readonly Vector[];

export interface LemkeResult {
  /**
   * If true, z solves the problem. If false and M is positive semidefinite, z proves that nothing
   * does: z ≥ 0, Mᵀz ≤ 0 and qᵀz < 0.
   */
  readonly solved: boolean;
  readonly z: Vector;
}

export const ZERO = new Fraction(0n);
export const ONE = new Fraction(1n);

/** The equations w − Mz − z₀ = q, in the columns [ q | w | z | z₀ ], solved for `basis`. */
interface Tableau {
  readonly rows: Fraction[][];
  /** The column of each row's basic variable. */
  readonly basis: number[];
}

const VALUE = 0;

export function lemke(M: Matrix, q: Vector): LemkeResult {
  const n = q.length;
  if (q.every((value) => value.gte(ZERO))) return { solved: true, z: q.map(() => ZERO) };

  const w = (i: number) => 1 + i;
  const z = (i: number) => 1 + n + i;
  const artificial = z(n);
  const complement = (column: number) => (column < z(0) ? column + n : column - n);
  const indices = [...q.keys()];
  const tableau: Tableau = {
    rows: indices.map((i) => [
      q[i],
      ...indices.map((j) => (i === j ? ONE : ZERO)),
      ...M[i].map((entry) => entry.neg()),
      ONE.neg(),
    ]),
    basis: indices.map(w),
  };
  const { rows, basis } = tableau;

  /** The z part of the vector that has `basic(row)` for each basic variable and 0 elsewhere. */
  const readZ = (basic: (row: Vector) => Fraction) =>
    indices.map((i) => (basis.includes(z(i)) ? basic(rows[basis.indexOf(z(i))]) : ZERO));

  // z₀ enters at the most negative row, which leaves every row lexicographically positive.
  let leaving = pivot(tableau, leastRatio(rows, indices, artificial), artificial);
  while (leaving !== artificial) {
    const entering = complement(leaving);
    const blocking = indices.filter((i) => rows[i][entering].gt(ZERO));
    if (blocking.length === 0) {
      const ray = readZ((row) => row[entering].neg());
      return { solved: false, z: ray.map((rate, i) => rate.add(BigInt(z(i) === entering))) };
    }
    leaving = pivot(tableau, leastRatio(rows, blocking, entering), entering);
  }
  return { solved: true, z: readZ((row) => row[VALUE]) };
}

/**
 * The candidate whose row, divided by the size of its entry in `entering`, is lexicographically
 * least. The columns of w hold the inverse of the basis, so no two rows tie.
 */
function leastRatio(rows: Matrix, candidates: readonly number[], entering: number): number {
  let tied = candidates;
  for (let column = VALUE; tied.length > 1; column++) {
    const ratios = tied.map((i) => rows[i][column].div(rows[i][entering].abs()));
    const least = ratios.reduce((a, b) => (b.lt(a) ? b : a));
    tied = tied.filter((_, k) => ratios[k].equals(least));
  }
  return tied[0];
}

/** Makes `entering` the basic variable of a row, and returns the variable that left. */
function pivot({ rows, basis }: Tableau, index: number, entering: number): number {
  const pivotRow = rows[index];
  const divisor = pivotRow[entering];
  const nonzero = [...pivotRow.keys()].filter((column) => pivotRow[column].n !== 0n);
  for (const column of nonzero) pivotRow[column] = pivotRow[column].div(divisor);
  for (const row of rows) {
    const factor = row[entering];
    if (row === pivotRow || factor.n === 0n) continue;
    for (const column of nonzero) row[column] = row[column].sub(factor.mul(pivotRow[column]));
  }
  const leaving = basis[index];
  basis[index] = entering;
  return leaving;
}
