// Fills an ExactVector from doubles and number text. The usual entry costs no bigint and no object:
// its coefficient is written as two 32-bit words, and its unit is shared.
import { WrittenNumber } from "./document-values.js";
import { toDouble, type NumberParser } from "./number-text.js";
import type { ExactVector, Rational } from "./problem.js";
import { hashOf, one } from "./rational.js";
import type { NumberType } from "./solution.js";

/** What stands in a place that holds no number. 0 is a number. */
export const Gap = { null: 1, empty: 2, na: 3, dash: 4, nan: 5, plusInf: 6, minusInf: 7 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];
export const gapText = ["", "null", "empty", "NA", "a dash", "NaN", "Infinity", "-Infinity"];

/** Numbers as read. Where `gaps` is not 0, the value is 0. */
export interface Entries {
  readonly values: ExactVector;
  readonly gaps?: Uint8Array;
  /** What they were held as. */
  readonly numberType?: NumberType;
}

const fromFinest: readonly NumberType[] = ["integer", "float64", "float32", "float16"];

/** The gap that `NaN`, `inf`, `-Infinity` and their like stand for. */
export function nonFiniteGap(text: string): Gap | undefined {
  if (/^[+-]?nan$/i.test(text)) return Gap.nan;
  if (!/^[+-]?(inf|infinity|∞)$/i.test(text)) return undefined;
  return text[0] === "-" ? Gap.minusInf : Gap.plusInf;
}

export const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
export const [lowWord, highWord] = littleEndian ? [0, 1] : [1, 0];

const tens = Array.from({ length: 280 }, (_, exponent) => Number(`1e${exponent}`));

/** The place in `units` of each power of one base, by its exponent. */
class PowerSlots {
  // Exponents near `centre` get the small indices, so a small vector needs a small table.
  private slots = new Int32Array(16);

  constructor(
    private readonly units: Rational[],
    private readonly centre: number,
    private readonly power: (exponent: number) => bigint,
  ) {}

  slotOf(exponent: number): number {
    const offset = exponent - this.centre;
    const key = (offset << 1) ^ (offset >> 31);
    return (key < this.slots.length && this.slots[key]) || this.add(exponent, key);
  }

  private add(exponent: number, key: number): number {
    if (exponent === 0) return 0;
    if (key >= this.slots.length) {
      const longer = new Int32Array(2 * key);
      longer.set(this.slots);
      this.slots = longer;
    }
    const power = this.power(Math.abs(exponent));
    const unit = exponent < 0 ? { num: 1n, den: power } : { num: power, den: 1n };
    return (this.slots[key] = this.units.push(unit) - 1);
  }
}

const powerOfTwo = (exponent: number) => 1n << BigInt(exponent);

export class VectorBuilder {
  private readonly coefficient: BigInt64Array;
  private readonly words: Int32Array;
  private readonly unit: Int32Array;
  private approximate: Float64Array;
  private readonly units: Rational[] = [one];
  // A double near 1 is its significand times 2⁻⁵².
  private readonly twoSlots = new PowerSlots(this.units, -54, powerOfTwo);
  private readonly tenSlots = new PowerSlots(this.units, 0, (n) => this.parser.powerOfTen(n));
  private fractionSlots?: Map<number, number>;
  private gaps?: Uint8Array;
  /** The place in `fromFinest` of the coarsest number so far. */
  private coarseness = 0;
  private readonly largestExponent: number;
  private readonly longestDecimal: number;

  /** Every entry starts as 0. Given `doubles`, the vector borrows them and never writes to them. */
  constructor(
    private readonly length: number,
    private readonly parser: NumberParser,
    private readonly doubles?: Float64Array,
  ) {
    this.largestExponent = parser.limits.exponent;
    this.longestDecimal = Math.min(40, parser.limits[parser.digitLimit]);
    const buffer = new ArrayBuffer(length * (doubles ? 12 : 20));
    this.coefficient = new BigInt64Array(buffer, 0, length);
    this.words = new Int32Array(buffer, 0, 2 * length);
    this.approximate = doubles ?? new Float64Array(buffer, 8 * length, length);
    this.unit = new Int32Array(buffer, buffer.byteLength - 4 * length, length);
    if (!doubles) return;
    this.splitDoubles(0, length);
    this.coarseness = 1;
  }

  finish(): Entries {
    const { coefficient, unit, units, approximate, gaps } = this;
    const numberType = fromFinest[this.coarseness];
    return { values: { coefficient, unit, units, approximate }, gaps, numberType };
  }

  setGap(index: number, gap: Gap): void {
    (this.gaps ??= new Uint8Array(this.length))[index] = gap;
    if (this.approximate[index] === 0) return;
    if (this.approximate === this.doubles) this.approximate = this.doubles.slice();
    this.approximate[index] = 0;
  }

  /** A typed array's numbers, each at its exact value. */
  setDoubles(start: number, doubles: Float64Array): void {
    const tag = doubles[Symbol.toStringTag].toLowerCase();
    const own = fromFinest.findIndex((type) => tag === `${type}array`);
    this.coarseness = Math.max(this.coarseness, own);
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
    if (gap) return this.setGap(index, gap);
    if (/[.e]/i.test(text)) this.coarseness ||= 1;
    this.setRational(index, this.parser.parse(text));
  }

