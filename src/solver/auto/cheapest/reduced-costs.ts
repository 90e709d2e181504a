// The costs of one round: the candidates' reduced costs, magnified until the largest saving has many
// bits, and rounded to whole numbers. What one round cannot tell apart is large in the next, so costs
// of any range and any length are settled by the same fast pivots. Doubles give a reduced cost where
// their error is below the rounding, and exact arithmetic gives the rest.
import { bytes, doubles, ints } from "../numbers/arrays.js";
import { tuning } from "../tuning.js";
import type { Candidates } from "./candidates.js";
import { ARTIFICIAL, type Simplex } from "./network-simplex.js";
import { RELATIVE_ERROR, scaled, type Potential } from "./potential.js";

/** No arc that costs this many units enters, since prices stay far below it. */
const DEAR = 2 ** 53;

export class ReducedCosts {
  /** log₂ of the largest saving, within 1. −Infinity if no candidate saves anything. */
  savingBits = -Infinity;
  /** Whether the doubles alone show a saving. */
  isPlain = false;
  /** Units in a cost of 1. Were it not stored, V8 would take the power again for each candidate. */
  scale = 1;
  // A reduced cost is value × 2^exponent, within `error`.
  private readonly value: Float64Array;
  private readonly exponent: Int32Array;
  private readonly error: Float64Array;

  constructor(
    grain: number,
    private readonly candidates: Candidates,
    simplex: Simplex,
    private readonly potential: Potential,
    private readonly onPhase: (phase: string) => void,
  ) {
    const { count, from, to, nearCost } = candidates;
    const { near, error: spread } = potential;
    const value = (this.value = doubles(count));
    const error = (this.error = doubles(count));
    this.exponent = ints(count);
    const isInTree = bytes(count);
    for (const slot of simplex.slot) if (slot !== ARTIFICIAL) isInTree[slot] = 1;
    let least = 0;
    for (let slot = 0; slot < count; slot++) {
      if (isInTree[slot]) continue;
      const cost = nearCost[slot];
      const estimate = cost + near[from[slot]] - near[to[slot]];
      const doubt = Math.abs(cost) * RELATIVE_ERROR + spread[from[slot]] + spread[to[slot]];
      if (Math.abs(estimate) > 2 * doubt && Number.isFinite(estimate)) {
        value[slot] = estimate;
        error[slot] = doubt;
        if (estimate < least) least = estimate;
      } else if (!(Math.abs(estimate) + doubt < grain)) this.settle(slot);
    }
    this.isPlain = least < 0;
    this.savingBits = Math.max(this.savingBits, Math.log2(-least));
  }

  /** Gives each candidate its whole cost. The largest saving is then one that the simplex takes. */
  round(): void {
    const { savingBits } = this;
    const spread = this.potential.error;
    // No finer than the doubles can serve, unless that is too coarse for progress.
    const served = Math.log2(8 * spread.reduce((a, b) => Math.max(a, b)));
    const coarsest = savingBits - Math.log2(256 * spread.length);
    const unitBits = Math.floor(
      Math.max(savingBits - tuning.savingBits, Math.min(served, coarsest)),
    );
    const scale = (this.scale = 2 ** -unitBits);
    const { value, exponent, error } = this;
    const { count, cost } = this.candidates;
    for (let slot = 0; slot < count; slot++) {
      if (error[slot] * scale > 0.5 && value[slot] * scale < DEAR) this.settle(slot);
      let units = value[slot] * scale;
      if (exponent[slot] !== 0) units = value[slot] * 2 ** (exponent[slot] - unitBits);
      // 0 × Infinity is NaN.
      cost[slot] = Math.floor(units + 0.5) || 0;
    }
  }

  private settle(slot: number): void {
    if (slot % 256 === 0) this.onPhase("comparing costs exactly");
    const { value, exponent } = scaled(this.potential.reducedCost(slot));
    this.value[slot] = value;
    this.exponent[slot] = exponent;
    if (value < 0) this.savingBits = Math.max(this.savingBits, Math.log2(-value) + exponent);
  }
}
