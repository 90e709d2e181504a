// The value of a run of digits. Taking them one by one would cost time in the square of their number.
// So they are cut into groups, and neighbouring groups are joined round by round until one is left.
import { failure } from "./tokens.js";

/** So many digits are exact in a `number`. */
export const GROUP_DIGITS = 15;
const GROUP_BASE = 10n ** 15n;

export const DIGIT_ZERO = 0x30;
const DIGIT_NINE = 0x39;

/** One digit or more. */
export function afterDigits(bytes: Uint8Array, at: number): number {
  if (at < 0) return at;
  const end = endOfDigits(bytes, at);
  return end === at ? failure(at) : end;
}

function endOfDigits(bytes: Uint8Array, at: number): number {
  for (let next = at; next < bytes.length; next++) {
    if (bytes[next] < DIGIT_ZERO || bytes[next] > DIGIT_NINE) return next;
  }
  return bytes.length;
}

/** For at most GROUP_DIGITS digits. */
export function groupValue(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) value = 10 * value + (bytes[at] - DIGIT_ZERO);
  return value;
}

export function digitsValue(bytes: Uint8Array, from: number, to: number): bigint {
  if (to - from <= GROUP_DIGITS) return BigInt(groupValue(bytes, from, to));
  let groups = groupsOf(bytes, from, to);
  let base = GROUP_BASE;
  const mostRounds = groups.length - 2;
  for (let round = 0; round < mostRounds; round++) {
    if (groups.length === 2) return groups[1] * base + groups[0];
    groups = joinedInPairs(groups, base);
    base *= base;
  }
  return groups[1] * base + groups[0];
}

/** The lowest group comes first, and only the highest may be short. */
function groupsOf(bytes: Uint8Array, from: number, to: number): readonly bigint[] {
  const groups: bigint[] = [];
  const short = (to - from - 1) % GROUP_DIGITS;
  const whole = (to - from - 1 - short) / GROUP_DIGITS;
  for (let k = 0; k < whole; k++) {
    const end = to - k * GROUP_DIGITS;
    groups.push(BigInt(groupValue(bytes, end - GROUP_DIGITS, end)));
  }
  groups.push(BigInt(groupValue(bytes, from, to - whole * GROUP_DIGITS)));
  return groups;
}

function joinedInPairs(groups: readonly bigint[], base: bigint): readonly bigint[] {
  const joined: bigint[] = [];
  const odd = groups.length % 2;
  const pairs = (groups.length - odd) / 2;
  for (let k = 0; k < pairs; k++) joined.push(groups[2 * k + 1] * base + groups[2 * k]);
  if (odd === 1) joined.push(groups[2 * pairs]);
  return joined;
}

/** By squaring, for an exponent of 0 or more. */
export function powerOfTen(exponent: number): bigint {
  let power = 1n;
  let base = 10n;
  let rest = exponent;
  for (let round = 0; round < exponent; round++) {
    if (rest === 1) return power * base;
    const odd = rest % 2;
    power = odd === 1 ? power * base : power;
    base *= base;
    rest = (rest - odd) / 2;
  }
  return power;
}
