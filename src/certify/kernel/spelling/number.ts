// Confirming numbers: each is read exactly, and compared with the value that it should have.
import { isEqual, negated, ZERO, type Rational } from "../arithmetic/rational.js";
import { afterDigits, DIGIT_ZERO, digitsValue, GROUP_DIGITS } from "./digits.js";
import { groupValue, powerOfTen } from "./digits.js";
import { afterSpace, afterText, afterToken, failure, sees } from "./tokens.js";

/** Told of each exponent before its power of ten is made. It may throw, and has no other say. */
export type PowerMeter = (exponent: bigint) => void;

/** A number as read so far. Its value counts only if `end` is no failure. */
interface Numeral {
  readonly end: number;
  readonly value: Rational;
}

/** Digits that do not start with 0. */
function afterPositive(bytes: Uint8Array, at: number): number {
  const end = afterDigits(bytes, at);
  return end < 0 || bytes[at] !== DIGIT_ZERO ? end : failure(at);
}

function afterNatural(bytes: Uint8Array, at: number): number {
  return sees(bytes, at, "0") ? afterText(bytes, at, "0") : afterPositive(bytes, at);
}

/** An edge, a vertex or a count. */
export function afterIndex(bytes: Uint8Array, at: number, index: number): number {
  const end = afterNatural(bytes, at);
  if (end < 0 || end - at > GROUP_DIGITS || groupValue(bytes, at, end) !== index) {
    return failure(at);
  }
  return afterSpace(bytes, end);
}

function withDenominator(bytes: Uint8Array, at: number, num: bigint): Numeral {
  const from = afterText(bytes, at, "/");
  const end = afterPositive(bytes, from);
  return { end, value: end < 0 ? ZERO : { num, den: digitsValue(bytes, from, end) } };
}

function withDecimals(bytes: Uint8Array, at: number, whole: bigint): Numeral {
  const from = afterText(bytes, at, ".");
  const end = afterDigits(bytes, from);
  if (end < 0) return { end: at, value: { num: whole, den: 1n } };
  const den = powerOfTen(end - from);
  return { end, value: { num: whole * den + digitsValue(bytes, from, end), den } };
}

function withExponent(bytes: Uint8Array, mantissa: Numeral, meter: PowerMeter): Numeral {
  const at = mantissa.end;
  const sign = sees(bytes, at, "E") ? afterText(bytes, at, "E") : afterText(bytes, at, "e");
  if (sign < 0) return mantissa;
  const isNegative = sees(bytes, sign, "-");
  const from = isNegative ? afterText(bytes, sign, "-") : afterPlus(bytes, sign);
  const end = afterDigits(bytes, from);
  if (end < 0 || end - from > GROUP_DIGITS) return mantissa;
  const exponent = groupValue(bytes, from, end);
  meter(BigInt(exponent));
  const power = powerOfTen(exponent);
  const { num, den } = mantissa.value;
  return { end, value: isNegative ? { num, den: den * power } : { num: num * power, den } };
}

function afterPlus(bytes: Uint8Array, at: number): number {
  return sees(bytes, at, "+") ? afterText(bytes, at, "+") : at;
}

/** Only in quotes may it be a fraction. */
function unsignedAt(bytes: Uint8Array, at: number, isQuoted: boolean, meter: PowerMeter): Numeral {
  const end = afterNatural(bytes, at);
  if (end < 0) return { end, value: ZERO };
  const whole = digitsValue(bytes, at, end);
  if (isQuoted && sees(bytes, end, "/")) return withDenominator(bytes, end, whole);
  return withExponent(bytes, withDecimals(bytes, end, whole), meter);
}

function signedAt(bytes: Uint8Array, at: number, isQuoted: boolean, meter: PowerMeter): Numeral {
  if (!sees(bytes, at, "-")) return unsignedAt(bytes, at, isQuoted, meter);
  const { end, value } = unsignedAt(bytes, afterText(bytes, at, "-"), isQuoted, meter);
  return { end, value: negated(value) };
}

/** Long numbers mostly come with the denominator that is written, and then need no product. */
export function isSameNumber(a: Rational, b: Rational): boolean {
  return a.den === b.den ? a.num === b.num : a.den > 0n && b.den > 0n && isEqual(a, b);
}

export function afterNumber(
  bytes: Uint8Array,
  at: number,
  expected: Rational,
  meter: PowerMeter,
): number {
  const isQuoted = sees(bytes, at, '"');
  const { end, value } = signedAt(
    bytes,
    isQuoted ? afterText(bytes, at, '"') : at,
    isQuoted,
    meter,
  );
  if (!isSameNumber(value, expected)) return failure(at);
  return isQuoted ? afterToken(bytes, end, '"') : afterSpace(bytes, end);
}

/** A number if there is a bound, and null if not. */
export function afterBound(
  bytes: Uint8Array,
  at: number,
  exists: boolean,
  bound: Rational,
  meter: PowerMeter,
): number {
  return exists ? afterNumber(bytes, at, bound, meter) : afterToken(bytes, at, "null");
}
