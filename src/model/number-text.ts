// Numbers as text: exact in both directions, and rounded for display.
import { described, unexpected, WrittenNumber } from "./document-values.js";
import { InputError, placed } from "./errors.js";
import { defaultLimits, pastLimit, type Limits } from "./limits.js";
import type { Phrase } from "./phrase.js";
import type { Rational } from "./problem.js";
import { hashOf, negative, plus, reducedIfShort, zero } from "./rational.js";

const decimalForm = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const fractionForm = /^([+-]?)(\d+)\/(\d+)$/;

export function isNumberText(text: string): boolean {
  return decimalForm.test(text) || fractionForm.test(text);
}

/** Parses the numbers of one document, and makes each denominator and power of ten once. */
export class NumberParser {
  private readonly denominators = new Map<string, { text: string; value: bigint }>();
  private readonly powers = new Map<number, bigint>();
  private zerosExpanded = 0;

  constructor(
    readonly limits: Limits,
    readonly digitLimit: "digits" | "certificateDigits",
  ) {}

  /** The error that this throws names no place. */
  parse(value: unknown): Rational {
    if (Number.isSafeInteger(value)) return { num: BigInt(value as number), den: 1n };
    const text = textOf(value);
    const fraction = fractionForm.exec(text);
    if (fraction) {
      const [, sign, top, bottom] = fraction;
      const den = this.denominator(bottom);
      if (den === 0n) throw new InputError(`${described(value)} has a zero denominator`);
      return { num: this.integer(sign, top), den };
    }
    const decimal = decimalForm.exec(text);
    if (!decimal) {
      throw new InputError(
        `expected a finite number such as 0.25, "1/4" or 2.5e-1, found ${described(value)}`,
      );
    }
    const [, sign, whole, part = "", exponent = "0"] = decimal;
    if (Math.abs(Number(exponent)) > this.limits.exponent) {
      throw pastLimit(this.limits, "exponent", `the exponent of ${described(value)} is too large`);
    }
    const num = this.integer(sign, whole + part);
    const power = Number(exponent) - part.length;
    if (num === 0n) return zero;
    if (power <= 0) return { num, den: this.powerOfTen(-power) };
    this.expand(power);
    return { num: num * this.powerOfTen(power), den: 1n };
  }

  powerOfTen(exponent: number): bigint {
    let power = this.powers.get(exponent);
    if (power === undefined) this.powers.set(exponent, (power = 10n ** BigInt(exponent)));
    return power;
  }

  /** Six bytes such as `7e4000` fill kilobytes, so exponents count towards the unpacked size. */
  private expand(zeros: number): void {
    this.zerosExpanded += zeros;
    if (this.zerosExpanded <= this.limits.unpackedBytes) return;
    const found = `written in full, the numbers so far take ${this.zerosExpanded} bytes`;
    throw pastLimit(this.limits, "unpackedBytes", found);
  }

  private integer(sign: string, digits: string): bigint {
    if (digits.length > this.limits[this.digitLimit]) {
      throw pastLimit(this.limits, this.digitLimit, `a number has ${digits.length} digits`);
    }
    return sign === "-" ? -BigInt(digits) : BigInt(digits);
  }

  private denominator(text: string): bigint {
    // V8 hashes a very long string by its length alone, so the key is a sample of the text.
    const key = text.length <= 40 ? text : `${text.length} ${text.slice(0, 40)}`;
    const known = this.denominators.get(key);
    if (known?.text === text) return known.value;
    const value = this.integer("", text);
    if (this.denominators.size < 2 ** 16) this.denominators.set(key, { text, value });
    return value;
  }
}

function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  return value instanceof WrittenNumber ? value.text : "";
}

/** Exactly what is written. A JavaScript number means the decimal that it prints as. */
export function parseNumber(value: unknown, place: Phrase, limits = defaultLimits): Rational {
  try {
    return new NumberParser(limits, "digits").parse(value);
  } catch (error) {
    throw placed(error, place);
  }
}

/** A number ≥ 0, or undefined where none is given. */
export function parseTolerance(
  value: unknown,
  limits = defaultLimits,
  place: Phrase = "tolerance",
): Rational | undefined {
  if (value === undefined) return undefined;
  const tolerance = parseNumber(value, place, limits);
  if (tolerance.num < 0n) throw unexpected(place, "a number that is 0 or more", value);
  return tolerance;
}

/** `p` or `p/q`, as it stands. */
export function rationalText({ num, den }: Rational): string {
  return den === 1n ? `${num}` : `${num}/${den}`;
}

/** `rationalText` for many values over few denominators, each of which it prints once. */
export function rationalPrinter(): (value: Rational) => string {
  const printed = new Map<number, { den: bigint; text: string }>();
  let last = { den: 1n, text: "" };
  return ({ num, den }) => {
    if (den === 1n) return `${num}`;
    if (den !== last.den) {
      const key = hashOf(den);
      const known = printed.get(key);
      last = known?.den === den ? known : { den, text: `/${den}` };
      printed.set(key, last);
    }
    return `${num}${last.text}`;
  };
}

/** The number of binary digits of |n|, rounded up to a multiple of 4. */
export function bitLength(n: bigint): number {
  return 4 * (n < 0n ? -n : n).toString(16).length;
}

