// One piece of the open edges. There x = s, and the demand makes that a Laplacian system for the
// potential. Floats lift it quickest, but need short conductances and a fair condition number.
// Lifting modulo a prime needs neither, and takes over where they fail.
import { bitLength, toDouble } from "../../../model/number-text.js";
import type { Rational } from "../../../model/problem.js";
import { doubles, ints, mapped } from "../arrays.js";
import { WEAKEST } from "../conductances.js";
import { overOneDenominator } from "../denominators.js";
import type { Graph, Subgraph } from "../graph.js";
import { cholesky } from "../linear/cholesky.js";
import { conjugateGradients } from "../linear/conjugate-gradients.js";
import { laplacian, type Laplacian, type LinearSolver } from "../linear/laplacian.js";
import { sampledCholesky } from "../linear/sampled-cholesky.js";
import type { Network } from "../network.js";
import type { Settings } from "../options.js";
import { divide, lcm, lowestTerms, ONE } from "../rational.js";
import { solveByDixon } from "./dixon.js";
import { solveByLifting } from "./lifting.js";
import type { SizeBudget } from "./size-limit.js";
import { meetsDemand, type Flows, type System } from "./system.js";

/** Where the estimate of a denominator is past the budget, one this short is still found. */
const SHORT_BITS = { byFloats: 64, byPrimes: 512 };
/** Up to this many edges, a few rounds of refinement cost far less than such a lifting. */
const SMALL_PIECE = 20_000;
/** A second try at lifting by floats trusts them with this many bits fewer. */
const CAUTION = 12;
/** Whole conductances above this leave floats no bits to gain. */
const LARGEST_WHOLE = 2n ** 44n;

export interface FaceContext {
  readonly budget: SizeBudget;
  readonly settings: Settings;
  /** The guess may well be wrong yet, so a small piece is not worth a long lifting modulo a prime. */
  readonly isEarly: boolean;
}

/** `base` is a multiple of the network's denominator, and divides that of the answer. */
export function solveComponent(
  network: Network,
  piece: Subgraph,
  arcs: readonly number[],
  blockDemand: readonly bigint[],
  base: bigint,
  context: FaceContext,
): (Flows & { /** Σ x(x − 2a) / c. */ term: Rational }) | undefined {
  const { isUniform } = network.conductances;
  const target = arcs.map((arc) => network.target(arc));
  const conductance = arcs.map((arc) =>
    isUniform ? ONE : lowestTerms(network.conductances.of(arc)),
  );
  const factor = base / network.denominator;
  const demand = mapped(piece.vertices, (v) => blockDemand[v] * factor);
  const system = { piece, target, conductance, demand, base };
  const component = new Component(system, context);
  const flows = component.solve();
  if (!flows) return undefined;
  const { x, potential, den } = flows;
  context.budget.spend(piece.vertexCount + arcs.length, bitLength(den));

  // As x = s, Σ x²/c = Σ x·a/c + Σ demand·π, which needs no product of two long numbers.
  const pulls = () => target.map((a, e) => lowestTerms(divide(a, conductance[e])));
  const common =
    (isUniform && component.whole) || overOneDenominator(pulls(), base, context.settings.limits);
  let num = 0n;
  for (let v = 0; v < demand.length; v++) num += demand[v] * potential[v];
  num *= common.den / base;
  for (let e = 0; e < x.length; e++) num -= x[e] * common.nums[e];
  return { x, potential, den, term: { num, den: den * common.den } };
}

class Component {
  /** The number that makes all conductances whole, unless it is too large for floats. */
  private readonly multiplier: bigint | undefined;
  private readonly matrix: Laplacian;
  private readonly fractions: number;
  /** For lifting by floats: the targets as whole numbers, and the demand that they leave unmet. */
  readonly whole: { nums: bigint[]; den: bigint; unmet: bigint[] } | undefined;

  constructor(
    private readonly system: System,
    private readonly context: FaceContext,
  ) {
    const { piece, conductance } = system;
    this.fractions = piece.vertexCount + conductance.length;
    const multiplier = (this.multiplier = commonUpTo(conductance, LARGEST_WHOLE));
    const weights = doubles(conductance.length);
    conductance.forEach((c, e) => {
      if (c === ONE) weights[e] = 1;
      else if (multiplier) weights[e] = Number((c.num * multiplier) / c.den);
      else weights[e] = Math.max(WEAKEST, toDouble(c));
    });
    this.matrix = groundedLaplacian(piece, weights);
    this.whole = multiplier ? this.wholeTargets() : undefined;
  }

