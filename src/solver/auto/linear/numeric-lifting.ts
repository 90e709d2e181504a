// Numeric lifting, which solves a Laplacian system exactly. A float solve gives the next digit of every
// unknown, about 32 bits of it. The remainder is a vector of small integers, which doubles hold
// exactly, so a float's error only ever moves into the following digit. Once there are twice as many
// digits as the denominator has, continued fractions recover it. On an ill-conditioned matrix this gives up.
import { bitLength } from "../../../model/number-text.js";
import { bytes, doubles, largestMagnitude } from "../numbers/arrays.js";
import { abs, max } from "../numbers/rational.js";
import { subtractProduct, type Laplacian, type LinearSolver } from "./laplacian.js";

export interface ExactSolution {
  readonly numerators: bigint[];
  readonly denominator: bigint;
}

interface LiftingOptions {
  /** The longest denominator to look for. */
  readonly maxBits: number;
  /** The bits of a double that a solve is trusted with. The condition number takes its share of them. */
  readonly trustedBits: number;
  readonly onDigit: () => void;
}

/** The matrix must be integral. */
export function solveByLifting(
  matrix: Laplacian,
  solve: LinearSolver,
  rightHandSide: readonly bigint[],
  { maxBits, trustedBits, onDigit }: LiftingOptions,
): ExactSolution | "too long" | "poor floats" {
  const expansion = new Expansion(matrix, solve, trustedBits);
  if (!expansion.begin(rightHandSide)) return "poor floats";
  // Symmetry and ties give denominators far below the bound, so short ones are tried first.
  let solution: ExactSolution | undefined;
  for (let bits = 0; solution === undefined && bits < maxBits;) {
    bits = Math.min(Math.max(64, 4 * bits), maxBits);
    while (expansion.isExact && expansion.accuracy() < 2 * bits) {
      onDigit();
      expansion.extend();
    }
    if (!expansion.isExact) return "poor floats";
    solution = reconstruct(expansion, matrix, rightHandSide, 1n << BigInt(bits));
  }
  return solution ?? "too long";
}

const HEX = new TextEncoder().encode("0123456789abcdef");
const decoder = new TextDecoder();

class Expansion {
  /** Bits after the point. */
  precision = 0;
  /** No digit has been so large that the remainder was rounded. */
  isExact = true;
  private readonly digits: Float64Array[] = [];
  private readonly remainder: Float64Array;
  private readonly digitBits: number;
  private readonly base: number;
  /** The largest row sums of the matrix and of its inverse, in absolute value. */
  private readonly norm: number;
  private readonly inverseNorm: number;

  constructor(
    private readonly matrix: Laplacian,
    private readonly solve: LinearSolver,
    trustedBits: number,
  ) {
    // The inverse has no negative entry, so its row sums are its product with ones.
    const rowSums = doubles(matrix.size).fill(1);
    solve(rowSums);
    this.inverseNorm = Math.max(1, 1.01 * largestMagnitude(rowSums));
    this.norm = 2 * largestMagnitude(matrix.diagonal);
    this.digitBits = Math.min(32, (trustedBits - Math.log2(this.norm * this.inverseNorm)) & ~3);
    this.remainder = doubles(matrix.size);
    this.base = 2 ** this.digitBits;
  }

  /** Finds the digits before the point, and tells whether the floats gain any bits at all. */
  begin(rightHandSide: readonly bigint[]): boolean {
    if (this.digitBits <= 0) return false;
    const mask = BigInt(this.base - 1);
    const length = Math.ceil(bitLength(rightHandSide.map(abs).reduce(max)) / this.digitBits);
    for (let place = length - 1; place >= 0; place--) {
      const shift = BigInt(place * this.digitBits);
      rightHandSide.forEach((value, v) => {
        const high = value >> shift;
        const digit = Number(place === length - 1 ? high : high & mask);
        this.remainder[v] = this.remainder[v] * this.base + digit;
      });
      this.divide();
    }
    return true;
  }

  extend(): void {
    for (let v = 0; v < this.remainder.length; v++) this.remainder[v] *= this.base;
    this.divide();
    this.precision += this.digitBits;
  }

