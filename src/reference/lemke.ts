// Lemke's method for the linear complementarity problem
//
//     w = q + Mz,   w ≥ 0,   z ≥ 0,   wᵀz = 0.
//
// An artificial variable z₀, added to every row, makes a feasible start. From there each simplex
// pivot brings in the complement of the variable that just left, until z₀ leaves or nothing blocks
// the entering variable. The lexicographic ratio test never meets a basis twice, so the path ends.
//
// The tableau is kept in whole numbers, by Edmonds' rule, since a gcd for each entry would take most of the time.
import Fraction from "fraction.js";

export type Vector = readonly Fraction[];
export type Matrix = readonly Vector[];

interface LemkeResult {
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
  /** Each entry is a minor of the first tableau, and stands for itself over `determinant`. */
  readonly rows: bigint[][];
  /** Of the basis, and positive. */
  determinant: bigint;
  /** The column of each row's basic variable. */
  readonly basis: number[];
}

const VALUE = 0;

export function lemke(M: Matrix, q: Vector): LemkeResult {
  const n = q.length;
  if (q.every((value) => value.gte(ZERO))) return { solved: true, z: q.map(() => ZERO) };

  // A positive factor on a row changes no z, and one on q multiplies z by it.
  const factors = M.map(commonDenominator);
  const scale = commonDenominator(q);

  const w = (i: number) => 1 + i;
  const z = (i: number) => 1 + n + i;
  const artificial = z(n);
  const complement = (column: number) => (column < z(0) ? column + n : column - n);
  const indices = [...q.keys()];
  const tableau: Tableau = {
    rows: indices.map((i) => [
      wholeMultiple(q[i], factors[i] * scale),
      ...indices.map((j) => BigInt(i === j)),
      ...M[i].map((entry) => -wholeMultiple(entry, factors[i])),
      -1n,
    ]),
    determinant: 1n,
    basis: indices.map(w),
  };
  const { rows, basis } = tableau;

  /** A column's entry for each z: in its row if it is basic, and 0 if not. */
  const readZ = (column: number) =>
    indices.map((i) =>
      basis.includes(z(i))
        ? new Fraction(rows[basis.indexOf(z(i))][column], tableau.determinant)
        : ZERO,
    );

  // z₀ enters at the most negative row, which leaves every row lexicographically positive.
  const first = leastRatio(rows, indices, () => 1n);
  rows[first] = rows[first].map((entry) => -entry);
  let leaving = pivot(tableau, first, artificial);
  while (leaving !== artificial) {
    const entering = complement(leaving);
    const rate = (i: number) => rows[i][entering];
    const blocking = indices.filter((i) => rate(i) > 0n);
    if (blocking.length === 0) {
      const ray = readZ(entering).map((fall, i) => fall.neg().add(BigInt(z(i) === entering)));
      return { solved: false, z: ray };
    }
    leaving = pivot(tableau, leastRatio(rows, blocking, rate), entering);
  }
  return { solved: true, z: readZ(VALUE).map((value) => value.div(scale)) };
}

function commonDenominator(values: Vector): bigint {
  const denominators = [...new Set(values.map(({ d }) => d))];
  return denominators.reduce((common, d) => common.lcm(d), ONE).n;
}

const wholeMultiple = ({ s, n, d }: Fraction, factor: bigint) => s * n * (factor / d);

/**
 * The candidate whose row, divided by its positive `rate`, is lexicographically least. The columns
 * of w hold the inverse of the basis, so no two rows tie.
 */
function leastRatio(
  rows: Tableau["rows"],
  candidates: readonly number[],
  rate: (index: number) => bigint,
): number {
  return candidates.reduce((least, i) => {
    const excess = (column: number) =>
      rows[i][column] * rate(least) - rows[least][column] * rate(i);
    const deciding = rows[i].findIndex((_, column) => excess(column) !== 0n);
    return excess(deciding) < 0n ? i : least;
  });
}

/** Makes `entering` the basic variable of a row where it is positive, and returns the one that left. */
function pivot(tableau: Tableau, index: number, entering: number): number {
  const { rows, determinant, basis } = tableau;
  const pivotRow = rows[index];
  const next = pivotRow[entering];
  for (const row of rows) {
    if (row === pivotRow) continue;
    const factor = row[entering];
    for (let column = 0; column < row.length; column++) {
      if (row[column] === 0n && pivotRow[column] === 0n) continue;
      row[column] = (row[column] * next - factor * pivotRow[column]) / determinant;
    }
  }
  tableau.determinant = next;
  const leaving = basis[index];
  basis[index] = entering;
  return leaving;
}
