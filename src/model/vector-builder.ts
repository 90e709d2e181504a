// Fills an ExactVector from doubles and number text. The usual entry costs no bigint and no object:
// its coefficient is written as two 32-bit words, and its unit is shared.
import { WrittenNumber } from "./document-values.js";
import { toDouble, type NumberParser } from "./number-text.js";
import type { ExactVector, Rational } from "./problem.js";
import { hashOf, one } from "./rational.js";
import { zeroedBuffer } from "./spare-buffer.js";

/** What stands in a place that holds no number. 0 is a number. */
export const Gap = { null: 1, empty: 2, na: 3, dash: 4, nan: 5, plusInf: 6, minusInf: 7 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];
export const gapText = ["", "null", "empty", "NA", "a dash", "NaN", "Infinity", "-Infinity"];

/** Numbers as read. Where `gaps` is not 0, the value is 0. */
export interface Entries {
  readonly values: ExactVector;
  readonly gaps?: Uint8Array;
}

/** The gap that `NaN`, `inf`, `-Infinity` and their like stand for. */
export function nonFiniteGap(text: string): Gap | undefined {
  if (/^[+-]?nan$/i.test(text)) return Gap.nan;
  if (!/^[+-]?(inf|infinity|∞)$/i.test(text)) return undefined;
  return text[0] === "-" ? Gap.minusInf : Gap.plusInf;
}

export const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const [lowWord, highWord] = littleEndian ? [0, 1] : [1, 0];

const tens = Array.from({ length: 280 }, (_, exponent) => Number(`1e${exponent}`));

// Indexed by the exponent plus 1074. Shared by all vectors, since small problems come in thousands.
const powersOfTwo = new Array<Rational | undefined>(2100);
const slotOfPowerOfTwo = new Int32Array(2100);

export class VectorBuilder {
  private readonly coefficient: BigInt64Array;
  private readonly words: Int32Array;
  private readonly unit: Int32Array;
  private approximate: Float64Array;
  private readonly units: Rational[] = [one];
  private tenSlots?: Map<number, number>;
  private fractionSlots?: Map<number, number>;
  private gaps?: Uint8Array;

  /** Every entry starts as 0. Given `doubles`, the vector borrows them and never writes to them. */
  constructor(
    private readonly length: number,
    private readonly parser: NumberParser,
    private readonly doubles?: Float64Array,
  ) {
    const buffer = zeroedBuffer(length * (doubles ? 12 : 20));
    this.coefficient = new BigInt64Array(buffer, 0, length);
    this.words = new Int32Array(buffer, 0, 2 * length);
    this.approximate = doubles ?? new Float64Array(buffer, 8 * length, length);
    this.unit = new Int32Array(buffer, buffer.byteLength - 4 * length, length);
    if (doubles) this.splitDoubles(0, length);
  }

  finish(): Entries {
    const { coefficient, unit, units, approximate, gaps } = this;
    return { values: { coefficient, unit, units, approximate }, gaps };
  }

  setGap(index: number, gap: Gap): void {
    (this.gaps ??= new Uint8Array(this.length))[index] = gap;
    if (this.approximate[index] === 0) return;
    if (this.approximate === this.doubles) this.approximate = this.doubles.slice();
    this.approximate[index] = 0;
  }

  /** Binary floats, each at its exact value. */
  setDoubles(start: number, doubles: ArrayLike<number>): void {
    this.approximate.set(doubles, start);
    this.splitDoubles(start, start + doubles.length);
  }

  /** A value of a document: a number, number text or null. */
  set(index: number, value: unknown): void {
    if (typeof value === "number") this.setNumber(index, value);
    else if (typeof value === "string") this.setText(index, value);
    else if (value instanceof WrittenNumber) this.setText(index, value.text);
    else if (value === null) this.setGap(index, Gap.null);
    else this.setRational(index, this.parser.parse(value));
  }