  setRational(index: number, value: Rational): void {
    const { num, den } = value;
    if (den !== 1n) this.coarseness ||= 1;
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
      if (places > 0) this.coarseness ||= 1;
      this.setWords(index, scaled | 0, Math.floor(scaled / 2 ** 32));
      this.unit[index] = this.tenSlots.slotOf(-places);
      this.approximate[index] = value;
      return;
    }
    this.setText(index, String(value));
  }

  /** Sets a decimal whose digits fit 63 bits, and says whether it did. */
  setShortDecimal(index: number, text: string): boolean {
    return !text.includes("\n") && this.setDecimalAt(index, text, 0, 46, -1) >= 0;
  }

  /**
   * Sets the decimal that starts at `text[from]` and returns where it ends, if its digits fit 63 bits
   * and it runs to the character `stop` or to the end of its line. Otherwise it returns −1.
   * `mark` is the code of the decimal mark.
   */
  setDecimalAt(index: number, text: string, from: number, mark: number, stop: number): number {
    const { length } = text;
    const negative = from < length && text.charCodeAt(from) === 45;
    const first = negative ? from + 1 : from;
    // The digits are (head × 10^tailDigits + tail) × 10^zeros, with nine in the head and ten in the tail.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let zeros = 0;
    let point = -1;
    let at = first;
    for (; at < length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit >>> 0 > 9) {
        if (digit + 48 !== mark || point >= 0) break;
        point = at;
      } else if (head < 1e8) head = (10 * head + digit) | 0;
      else if (tailDigits < 10) {
        tail = 10 * tail + digit;
        tailDigits++;
      } else if (digit === 0) zeros++;
      else return -1;
    }
    if (at - first === (point < 0 ? 0 : 1)) return -1;
    const digitsEnd = at;
    let exponent = zeros - (point < 0 ? 0 : at - point - 1);
    if (at < length && (text.charCodeAt(at) | 32) === 101) {
      const sign = text.charCodeAt(++at);
      if (sign === 43 || sign === 45) at++;
      const start = at;
      let written = 0;
      for (; at < length && (text.charCodeAt(at) - 48) >>> 0 <= 9; at++) {
        written = 10 * written + text.charCodeAt(at) - 48;
      }
      if (at === start || written > this.largestExponent) return -1;
      exponent += sign === 45 ? -written : written;
    }
    if (at < length && text.charCodeAt(at) !== stop && text.charCodeAt(at) !== 10) return -1;
    if (at - from > this.longestDecimal) return -1;
    if (point >= 0 || at > digitsEnd) this.coarseness ||= 1;
    return head === 0 || this.setDigits(index, negative, head, tail, tailDigits, exponent)
      ? at
      : -1;
  }

  /** Sets ±(head × 10^tailDigits + tail) × 10^exponent, unless the digits pass 63 bits. */
  private setDigits(
    index: number,
    negative: boolean,
    head: number,
    tail: number,
    tailDigits: number,
    exponent: number,
  ): boolean {
    // Trailing zeros go, which keeps denominators small; a short whole number then gets them back.
    if (exponent !== 0 || tailDigits > 6) {
      for (; tailDigits > 0 && 10 * Math.floor(tail / 10) === tail; tailDigits--, exponent++)
        tail /= 10;
      for (; tailDigits === 0 && head % 10 === 0; exponent++) head = (head / 10) | 0;
    }
    let size = head * tens[tailDigits] + tail;
    let low = (Math.imul(head, tens[tailDigits]) + tail) | 0;
    if (size > 9.22e18) return false;
    if (exponent > 0 && exponent < 15 && size * tens[exponent] < 1e15) {
      size *= tens[exponent];
      low = size | 0;
      exponent = 0;
    }
    if (negative) {
      size = -size;
      low = -low | 0;
    }
    // `low` is exact, and `size` is off by under 2¹¹, far too little to move the high word.
    this.setWords(index, low, Math.floor((size - (low >>> 0)) / 2 ** 32 + 0.5));
    this.unit[index] = exponent === 0 ? 0 : this.tenSlots.slotOf(exponent);
    if (Math.abs(exponent) < tens.length) {
      // Four roundings of 2⁻⁵³ each, which ExactVector allows.
      this.approximate[index] = exponent < 0 ? size / tens[-exponent] : size * tens[exponent];
    } else this.approximate[index] = Number(`${this.coefficient[index]}e${exponent}`);
    return true;
  }

  private setWords(index: number, low: number, high: number): void {
    this.words[2 * index + lowWord] = low;
    this.words[2 * index + highWord] = high;
  }

  /** Splits the doubles of `approximate` into significand and power of two. */
  private splitDoubles(start: number, end: number): void {
    const { approximate, words, unit, twoSlots } = this;
    const bits = new Int32Array(approximate.buffer, approximate.byteOffset, 2 * this.length);
    const [first, second] = [lowWord, highWord];
    for (let index = start; index < end; index++) {
      let low = bits[2 * index + first];
      const top = bits[2 * index + second];
      const biased = (top >>> 20) & 0x7ff;
      if ((low & 0xffff) === 0 || biased === 0 || biased === 0x7ff) {
        this.splitRareDouble(index, biased);
        continue;
      }
      // Negation without a branch. Nothing carries, because the low word is not 0.
      const sign = top >> 31;
      low = (low ^ sign) - sign;
      words[2 * index + first] = low;
      words[2 * index + second] = ((top & 0xfffff) | 0x100000) ^ sign;
      unit[index] = twoSlots.slotOf(biased - 1075);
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
      this.unit[index] = this.twoSlots.slotOf(exponent + zeros);
    }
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
