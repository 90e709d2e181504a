// The network simplex method. Flows are exact. Costs are the whole numbers that reduced-costs.ts
// makes, held in doubles, and an arc enters only if it saves more than their rounding could explain. So
// every pivot is one that exact arithmetic allows.
//
// The tree starts as a star of artificial arcs round a root of its own, and one that leaves never
// returns. It stays strongly feasible: every vertex can send more to the root. By Cunningham's
// argument no tree then comes twice, however many ties there are.
import { invariant } from "../../../model/errors.js";
import { bytes, doubles, ints } from "../numbers/arrays.js";
import { abs } from "../numbers/rational.js";
import type { Candidates } from "./candidates.js";
import { Tree } from "./tree.js";

export const ARTIFICIAL = -1;

/** While the prices are below this, their sums are exact, and an arc that enters is off by under 2. */
const PRICE_LIMIT = 2 ** 49;

export class Simplex {
  readonly tree: Tree;
  // By vertex, of the arc to its parent, in the direction in which the candidates hold it.
  readonly slot: Int32Array;
  readonly pointsUp: Uint8Array;
  readonly flow: bigint[];
  private readonly capacity: (bigint | null)[];
  /** 1 if it has no room downwards. Most pivots move no flow, and with this they need no bigint. */
  private readonly isBlocked: Uint8Array;

  private readonly price: Float64Array;
  private cursor = 0;
  /** Candidates still to be taken one by one. From empty edges, their order makes a greedy start. */
  private sweep: number;
  /** The prices that recent pivots changed, on average. A dear pivot is worth a longer search. */
  private work = 0;

  constructor(
    private readonly candidates: Candidates,
    supply: readonly bigint[],
  ) {
    this.tree = new Tree(supply.length);
    this.slot = ints(supply.length).fill(ARTIFICIAL);
    this.pointsUp = bytes(supply.length);
    this.isBlocked = bytes(supply.length);
    this.flow = supply.map(abs);
    this.capacity = supply.map(() => null);
    this.sweep = candidates.reversedCount === 0 ? candidates.count : 0;
    this.price = doubles(supply.length + 1);
    supply.forEach((amount, v) => {
      this.pointsUp[v] = Number(amount >= 0n);
      this.isBlocked[v] = Number(amount === 0n);
    });
  }

  /** Pivots while one of the first `count` candidates provably saves money. The tree's arcs must have cost 0. */
  run(count: number, onPhase: (phase: string) => void): void {
    const { price, candidates } = this;
    const tolerance = 2 * price.length;
    price.fill(0);
    let drift = 0;
    let slot: number;
    for (
      let pivots = 0;
      drift < PRICE_LIMIT && (slot = this.entering(count, tolerance)) >= 0;
      pivots++
    ) {
      if (pivots % 256 === 0) onPhase("pivoting");
      const saving =
        price[candidates.to[slot]] - price[candidates.from[slot]] - candidates.cost[slot];
      this.pivot(slot, saving);
      drift += saving;
    }
  }

  /** The best of the next block of candidates in which one saves more than `tolerance`, or −1. */
  private entering(count: number, tolerance: number): number {
    const { price } = this;
    const { from, to, cost } = this.candidates;
    const block = this.sweep > 0 ? 1 : Math.ceil(Math.sqrt(count) / 3 + this.work);
    let best = -1;
    let least = -tolerance;
    let slot = this.cursor;
    for (let seen = 0; seen < count && best < 0;) {
      const end = Math.min(slot + block, count);
      seen += end - slot;
      this.sweep -= end - slot;
      for (; slot < end; slot++) {
        const reduced = cost[slot] + price[from[slot]] - price[to[slot]];
        if (reduced < least) {
          least = reduced;
          best = slot;
        }
      }
      if (slot === count) slot = 0;
    }
    this.cursor = slot;
    return best;
  }

