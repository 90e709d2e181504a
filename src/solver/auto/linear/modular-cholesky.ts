// A grounded Laplacian's factorisation modulo a prime, on the pattern that the factorisation in floats found.
// The prime is below 2²⁵, so doubles hold every product exactly.
import type { Graph } from "../flows/graph.js";
import { doubles, groupBy, ints } from "../numbers/arrays.js";
import type { Pattern } from "./elimination.js";
import type { LinearSolver } from "./laplacian.js";

export class Modulus {
  readonly prime: number;
  private readonly reciprocal: number;
  private readonly big: bigint;

  /** The first prime from `least` on. */
  constructor(least: number) {
    let prime = least;
    for (let divisor = 2; divisor * divisor <= prime; divisor++) {
      if (prime % divisor === 0) [prime, divisor] = [prime + 1, 1];
    }
    this.prime = prime;
    this.reciprocal = 1 / prime;
    this.big = BigInt(prime);
  }

  of(n: bigint): number {
    return Number(n % this.big);
  }

  /** A congruent number from −p to p, for a whole number below 2⁵². */
  reduce(n: number): number {
    return n - Math.floor(n * this.reciprocal + 0.5) * this.prime;
  }

  /** 0 for a multiple of the prime. */
  inverse(n: number): number {
    let [a, b, previous, factor] = [this.prime, ((n % this.prime) + this.prime) % this.prime, 0, 1];
    while (b > 0) {
      const quotient = Math.floor(a / b);
      [a, b, previous, factor] = [b, a - quotient * b, factor, previous - quotient * factor];
    }
    return previous;
  }
}

/** The factor's columns, with the vertices numbered in the order of elimination. */
interface Columns {
  readonly start: Int32Array;
  /** Each entry's row, rising within a column, and its column. */
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** Nothing if a pivot is a multiple of the prime. The ground is the last vertex, and its unknown is 0. */
export function modularSolver(
  modulus: Modulus,
  graph: Graph,
  conductance: Float64Array,
  pattern: Pattern,
): LinearSolver | undefined {
  const { order } = pattern;
  const position = ints(order.length);
  order.forEach((v, k) => (position[v] = k));
  const columns = columnsOf(pattern, position);
  const inverses = factorise(modulus, graph, conductance, position, columns);
  if (inverses.includes(0)) return undefined;
  const { start, row, value } = columns;
  const work = doubles(order.length);
  return (vector) => {
    vector[order.length - 1] = 0;
    order.forEach((v, k) => (work[k] = modulus.reduce(vector[v])));
    for (let k = 0; k < work.length; k++) {
      const share = modulus.reduce(work[k] * inverses[k]);
      subtractColumn(modulus, columns, start[k], start[k + 1], share, work);
    }
    for (let k = work.length - 1; k >= 0; k--) {
      let sum = work[k];
      for (let i = start[k]; i < start[k + 1]; i++)
        sum = modulus.reduce(sum - value[i] * work[row[i]]);
      vector[order[k]] = work[k] = modulus.reduce(sum * inverses[k]);
    }
  };
}

function columnsOf({ order, neighboursAt }: Pattern, position: Int32Array): Columns {
  const start = ints(order.length + 1);
  for (let k = 0; k < order.length; k++) start[k + 1] = start[k] + neighboursAt(k).length;
  const [row, column] = [ints(start[order.length]), ints(start[order.length])];
  for (let k = 0; k < order.length; k++) {
    row.set(
      neighboursAt(k)
        .map((v) => position[v])
        .sort(),
      start[k],
    );
    column.fill(k, start[k], start[k + 1]);
  }
  return { start, row, column, value: doubles(row.length) };
}

/** Fills in the columns, each from those to its left, and returns the inverses of the pivots. */
function factorise(
  modulus: Modulus,
  { vertexCount, tail, head }: Graph,
  conductance: Float64Array,
  position: Int32Array,
  columns: Columns,
): Float64Array {
  const { start, row, column, value } = columns;
  const ground = position[vertexCount - 1];
  const [tails, heads] = [tail, head].map((ends) => ends.map((v) => position[v]));
  const edgesAt = groupBy(vertexCount, tails, heads);
  const entriesInRow = groupBy(vertexCount, row);
  const inverses = doubles(vertexCount);
  const work = doubles(vertexCount);
  for (let k = 0; k < vertexCount; k++) {
    for (let i = edgesAt.start[k]; k !== ground && i < edgesAt.start[k + 1]; i++) {
      const e = edgesAt.members[i];
      const far = tails[e] + heads[e] - k;
      work[k] = modulus.reduce(work[k] + conductance[e]);
      if (far > k && far !== ground) work[far] = modulus.reduce(work[far] - conductance[e]);
    }
    for (let i = entriesInRow.start[k]; i < entriesInRow.start[k + 1]; i++) {
      const entry = entriesInRow.members[i];
      const share = modulus.reduce(value[entry] * inverses[column[entry]]);
      subtractColumn(modulus, columns, entry, start[column[entry] + 1], share, work);
    }
    inverses[k] = k === ground ? 1 : modulus.inverse(work[k]);
    for (let i = start[k]; i < start[k + 1]; i++) [value[i], work[row[i]]] = [work[row[i]], 0];
  }
  return inverses;
}

function subtractColumn(
  modulus: Modulus,
  { row, value }: Columns,
  from: number,
  to: number,
  share: number,
  work: Float64Array,
): void {
  for (let i = from; i < to; i++) work[row[i]] = modulus.reduce(work[row[i]] - share * value[i]);
}
