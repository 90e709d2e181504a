// The squared distance, exactly, in the conductances' unit of weight: Σ a²/c + Σ x(x − 2a)/c, with x and a
// measured from the rests. The first sum runs over all the edges, so without weights it is done in doubles, on
// limbs so short that no product or sum is rounded. So is the bulk's part of the second.
import type { ListedPoint } from "../../../model/certificate.js";
import { entryOf, selectEntries } from "../../../model/exact-vector.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { littleEndian } from "../../../model/vector-builder.js";
import { doubles } from "../numbers/arrays.js";
import type { GridPoint } from "./fixed-point.js";
import type { Network } from "../flows/network.js";
import { add, divide, lowestTerms, multiply, negate, subtract } from "../numbers/rational.js";

const square = (value: Rational): Rational => multiply(value, value);

/** Terms that add up to Σ x(x − 2a)/c, for an x whose values all have the denominator `den`. */
export function pointTerms(network: Network, x: ListedPoint, den: bigint): Rational[] {
  const { target } = network.problem;
  const { conductances } = network;
  if (x.edges.length === 0) return [];
  if (network.hasRests || !conductances.isUniform) {
    return x.edges.map((edge, i) => {
      const [value, a] = [x.values[i], network.target(edge)];
      return lowestTerms(
        divide(multiply(value, subtract(value, add(a, a))), conductances.of(edge)),
      );
    });
  }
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

/** The same, without weights. */
export function bulkTerms(allTargets: ExactVector, bulk: GridPoint): Rational[] {
  const { unit, count } = bulk;
  const target = selectEntries(allTargets, bulk.edges.subarray(0, count));
  const squares = productSums(bulk.coefficient, bulk.coefficient, target).reduce(
    (sum, part) => sum + part,
  );
  const products = productSums(bulk.coefficient, target.coefficient, target).map((sum, k) =>
    multiply({ num: -2n * sum * unit.num, den: unit.den }, target.units[k]),
  );
  return [multiply({ num: squares, den: 1n }, square(unit)), ...products];
}

/** Terms that add up to Σ a²/c. */
export function targetTerms(network: Network): Rational[] {
  const { target } = network.problem;
  const { conductances } = network;
  if (!conductances.isUniform) {
    return Array.from(target.unit, (_, edge) =>
      lowestTerms(divide(square(network.target(edge)), conductances.of(edge))),
    );
  }
  const terms = productSums(target.coefficient, target.coefficient, target).map((sum, k) =>
    multiply({ num: sum, den: 1n }, square(target.units[k])),
  );
  for (let edge = 0; network.hasRests && edge < network.firstSlack; edge++) {
    if (network.span(edge).rest === 0n) continue;
    terms.push(square(network.target(edge)), negate(square(entryOf(target, edge))));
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
  if (unit.length < FEW_PRODUCTS * units.length) {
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

/** With fewer entries for each unit, bigints are quicker than limbs. */
const FEW_PRODUCTS = 8;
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
