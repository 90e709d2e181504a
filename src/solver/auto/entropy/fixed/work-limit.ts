// The work in fixed point is counted, since a few bytes can ask for an answer of a million digits.
import { pastLimit } from "../../../../model/limits.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";

export class Work {
  private spent: number;

  constructor(
    arcCount: number,
    private readonly settings: Settings,
  ) {
    this.spent = -tuning.freeProducts * arcCount;
  }

  /** Comes before so many products of numbers with so many bits. */
  spend(products: number, bits: number): void {
    const { limits, onPhase } = this.settings;
    onPhase("refining the scaling");
    this.spent += products * (1 + (bits / tuning.productBits) ** 2);
    if (this.spent <= limits.denominatorWork) return;
    throw pastLimit(
      limits,
      "denominatorWork",
      "the scaling demands too much arithmetic for its radius",
    );
  }
}
