// Elimination on a full weighted Laplacian. Every loop takes four rows at a time, so that it is
// bound by arithmetic and not by loads and stores.
import { doubles } from "../numbers/arrays.js";
import type { Factorisation } from "./elimination.js";

/** The weight between i and j > i stands at `rowOffset(size, i) + j`. */
export function rowOffset(size: number, i: number): number {
  return (i * (2 * size - i - 3)) / 2 - 1;
}

/** Overwrites `upper` with each vertex's weights at the time when it is eliminated. */
export function denseCholesky(upper: Float64Array, leak: Float64Array): Factorisation {
  const size = leak.length;
  const pivots = doubles(size);
  const shares = doubles(size);
  let determinantBits = 0;
  for (let i = 0; i < size; i++) {
    const row = rowOffset(size, i);
    for (let k = 0; k < i; k++) {
      shares[k] = upper[rowOffset(size, k) + i] / pivots[k];
      leak[i] += shares[k] * leak[k];
    }
    let k = 0;
    for (; k + 4 <= i; k += 4) addFourRows(upper, shares, k, upper, row, i + 1);
    for (; k < i; k++) addRow(upper, shares, k, upper, row, i + 1, size);
    pivots[i] = leak[i];
    for (let j = i + 1; j < size; j++) pivots[i] += upper[row + j];
    determinantBits += Math.log2(pivots[i]);
  }
  return {
    determinantBits,
    solve(vector) {
      forward(upper, pivots, shares, vector);
      backward(upper, pivots, vector);
    },
  };
}

function forward(
  upper: Float64Array,
  pivots: Float64Array,
  shares: Float64Array,
  vector: Float64Array,
): void {
  const size = pivots.length;
  for (let k = 0; k < size; k += 4) {
    const end = Math.min(k + 4, size);
    for (let i = k; i < end; i++) {
      shares[i] = vector[i] / pivots[i];
      addRow(upper, shares, i, vector, 0, i + 1, end);
    }
    if (end < size) addFourRows(upper, shares, k, vector, 0, end);
  }
}

function backward(upper: Float64Array, pivots: Float64Array, vector: Float64Array): void {
  const size = pivots.length;
  for (let k = (size - 1) & ~3; k >= 0; k -= 4) {
    const end = Math.min(k + 4, size);
    if (end < size) addFourProducts(upper, k, vector);
    for (let i = end - 1; i >= k; i--) {
      const row = rowOffset(size, i);
      for (let j = i + 1; j < end; j++) vector[i] += upper[row + j] * vector[j];
      vector[i] /= pivots[i];
    }
  }
}

/** sum[at + j] += shares[k] × row k, for from ≤ j < to. */
function addRow(
  upper: Float64Array,
  shares: Float64Array,
  k: number,
  sum: Float64Array,
  at: number,
  from: number,
  to: number,
): void {
  const row = rowOffset(shares.length, k);
  for (let j = from; j < to; j++) sum[at + j] += shares[k] * upper[row + j];
}

/** The same for rows k to k + 3, and to the rows' end. */
function addFourRows(
  upper: Float64Array,
  shares: Float64Array,
  k: number,
  sum: Float64Array,
  at: number,
  from: number,
): void {
  const size = shares.length;
  const a = rowOffset(size, k) | 0;
  const b = a + size - k - 2;
  const c = b + size - k - 3;
  const d = c + size - k - 4;
  const [p, q, r, s] = [shares[k], shares[k + 1], shares[k + 2], shares[k + 3]];
  for (let j = from; j < size; j++) {
    sum[at + j] += p * upper[a + j] + q * upper[b + j] + (r * upper[c + j] + s * upper[d + j]);
  }
}

/** vector[i] += row i · vector for i from k to k + 3, over the columns after those four. */
function addFourProducts(upper: Float64Array, k: number, vector: Float64Array): void {
  const size = vector.length;
  const a = rowOffset(size, k) | 0;
  const b = a + size - k - 2;
  const c = b + size - k - 3;
  const d = c + size - k - 4;
  let [p, q, r, s] = [0, 0, 0, 0];
  for (let j = k + 4; j < size; j++) {
    const value = vector[j];
    p += upper[a + j] * value;
    q += upper[b + j] * value;
    r += upper[c + j] * value;
    s += upper[d + j] * value;
  }
  vector[k] += p;
  vector[k + 1] += q;
  vector[k + 2] += r;
  vector[k + 3] += s;
}
