// The working set's edges in integer multiples of 1/grid. Every bound is on the grid exactly. A target is
// within one unit, and so s within two.
import type { Rational } from "../../../../model/problem.js";
import type { Graph } from "../../flows/graph.js";
import { max, ONE } from "../../numbers/rational.js";
import type { WorkingSet } from "../working-set.js";

export class GridEdges {
  graph: Graph;
  readonly target: bigint[] = [];
  /** null is no bound. */
  readonly lower: (bigint | null)[] = [];
  readonly upper: (bigint | null)[] = [];
  /** null for a slack arc. */
  readonly conductance: (Rational | null)[] = [];
  /** The places of the slack arcs. */
  readonly slack: number[] = [];

  /** The grid is a multiple of the network's denominator. */
  constructor(
    readonly set: WorkingSet,
    public grid: bigint,
  ) {
    this.graph = set.graph();
    this.extend();
  }

  /** Catches up with a working set that has grown. */
  grow(): void {
    this.graph = this.set.graph();
    this.extend();
  }

  refine(shift: bigint): void {
    this.grid <<= shift;
    this.target.length = this.lower.length = this.upper.length = 0;
    this.extend();
  }

  tension(potential: readonly bigint[], e: number): bigint {
    return potential[this.graph.head[e]] - potential[this.graph.tail[e]];
  }

  /** s on every edge. A slack arc is content with any flow, and is given the one in `x`. */
  unclamped(potential: readonly bigint[], x: readonly bigint[]): bigint[] {
    const { target, conductance } = this;
    const s = new Array<bigint>(target.length);
    for (let e = 0; e < s.length; e++) {
      const c = conductance[e];
      if (c === ONE) s[e] = target[e] + this.tension(potential, e);
      else s[e] = c ? target[e] + (c.num * this.tension(potential, e)) / c.den : x[e];
    }
    return s;
  }

  /** The tension at which the edge draws this flow. */
  tensionFor(e: number, flow: bigint): bigint {
    const c = this.conductance[e];
    if (c === ONE) return flow - this.target[e];
    return c ? ((flow - this.target[e]) * c.den) / c.num : 0n;
  }

  /** How far the flow is from s, in a direction in which its bounds let it move. */
  violation(e: number, flow: bigint, s: bigint): bigint {
    if (flow === this.lower[e]) return max(s - flow, 0n);
    if (flow === this.upper[e]) return max(flow - s, 0n);
    return s > flow ? s - flow : flow - s;
  }

  isOpen(e: number, flow: bigint): boolean {
    return flow !== this.lower[e] && flow !== this.upper[e];
  }

  private extend(): void {
    const { set, grid, conductance } = this;
    const { network, squares } = set.block;
    const { coefficient, unit, units } = squares.targets;
    const factor = grid / network.denominator;
    const unitsOnGrid = new Map<number, Rational>();
    for (let place = this.target.length; place < set.size; place++) {
      const arc = set.arc(place);
      const { rest, lower, upper } = network.span(arc);
      this.lower.push(lower && lower * factor);
      this.upper.push(upper && upper * factor);
      const isSlack = arc >= network.firstSlack;
      if (place === conductance.length) {
        conductance.push(isSlack ? null : squares.conductance(arc));
        if (isSlack) this.slack.push(place);
      }
      if (isSlack) {
        this.target.push(0n);
        continue;
      }
      let scaled = unitsOnGrid.get(unit[arc]);
      if (scaled === undefined) {
        const { num, den } = units[unit[arc]];
        scaled =
          grid % den === 0n ? { num: num * (grid / den), den: 1n } : { num: num * grid, den };
        unitsOnGrid.set(unit[arc], scaled);
      }
      const product = coefficient[arc] * scaled.num;
      const target = scaled.den === 1n ? product : product / scaled.den;
      this.target.push(rest === 0n ? target : target - rest * factor);
    }
  }
}
