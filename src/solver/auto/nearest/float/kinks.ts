// A range puts a kink into the dual, at the potential where its vertex is level with the hub. Newton's method
// pins a vertex there while the range can serve it, and otherwise treats the range as its nearer end.
import { doubles, ints, maskOf } from "../../numbers/arrays.js";
import { tuning } from "../../tuning.js";
import type { FloatProblem } from "./problem.js";

export class Kinks {
  /** 1 where a vertex is held at the high end of its range, −1 at the low end. */
  readonly side: Int32Array;
  /** The vertices that their ranges serve. */
  pinned: number[] = [];
  /** About how fast a vertex's inflow rises with its potential. */
  private readonly slope: Float64Array;

  constructor(
    private readonly problem: FloatProblem,
    private readonly potential: Float64Array,
  ) {
    const size = problem.ranges.length && potential.length;
    this.side = ints(size);
    this.slope = doubles(size);
  }

  /** Takes each vertex onto its kink, or across, if by itself it would go so far. Tells whether any did. */
  snap(open: Int32Array, unmet: Float64Array): boolean {
    const { problem, potential, slope } = this;
    const { graph, conductance, strength, ranges } = problem;
    if (ranges.length === 0) return false;
    const mask = maskOf(conductance);
    slope.fill(0);
    for (let i = 0; i < open.length; i++) {
      slope[graph.tail[open[i]]] += conductance[open[i] & mask];
      slope[graph.head[open[i]]] += conductance[open[i] & mask];
    }
    let hasMoved = false;
    for (const { vertex: v, kink, low, high } of ranges) {
      slope[v] = Math.max(slope[v], strength[v]);
      const height = potential[v] - kink;
      const need = unmet[v] + slope[v] * height;
      const beyond = need - Math.max(low, Math.min(need, high));
      if (height === 0 || Math.sign(beyond) === Math.sign(height)) continue;
      potential[v] = kink + beyond / slope[v];
      hasMoved = true;
    }
    return hasMoved;
  }

  /** Takes what the ranges supply off the unmet demand. */
  serve(unmet: Float64Array, size: Float64Array): void {
    this.pinned = [];
    for (const { vertex: v, kink, low, high } of this.problem.ranges) {
      const side =
        Math.sign(this.potential[v] - kink) || Number(unmet[v] > high) - Number(unmet[v] < low);
      const inflow = side > 0 ? high : side < 0 ? low : unmet[v];
      unmet[v] -= inflow;
      size[v] += Math.abs(inflow);
      this.side[v] = side;
      if (side === 0) this.pinned.push(v);
    }
  }

  /**
   * Shortens each move across a kink by what the range then takes up. Returns the bends, as the line search
   * lists them, of the moves that still cross.
   */
  confine(direction: Float64Array): number[] {
    const bends: number[] = [];
    for (const { vertex: v, kink, low, high } of this.problem.ranges) {
      const [side, way] = [this.side[v], kink - this.potential[v]];
      const overshoot = side * (way - direction[v]);
      if (overshoot < 0) continue;
      const rest = Math.max(0, overshoot - (high - low) / this.slope[v]);
      direction[v] = way - side * rest;
      if (rest === 0) continue;
      const step = way / direction[v];
      bends.push(
        step,
        step + tuning.jumpWidth,
        ((high - low) * Math.abs(direction[v])) / tuning.jumpWidth,
      );
    }
    return bends;
  }
}
