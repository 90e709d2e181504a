// The flows that lie on one 64-bit grid, in typed arrays, and their merger with those that do not.
import type { ListedPoint, SparsePoint } from "../../../model/certificate.js";
import { toDouble } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { littleEndian } from "../../../model/vector-builder.js";
import { doubles, ints } from "../numbers/arrays.js";
import { powerOfTwo } from "../numbers/rational.js";

/** The scale is this many bits above the grid's step, and a flow may be four times the scale. */
const SCALE_BITS = 60;

export class FixedPoint {
  /** The entries that count. Those after them are a block's draft, by its own edge numbers. */
  count = 0;
  readonly edges: Int32Array;
  readonly coefficient: BigInt64Array;
  readonly approximate: Float64Array;
  readonly unit: Rational;
  /** Every flow is below this. */
  readonly largest: number;
  /** The coefficients' halves. */
  readonly words: Int32Array;
  private readonly step: number;
  private readonly steps: number;

  /** There is room for every edge: memory that is never written costs nothing. */
  constructor(edgeCount: number, scale: number) {
    this.edges = new Int32Array(edgeCount);
    this.coefficient = new BigInt64Array(edgeCount);
    this.words = new Int32Array(this.coefficient.buffer);
    this.approximate = new Float64Array(edgeCount);
    const exponent = Math.ceil(Math.log2(scale)) - SCALE_BITS;
    this.unit = powerOfTwo(exponent);
    [this.step, this.steps] = [2 ** exponent, 2 ** -exponent];
    this.largest = this.step * 2 ** 62;
  }

  /** Writes the first `count` flows from entry `from` on, rounded down to the grid. */
  draft(from: number, numbers: Int32Array, flows: Float64Array, count: number): void {
    const { edges, approximate, words, step, steps } = this;
    const highWord = Number(littleEndian);
    for (let i = 0, at = from; i < count; i++, at++) {
      const whole = Math.floor(flows[i] * steps);
      const high = Math.floor(whole / 2 ** 32);
      edges[at] = numbers[i];
      approximate[at] = whole * step;
      words[2 * at + highWord] = high;
      words[2 * at + 1 - highWord] = whole - high * 2 ** 32;
    }
  }

  /** Accepts the draft. `numbers` has the problem's numbers for its edges, unless they are the same. */
  keepUpTo(end: number, numbers: Int32Array | undefined): void {
    const { edges } = this;
    for (let i = this.count; numbers && i < end; i++) edges[i] = numbers[edges[i]];
    this.count = end;
  }

  /** Both as one point, in these arrays. */
  mergedWith(others: ListedPoint): SparsePoint {
    this.sort();
    const { edges, coefficient, approximate } = this;
    const total = this.count + others.edges.length;
    const own = onGrid(others.values, this.unit);
    const unit = new Int32Array(total);
    for (let i = others.edges.length - 1, end = this.count; i >= 0; i--) {
      let from = end;
      while (from > 0 && edges[from - 1] > others.edges[i]) from--;
      edges.copyWithin(from + i + 1, from, end);
      coefficient.copyWithin(from + i + 1, from, end);
      approximate.copyWithin(from + i + 1, from, end);
      edges[from + i] = others.edges[i];
      coefficient[from + i] = own.coefficient[i];
      approximate[from + i] = own.approximate[i];
      unit[from + i] = own.unit[i];
      end = from;
    }
    const values = {
      coefficient: coefficient.subarray(0, total),
      unit,
      units: own.units,
      approximate: approximate.subarray(0, total),
    };
    return { edges: edges.subarray(0, total), values };
  }

  /** By edge. The entries are so already, unless there are several blocks or the rows were mixed. */
  private sort(): void {
    const { edges, count } = this;
    let sorted = 1;
    while (sorted < count && edges[sorted - 1] < edges[sorted]) sorted++;
    if (sorted >= count) return;
    const flows = new Float64Array(edges.length).fill(NaN);
    for (let i = 0; i < count; i++) flows[edges[i]] = this.approximate[i];
    for (let edge = 0, i = 0; i < count; edge++) {
      if (Number.isNaN(flows[edge])) continue;
      edges[i] = edge;
      flows[i++] = flows[edge];
    }
    this.draft(0, edges, flows, count);
  }
}

/** The grid is the first unit, and each value that is not on it is a unit of its own. */
function onGrid(values: readonly Rational[], grid: Rational): ExactVector {
  const units = [grid];
  const coefficient = new BigInt64Array(values.length);
  const [unit, approximate] = [ints(values.length), doubles(values.length)];
  const isFraction = grid.num === 1n;
  values.forEach((value, i) => {
    const fits = isFraction && value.den === grid.den && BigInt.asIntN(64, value.num) === value.num;
    coefficient[i] = fits ? value.num : 1n;
    unit[i] = fits ? 0 : units.push(value) - 1;
    approximate[i] = toDouble(value);
  });
  return { coefficient, unit, units, approximate };
}

/** The same point as a vector. Its grid is that of the middle value, which is likely to be the largest block's. */
export function packed({ edges, values }: ListedPoint): SparsePoint {
  return { edges, values: onGrid(values, { num: 1n, den: values[values.length >> 1]?.den ?? 1n }) };
}
