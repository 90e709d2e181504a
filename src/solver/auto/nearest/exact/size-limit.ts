// The limit on the size of an exact certificate.
import { PastLimit } from "../../../../model/limits.js";
import { cure, flag, say } from "../../../../model/phrase.js";

/** The exact answer exists, but is too long to write down. */
export class CertificateTooLarge extends PastLimit {
  override name = "CertificateTooLarge";
}

/** Counts the bytes of an exact certificate as its parts are found. */
export class SizeBudget {
  private spent = 0;
  private kept = 0;

  constructor(private readonly limit: number) {}

  /** Forgets what was spent on a guess that was not kept. */
  newGuess(): void {
    this.spent = this.kept;
  }

  keep(): void {
    this.kept = this.spent;
  }

  allows(fractions: number, denominatorBits: number): boolean {
    return this.spent + bytesOf(fractions, denominatorBits) <= this.limit;
  }

  require(fractions: number, denominatorBits: number): void {
    if (!this.allows(fractions, denominatorBits))
      throw this.refusal(fractions, denominatorBits, "at least");
  }

  spend(fractions: number, denominatorBits: number): void {
    this.require(fractions, denominatorBits);
    this.spent += bytesOf(fractions, denominatorBits);
  }

  refusal(fractions: number, denominatorBits: number, hedge = "about"): CertificateTooLarge {
    const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(2))} MB`;
    const size = megabytes(this.spent + bytesOf(fractions, denominatorBits));
    return new CertificateTooLarge([
      `the exact certificate would take ${hedge} ${size}, and the limit is ${megabytes(this.limit)}. `,
      say`Pass ${cure({ tolerance: "1e-9" })} for a short certificate that is proved to be that near, `,
      say`or raise ${flag("maxCertificateBytes")}`,
    ]);
  }
}

function bytesOf(fractions: number, denominatorBits: number): number {
  return fractions * (2 * denominatorBits * Math.log10(2) + 12);
}
