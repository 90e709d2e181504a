// ‖x − a‖² = Σ a² + Σ x(x − 2a), exactly. The first sum runs over all the edges, so it is done in
// doubles, on limbs so short that no product or sum is rounded.
import type { ListedPoint } from "../../model/certificate.js";
import type { ExactVector, Rational } from "../../model/problem.js";
import { littleEndian } from "../../model/vector-builder.js";
import { doubles } from "./arrays.js";

/** Terms that add up to Σ x(x − 2a), for an x whose values all have the denominator `den`. */
export function supportTerms(target: ExactVector, x: ListedPoint, den: bigint): Rational[] {
  let squares = 0n;
  const products = new Map<number, { sum: bigint }>();
  for (let i = 0; i < x.edges.length; i++) {
    const { num } = x.values[i];
    const unit = target.unit[x.edges[i]];
    const product = num * target.coefficient[x.edges[i]];
    const known = products.get(unit);
    if (known) known.sum += product;
    else products.set(unit, { sum: product });
    squares += num * num;
  }
  const terms = [{ num: squares, den: den * den }];
  for (const [k, { sum }] of products) {
    terms.push({ num: -2n * sum * target.units[k].num, den: den * target.units[k].den });
  }
  return terms;
}

/** Terms that add up to Σ a², one for each unit. */
export function targetTerms({ coefficient, unit, units }: ExactVector): Rational[] {
  const words = new Int32Array(coefficient.buffer, coefficient.byteOffset, 2 * coefficient.length);
  const columns = doubles(units.length * STRIDE);
  const sums = units.map(() => 0n);
  for (let next = 0; next < unit.length;) {
    next = addSquares(words, unit, next, columns);
    sums[unit[next - 1]] += takeSum(columns, unit[next - 1]);
  }
  return units.map(({ num, den }, k) => ({
    num: (sums[k] + takeSum(columns, k)) * num * num,
    den: den * den,
  }));
}

/** A unit has five columns, as in long multiplication to the base 2²¹, and a count of its squares. */
const STRIDE = 6;
/** A column of a square is below 2⁴⁴, so 512 of them add up exactly. */
const BATCH = 512;
const HIGH_WORD = Number(littleEndian);

/** Adds the squares from entry `from` on until a unit has a full batch, and tells where to go on. */
function addSquares(words: Int32Array, unit: Int32Array, from: number, columns: Float64Array) {
  let e = from;
  for (let count = 0; e < unit.length && count < BATCH; e++) {
    const low = words[2 * e + 1 - HIGH_WORD];
    const high = words[2 * e + HIGH_WORD];
    // The coefficient is a + 2²¹ b + 2⁴² c.
    const a = low & 0x1fffff;
    const b = (low >>> 21) | ((high & 0x3ff) << 11);
    const c = high >> 10;
    const at = unit[e] * STRIDE;
    columns[at] += a * a;
    columns[at + 1] += 2 * a * b;
    columns[at + 2] += b * b + 2 * a * c;
    columns[at + 3] += 2 * b * c;
    columns[at + 4] += c * c;
    count = ++columns[at + 5];
  }
  return e;
}

function takeSum(columns: Float64Array, unit: number): bigint {
  let sum = 0n;
  for (let i = unit * STRIDE + 4; i >= unit * STRIDE; i--) {
    sum = (sum << 21n) + BigInt(columns[i]);
    columns[i] = 0;
  }
  columns[unit * STRIDE + 5] = 0;
  return sum;
}
