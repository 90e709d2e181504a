// One piece of the open edges. There x = s, and the demand makes that a Laplacian system for the
// potential. Floats lift it quickest, but need short conductances and a fair condition number.
// Lifting modulo a prime needs neither, and takes over where they fail. The answer's length is
// forecast from the determinant first, and until that has passed no bigint is kept for an edge.
import { bitLength } from "../../../../model/number-text.js";
import type { Rational } from "../../../../model/problem.js";
import type { Graph, Subgraph } from "../../flows/graph.js";
import { cholesky, type ExactFactorisation } from "../../linear/cholesky.js";
import { IterativeSolver } from "../../linear/conjugate-gradients.js";
import { meetsDemand, solveByDixon, type Flows } from "../../linear/dixon-lifting.js";
import { laplacian, type Laplacian, type LinearSolver } from "../../linear/laplacian.js";
import { solveByLifting, type ExactSolution } from "../../linear/numeric-lifting.js";
import { sampledCholesky } from "../../linear/sampled-cholesky.js";
import { doubles, ints, mapped, maskOf, spaced } from "../../numbers/arrays.js";
import { denominatorUpTo, overOneDenominator } from "../../numbers/denominators.js";
import { divide, lowestTerms } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { Squares } from "../squares.js";
import type { SizeBudget } from "./size-limit.js";

/** Whole conductances above this leave floats no bits to gain. */
const LARGEST_WHOLE = 2n ** 44n;

export interface FaceContext {
  readonly budget: SizeBudget;
  readonly settings: Settings;
  /** The guess may well be wrong yet, so a small piece is not worth a long lifting modulo a prime. */
  readonly isEarly: boolean;
  /** Whether to look modulo a prime for a short answer, where the forecast is past the budget. */
  mayBeShort(piece: Subgraph): boolean;
}

/** The system in whole numbers: the conductances times `multiplier`, and the targets times `den`. */
interface WholeSystem {
  readonly multiplier: bigint;
  readonly den: bigint;
  readonly unmet: bigint[];
  target(arc: number): bigint;
}

export class FaceSystem {
  private readonly fractions: number;
  private readonly demand: bigint[];
  private readonly weights: Float64Array;
  private readonly matrix: Laplacian;
  private readonly whole: WholeSystem | undefined;
  /** What the conductances' and the targets' denominators add to the determinant's bits. */
  private readonly dataBits: number;
  private factors: ExactFactorisation | undefined;

  /** `base` is a multiple of the network's denominator, and divides that of the answer. */
  constructor(
    private readonly squares: Squares,
    private readonly piece: Subgraph,
    private readonly arcs: Int32Array,
    blockDemand: readonly bigint[],
    private readonly base: bigint,
    private readonly context: FaceContext,
  ) {
    this.fractions = piece.vertexCount + arcs.length;
    const factor = base / squares.network.denominator;
    this.demand = mapped(piece.vertices, (v) => blockDemand[v] * factor);
    const { conductances: approximate, isUniform } = squares;
    const multiplier = isUniform
      ? 1n
      : denominatorUpTo(LARGEST_WHOLE, arcs, (arc) => squares.conductance(arc));
    this.whole = multiplier ? this.wholeSystem(multiplier) : undefined;
    this.dataBits = this.whole ? bitLength(this.whole.den) : this.conductanceBits();
    const weights = (this.weights = isUniform ? approximate : doubles(arcs.length));
    // A whole conductance is at most 2⁴⁴, and its double is off by 2⁻⁴⁸ of that.
    const times = Number(multiplier);
    for (let e = 0; !isUniform && e < arcs.length; e++) {
      weights[e] = times ? Math.round(approximate[arcs[e]] * times) : approximate[arcs[e]];
    }
    this.matrix = groundedLaplacian(piece, weights);
  }

