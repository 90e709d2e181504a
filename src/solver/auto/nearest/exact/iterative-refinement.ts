// An ever better pair (x, π) for one block, in integer multiples of 1/grid.
//
// Invariant: x lies exactly in the polytope, every vertex leans rightly, and every edge outside the working
// set is content at rest. The error is the largest violation of (3). The paper's Lemma puts the optimum within
// a small multiple of it, so the rest of the problem, divided by the error, is well scaled whatever the data
// are. Floats gain about 40 bits on it in a round. When they fail to, the last resort gains 2 bits, and cannot fail.
import { invariant } from "../../../../model/errors.js";
import { bitLength, toDouble } from "../../../../model/number-text.js";
import type { Rational } from "../../../../model/problem.js";
import { doubles } from "../../numbers/arrays.js";
import type { BlockAnswer } from "../certificate.js";
import { pointTerms } from "../distance.js";
import { Minimiser } from "../float/minimiser.js";
import { boundOrNone, clamped, floatProblem, leanings } from "../float/problem.js";
import type { Proposal } from "../float/search.js";
import type { Settings } from "../../options.js";
import { abs, max, ONE, times, within } from "../../numbers/rational.js";
import type { WorkingSet } from "../working-set.js";
import { GridEdges } from "./grid.js";
import { Routing } from "./shortest-paths.js";

/** The grid resolves this many bits of the flows at first, and then of the error. */
const GUARD_BITS = 60;
/** Weights mostly call for a second round, so its bits are had from the start, and it needs no new grid. */
const WEIGHTED_BITS = 104;
/** With this many bits of the error the grid is fine enough for a round. */
const ENOUGH_BITS = 44;
/** A flow this many bits below the scale that the floats worked at is taken for their noise. */
const NOISE_BITS = 46n;
/** Under weights far apart, a correction may spoil the strong edges and the next one mend them. */
const CORRECTIONS = 3;

interface Pair {
  readonly x: bigint[];
  readonly potential: bigint[];
  /** What the potential draws, once that has been asked for. */
  s?: bigint[];
}

/** What the edges must carry, over a multiple of the network's denominator. */
export interface Demand {
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

export class Iterate {
  readonly edges: GridEdges;
  /** It can only be false for a demand other than the block's. */
  meetsDemand = true;
  private pair: Pair;
  private demand: readonly bigint[];

  /** The grid is the demand's, made finer until it resolves `bits` of the flows. */
  constructor(
    proposal: Proposal,
    set: WorkingSet,
    demand: Demand,
    private readonly settings: Settings,
    bits = set.block.network.conductances.isUniform ? GUARD_BITS : WEIGHTED_BITS,
  ) {
    const largestDemand = () => demand.nums.reduce((most, num) => max(most, abs(num)), 1n);
    const largest = times(proposal.scale, demand.den) || largestDemand();
    const shift = BigInt(Math.max(0, bits - bitLength(largest)));
    this.edges = new GridEdges(set, demand.den << shift);
    this.demand = demand.nums.map((num) => num << shift);
    const potential = this.onGrid(proposal.potential);
    this.pair = this.settle(potential, proposal.leaning, largest << shift);
    this.admitDoubtful(potential);
  }

  get x(): readonly bigint[] {
    return this.pair.x;
  }

  get potential(): readonly bigint[] {
    return this.pair.potential;
  }

  /** At least the working set's part of the duality gap, in the conductances' unit of weight. */
  gap(): Rational {
    const { edges, x } = this;
    const s = this.drawn(this.pair);
    let sum = 0n;
    for (let e = 0; e < x.length; e++) {
      // An edge adds at most its weight times its violation squared, and the grid hides up to two units.
      const c = edges.conductance[e];
      const bound = edges.violation(e, x[e], s[e]) + 2n;
      if (c) sum += c === ONE ? bound * bound : (bound * bound * c.den) / c.num + 1n;
    }
    return { num: sum, den: edges.grid * edges.grid };
  }

  answer(): BlockAnswer {
    const { set, grid, conductance } = this.edges;
    const edges: number[] = [];
    const values: Rational[] = [];
    this.x.forEach((num, place) => {
      if (num === 0n || !conductance[place]) return;
      edges.push(set.arc(place));
      values.push({ num, den: grid });
    });
    const potential = this.potential.map((num) => ({ num, den: grid }));
    const terms = () => pointTerms(set.block.network, { edges, values }, grid);
    return { edges, values, potential, terms };
  }

