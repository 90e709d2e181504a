// Small programs in the subset, aimed at the places where JavaScript and Coq differ. The kernel is
// proved to stay away from most of these, so its own cases would never test them.

interface Pair {
  readonly first: bigint;
  readonly second: bigint;
}

export function quotient(a: bigint, b: bigint): bigint {
  return a / b;
}

export function remainder(a: bigint, b: bigint): bigint {
  return a % b;
}

export function precedence(a: bigint, b: bigint): bigint {
  return a - b - -a * b + (-b) ** 3n;
}

export function comparisons(a: bigint, b: bigint): bigint {
  let bits = a < b ? 1n : 0n;
  bits += a <= b ? 2n : 0n;
  bits += a > b ? 4n : 0n;
  bits += a >= b ? 8n : 0n;
  bits -= a === b ? 16n : 0n;
  bits *= a !== b ? 3n : 5n;
  return bits;
}

export function numberProduct(a: bigint, b: bigint): bigint {
  return BigInt(Number(a) * Number(b));
}

export function numberQuotient(a: bigint, b: bigint): bigint {
  return BigInt(Number(a) / Number(b) + (Number(a) % Number(b)));
}

export function storeInt64(a: bigint, b: bigint): bigint {
  const cells = new BigInt64Array(2);
  cells[1] = a;
  cells[1] += b;
  return cells[0] + cells[1];
}

export function readAt(a: bigint, b: bigint): bigint {
  const cells = new Array<bigint>(2).fill(b);
  return cells[Number(a)] >= 0n ? 1n : 0n;
}

export function storeAt(a: bigint, b: bigint): bigint {
  const cells: bigint[] = [];
  cells.push(7n);
  cells.push(8n);
  cells[Number(a)] = b;
  return cells[0] - cells[1] + BigInt(cells.length);
}

export function shortCircuit(a: bigint, b: bigint): bigint {
  return (b !== 0n && a / b > 1n) || b === 0n || !(a % b === 0n) ? 1n : 0n;
}

export function loopWithExit(a: bigint, b: bigint): bigint {
  let pair: Pair = { second: b, first: a };
  let rounds = 0n;
  for (let i = Number(a % 5n); i < Number(b % 5n); i++) {
    const { first, second: other } = pair;
    if (first === other) return -rounds;
    else if (i > 0) rounds += BigInt(i);
    pair = { first: other, second: first + 1n };
  }
  return pair.first + 100n * rounds;
}
