// The work in fixed point is counted, since a few bytes can ask for an answer of a million digits.
import { pastLimit } from "../../../../model/limits.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";

export class Work {
  private spent: number;
  private held = 0;

  constructor(
    arcCount: number,
    private readonly settings: Settings,
  ) {
    this.spent = -tuning.freeProducts * arcCount;
  }

  /** Each of these edges gets bigints of its own, and the heap must hold them. */
  hold(edges: number): void {
    const { limits } = this.settings;
    const load = (this.held += edges) * tuning.refinedLoad;
    if (load <= limits.supportEdges) return;
    const found = `so small a radius needs long numbers on ${this.held} edges, which count as ${load}`;
    throw pastLimit(limits, "supportEdges", found);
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