  /**
   * Refuses an answer that is past the budget, as far as floats can tell. Where it had to look for a
   * short one, it returns what it found.
   */
  forecast(): ExactSolution | undefined {
    const { matrix, fractions, dataBits } = this;
    const { budget, settings, mayBeShort } = this.context;
    const isLarge = matrix.size > settings.largeComponent;
    // The product of the degrees bounds the determinant, and has at most about twice its bits.
    let bits = dataBits + matrix.diagonal.reduce((sum, d) => sum + Math.log2(d), 0);
    if (!budget.allows(fractions, bits) && budget.allows(fractions, bits / 2)) {
      bits = dataBits + (isLarge ? sampledCholesky(matrix) : this.factorised()).determinantBits;
    }
    if (budget.allows(fractions, bits)) return undefined;

    const linear = new IterativeSolver(settings.plainGradientSteps);
    const short = this.lift(tuning.shortBits.numeric, () => {
      const solve = linear.prepare(matrix);
      return (vector) => solve(vector, 1e-13);
    });
    if (typeof short === "object") {
      budget.require(fractions, bitLength(short.denominator * (this.whole as WholeSystem).den));
      return short;
    }
    // Where floats cannot tell whether the answer is short, a prime can, if factorising is cheap.
    if (short === "poor floats" && mayBeShort(this.piece)) {
      const updates = isLarge ? settings.cheapUpdates * fractions : Infinity;
      if ((this.factors ??= cholesky(matrix, updates))) return undefined;
    }
    throw budget.refusal(fractions, bits);
  }

  /** With `term`, which is Σ x(x − 2a) / c. */
  solve(): (Flows & { term: Rational }) | undefined {
    const { squares, arcs, demand, base, whole, context } = this;
    const targets = whole && mapped(arcs, whole.target);
    const flows = this.flows(targets ?? []);
    if (!flows) return undefined;
    const { x, potential, den } = flows;
    context.budget.spend(this.fractions, bitLength(den));

    // As x = s, Σ x²/c = Σ x·a/c + Σ demand·π, which needs no product of two long numbers.
    const pull = (arc: number) =>
      lowestTerms(divide(squares.target(arc), squares.conductance(arc)));
    const common =
      targets && squares.isUniform
        ? { nums: targets, den: whole.den }
        : overOneDenominator(mapped(arcs, pull), base, context.settings.limits);
    let num = 0n;
    for (let v = 0; v < demand.length; v++) num += demand[v] * potential[v];
    num *= common.den / base;
    for (let e = 0; e < x.length; e++) num -= x[e] * common.nums[e];
    return { x, potential, den, term: { num, den: den * common.den } };
  }

  private flows(targets: readonly bigint[]): Flows | undefined {
    const { squares, piece, arcs, demand, base, fractions } = this;
    const { budget, settings, isEarly } = this.context;
    const short = this.forecast();
    if (short) return this.flowsOf(short, targets);
    const { solve, determinantBits, pattern } = this.factorised();
    const bits = this.dataBits + determinantBits;
    const fits = budget.allows(fractions, bits);
    const maxBits = fits ? Math.ceil(determinantBits) + 1 : tuning.shortBits.numeric;
    const lifted = this.lift(maxBits, () => solve);
    if (typeof lifted === "object") return this.flowsOf(lifted, targets);
    const target = mapped(arcs, (arc) => squares.target(arc));
    const conductance = mapped(arcs, (arc) => lowestTerms(squares.conductance(arc)));
    const system = { piece, target, conductance, demand, base };
    return solveByDixon(system, pattern(), settings, (tooShort) => {
      const isLong = tooShort > tuning.shortBits.dixon;
      if (isLong && isEarly && fractions <= tuning.earlyGuess.edges) return false;
      if (!budget.allows(fractions, tooShort) || (isLong && !fits)) {
        throw budget.refusal(fractions, Math.max(bits, tooShort));
      }
      return true;
    });
  }

  private factorised(): ExactFactorisation {
    return (this.factors ??= cholesky(this.matrix) as ExactFactorisation);
  }