  /** The circuit runs down from the apex to `from`, along the arc, and up from `to`. */
  private pivot(slot: number, saving: number): void {
    const { tree, isBlocked, candidates } = this;
    const from = candidates.from[slot];
    const to = candidates.to[slot];
    const apex = tree.apex(from, to);
    const capacity = candidates.form.capacity(candidates.arc[slot]);
    // The last arc of the circuit that has the least room leaves.
    let leaving = from;
    while (leaving !== apex && !isBlocked[leaving]) leaving = tree.parent[leaving];
    let amount: bigint | null = 0n;
    let isOnWayUp = false;
    if (leaving === apex) {
      amount = capacity;
      for (let v = from; v !== apex; v = tree.parent[v]) {
        const room = this.room(v, 0);
        if (room === null || (amount !== null && room >= amount)) continue;
        amount = room;
        leaving = v;
      }
      for (let v = to; v !== apex; v = tree.parent[v]) {
        const room = this.room(v, 1);
        if (room === null || (amount !== null && room > amount)) continue;
        amount = room;
        leaving = v;
        isOnWayUp = true;
      }
      invariant(amount !== null, "a circuit that saves money has an edge, which has a capacity");
      this.send(from, apex, 0, amount);
      this.send(to, apex, 1, amount);
    }
    if (leaving === apex) return candidates.reverse(slot);

    if (this.pointsUp[leaving] === Number(isOnWayUp)) candidates.reverse(this.slot[leaving]);
    const inner = isOnWayUp ? to : from;
    this.turnPath(inner, leaving);
    this.slot[inner] = slot;
    this.pointsUp[inner] = Number(!isOnWayUp);
    this.flow[inner] = amount;
    this.capacity[inner] = capacity;
    this.mark(inner);
    tree.move(leaving, inner, isOnWayUp ? from : to, apex);
    this.shiftPrices(inner, isOnWayUp ? -saving : saving);
  }

  private room(v: number, upwards: number): bigint | null {
    if (this.pointsUp[v] !== upwards) return this.flow[v];
    const capacity = this.capacity[v];
    return capacity === null ? null : capacity - this.flow[v];
  }

  private send(start: number, apex: number, upwards: number, amount: bigint): void {
    const { flow, pointsUp } = this;
    for (let v = start; v !== apex; v = this.tree.parent[v]) {
      flow[v] = pointsUp[v] === upwards ? flow[v] + amount : flow[v] - amount;
      this.mark(v);
    }
  }

  private mark(v: number): void {
    this.isBlocked[v] = Number(this.flow[v] === (this.pointsUp[v] ? 0n : this.capacity[v]));
  }

  /** Hands each arc on the path from `inner` up to `top` to its upper end, which will be its lower. */
  private turnPath(inner: number, top: number): void {
    const { slot, pointsUp, flow, capacity } = this;
    let heldSlot = slot[inner];
    let heldUp = pointsUp[inner];
    let heldFlow = flow[inner];
    let heldCapacity = capacity[inner];
    for (let v = inner; v !== top;) {
      v = this.tree.parent[v];
      const ownSlot = slot[v];
      const ownUp = pointsUp[v];
      const ownFlow = flow[v];
      const ownCapacity = capacity[v];
      slot[v] = heldSlot;
      pointsUp[v] = 1 - heldUp;
      flow[v] = heldFlow;
      capacity[v] = heldCapacity;
      this.mark(v);
      heldSlot = ownSlot;
      heldUp = ownUp;
      heldFlow = ownFlow;
      heldCapacity = ownCapacity;
    }
  }

  /** Raises the prices below `top`, or lowers all the others if they are fewer. */
  private shiftPrices(top: number, rise: number): void {
    const { price } = this;
    const { next, size, last } = this.tree;
    const isSmall = 2 * size[top] <= price.length;
    const count = Math.min(size[top], price.length - size[top]);
    this.work += (count - this.work) / 16;
    const change = isSmall ? rise : -rise;
    let v = isSmall ? top : next[last[top]];
    for (let left = count; left > 0; left--) {
      price[v] += change;
      v = next[v];
    }
  }
}
