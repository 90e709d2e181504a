// The natural logarithm in fixed point, by ln r = 2·artanh((r − 1)/(r + 1)).

export const bitLength = (n: bigint): number => n.toString(2).length;

/**
 * Gives 2^bits × ln(num/den), for positive integers. It is off by less than `bits` for each factor
 * of 2 between num and den, and by as much again.
 */
export function logarithmTo(bits: bigint): (num: bigint, den: bigint) => bigint {
  /** For a ratio from 1/2 to 2, where each term is under a ninth of the last. */
  function series(num: bigint, den: bigint): bigint {
    if (num < den) return -series(den, num);
    const t = ((num - den) << bits) / (num + den);
    const square = (t * t) >> bits;
    let total = 0n;
    for (let power = t, k = 1n; power > 0n; power = (power * square) >> bits, k += 2n) {
      total += power / k;
    }
    return 2n * total;
  }
  const ln2 = series(2n, 1n);
  return (num, den) => {
    const shift = BigInt(bitLength(num) - bitLength(den));
    return shift * ln2 + (shift < 0n ? series(num << -shift, den) : series(num, den << shift));
  };
}