  solve(): Flows | undefined {
    const { matrix, fractions, context, system } = this;
    const { budget, settings } = context;
    // The product of the degrees bounds the determinant, and a sample estimates it.
    const degreeBits = (): number => matrix.diagonal.reduce((sum, d) => sum + Math.log2(d), 0);
    let [estimate, maxUpdates] = [0, Infinity];
    if (
      matrix.size > settings.largeComponent &&
      !budget.allows(fractions, this.bitsFor(degreeBits()))
    ) {
      const sampled = sampledCholesky(matrix);
      estimate = this.bitsFor(sampled.determinantBits);
      if (!budget.allows(fractions, estimate)) {
        const solve: LinearSolver = (b) => conjugateGradients(matrix, sampled.solve, b, 1e-14, 300);
        const short = this.byFloats(solve, SHORT_BITS.byFloats);
        if (typeof short === "object") return short;
        if (short === "too long") throw budget.refusal(fractions, estimate);
        // Floats cannot tell whether the answer is short. A prime can, where factorising is cheap.
        maxUpdates = settings.cheapUpdates * fractions;
      }
    }
    const factors = cholesky(matrix, maxUpdates);
    if (!factors) throw budget.refusal(fractions, estimate);
    const { solve, determinantBits, pattern } = factors;
    const bits = this.bitsFor(determinantBits);
    const fits = budget.allows(fractions, bits);
    const lifted = this.byFloats(
      solve,
      fits ? Math.ceil(determinantBits) + 1 : SHORT_BITS.byFloats,
    );
    if (typeof lifted === "object") return lifted;
    if (lifted === "too long" && !fits) throw budget.refusal(fractions, bits);
    return solveByDixon(system, pattern(), settings, (tooShort) => {
      const isLong = tooShort > SHORT_BITS.byPrimes;
      if (isLong && context.isEarly && fractions <= SMALL_PIECE) return false;
      if (!budget.allows(fractions, tooShort) || (isLong && !fits)) {
        throw budget.refusal(fractions, Math.max(bits, tooShort));
      }
      return true;
    });
  }

  /** About the length of the answer's denominator. */
  private bitsFor(determinantBits: number): number {
    const { conductance, piece, base } = this.system;
    if (this.whole) return determinantBits + bitLength(this.whole.den);
    // A spanning tree's product has the common denominator once for each edge, and no edge's own twice.
    const own = conductance.reduce((sum, { den }) => sum + bitLength(den), 0);
    const common = commonUpTo(conductance, 1n << BigInt(Math.ceil(own / piece.vertexCount)));
    return (
      determinantBits + bitLength(base) + (common ? piece.vertexCount * bitLength(common) : own)
    );
  }

  private wholeTargets(): NonNullable<Component["whole"]> {
    const { piece, target, demand, base } = this.system;
    const { nums, den } = overOneDenominator(target, base, this.context.settings.limits);
    this.context.budget.require(this.fractions, bitLength(den));
    const factor = den / base;
    const unmet = demand.map((value) => value * factor);
    nums.forEach((value, e) => {
      unmet[piece.tail[e]] += value;
      unmet[piece.head[e]] -= value;
    });
    unmet[piece.vertexCount - 1] = 0n;
    return { nums, den, unmet };
  }

  private byFloats(
    solve: LinearSolver,
    maxBits: number,
  ): Flows | "too long" | "poor floats" | undefined {
    const { matrix, multiplier, whole, system } = this;
    if (!multiplier || !whole) return undefined;
    const { liftingBits, onPhase } = this.context.settings;
    const onDigit = (): void => onPhase("solving exactly");
    const lift = (trustedBits: number) =>
      solveByLifting(matrix, solve, whole.unmet, { maxBits, trustedBits, onDigit });
    let lifted = lift(liftingBits);
    if (lifted === "poor floats") lifted = lift(liftingBits - CAUTION);
    if (typeof lifted === "string") return lifted;
    const { tail, head } = system.piece;
    const { numerators, denominator } = lifted;
    const x = whole.nums.map((value, e) => {
      const c = system.conductance[e];
      const tension = numerators[head[e]] - numerators[tail[e]];
      return value * denominator + (c === ONE ? tension : tension * ((c.num * multiplier) / c.den));
    });
    const potential = multiplier === 1n ? numerators : numerators.map((num) => num * multiplier);
    return meetsDemand(system, { x, potential, den: denominator * whole.den });
  }
}

/** The values' least common denominator, unless it is above the limit. */
function commonUpTo(values: readonly Rational[], limit: bigint): bigint | undefined {
  let common = 1n;
  for (const { den } of values) if ((common = lcm(common, den)) > limit) return undefined;
  return common;
}

/** An edge to the ground is a leak at its other end. The ground's own equation is π = 0. */
function groundedLaplacian(piece: Graph, weights: Float64Array): Laplacian {
  const { tail, head } = piece;
  const ground = piece.vertexCount - 1;
  const leak = doubles(piece.vertexCount);
  const inner = ints(weights.length);
  let count = 0;
  for (let e = 0; e < weights.length; e++) {
    if (tail[e] === ground || head[e] === ground) leak[tail[e] + head[e] - ground] += weights[e];
    else inner[count++] = e;
  }
  leak[ground] = 1;
  return laplacian(piece, inner.subarray(0, count), leak, weights);
}
