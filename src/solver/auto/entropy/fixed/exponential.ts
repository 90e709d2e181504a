// exp t to any precision, as 2ᵏ · exp r with r = t − k ln 2. That is exp(r / 2ʰ) squared h times, and for
// so small an argument the series is short.
import { bitLength } from "../../../../model/number-text.js";
import { floor } from "../../numbers/rational.js";
import type { Work } from "./work-limit.js";

/** mantissa × 2^(exponent − bits), where the mantissa is about 2^bits, within a few binary places. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: bigint;
}

export class Exponential {
  private readonly halvings: bigint;
  /** The places that are worked with. Each squaring doubles the error. */
  private readonly places: bigint;
  private ln2 = 0n;
  private ln2Places = 0n;

  constructor(
    private readonly bits: bigint,
    private readonly work: Work,
  ) {
    this.halvings = BigInt(Math.ceil(Math.sqrt(Number(bits))));
    this.places = bits + 2n * this.halvings + 8n;
  }

  /** exp(t / 2^bits), off by a few parts in 2^bits. */
  of(t: bigint): BigFloat {
    const { bits, halvings, places } = this;
    if (t === 0n) return { mantissa: 1n << bits, exponent: 0n };
    this.extendLn2(places + BigInt(bitLength(t >> bits)));
    this.work.spend(2 * Number(halvings), Number(this.ln2Places));
    const long = t << (this.ln2Places - bits);
    const exponent = floor({ num: long, den: this.ln2 });
    const small = (long - exponent * this.ln2) >> (this.ln2Places - places + halvings);
    let power = 1n << places;
    for (let term = small, n = 2n; term > 0n; term = ((term * small) >> places) / n++)
      power += term;
    for (let k = 0n; k < halvings; k++) power = (power * power) >> places;
    return { mantissa: power >> (places - bits), exponent };
  }

  inverse({ mantissa, exponent }: BigFloat): BigFloat {
    return { mantissa: (1n << (2n * this.bits)) / mantissa, exponent: -exponent };
  }

  /** ln 2 = 2 artanh(1/3). */
  private extendLn2(places: bigint): void {
    if (places + 32n <= this.ln2Places) return;
    this.ln2Places = places + 64n;
    this.work.spend(8, 16 * Number(places));
    this.ln2 = 0n;
    for (let power = (2n << this.ln2Places) / 3n, n = 1n; power > 0n; power /= 9n, n += 2n) {
      this.ln2 += power / n;
    }
  }
}
