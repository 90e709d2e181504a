// The arcs that the simplex method sees. Every other arc carries nothing. A candidate outside the tree
// is empty or full, and is held in the direction in which it has room, so that one test prices both.
import { bytes, doubles, grown, ints } from "../numbers/arrays.js";
import type { StandardForm } from "./standard-form.js";

export class Candidates {
  count = 0;
  reversedCount = 0;
  /** The standard form's number for each. */
  arc = ints(0);
  from = ints(0);
  to = ints(0);
  /** 1 if it is held against that form's direction. */
  isReversed = bytes(0);
  /** Its approximate cost, in that direction. */
  nearCost = doubles(0);
  /** The whole number that stands for its cost in this round. */
  cost = doubles(0);
  /** By edge: 1 if it is a candidate, or can carry nothing. */
  readonly isKnown: Uint8Array;

  constructor(
    readonly form: StandardForm,
    private readonly nearCosts: Float64Array,
  ) {
    this.isKnown = bytes(nearCosts.length);
    form.slack.forEach((_, i) => this.append(~i, 0));
  }

  add(edge: number): void {
    if (this.isKnown[edge]) return;
    this.isKnown[edge] = 1;
    this.append(edge, this.nearCosts[edge]);
  }

  reverse(slot: number): void {
    const { from, to } = this;
    const start = from[slot];
    from[slot] = to[slot];
    to[slot] = start;
    this.isReversed[slot] ^= 1;
    this.reversedCount += 2 * this.isReversed[slot] - 1;
    this.nearCost[slot] = -this.nearCost[slot];
    this.cost[slot] = -this.cost[slot];
  }

  private append(arc: number, nearCost: number): void {
    if (this.form.capacity(arc) === 0n) return;
    if (this.count === this.arc.length) this.grow(2 * this.count + 8 * this.form.supply.length);
    this.arc[this.count] = arc;
    this.nearCost[this.count] = nearCost;
    this.from[this.count] = this.form.tail(arc);
    this.to[this.count++] = this.form.head(arc);
  }

  private grow(length: number): void {
    this.arc = grown(this.arc, ints(length));
    this.from = grown(this.from, ints(length));
    this.to = grown(this.to, ints(length));
    this.isReversed = grown(this.isReversed, bytes(length));
    this.nearCost = grown(this.nearCost, doubles(length));
    this.cost = doubles(length);
  }
}