/** The nearest double (one of the two nearest, below 2⁻¹⁰²²); ±Infinity beyond the range. */
export function toDouble({ num, den }: Rational): number {
  const [top, bottom] = [Number(num), Number(den)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  // Dividing by a power of two rounds nothing, within the doubles' range.
  if (Math.abs(top) + bottom < 1e300 && (den & (den - 1n)) === 0n) return top / bottom;
  if (num === 0n) return 0;
  const ratio = Math.abs(top) / bottom;
  const isInRange = ratio > 1e-300 && ratio < Infinity;
  const shift = 72 - (isInRange ? Math.round(Math.log2(ratio)) : bitLength(num) - bitLength(den));
  const size = num < 0n ? -num : num;
  const [a, b] = shift >= 0 ? [size << BigInt(shift), den] : [size, den << BigInt(-shift)];
  const quotient = a / b;
  // The last bit records a remainder, so that a near tie is not rounded as a tie.
  const rounded = Number(quotient * b === a ? quotient : quotient | 1n);
  // Two steps, because 2^-shift may be out of range when the result is not.
  const half = Math.trunc(shift / 2);
  return Math.sign(top) * rounded * 2 ** -half * 2 ** (half - shift);
}

/** coefficient × 10^exponent, with `e` as JavaScript uses it, but for no exponent past `largest`. */
function layOut(coefficient: bigint, exponent: number, largest = Infinity): string {
  if (coefficient === 0n) return "0";
  if (coefficient < 0n) return `-${layOut(-coefficient, exponent, largest)}`;
  const all = `${coefficient}`;
  let length = all.length;
  while (all[length - 1] === "0") length--;
  const [digits, point] = [all.slice(0, length), all.length + exponent];
  if (point > 0 && point < length) return `${digits.slice(0, point)}.${digits.slice(point)}`;
  if ((point > -6 && point <= Math.max(21, length)) || Math.abs(point - 1) > largest) {
    return point > 0 ? digits.padEnd(point, "0") : `0.${"0".repeat(-point)}${digits}`;
  }
  return `${digits[0]}${length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
}

/** The value rounded to so many significant digits, at any magnitude: `0.333`, `1.5e-400`. */
export function decimalText({ num, den }: Rational, significantDigits: number): string {
  if (num === 0n) return "0";
  const size = num < 0n ? -num : num;
  const magnitude = Math.floor((bitLength(size) - bitLength(den)) * Math.log10(2));
  const shift = significantDigits + 4 - magnitude;
  const scale = 10n ** BigInt(Math.abs(shift));
  const quotient = shift >= 0 ? (size * scale) / den : size / (den * scale);
  const excess = `${quotient}`.length - significantDigits;
  const rounded = (quotient / 10n ** BigInt(excess - 1) + 5n) / 10n;
  return layOut(num < 0n ? -rounded : rounded, excess - shift);
}

/** The value as a decimal with every digit, or undefined where the decimal never ends. */
export function exactDecimalText({ num, den }: Rational): string | undefined {
  const twos = (den & -den).toString(2).length - 1;
  const odd = den >> BigInt(twos);
  // An odd number has fewer factors of 5 than half its bits.
  const places = Math.max(twos, odd === 1n ? 0 : bitLength(odd) / 2);
  const scaled = num * 10n ** BigInt(places);
  return scaled % den === 0n ? layOut(scaled / den, -places, defaultLimits.exponent) : undefined;
}

/** Whether a decimal that this module or JavaScript printed is exactly the value. */
export function isExactly(decimal: string, { num, den }: Rational): boolean {
  const [mantissa, exponent = "0"] = decimal.split("e");
  const [whole, part = ""] = mantissa.split(".");
  const power = Number(exponent) - part.length;
  const [digits, scale] = [BigInt(whole + part), 10n ** BigInt(Math.abs(power))];
  return power >= 0 ? digits * scale * den === num : digits * den === num * scale;
}

const shortBound = 10n ** 15n;

/** For people: `5/4` where lowest terms are short, else a short exact decimal, else `≈ 1.23457`. */
export function shortText(value: Rational): string {
  const { num, den } = reducedIfShort(value);
  if (-shortBound < num && num < shortBound && den < 10_000n) return rationalText({ num, den });
  const decimal = decimalText(value, 15);
  if (isExactly(decimal, value)) return decimal;
  const short = -shortBound < num && num < shortBound && den < shortBound;
  return short ? rationalText({ num, den }) : `≈ ${decimalText(value, 6)}`;
}

/** As a person would have typed it: `-7.2` where the decimal is short, else as `shortText` has it. */
export function typedText(value: Rational): string {
  const decimal = decimalText(value, 30);
  return isExactly(decimal, value) ? decimal : shortText(value);
}

/** `typedText` of two numbers, with as many more digits as it takes to tell them apart. */
export function textsApart(a: Rational, b: Rational): [string, string] {
  const difference = plus(a, negative(b));
  const texts: [string, string] = [typedText(a), typedText(b)];
  if (difference.num === 0n || !texts.some((text) => text.startsWith("≈"))) return texts;
  const bits = ({ num, den }: Rational) => bitLength(num) - bitLength(den);
  const shared = Math.ceil((Math.max(bits(a), bits(b)) - bits(difference)) * Math.log10(2));
  const digits = Math.min(60, Math.max(6, shared + 3));
  const longer = (value: Rational, text: string) =>
    text.startsWith("≈") ? `≈ ${decimalText(value, digits)}` : text;
  return [longer(a, texts[0]), longer(b, texts[1])];
}
