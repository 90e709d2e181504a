// The squared distance, exactly, in the conductances' unit of weight: Σ a²/c + Σ x(x − 2a)/c, with x and a
// measured from the rests. The first sum runs over all the edges, so without weights it is done in doubles, on
// limbs so short that no product or sum is rounded. So is the superbasic part of the second.
import type { ListedPoint } from "../../../model/certificate.js";
import { entryOf, selectEntries } from "../../../model/exact-vector.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { littleEndian } from "../../../model/vector-builder.js";
import { doubles } from "../numbers/arrays.js";
import { add, divide, lowestTerms, multiply, negate, subtract } from "../numbers/rational.js";
import { tuning } from "../tuning.js";
import type { FixedPoint } from "./fixed-point.js";
import type { Squares } from "./squares.js";

const square = (value: Rational): Rational => multiply(value, value);

/** Terms that add up to Σ x(x − 2a)/c, for an x whose values all have the denominator `den`. */
export function pointTerms(squares: Squares, x: ListedPoint, den: bigint): Rational[] {
  const { network, targets: target } = squares;
  if (x.edges.length === 0) return [];
  if (network.restCount > 0 || !squares.isUniform) {
    return x.edges.map((edge, i) => {
      const [value, a] = [x.values[i], squares.target(edge)];
      return lowestTerms(
        divide(multiply(value, subtract(value, add(a, a))), squares.conductance(edge)),
      );
    });
  }
  let norm = 0n;
  const products = new Map<number, { sum: bigint }>();
  for (let i = 0; i < x.edges.length; i++) {
    const { num } = x.values[i];
    const unit = target.unit[x.edges[i]];
    const product = num * target.coefficient[x.edges[i]];
    const known = products.get(unit);
    if (known) known.sum += product;
    else products.set(unit, { sum: product });
    norm += num * num;
  }
  const terms = [{ num: norm, den: den * den }];
  for (const [k, { sum }] of products) {
    terms.push({ num: -2n * sum * target.units[k].num, den: den * target.units[k].den });
  }
  return terms;
}

/** The same, without weights. */
export function superbasicTerms(allTargets: ExactVector, point: FixedPoint): Rational[] {
  const { unit, count } = point;
  const target = selectEntries(allTargets, point.edges.subarray(0, count));
  const norm = productSums(point.coefficient, point.coefficient, target).reduce(
    (sum, part) => sum + part,
  );
  const products = productSums(point.coefficient, target.coefficient, target).map((sum, k) =>
    multiply({ num: -2n * sum * unit.num, den: unit.den }, target.units[k]),
  );
  return [multiply({ num: norm, den: 1n }, square(unit)), ...products];
}

/** Terms that add up to Σ a²/c. */
export function targetTerms(squares: Squares): Rational[] {
  const { network, targets: target } = squares;
  if (!squares.isUniform) {
    return Array.from(target.unit, (_, edge) =>
      lowestTerms(divide(square(squares.target(edge)), squares.conductance(edge))),
    );
  }
  const terms = productSums(target.coefficient, target.coefficient, target).map((sum, k) =>
    multiply({ num: sum, den: 1n }, square(target.units[k])),
  );
  for (let edge = 0; network.restCount > 0 && edge < network.firstSlack; edge++) {
    if (network.span(edge).rest === 0n) continue;
    terms.push(square(squares.target(edge)), negate(square(entryOf(target, edge))));
  }
  return terms;
}

/** For each of the vector's units, Σ first[e] × second[e] over the entries that have it. */
export function productSums(
  first: BigInt64Array,
  second: BigInt64Array,
  { unit, units }: Pick<ExactVector, "unit" | "units">,
): bigint[] {
  const sums = units.map(() => 0n);
  if (unit.length < tuning.fewProducts * units.length) {
    for (let e = 0; e < unit.length; e++) sums[unit[e]] += first[e] * second[e];
    return sums;
  }
  const [p, q] = [wordsOf(first), wordsOf(second)];
  const columns = doubles(units.length * STRIDE);
  for (let next = 0; next < unit.length;) {
    next = addProducts(p, q, unit, next, columns);
    sums[unit[next - 1]] += takeSum(columns, unit[next - 1]);
  }
  return sums.map((sum, k) => sum + takeSum(columns, k));
}

function wordsOf({ buffer, byteOffset, length }: BigInt64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

/** A unit has five columns, as in long multiplication to the base 2²¹, and a count of its products. */
const STRIDE = 6;
/** A column of a product is below 2⁴⁴, so 512 of them add up exactly. */
const BATCH = 512;

/** Adds the products from entry `from` on until a unit has a full batch, and tells where to go on. */
function addProducts(
  p: Int32Array,
  q: Int32Array,
  unit: Int32Array,
  from: number,
  columns: Float64Array,
) {
  const high = Number(littleEndian);
  const batch = BATCH;
  let e = from;
  for (let count = 0; e < unit.length && count < batch; e++) {
    // The factors are a + 2²¹ b + 2⁴² c and f + 2²¹ g + 2⁴² h.
    const pLow = p[2 * e + 1 - high];
    const pHigh = p[2 * e + high];
    const qLow = q[2 * e + 1 - high];
    const qHigh = q[2 * e + high];
    const a = pLow & 0x1fffff;
    const b = (pLow >>> 21) | ((pHigh & 0x3ff) << 11);
    const c = pHigh >> 10;
    const f = qLow & 0x1fffff;
    const g = (qLow >>> 21) | ((qHigh & 0x3ff) << 11);
    const h = qHigh >> 10;
    const at = unit[e] * STRIDE;
    columns[at] += a * f;
    columns[at + 1] += a * g + b * f;
    columns[at + 2] += a * h + b * g + c * f;
    columns[at + 3] += b * h + c * g;
    columns[at + 4] += c * h;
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
