// Exact row and column sums without a bigint for each entry. An entry is a 64-bit coefficient times a
// unit, so the coefficients of one unit are added in two 64-bit words for each vertex, which V8 keeps
// in registers, and only those sums are multiplied out.
import type { SparsePoint } from "../model/certificate.js";
import { vectorOfRationals } from "../model/exact-vector.js";
import { leftEnd, rightEnd } from "../model/problem.js";
import type { BothSides, ExactVector, Problem, Rational } from "../model/problem.js";
import { total } from "../model/rational.js";
import type { PointSolution } from "../model/solution.js";
import type { Cells } from "./cells.js";

/** Room for the denominator of every double, 2¹⁰⁷⁴, with some to spare. */
const largestSharedDenominator = 1n << 1200n;

/** A denominator that those of most units divide. */
function sharedDenominator(units: readonly Rational[]): bigint {
  let shared = 1n;
  for (const { den } of units) {
    if (den > largestSharedDenominator || shared % den === 0n) continue;
    const widened = den % shared === 0n ? den : shared * den;
    if (widened <= largestSharedDenominator) shared = widened;
  }
  return shared;
}

/** The entries, sorted by unit: those of unit k are order[start[k] … start[k + 1]). */
function byUnit({ unit, units }: ExactVector, entries: Int32Array) {
  const start = new Int32Array(units.length + 1);
  for (let i = 0; i < entries.length; i++) start[unit[entries[i]]]++;
  for (let k = 1; k < start.length; k++) start[k] += start[k - 1];
  const order = new Int32Array(entries.length);
  for (let i = entries.length - 1; i >= 0; i--) order[--start[unit[entries[i]]]] = entries[i];
  return { start, order };
}

class SideSums {
  private readonly shared: bigint[];
  private readonly apart: (Rational[] | undefined)[] = [];
  /** The high and the low 32 bits of the present unit's coefficients, summed. 2³¹ terms would fit. */
  private readonly high: BigInt64Array;
  private readonly low: BigInt64Array;
  private readonly isTouched: Uint8Array;
  private touched: number[] = [];

  constructor(
    count: number,
    private readonly den: bigint,
  ) {
    this.shared = new Array<bigint>(count).fill(0n);
    this.high = new BigInt64Array(count);
    this.low = new BigInt64Array(count);
    this.isTouched = new Uint8Array(count);
  }

  add(vertex: number, coefficients: BigInt64Array, index: number): void {
    if (!this.isTouched[vertex]) this.touched.push(vertex);
    this.isTouched[vertex] = 1;
    this.high[vertex] += coefficients[index] >> 32n;
    this.low[vertex] += coefficients[index] & 0xffff_ffffn;
  }

  addApart(vertex: number, value: Rational): void {
    (this.apart[vertex] ??= []).push(value);
  }

  /** Multiplies what was added since the last call by its unit. */
  settle({ num, den }: Rational): void {
    const factor = this.den % den === 0n ? num * (this.den / den) : undefined;
    for (const vertex of this.touched) {
      const sum = (this.high[vertex] << 32n) + this.low[vertex];
      if (factor === undefined) this.addApart(vertex, { num: sum * num, den });
      else this.shared[vertex] += sum * factor;
      this.high[vertex] = this.low[vertex] = 0n;
      this.isTouched[vertex] = 0;
    }
    this.touched = [];
  }

  totals(): Rational[] {
    return this.shared.map((num, vertex) => {
      const [sum, apart] = [{ num, den: this.den }, this.apart[vertex]];
      return apart ? total([sum, ...apart]) : sum;
    });
  }
}

/** As the answer's author sees them: cells that are no edge count too. */
export function sumsOfAnswer(problem: Problem, { solution, edges, count }: Cells) {
  return vertexSums(
    problem,
    solution.x,
    edges.subarray(0, count),
    (edge) => edge,
    solution.offEdge,
  );
}

export function sumsOfPoint(problem: Problem, { edges, values }: SparsePoint) {
  const vector = "units" in values ? values : vectorOfRationals(values);
  const all = vector.unit.map((_, index) => index);
  return vertexSums(problem, vector, all, (index) => edges[index], []);
}

function vertexSums(
  problem: Problem,
  values: ExactVector,
  entries: Int32Array,
  edgeOf: (index: number) => number,
  offEdge: PointSolution["offEdge"],
): BothSides<Rational[]> {
  const den = sharedDenominator(values.units);
  const [rows, columns] = [problem.left, problem.right].map(
    ({ count }) => new SideSums(count, den),
  );
  const { start, order } = byUnit(values, entries);
  values.units.forEach((unit, k) => {
    for (let at = start[k]; at < start[k + 1]; at++) {
      const edge = edgeOf(order[at]);
      rows.add(leftEnd(problem, edge), values.coefficient, order[at]);
      columns.add(rightEnd(problem, edge), values.coefficient, order[at]);
    }
    rows.settle(unit);
    columns.settle(unit);
  });
  for (const { row, column, value } of offEdge) {
    rows.addApart(row, value);
    columns.addApart(column, value);
  }
  return { left: rows.totals(), right: columns.totals() };
}