  setText(index: number, text: string): void {
    if (this.setShortDecimal(index, text)) return;
    const gap = nonFiniteGap(text);
    if (gap) this.setGap(index, gap);
    else this.setRational(index, this.parser.parse(text));
  }

  setRational(index: number, value: Rational): void {
    const { num, den } = value;
    const shared = BigInt.asIntN(64, num) === num;
    this.coefficient[index] = shared ? num : 1n;
    this.unit[index] = shared ? this.fractionSlot(den) : this.units.push(value) - 1;
    this.approximate[index] = toDouble(value);
  }

  /** The decimal that the number prints as. */
  private setNumber(index: number, value: number): void {
    // Two decimals of 15 digits never round to one double, so one that fits is the one printed.
    for (let places = 0; places < 16; places++) {
      const scaled = Math.round(value * tens[places]);
      if (!(Math.abs(scaled) < 1e15)) break;
      if (scaled / tens[places] !== value) continue;
      this.setWords(index, scaled | 0, Math.floor(scaled / 2 ** 32));
      this.unit[index] = this.tenSlot(-places);
      this.approximate[index] = value;
      return;
    }
    this.setText(index, String(value));
  }

  /** Sets a decimal whose digits fit 63 bits, and says whether it did. */
  setShortDecimal(index: number, text: string): boolean {
    const end = text.length;
    const { limits, digitLimit } = this.parser;
    if (end > 40 || end > limits[digitLimit]) return false;
    const negative = text.charCodeAt(0) === 45;
    const first = negative ? 1 : 0;
    // The digits are head × 10^tailDigits + tail. Zeros wait, since trailing ones are dropped.
    let [head, tail, tailDigits, zeros, point, at] = [0, 0, 0, 0, -1, first];
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit === -2 && point < 0) point = at;
      else if (digit < 0 || digit > 9) break;
      else if (digit === 0) zeros++;
      else {
        for (; zeros > 0 && head < 1e14; zeros--) head *= 10;
        if (head < 1e14) head = 10 * head + digit;
        else {
          tail = tail * tens[zeros + 1] + digit;
          tailDigits += zeros + 1;
          zeros = 0;
        }
      }
    }
    if (at - first === (point < 0 ? 0 : 1) || tailDigits > 6) return false;
    const written = at === end ? 0 : exponentAt(text, at);
    let exponent = written + zeros - (point < 0 ? 0 : at - point - 1);
    if (!(Math.abs(written) <= limits.exponent)) return false;
    if (head === 0) return true;
    if (exponent > 0 && tailDigits === 0 && head * tens[exponent] < 1e15) {
      head *= tens[exponent];
      exponent = 0;
    }
    const [sign, scale] = [negative ? -1 : 1, tens[tailDigits]];
    const size = head * scale + tail;
    if (size > 9.2e18) return false;
    const low = sign * ((head >>> 0) * scale + tail);
    const high = sign * Math.floor(head / 2 ** 32) * scale + Math.floor(low / 2 ** 32);
    this.setWords(index, low | 0, high);
    this.unit[index] = this.tenSlot(exponent);
    // Four roundings of 2⁻⁵³ each, which ExactVector allows.
    const rounded = exponent < 0 ? size / tens[-exponent] : size * tens[exponent];
    this.approximate[index] = Math.abs(exponent) < tens.length ? sign * rounded : Number(text);
    return true;
  }

  private setWords(index: number, low: number, high: number): void {
    this.words[2 * index + lowWord] = low;
    this.words[2 * index + highWord] = high;
  }

  /** Splits the doubles of `approximate` into significand and power of two. */
  private splitDoubles(start: number, end: number): void {
    const { approximate, words, unit, units } = this;
    const bits = new Int32Array(approximate.buffer, approximate.byteOffset, 2 * this.length);
    for (let index = start; index < end; index++) {
      let low = bits[2 * index + lowWord];
      const top = bits[2 * index + highWord];
      const biased = (top >>> 20) & 0x7ff;
      if ((low & 0xffff) === 0 || biased === 0 || biased === 0x7ff) {
        this.splitRareDouble(index, biased);
        continue;
      }
      // Negation without a branch. Nothing carries, because the low word is not 0.
      const sign = top >> 31;
      low = (low ^ sign) - sign;
      words[2 * index + lowWord] = low;
      words[2 * index + highWord] = ((top & 0xfffff) | 0x100000) ^ sign;
      const slot = slotOfPowerOfTwo[biased - 1];
      const known = slot < units.length && units[slot] === powersOfTwo[biased - 1];
      unit[index] = known ? slot : this.twoSlot(biased - 1075);
    }
  }

  /** Integers, float32s and the like lose their trailing zeros, which keeps denominators small. */
  private splitRareDouble(index: number, biased: number): void {
    const value = this.approximate[index];
    if (value === 0) return;
    if (biased === 0x7ff) {
      this.setGap(index, value > 0 ? Gap.plusInf : value < 0 ? Gap.minusInf : Gap.nan);
    } else if (Number.isSafeInteger(value)) {
      this.setWords(index, value | 0, Math.floor(value / 2 ** 32));
    } else {
      const exponent = Math.max(biased, 1) - 1075;
      const significand = value / twos[exponent + 1074];
      const low = significand | 0;
      const word = low === 0 ? (significand / 2 ** 32) | 0 : low;
      const zeros = (low === 0 ? 63 : 31) - Math.clz32(word & -word);
      const odd = significand / twos[zeros + 1074];
      this.setWords(index, odd | 0, Math.floor(odd / 2 ** 32));
      this.unit[index] = this.twoSlot(exponent + zeros);
    }
  }

  private twoSlot(exponent: number): number {
    const key = exponent + 1074;
    const unit = (powersOfTwo[key] ??= signedPower(1n << BigInt(Math.abs(exponent)), exponent));
    if (this.units[slotOfPowerOfTwo[key]] !== unit) {
      slotOfPowerOfTwo[key] = this.units.push(unit) - 1;
    }
    return slotOfPowerOfTwo[key];
  }

  private tenSlot(exponent: number): number {
    if (exponent === 0) return 0;
    let slot = (this.tenSlots ??= new Map<number, number>()).get(exponent);
    if (slot === undefined) {
      slot = this.units.push(signedPower(this.parser.powerOfTen(Math.abs(exponent)), exponent)) - 1;
      this.tenSlots.set(exponent, slot);
    }
    return slot;
  }

  private fractionSlot(den: bigint): number {
    if (den === 1n) return 0;
    const key = hashOf(den);
    let slot = (this.fractionSlots ??= new Map<number, number>()).get(key);
    if (slot === undefined || this.units[slot].den !== den) {
      slot = this.units.push({ num: 1n, den }) - 1;
      if (this.fractionSlots.size < 2 ** 20) this.fractionSlots.set(key, slot);
    }
    return slot;
  }
}

/** twos[k] = 2^(k − 1074), by doubling, since `**` need not be exact. */
const twos = new Float64Array(2098).fill(Number.MIN_VALUE);
for (let k = 1; k < twos.length; k++) twos[k] = 2 * twos[k - 1];

function signedPower(power: bigint, exponent: number): Rational {
  return exponent < 0 ? { num: 1n, den: power } : { num: power, den: 1n };
}

/** The exponent that ends the text from `at` on, such as `e-05`, or else NaN. */
function exponentAt(text: string, at: number): number {
  if ((text.charCodeAt(at++) | 32) !== 101) return NaN;
  const sign = text.charCodeAt(at);
  if (sign === 43 || sign === 45) at++;
  let exponent = at < text.length ? 0 : NaN;
  for (; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    exponent = 10 * exponent + digit;
  }
  return sign === 45 ? -exponent : exponent;
}
