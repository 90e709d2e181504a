// Joining the blocks' answers into a certificate's x and ρ. An arc between two blocks is at a bound all
// over the polytope. Its blocks' potentials are set so far apart that s is beyond that bound, or, as s is
// never 0, negligible where the bound is 0.
import type { Witness } from "../../../model/certificate.js";
import { entryOf, signAt } from "../../../model/exact-vector.js";
import { toDouble } from "../../../model/number-text.js";
import { slotOf } from "../../../model/polytope.js";
import type { EntropyProblem, Rational } from "../../../model/problem.js";
import { littleEndian } from "../../../model/vector-builder.js";
import type { Block } from "../flows/blocks.js";
import type { Network } from "../flows/network.js";
import { doubles, ints } from "../numbers/arrays.js";
import { add, ceiling, floor, max, negate, ONE, subtract, ZERO } from "../numbers/rational.js";
import { logAt, logOf } from "./logarithm.js";
import type { BlockAnswer, ScalingBlock } from "./scaling-block.js";

export class Assembly {
  private readonly potential: Rational[];
  /** The flow of each edge is so many of its unit. The first unit is the grid of the largest block. */
  private readonly steps: Float64Array;
  private readonly unit: Int32Array;
  private readonly units = [ONE];
  private readonly logNegligible: number;

  constructor(
    private readonly network: Network,
    private readonly problem: EntropyProblem,
    forced: ReadonlyMap<number, bigint>,
    negligible: Rational,
  ) {
    const { firstSlack, denominator: den } = network;
    this.potential = new Array<Rational>(network.vertexCount);
    [this.steps, this.unit] = [doubles(firstSlack), ints(firstSlack)];
    this.logNegligible = logOf(negligible);
    for (let edge = 0; network.restCount + forced.size > 0 && edge < firstSlack; edge++) {
      this.list(edge, { num: network.span(edge).rest + (forced.get(edge) ?? 0n), den });
    }
  }

  add({ arcs, edgeCount }: ScalingBlock, { steps, step, listed }: BlockAnswer): void {
    const unit = 2 * edgeCount > this.steps.length ? 0 : this.units.length;
    this.units[unit] = step;
    for (let e = 0; e < edgeCount; e++) {
      this.steps[arcs[e]] = steps[e];
      this.unit[arcs[e]] = unit;
    }
    for (const [e, value] of listed) this.list(arcs[e], value);
  }

  private list(edge: number, value: Rational): void {
    this.steps[edge] = Number(value.num !== 0n);
    if (value.num !== 0n) this.unit[edge] = this.units.push(value) - 1;
  }

  /** Raises the block's potential by an integer, so that the arcs that leave it are content. */
  place({ vertices, exits }: Block, potential: readonly Rational[]): void {
    const { network } = this;
    vertices.forEach((v, i) => (this.potential[v] = potential[i]));
    let rise = 0n;
    for (const side of ["lower", "upper"] as const) {
      for (const arc of exits[side]) {
        const [tail, head] = [this.potential[network.tail(arc)], this.potential[network.head(arc)]];
        const tension =
          side === "lower" ? ceiling(head) - floor(tail) : ceiling(tail) - floor(head);
        rise = max(rise, tension + (arc < network.firstSlack ? this.clearance(arc, side) : 0n));
      }
    }
    vertices.forEach((v, i) => (this.potential[v] = add(potential[i], { num: rise, den: 1n })));
  }

  /** A tension of this much, towards the bound, takes the edge's s there. */
  private clearance(edge: number, side: "lower" | "upper"): bigint {
    const { target, cost } = this.problem;
    const bound = this.network[side](edge) as bigint;
    const logBound =
      bound === 0n ? this.logNegligible : logOf({ num: bound, den: this.network.denominator });
    const [price, towards] = [entryOf(cost, slotOf(cost, edge)), side === "lower" ? -1 : 1];
    const growth = towards * signAt(target, edge) * (logBound - logAt(target, edge));
    return BigInt(Math.ceil(growth) + 1) + ceiling(towards < 0 ? negate(price) : price);
  }

  finish(): Witness {
    const { potential } = this;
    const { problem, hub, leftCount } = this.network;
    const origin = hub < 0 ? ZERO : potential[hub];
    const right = potential.slice(leftCount, leftCount + problem.right.count);
    const rho = {
      left: potential.slice(0, problem.left.count).map((value) => subtract(origin, value)),
      right: right.map((value) => subtract(value, origin)),
    };
    return { x: this.point(), rho };
  }

  /** Packs the flows that are not 0, in place. */
  private point(): Witness["x"] {
    const { steps, unit, units } = this;
    const edges = ints(steps.length);
    const words = ints(2 * steps.length);
    const sizes = units.map(toDouble);
    const highWord = Number(littleEndian);
    let count = 0;
    for (let edge = 0; edge < steps.length; edge++) {
      const whole = steps[edge];
      if (whole === 0) continue;
      const high = Math.floor(whole / 2 ** 32);
      words[2 * count + highWord] = high;
      words[2 * count + 1 - highWord] = whole - high * 2 ** 32;
      steps[count] = whole * sizes[unit[edge]];
      unit[count] = unit[edge];
      edges[count++] = edge;
    }
    const values = {
      coefficient: new BigInt64Array(words.buffer, words.byteOffset, count),
      unit: unit.subarray(0, count),
      units,
      approximate: steps.subarray(0, count),
    };
    return { edges: edges.subarray(0, count), values };
  }
}
