// ‖x − a‖² = Σ a² + Σ x(x − 2a), exactly. The first sum runs over all the edges, so it is done in
// doubles, on limbs so short that no product or sum is rounded.
import type { SparsePoint } from "../../model/certificate.js";
import type { Limits } from "../../model/limits.js";
import type { ExactVector, Rational } from "../../model/problem.js";
import { littleEndian } from "../../model/vector-builder.js";
import { doubles } from "./arrays.js";
import { total } from "./denominators.js";

export function squaredDistance(target: ExactVector, x: SparsePoint, limits: Limits): Rational {
  const terms = sumsOfSquares(target).map((sum, k) => {
    const { num, den } = target.units[k];
    return { num: sum * num * num, den: den * den };
  });
  for (let from = 0, to = 0; from < x.values.length; from = to) {
    while (to < x.values.length && x.values[to].den === x.values[from].den) to++;
    terms.push(supportTerm(target, x, from, to, limits));
  }
  return total(terms, limits);
}

/** Σ x(x − 2a) over a run of entries that share a denominator. */
function supportTerm(
  target: ExactVector,
  x: SparsePoint,
  from: number,
  to: number,
  limits: Limits,
): Rational {
  let squares = 0n;
  const products = new Map<number, bigint>();
  for (let i = from; i < to; i++) {
    const { num } = x.values[i];
    const unit = target.unit[x.edges[i]];
    squares += num * num;
    products.set(unit, (products.get(unit) ?? 0n) + num * target.coefficient[x.edges[i]]);
  }
  const cross = total(
    Array.from(products, ([k, value]) => ({
      num: value * target.units[k].num,
      den: target.units[k].den,
    })),
    limits,
  );
  const { den } = x.values[from];
  return { num: squares * cross.den - 2n * cross.num * den, den: den * den * cross.den };
}

/** A column of a square is below 2⁴⁴, so 512 of them add up exactly. */
const BATCH = 512;
const COLUMNS = 5;
const HIGH_WORD = Number(littleEndian);

/** For each unit, the sum of its coefficients' squares. */
function sumsOfSquares({ coefficient, unit, units }: ExactVector): bigint[] {
  const words = new Int32Array(coefficient.buffer, coefficient.byteOffset, 2 * coefficient.length);
  const totals = units.map(() => 0n);
  const columns = doubles(units.length * (COLUMNS + 1));
  const carry = (k: number): void => {
    const at = k * (COLUMNS + 1);
    let value = 0n;
    for (let i = COLUMNS - 1; i >= 0; i--) value = (value << 21n) + BigInt(columns[at + i]);
    totals[k] += value;
    columns.fill(0, at, at + COLUMNS + 1);
  };
  for (let e = 0; e < unit.length; e++) {
    const low = words[2 * e + 1 - HIGH_WORD];
    const high = words[2 * e + HIGH_WORD];
    // The coefficient is a + 2²¹ b + 2⁴² c.
    const a = low & 0x1fffff;
    const b = (low >>> 21) | ((high & 0x3ff) << 11);
    const c = high >> 10;
    const at = unit[e] * (COLUMNS + 1);
    columns[at] += a * a;
    columns[at + 1] += 2 * a * b;
    columns[at + 2] += b * b + 2 * a * c;
    columns[at + 3] += 2 * b * c;
    columns[at + 4] += c * c;
    if (++columns[at + COLUMNS] === BATCH) carry(unit[e]);
  }
  for (let k = 0; k < units.length; k++) carry(k);
  return totals;
}
