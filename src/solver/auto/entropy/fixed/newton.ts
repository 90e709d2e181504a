// Newton's method on the dual, in fixed point, from any start. A step either lowers the dual, by a line
// search on its slope, or cuts the least miss so far to an eighth. Its direction comes from floats while
// they make headway. The potential of a vertex with a range does not cross 0 within a step.
import { IterativeSolver } from "../../linear/conjugate-gradients.js";
import { bytes } from "../../numbers/arrays.js";
import { abs, max, min, nearDouble, times } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import { solveInFloats } from "../direction.js";
import { hasRange } from "../scaling-block.js";
import type { FixedFlows, Iterate } from "./flows.js";
import { solveInIntegers } from "./gaussian-elimination.js";

/** Bits below a unit, so that rounding in the elimination is small beside the leak. */
const ELIMINATION_BITS = 24n;
/** Keeps a vertex with no open edge from dividing by 0. */
const LEAST_LEAK = 1e-60;

export class Newton {
  /** No potential moves further in a step. */
  private reach = BigInt(tuning.reach.first);
  private leastMiss: bigint;
  /** Steps since the least miss was halved. */
  private stalls = 0;
  private readonly solver: IterativeSolver;

  constructor(
    private readonly flows: FixedFlows,
    public iterate: Iterate,
    private readonly settings: Settings,
  ) {
    this.leastMiss = iterate.totalMiss;
    this.solver = new IterativeSolver(settings.plainGradientSteps);
  }

  step(): void {
    const { block, bits } = this.flows;
    const start = this.iterate;
    const sides = start.potential.map((p, v) => (hasRange(block, v) ? p || start.misses[v] : 0n));
    const isPinned = bytes(sides.length).map((_, v) => Number(hasRange(block, v) && !sides[v]));
    let direction: bigint[];
    for (let isSettled = false; !isSettled;) {
      direction = this.direction(isPinned);
      isSettled = true;
      for (let v = 0; v < sides.length; v++) {
        if (start.potential[v] !== 0n || sides[v] * direction[v] >= 0n) continue;
        isPinned[v] = 1;
        isSettled = false;
      }
    }
    const { iterate, length, whole } = lineSearch(
      this.flows,
      start,
      direction!,
      sides,
      this.leastMiss,
    );
    this.iterate = iterate;
    const growth = length < whole ? 1n : BigInt(tuning.reach.growth);
    const moved = iterate.potential.reduce(
      (far, p, v) => max(far, abs(p - start.potential[v])),
      0n,
    );
    this.reach =
      growth * max(1n, length === whole ? max(this.reach, moved >> bits) : moved >> bits);
    this.stalls++;
    if (2n * iterate.totalMiss > this.leastMiss) return;
    this.leastMiss = iterate.totalMiss;
    this.stalls = 0;
  }

  private direction(isPinned: Uint8Array): bigint[] {
    const { flows, reach } = this;
    const { block, bits } = flows;
    const { conductance, misses } = this.iterate;
    const largest = misses.reduce((most, miss) => max(most, abs(miss)), 0n);
    const patience = Math.min(
      block.vertexCount / this.settings.verticesPerStall,
      tuning.newtonPatience,
    );
    if (this.stalls >= Math.floor(patience)) {
      const scale = reach << ELIMINATION_BITS;
      const weights = conductance.map((weight) => weight * scale);
      const scaled = misses.map((miss) => (miss * scale) << bits);
      return solveInIntegers(flows, weights, largest << ELIMINATION_BITS, isPinned, scaled);
    }
    const den = conductance.reduce(max, largest / reach + 1n);
    const system = {
      conductance: Float64Array.from(conductance, (num) => nearDouble({ num, den })),
      leak: nearDouble({ num: largest, den: den * reach }) + LEAST_LEAK,
      isPinned,
    };
    const move = Float64Array.from(misses, (num) => nearDouble({ num, den: largest }));
    solveInFloats(block, system, move, this.solver, tuning.refiningAccuracy);
    return Array.from(move, (value) => times(value, largest << bits) / den);
  }
}

/** Goes length / whole times the direction. A length of 1 moves no potential by more than its last place. */
function lineSearch(
  flows: FixedFlows,
  start: Iterate,
  direction: readonly bigint[],
  sides: readonly bigint[],
  leastMiss: bigint,
) {
  const whole = direction.reduce((most, move) => max(most, abs(move)), 1n);
  // The length at which a range's potential first comes to 0, or −1.
  let limit = -1n;
  direction.forEach((move, v) => {
    if (sides[v] * move >= 0n) return;
    const length = (abs(start.potential[v]) * whole + abs(move) - 1n) / abs(move);
    limit = limit < 0n ? length : min(limit, length);
  });
  const at = (length: bigint) => {
    const iterate = flows.at(start.potential.map((p, v) => p + (direction[v] * length) / whole));
    return { iterate, length, whole, slope: slopeAt(iterate) };
  };
  const slopeAt = ({ inflow }: Iterate) =>
    direction.reduce(
      (sum, move, v) => sum + move * (start.misses[v] + start.inflow[v] - inflow[v]),
      0n,
    );
  const capped = (length: bigint) => (limit < 0n ? length : min(length, limit));

  const first = slopeAt(start);
  let short = { iterate: start, length: 0n, whole, slope: first };
  let long = at(capped(whole));
  if (8n * long.iterate.totalMiss <= leastMiss) return long;
  while (long.slope > 0n) {
    if (long.length === limit) return long;
    [short, long] = [long, at(capped(2n * long.length))];
  }
  while (2n * short.slope > first && long.length - short.length > 1n) {
    const middle = at((short.length + long.length) / 2n);
    if (middle.slope >= 0n) short = middle;
    else long = middle;
  }
  return short;
}
