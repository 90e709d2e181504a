// Iterative refinement of a pair (x, π) for one block, in integer multiples of 1/grid.
//
// Invariant: x lies exactly in the polytope, every range meets complementary slackness, and every edge outside
// the working set is content at rest. The error is the largest violation of (3). The paper's Lemma puts the
// optimum within a small multiple of it, so the rest of the problem, divided by the error, is well scaled
// whatever the data are. Floats gain about 40 bits a round. Where they fail, capacity scaling gains 2.
import { invariant } from "../../../../model/errors.js";
import { bitLength } from "../../../../model/number-text.js";
import type { Rational } from "../../../../model/problem.js";
import { doubles } from "../../numbers/arrays.js";
import { abs, max, nearDouble, ONE, times, within } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { BlockAnswer } from "../certificate.js";
import { pointTerms } from "../distance.js";
import { activeBounds, boundOrNone, clamped, floatProblem } from "../float/problem.js";
import type { Proposal } from "../float/search.js";
import { Newton } from "../float/semismooth-newton.js";
import type { WorkingSet } from "../working-set.js";
import { GridEdges } from "./grid.js";
import { Routing } from "./shortest-paths.js";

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
  isFeasible = true;
  private pair: Pair;
  private demand: readonly bigint[];

  /** The grid is the demand's, made finer until it resolves `bits` of the flows. */
  constructor(
    proposal: Proposal,
    set: WorkingSet,
    demand: Demand,
    private readonly settings: Settings,
    bits: number = set.block.squares.isUniform ? tuning.gridBits.first : tuning.gridBits.weighted,
  ) {
    const largestDemand = () => demand.nums.reduce((most, num) => max(most, abs(num)), 1n);
    const largest = times(proposal.scale, demand.den) || largestDemand();
    const shift = BigInt(Math.max(0, bits - bitLength(largest)));
    this.edges = new GridEdges(set, demand.den << shift);
    this.demand = demand.nums.map((num) => num << shift);
    const potential = this.onGrid(proposal.potential);
    this.pair = this.settle(potential, proposal.activeBound, largest << shift);
    this.admitNearlyTight(potential);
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
    const s = this.unclamped(this.pair);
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
    const terms = () => pointTerms(set.block.squares, { edges, values }, grid);
    return { edges, values, potential, terms };
  }

  /** Divides the error by about 4 at least. */
  refine(): void {
    this.settings.onPhase("refining");
    const coarse = this.error(this.pair) + 2n;
    const goal = (coarse << this.resolve(coarse)) / 4n;
    const tries = this.edges.set.block.squares.isUniform ? 1 : tuning.corrections;
    let [pair, error] = [this.pair, 4n * goal];
    for (let count = 0; count < tries && error > goal; count++) {
      pair = this.corrected(pair, error);
      error = this.error(pair);
    }
    this.pair = error <= goal ? pair : this.capacityScaling(goal);
    invariant(this.isFeasible, "the working set holds the support of a feasible point");
    this.admitNearlyTight(this.potential);
  }

  /**
   * Adds to the working set every edge that may be drawn from its rest, and tells whether there was any.
   * The potential is on the grid, and may be off by one unit.
   */
  admitNearlyTight(potential: readonly bigint[]): boolean {
    const { edges, pair } = this;
    if (edges.set.isWhole) return false;
    if (!edges.set.addNearlyTight(this.forFloats(potential), this.inDoubles([4n])[0])) return false;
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
    const den = this.edges.grid;
    const floats = doubles(values.length);
    values.forEach((num, i) => (floats[i] = nearDouble({ num, den })));
    return floats;
  }

  /** Makes the grid fine enough for `amount`, and returns the bits gained. */
  private resolve(amount: bigint): bigint {
    if (bitLength(amount) >= tuning.gridBits.enough) return 0n;
    const shift = BigInt(tuning.gridBits.first - bitLength(amount));
    const finer = (value: bigint): bigint => value << shift;
    this.edges.refine(shift);
    this.demand = this.demand.map(finer);
    this.pair = { x: this.x.map(finer), potential: this.potential.map(finer) };
    return shift;
  }

  private unclamped(pair: Pair): bigint[] {
    return (pair.s ??= this.edges.unclamped(pair.potential, pair.x));
  }

  private error(pair: Pair): bigint {
    const s = this.unclamped(pair);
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
    const s = this.edges.unclamped(potential, []);
    const caps = this.demand.map((value) => -value);
    const highest = caps.slice();
    for (let e = 0; e < s.length; e++) if (s[e] > highest[tail[e]]) highest[tail[e]] = s[e];
    if (highest.every((value, u) => value === caps[u])) return s;
    highest.forEach((value, u) => (potential[u] += value - caps[u]));
    return this.edges.unclamped(potential, []);
  }

  /** Levels each vertex with the hub, unless its slack arc is pulled the way the floats say. Returns s. */
  private levelRanges(potential: bigint[], activeBound: Int32Array): bigint[] {
    const { edges } = this;
    const { tail, head, vertexCount } = edges.graph;
    const { hub } = edges.set.block;
    const slackFlows = new Array<bigint>(edges.slack.length && tail.length);
    if (hub >= 0) potential[vertexCount - 1] = potential[hub];
    for (const e of edges.slack) {
      const v = tail[e] === hub ? head[e] : tail[e];
      const isPulled = BigInt(activeBound[v]) * edges.tension(potential, e) > 0n;
      if (!isPulled) potential[v] = potential[hub];
      slackFlows[e] = isPulled
        ? ((activeBound[v] > 0 ? edges.upper : edges.lower)[e] as bigint)
        : 0n;
    }
    return edges.unclamped(potential, slackFlows);
  }

  /** A point of the polytope near the flow that this potential draws. */
  private settle(potential: bigint[], activeBound: Int32Array, scale: bigint): Pair {
    const { edges, demand } = this;
    const { hub, squares } = edges.set.block;
    const noise = scale >> BigInt(tuning.noiseBits);
    const s = squares.isPlain ? this.capRows(potential) : this.levelRanges(potential, activeBound);
    const x = s.map((flow, e) => {
      const [lower, upper] = [edges.lower[e], edges.upper[e]];
      if (upper !== null && flow >= upper) return upper;
      if (lower !== null && flow <= (lower === 0n ? noise : lower + noise)) return lower;
      return upper !== null && flow >= upper - noise ? upper : flow;
    });
    const before = potential.slice();
    const routing = new Routing(edges, x, potential, demand);
    if (squares.isPlain) routing.attachSmall(noise << 10n, demand);
    routing.takeUpSlack(hub);
    routing.sweepForest();
    this.isFeasible &&= routing.augmentAll(0n, () =>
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
    const s = this.unclamped(pair);
    const drop = BigInt(bitLength(error) - tuning.gridBits.first);
    const unit = Number(error >> drop);
    const scaled = (value: bigint): number => Number(value >> drop) / unit;
    const [target, floor] = [doubles(x.length), doubles(x.length)];
    const ceiling = set.block.squares.isPlain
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
    const newton = new Newton(this.settings);
    if (!newton.run(problem, change, 1e-15))
      newton.runAfterInteriorPoint(problem, change, 1e-15, 1);
    const next = potential.map((value, v) => value + times(change[v], error));
    return this.settle(next, activeBounds(problem, change), error);
  }

  /** One phase of capacity scaling for a convex flow: moves x to within `step` of s, and reroutes. */
  private capacityScaling(step: bigint): Pair {
    const { edges } = this;
    const { potential } = this.pair;
    const x = this.unclamped(this.pair).map((s, e) =>
      within(within(this.x[e], s - step, s + step), edges.lower[e], edges.upper[e]),
    );
    const routing = new Routing(edges, x, potential, this.demand);
    this.isFeasible &&= routing.augmentAll(step, () =>
      this.settings.onPhase("refining without floats"),
    );
    return { x, potential };
  }
}