  /** Divides the error by about 4 at least. */
  refine(): void {
    this.settings.onPhase("refining");
    const coarse = this.error(this.pair) + 2n;
    const goal = (coarse << this.resolve(coarse)) / 4n;
    const tries = this.edges.set.block.network.conductances.isUniform ? 1 : CORRECTIONS;
    let [pair, error] = [this.pair, 4n * goal];
    for (let count = 0; count < tries && error > goal; count++) {
      pair = this.corrected(pair, error);
      error = this.error(pair);
    }
    this.pair = error <= goal ? pair : this.lastResort(goal);
    invariant(this.meetsDemand, "the working set holds the skeleton, which can meet the demand");
    this.admitDoubtful(this.potential);
  }

  /**
   * Adds to the working set every edge that may be drawn from its rest, and tells whether there was any.
   * The potential is on the grid, and may be off by one unit.
   */
  admitDoubtful(potential: readonly bigint[]): boolean {
    const { edges, pair } = this;
    if (edges.set.isWhole) return false;
    if (!edges.set.addDoubtful(this.forFloats(potential), this.inDoubles([4n])[0])) return false;
    edges.grow();
    while (pair.x.length < edges.set.size) pair.x.push(0n);
    pair.s = undefined;
    return true;
  }

  /** The potential as the block's floats take it, from their origin. */
  forFloats(potential: readonly bigint[]): Float64Array {
    const { origin, network } = this.edges.set.block;
    if (!origin) return this.inDoubles(potential);
    const factor = this.edges.grid / network.denominator;
    const common = potential[0] - origin[0] * factor;
    return this.inDoubles(potential.map((value, v) => value - origin[v] * factor - common));
  }

  private onGrid(floats: Float64Array): bigint[] {
    const { grid, set } = this.edges;
    const { origin, network, demand } = set.block;
    const potential = demand.map((_, v) => times(floats[v], grid));
    origin?.forEach((value, v) => (potential[v] += value * (grid / network.denominator)));
    return potential;
  }

  /** Each is off by at most 2⁻⁵¹ of itself, within the doubles' range. */
  private inDoubles(values: readonly bigint[]): Float64Array {
    // Dividing doubles is quicker, and close enough while the grid is well inside their range.
    const den = this.edges.grid;
    const grid = Number(den);
    const floats = doubles(values.length);
    values.forEach(
      (num, i) => (floats[i] = grid < 1e250 ? Number(num) / grid : toDouble({ num, den })),
    );
    return floats;
  }

  /** Makes the grid fine enough for `amount`, and returns the bits gained. */
  private resolve(amount: bigint): bigint {
    if (bitLength(amount) >= ENOUGH_BITS) return 0n;
    const shift = BigInt(GUARD_BITS - bitLength(amount));
    const finer = (value: bigint): bigint => value << shift;
    this.edges.refine(shift);
    this.demand = this.demand.map(finer);
    this.pair = { x: this.x.map(finer), potential: this.potential.map(finer) };
    return shift;
  }

  private drawn(pair: Pair): bigint[] {
    return (pair.s ??= this.edges.drawn(pair.potential, pair.x));
  }

  private error(pair: Pair): bigint {
    const s = this.drawn(pair);
    let largest = 0n;
    for (let e = 0; e < s.length; e++) {
      largest = max(largest, this.edges.violation(e, pair.x[e], s[e]));
    }
    return largest;
  }

  /**
   * At a plain block's optimum no edge draws more than its row's margin. Enforcing that bounds the error
   * by the margins, even where the target is so large that the floats knew nothing. Returns s.
   */
  private capRows(potential: bigint[]): bigint[] {
    const { tail } = this.edges.graph;
    const s = this.edges.drawn(potential, []);
    const caps = this.demand.map((value) => -value);
    const highest = caps.slice();
    for (let e = 0; e < s.length; e++) if (s[e] > highest[tail[e]]) highest[tail[e]] = s[e];
    if (highest.every((value, u) => value === caps[u])) return s;
    highest.forEach((value, u) => (potential[u] += value - caps[u]));
    return this.edges.drawn(potential, []);
  }

