// Newton's method on the dual, in fixed point, from any start. Each step lowers the dual, or halves the
// least miss so far. The directions come from floats while those make headway, and then from integers.
import { IterativeSolver } from "../../linear/conjugate-gradients.js";
import { bytes } from "../../numbers/arrays.js";
import { abs, max, nearDouble, times } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import { solveInFloats } from "../direction.js";
import { hasRange } from "../scaling-block.js";
import type { FixedFlows, Iterate } from "./flows.js";
import { solveInIntegers } from "./gaussian-elimination.js";
import { Ray } from "./line-search.js";

/** Bits below a unit, so that rounding in the elimination is small beside the leak. */
const ELIMINATION_BITS = 32n;
/** Keeps a vertex with no open edge from dividing by 0. */
const LEAST_LEAK = 1e-60;

export class Newton {
  /** No potential moves further in a direction. */
  private reach: bigint = tuning.fixedReach.first;
  private leastMiss: bigint;
  /** The steps that have not cut the least miss to an eighth. */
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
    const { flows, iterate: start, leastMiss } = this;
    const sides = start.potential.map((p, v) =>
      hasRange(flows.block, v) ? p || start.misses[v] : 0n,
    );
    const ray = new Ray(flows, start, this.feasibleDirection(sides), sides);
    let trial = ray.at();
    const miss = trial.iterate.totalMiss;
    if (8n * miss > leastMiss) {
      // A flow that must vanish loses only a factor of e in a whole step. A search may take it much
      // further, but upsets the other flows, so one is made only now and then.
      const isDue = ++this.stalls % tuning.stepsPerSearch === 0;
      const gains =
        2n * miss <= leastMiss || (trial.slope >= 0n && 4n * miss <= 3n * start.totalMiss);
      if (isDue || !gains) trial = ray.search(trial);
    }
    this.iterate = trial.iterate;
    this.reach = max(this.reach, (tuning.fixedReach.growth * trial.length) >> flows.bits);
    if (2n * this.iterate.totalMiss <= leastMiss) this.leastMiss = this.iterate.totalMiss;
  }

  /** A range's potential that is at 0 stays there, unless it would leave on the side that its miss calls for. */
  private feasibleDirection(sides: readonly bigint[]): bigint[] {
    const { block } = this.flows;
    const { potential } = this.iterate;
    const isPinned = bytes(sides.length).map((_, v) => Number(hasRange(block, v) && !sides[v]));
    for (;;) {
      const direction = this.direction(isPinned);
      const wrong = [...sides.keys()].filter((v) => !potential[v] && sides[v] * direction[v] < 0n);
      if (wrong.length === 0) return direction;
      for (const v of wrong) isPinned[v] = 1;
    }
  }

  private direction(isPinned: Uint8Array): bigint[] {
    const { flows, reach } = this;
    const { block, bits } = flows;
    const { conductance, misses } = this.iterate;
    const largest = misses.reduce((most, miss) => max(most, abs(miss)), 0n);
    if (this.stalls + 1 > block.vertexCount / this.settings.verticesPerStall) {
      const scale = reach << ELIMINATION_BITS;
      const weights = conductance.map((weight) => weight * scale);
      const scaled = misses.map((miss) => (miss * scale) << bits);
      return solveInIntegers(flows, weights, largest << ELIMINATION_BITS, isPinned, scaled);
    }
    flows.work.spend(2 * conductance.length, 0);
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
