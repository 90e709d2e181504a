// An ever better pair (x, π) for one block, in integer multiples of 1/grid.
//
// Invariant: x lies exactly in the polytope, and s ≤ 0 outside the working set. The error is the
// largest violation of (3). The paper's Lemma puts the optimum within a small multiple of it, so the
// rest of the problem, divided by the error, is well scaled whatever the data are. Floats gain about
// 40 bits on it in a round. When they fail to, the last resort gains 2 bits, and cannot fail.
import { bitLength, toDouble } from "../../../model/number-text.js";
import type { ExactVector, Rational } from "../../../model/problem.js";
import { doubles } from "../arrays.js";
import type { BlockAnswer } from "../assemble.js";
import { supportTerms } from "../distance.js";
import { Minimiser } from "../float/minimiser.js";
import { clamped } from "../float/problem.js";
import type { Proposal } from "../float/propose.js";
import type { Graph } from "../graph.js";
import type { Settings } from "../options.js";
import { abs, max, min } from "../rational.js";
import type { WorkingSet } from "../working-set.js";
import { Routing } from "./routing.js";

/** The grid resolves this many bits of the margins at first, and then of the error. */
const GUARD_BITS = 60;
/** A flow this many bits below the scale that the floats worked at is taken for their noise. */
const NOISE_BITS = 46n;

interface Pair {
  readonly x: bigint[];
  readonly potential: bigint[];
}

export class Iterate {
  readonly edges: WorkingSet;
  graph: Graph;
  grid: bigint;
  x: bigint[] = [];
  potential: bigint[] = [];
  /** Within one unit of the true target. */
  private target: bigint[] = [];
  private demand: readonly bigint[];

  constructor(
    proposal: Proposal,
    private readonly exactTarget: ExactVector,
    marginDenominator: bigint,
    private readonly settings: Settings,
  ) {
    this.edges = proposal.edges;
    this.graph = this.edges.graph();
    this.grid = marginDenominator;
    this.demand = this.edges.block.demand;
    const largest = this.demand.reduce(max);
    const scale = largest << this.resolve(largest);
    const potential = this.demand.map((_, v) => times(proposal.potential[v], this.grid));
    this.adopt(this.settle(potential, scale));
  }

  /** At least the duality gap of the `bounded` claim. */
  gap(): Rational {
    let sum = 0n;
    for (let e = 0; e < this.x.length; e++) {
      // An edge adds at most its violation squared, and the rounded target hides up to one unit.
      const bound = this.violation(this, e) + 1n;
      sum += bound * bound;
    }
    return { num: sum, den: this.grid * this.grid };
  }

  answer(): BlockAnswer {
    const edges: number[] = [];
    const values: Rational[] = [];
    this.x.forEach((num, place) => {
      if (num === 0n) return;
      edges.push(this.edges.problemEdge(place));
      values.push({ num, den: this.grid });
    });
    const potential = this.potential.map((num) => ({ num, den: this.grid }));
    const terms = supportTerms(this.exactTarget, { edges, values }, this.grid);
    return { edges, values, potential, terms };
  }

  /** Divides the error by 4 at least. */
  refine(): void {
    this.settings.onPhase("refining");
    const coarse = this.error(this) + 1n;
    const error = coarse << this.resolve(coarse);
    const proposed = this.settle(this.proposeCorrection(error), error);
    this.adopt(this.error(proposed) <= error / 4n ? proposed : this.lastResort(error / 4n));
  }

  /**
   * Adds to the working set every edge that may have s > 0, and tells whether there was any. The
   * potential is on the grid, and may be off by one unit.
   */
  admitDoubtful(potential: readonly bigint[]): boolean {
    if (this.edges.isWhole) return false;
    // Dividing doubles is quicker, and close enough while the grid is well inside their range.
    const grid = Number(this.grid);
    const real = (num: bigint): number =>
      grid < 1e250 ? Number(num) / grid : toDouble({ num, den: this.grid });
    const floats = doubles(potential.length);
    potential.forEach((value, v) => (floats[v] = real(value)));
    if (!this.edges.addDoubtful(floats, real(4n))) return false;
    this.graph = this.edges.graph();
    this.roundTarget();
    while (this.x.length < this.edges.size) this.x.push(0n);
    return true;
  }

  private adopt({ x, potential }: Pair): void {
    this.x = x;
    this.potential = potential;
    this.admitDoubtful(potential);
  }

  /** Makes the grid so fine that `amount` has all the guard bits, and returns the bits gained. */
  private resolve(amount: bigint): bigint {
    const shift = BigInt(Math.max(0, GUARD_BITS - bitLength(amount)));
    const finer = (value: bigint): bigint => value << shift;
    this.grid <<= shift;
    this.demand = this.demand.map(finer);
    this.x = this.x.map(finer);
    this.potential = this.potential.map(finer);
    this.target = [];
    this.roundTarget();
    return shift;
  }