  /** Levels each vertex with the hub, unless its slack arc is pulled the way the floats say. Returns s. */
  private levelRanges(potential: bigint[], leaning: Int32Array): bigint[] {
    const { edges } = this;
    const { tail, head, vertexCount } = edges.graph;
    const { hub } = edges.set.block;
    const slackFlows = new Array<bigint>(edges.slack.length && tail.length);
    if (hub >= 0) potential[vertexCount - 1] = potential[hub];
    for (const e of edges.slack) {
      const v = tail[e] === hub ? head[e] : tail[e];
      const isPulled = BigInt(leaning[v]) * edges.tension(potential, e) > 0n;
      if (!isPulled) potential[v] = potential[hub];
      slackFlows[e] = isPulled ? ((leaning[v] > 0 ? edges.upper : edges.lower)[e] as bigint) : 0n;
    }
    return edges.drawn(potential, slackFlows);
  }

  /** A point of the polytope near the flow that this potential draws. */
  private settle(potential: bigint[], leaning: Int32Array, scale: bigint): Pair {
    const { edges, demand } = this;
    const { hub, network } = edges.set.block;
    const noise = scale >> NOISE_BITS;
    const s = network.isPlain ? this.capRows(potential) : this.levelRanges(potential, leaning);
    const x = s.map((flow, e) => {
      const [lower, upper] = [edges.lower[e], edges.upper[e]];
      if (upper !== null && flow >= upper) return upper;
      if (lower !== null && flow <= (lower === 0n ? noise : lower + noise)) return lower;
      return upper !== null && flow >= upper - noise ? upper : flow;
    });
    const before = potential.slice();
    const routing = new Routing(edges, x, potential, demand);
    if (network.isPlain) routing.attachSmall(noise << 10n, demand);
    routing.takeUpSlack(hub);
    routing.sweepForest();
    this.meetsDemand &&= routing.augmentAll(0n, () =>
      this.settings.onPhase("restoring the margins"),
    );
    for (const e of edges.slack) s[e] = x[e];
    return potential.every((value, v) => value === before[v])
      ? { x, potential, s }
      : { x, potential };
  }

  /** Solves in floats for the change of x that is still due, in units of the error. */
  private corrected(pair: Pair, error: bigint): Pair {
    const { edges } = this;
    const { graph, set } = edges;
    const { x, potential } = pair;
    const s = this.drawn(pair);
    const drop = BigInt(bitLength(error) - GUARD_BITS);
    const unit = Number(error >> drop);
    const scaled = (value: bigint): number => Number(value >> drop) / unit;
    const [target, floor] = [doubles(x.length), doubles(x.length)];
    const ceiling = set.block.network.isPlain
      ? set.block.ceiling
      : doubles(x.length).fill(Infinity);
    for (let e = 0; e < x.length; e++) {
      const [lower, upper] = [edges.lower[e], edges.upper[e]];
      target[e] = clamped(scaled(s[e] - x[e]));
      floor[e] = lower === null ? -Infinity : boundOrNone(scaled(lower - x[e]));
      if (upper !== null) ceiling[e] = boundOrNone(scaled(upper - x[e]));
    }
    for (const e of edges.slack) target[e] = scaled(edges.tension(potential, e));
    const demand = doubles(graph.vertexCount);
    const change = doubles(graph.vertexCount);
    const problem = floatProblem(set, { graph, demand, target, floor, ceiling });
    const minimiser = new Minimiser(this.settings);
    if (!minimiser.quickly(problem, change, 1e-15)) minimiser.surely(problem, change, 1e-15, 1);
    const next = potential.map((value, v) => value + times(change[v], error));
    return this.settle(next, leanings(problem, change), error);
  }

  /** One phase of capacity scaling for a convex flow: moves x to within `step` of s, and reroutes. */
  private lastResort(step: bigint): Pair {
    const { edges } = this;
    const { potential } = this.pair;
    const x = this.drawn(this.pair).map((s, e) =>
      within(within(this.x[e], s - step, s + step), edges.lower[e], edges.upper[e]),
    );
    const routing = new Routing(edges, x, potential, this.demand);
    this.meetsDemand &&= routing.augmentAll(step, () =>
      this.settings.onPhase("refining without floats"),
    );
    return { x, potential };
  }
}