  /** A spanning tree's product has the common denominator once for each edge, and no edge's own twice. */
  private conductanceBits(): number {
    const { squares, arcs, piece, base } = this;
    const places = spaced(arcs.length, 8 * tuning.samples);
    const sample = mapped(places, (e) => lowestTerms(squares.conductance(arcs[e])));
    const sampleBits = sample.reduce((sum, { den }) => sum + bitLength(den), 0);
    const own = (sampleBits * arcs.length) / sample.length;
    // Unrelated denominators must not pass for related ones because the sample has only a few.
    const limit = Math.ceil(Math.min(own / piece.vertexCount, sampleBits / 4));
    const common = denominatorUpTo(1n << BigInt(limit), sample, (c) => c);
    return bitLength(base) + (common ? piece.vertexCount * bitLength(common) : own);
  }

  private wholeSystem(multiplier: bigint): WholeSystem {
    const { squares, piece, arcs, base, context } = this;
    const { network } = squares;
    const { coefficient, unit, units } = squares.targets;
    // Only the piece's own units have an entry.
    const wholeUnits: bigint[] = [];
    const used: number[] = [];
    for (let e = 0; e < arcs.length; e++) {
      const k = unit[arcs[e]];
      if (wholeUnits[k] === undefined) wholeUnits[k] = BigInt(used.push(k));
    }
    const values = used.map((k) => units[k]);
    const { nums, den } = overOneDenominator(values, base, context.settings.limits);
    context.budget.require(this.fractions, bitLength(den));
    used.forEach((k, i) => (wholeUnits[k] = nums[i]));
    const restFactor = den / network.denominator;
    const target = (arc: number): bigint => {
      const value = coefficient[arc] * wholeUnits[unit[arc]];
      return network.restCount > 0 ? value - network.span(arc).rest * restFactor : value;
    };
    const factor = den / base;
    const unmet = this.demand.map((value) => value * factor);
    for (let e = 0; e < arcs.length; e++) {
      const value = target(arcs[e]);
      unmet[piece.tail[e]] += value;
      unmet[piece.head[e]] -= value;
    }
    unmet[piece.vertexCount - 1] = 0n;
    return { multiplier, den, unmet, target };
  }

  private lift(maxBits: number, solver: () => LinearSolver): ReturnType<typeof solveByLifting> {
    const { matrix, whole } = this;
    if (!whole) return "poor floats";
    const { liftingBits, onPhase } = this.context.settings;
    const onDigit = (): void => onPhase("solving exactly");
    const attempt = (trustedBits: number) =>
      solveByLifting(matrix, solver(), whole.unmet, { maxBits, trustedBits, onDigit });
    const lifted = attempt(liftingBits);
    return lifted === "poor floats" ? attempt(liftingBits - tuning.liftingCaution) : lifted;
  }

  private flowsOf({ numerators, denominator }: ExactSolution, targets: readonly bigint[]) {
    const { piece, weights, demand, base } = this;
    const { multiplier, den } = this.whole as WholeSystem;
    const x = targets.map((value, e) => {
      const tension = numerators[piece.head[e]] - numerators[piece.tail[e]];
      return value * denominator + (multiplier === 1n ? tension : tension * BigInt(weights[e]));
    });
    const potential = multiplier === 1n ? numerators : numerators.map((num) => num * multiplier);
    return meetsDemand({ piece, demand, base }, { x, potential, den: denominator * den });
  }
}

/** An edge to the ground is a leak at its other end. The ground's own equation is π = 0. */
function groundedLaplacian(piece: Graph, weights: Float64Array): Laplacian {
  const { tail, head } = piece;
  const ground = piece.vertexCount - 1;
  const mask = maskOf(weights);
  const leak = doubles(piece.vertexCount);
  const inner = ints(tail.length);
  let count = 0;
  for (let e = 0; e < tail.length; e++) {
    if (tail[e] !== ground && head[e] !== ground) inner[count++] = e;
    else leak[tail[e] + head[e] - ground] += weights[e & mask];
  }
  leak[ground] = 1;
  return laplacian(piece, inner.subarray(0, count), leak, weights);
}