  private roundTarget(): void {
    const { coefficient, unit, units } = this.exactTarget;
    const unitsOnGrid = new Map<number, Rational>();
    for (let place = this.target.length; place < this.edges.size; place++) {
      const edge = this.edges.problemEdge(place);
      let scaled = unitsOnGrid.get(unit[edge]);
      if (scaled === undefined) {
        const { num, den } = units[unit[edge]];
        scaled =
          this.grid % den === 0n
            ? { num: num * (this.grid / den), den: 1n }
            : { num: num * this.grid, den };
        unitsOnGrid.set(unit[edge], scaled);
      }
      const product = coefficient[edge] * scaled.num;
      this.target.push(scaled.den === 1n ? product : product / scaled.den);
    }
  }

  private s(potential: readonly bigint[], e: number): bigint {
    return this.target[e] + potential[this.graph.head[e]] - potential[this.graph.tail[e]];
  }

  private violation({ x, potential }: Pair, e: number): bigint {
    const s = this.s(potential, e);
    return x[e] > 0n ? abs(x[e] - s) : max(s, 0n);
  }

  private error(pair: Pair): bigint {
    let largest = 0n;
    for (let e = 0; e < pair.x.length; e++) largest = max(largest, this.violation(pair, e));
    return largest;
  }

  /**
   * At the optimum no edge draws more than its row's margin. Enforcing that bounds the error by the
   * margins, even where the target is so large that the floats knew nothing. Returns s.
   */
  private capRows(potential: bigint[]): bigint[] {
    const { tail } = this.graph;
    const drawn = (): bigint[] => this.target.map((_, e) => this.s(potential, e));
    const s = drawn();
    const caps = this.demand.map((value) => -value);
    const highest = caps.slice();
    for (let e = 0; e < s.length; e++) if (s[e] > highest[tail[e]]) highest[tail[e]] = s[e];
    if (highest.every((value, u) => value === caps[u])) return s;
    highest.forEach((value, u) => (potential[u] += value - caps[u]));
    return drawn();
  }

  /** A point of the polytope near the flow that this potential draws. */
  private settle(potential: bigint[], scale: bigint): Pair {
    const noise = scale >> NOISE_BITS;
    const x = this.capRows(potential).map((s) => (s > noise ? s : 0n));
    const routing = new Routing(this.graph, this.target, x, potential, this.demand);
    routing.attachSmall(noise << 10n, this.demand);
    routing.sweepForest();
    routing.augmentAll(0n, () => this.settings.onPhase("restoring the margins"));
    return { x, potential };
  }

  /** Solves in floats for the change of x that is still due, in units of the error. */
  private proposeCorrection(error: bigint): bigint[] {
    const drop = BigInt(bitLength(error) - GUARD_BITS);
    const unit = Number(error >> drop);
    const scaled = (value: bigint): number => clamped(Number(value >> drop) / unit);
    const target = doubles(this.x.length);
    const floor = doubles(this.x.length);
    for (let e = 0; e < target.length; e++) {
      target[e] = scaled(this.s(this.potential, e) - this.x[e]);
      floor[e] = scaled(-this.x[e]);
    }
    const demand = doubles(this.graph.vertexCount);
    const change = doubles(this.graph.vertexCount);
    const problem = { graph: this.graph, target, floor, demand };
    const minimiser = new Minimiser(this.settings);
    if (!minimiser.quickly(problem, change, 1e-15)) minimiser.surely(problem, change, 1e-15, 1);
    return this.potential.map((value, v) => value + times(change[v], error));
  }

  /** One phase of capacity scaling for a convex flow: moves x to within `step` of s, and reroutes. */
  private lastResort(step: bigint): Pair {
    const { potential } = this;
    const x = this.x.map((value, e) => {
      const s = this.s(potential, e);
      return max(0n, max(s - step, min(value, s + step)));
    });
    const routing = new Routing(this.graph, this.target, x, potential, this.demand);
    routing.augmentAll(step, () => this.settings.onPhase("refining without floats"));
    return { x, potential };
  }
}

/** About value × factor, and 0 for a float so near an end of its range that 2^−exponent would leave it. */
function times(value: number, factor: bigint): bigint {
  if (!(Math.abs(value) > 1e-290 && Math.abs(value) < Infinity)) return 0n;
  const exponent = Math.floor(Math.log2(Math.abs(value))) - 54;
  return (BigInt(Math.round(value * 2 ** -exponent)) * factor) << BigInt(exponent);
}