  /** No unknown, times 2^precision, is further than this from its digits. */
  error(): number {
    return Math.ceil(this.inverseNorm * largestMagnitude(this.remainder)) + 1;
  }

  /** The bits after the point that still hold when the matrix has been applied to them. */
  accuracy(): number {
    return this.precision - Math.log2(4 * this.norm * this.error());
  }

  /** Unknown v times 2^precision. Text is the one way to build a long bigint in linear time. */
  value(v: number): bigint {
    const { digits, digitBits, base } = this;
    const text = bytes(2 + (digits.length * digitBits) / 4);
    let at = text.length;
    let carry = 0;
    for (let i = digits.length - 1; i >= 0; i--) {
      const sum = digits[i][v] + carry;
      carry = Math.floor(sum / base);
      const digit = (sum - carry * base) | 0;
      for (let bit = 0; bit < digitBits; bit += 4) text[--at] = HEX[(digit >>> bit) & 15];
    }
    text[0] = 0x30; // "0x"
    text[1] = 0x78;
    return (BigInt(carry) << BigInt(digits.length * digitBits)) + BigInt(decoder.decode(text));
  }

  private divide(): void {
    const digit = doubles(this.remainder.length);
    digit.set(this.remainder);
    this.solve(digit);
    for (let v = 0; v < digit.length; v++) {
      digit[v] = Math.floor(digit[v] + 0.5);
      // NaN fails this too.
      this.isExact &&= Math.abs(digit[v]) * this.norm + Math.abs(this.remainder[v]) < 2 ** 53;
    }
    subtractProduct(this.matrix, digit, this.remainder);
    this.digits.push(digit);
  }
}

/**
 * Finds a common denominator q ≤ limit, one factor at a time: most unknowns add none. The result is
 * exact, because matrix × numerators − q × right-hand side is a vector of integers below 1. The right
 * vertices go first, since a left one's own equation then gives its numerator without a long product.
 */
function reconstruct(
  expansion: Expansion,
  matrix: Laplacian,
  rightHandSide: readonly bigint[],
  limit: bigint,
): ExactSolution | undefined {
  const precision = BigInt(expansion.precision);
  const one = 1n << precision;
  const half = one >> 1n;
  const mask = one - 1n;
  const numerators = new Array<bigint>(matrix.size);
  let denominator = 1n;
  let error = BigInt(expansion.error());
  for (let v = matrix.size - 1; v >= 0; v--) {
    const implied =
      v < matrix.leftCount && wholeSolution(matrix, v, rightHandSide[v] * denominator, numerators);
    if (implied !== false) {
      numerators[v] = implied;
      continue;
    }
    let scaled = expansion.value(v) * denominator;
    if (((scaled + error) & mask) > 2n * error) {
      const factor = convergentDenominator(scaled & mask, one, error);
      denominator *= factor;
      if (denominator > limit) return undefined;
      scaled *= factor;
      error *= factor;
      for (let w = v + 1; w < matrix.size; w++) numerators[w] *= factor;
    }
    numerators[v] = (scaled + half) >> precision;
  }
  return { numerators, denominator };
}

/** Solves left vertex u's equation, given the right vertices' unknowns, if a whole number does so. */
function wholeSolution(
  { start, neighbour, weight, diagonal }: Laplacian,
  u: number,
  sum: bigint,
  unknowns: readonly bigint[],
): bigint | false {
  for (let i = start[u]; i < start[u + 1]; i++) {
    const unknown = unknowns[neighbour[i]];
    sum += weight[i] === 1 ? unknown : BigInt(weight[i]) * unknown;
  }
  const divisor = BigInt(diagonal[u]);
  const quotient = sum / divisor;
  return quotient * divisor === sum && quotient;
}

/** The denominator of the first convergent of top / bottom that is within error / bottom of it. */
function convergentDenominator(top: bigint, bottom: bigint, error: bigint): bigint {
  let previous = 0n;
  let current = 1n;
  while (top > error * current) {
    const quotient = bottom / top;
    const rest = bottom - quotient * top;
    const next = previous + quotient * current;
    bottom = top;
    top = rest;
    previous = current;
    current = next;
  }
  return current;
}
