// Dixon's lifting, which solves a grounded electrical network exactly: modulo a prime p, then the remainder
// divided by p, and so on. No number is rounded, so the condition number does not matter. The flows are
// unknowns too, which keeps each edge's equation in its own short integers,
//
//     flowFactor·x − tensionFactor·(π(head) − π(tail)) = target,
//
// where a Laplacian in whole numbers would need the common denominator of all the conductances.
import type { Rational } from "../../../model/problem.js";
import { bitLength } from "../../../model/number-text.js";
import type { Graph } from "../flows/graph.js";
import { doubles } from "../numbers/arrays.js";
import { commonDenominator } from "../numbers/denominators.js";
import { abs, lcm, lowestTerms } from "../numbers/rational.js";
import type { Settings } from "../options.js";
import { tuning } from "../tuning.js";
import type { Pattern } from "./elimination.js";
import type { LinearSolver } from "./laplacian.js";
import { modularSolver, Modulus } from "./modular-cholesky.js";

/** x = a + c·(π(head) − π(tail)) on the edges, π = 0 at the ground, and the demand at every other vertex. */
interface System {
  /** The ground is its last vertex. */
  readonly piece: Graph;
  readonly target: readonly Rational[];
  readonly conductance: readonly Rational[];
  /** Times `base`. */
  readonly demand: readonly bigint[];
  readonly base: bigint;
}

/** Numerators over `den`, which is a multiple of the system's base. They solve the edges' equations. */
export interface Flows {
  readonly x: readonly bigint[];
  readonly potential: readonly bigint[];
  readonly den: bigint;
}

/** The flows, if they solve the vertices' equations too. Recovering fractions from digits may guess wrong. */
export function meetsDemand(
  { piece, demand, base }: Pick<System, "piece" | "demand" | "base">,
  flows: Flows,
): Flows | undefined {
  const factor = flows.den / base;
  const need = demand.map((value) => value * factor);
  flows.x.forEach((value, e) => {
    need[piece.tail[e]] += value;
    need[piece.head[e]] -= value;
  });
  return [flows].find(() => need.slice(0, -1).every((value) => value === 0n));
}

/** The unknowns are x and π times the system's base. */
interface Equations {
  readonly flowFactor: bigint[];
  readonly tensionFactor: bigint[];
  readonly target: bigint[];
}

/** `goesOn` hears of each length in bits that the answer is found to exceed. */
export function solveByDixon(
  system: System,
  pattern: Pattern,
  settings: Settings,
  goesOn: (bits: number) => boolean,
): Flows | undefined {
  const equations = equationsOf(system);
  const modulo = (least: number) => new Expansion(new Modulus(least), system, equations, pattern);
  let expansion = modulo(settings.leastPrime);
  while (!expansion.solve) expansion = modulo(expansion.modulus.prime + 1);
  let flows: Flows | undefined;
  for (let count = tuning.firstDigits; !flows; count += count >> 1) {
    while (expansion.digits.length < count) {
      settings.onPhase("solving exactly");
      expansion.extend();
    }
    const modulus = expansion.prime ** BigInt(count);
    const bits = Math.max(0, (bitLength(modulus) >> 1) - tuning.spareBits);
    const potential = reconstruct(expansion, system.piece.vertexCount, modulus, 1n << BigInt(bits));
    flows = potential && meetsDemand(system, flowsOf(system, equations, potential, settings));
    if (!flows && !goesOn(bits)) return undefined;
  }
  return flows;
}

function equationsOf({ target, conductance, base }: System): Equations {
  const flowFactor = target.map((a, e) => lcm(a.den, conductance[e].den));
  return {
    flowFactor,
    tensionFactor: conductance.map(({ num, den }, e) => num * (flowFactor[e] / den)),
    target: target.map(({ num, den }, e) => num * (flowFactor[e] / den) * base),
  };
}

class Expansion {
  /** Those of the potential, the lowest first. */
  readonly digits: Float64Array[] = [];
  readonly prime: bigint;
  /** What the digits so far leave of each edge's target and of each vertex's demand. */
  private readonly edgeRemainder: bigint[];
  private readonly vertexRemainder: bigint[];
  private readonly powers: bigint[];
  private readonly inverse: Float64Array;
  private readonly conductance: Float64Array;
  /** Nothing if the prime divides a factor or a pivot, as only a few do. */
  readonly solve: LinearSolver | undefined;

  constructor(
    readonly modulus: Modulus,
    private readonly system: System,
    private readonly equations: Equations,
    pattern: Pattern,
  ) {
    this.prime = BigInt(modulus.prime);
    this.powers = [this.prime];
    this.edgeRemainder = equations.target.slice();
    this.vertexRemainder = system.demand.slice();
    const { flowFactor, tensionFactor } = equations;
    this.inverse = Float64Array.from(flowFactor, (n) => modulus.inverse(modulus.of(n)));
    this.conductance = this.inverse.map((n, e) => modulus.reduce(n * modulus.of(tensionFactor[e])));
    if (this.inverse.includes(0)) return;
    this.solve = modularSolver(modulus, system.piece, this.conductance, pattern);
  }

  extend(): void {
    const { modulus, prime, edgeRemainder, vertexRemainder } = this;
    const { tail, head } = this.system.piece;
    const { flowFactor, tensionFactor } = this.equations;
    const digit = Float64Array.from(vertexRemainder, (n) => modulus.of(n));
    const flow = this.inverse.map((n, e) => modulus.reduce(n * modulus.of(edgeRemainder[e])));
    for (let e = 0; e < flow.length; e++) {
      digit[tail[e]] += flow[e];
      digit[head[e]] -= flow[e];
    }
    (this.solve as LinearSolver)(digit);
    const inflow = doubles(digit.length);
    for (let e = 0; e < flow.length; e++) {
      const tension = digit[head[e]] - digit[tail[e]];
      const x = modulus.reduce(flow[e] + modulus.reduce(this.conductance[e] * tension));
      const change = tensionFactor[e] * BigInt(tension) - flowFactor[e] * BigInt(x);
      edgeRemainder[e] = (edgeRemainder[e] + change) / prime;
      inflow[head[e]] += x;
      inflow[tail[e]] -= x;
    }
    inflow.forEach((sum, v) => (vertexRemainder[v] = (vertexRemainder[v] - BigInt(sum)) / prime));
    this.digits.push(digit);
  }

  /** Vertex v's digits as one number, joined in pairs so that long products are few. */
  value(v: number): bigint {
    let parts = this.digits.map((digit) => BigInt(digit[v]));
    for (let level = 0; parts.length > 1; level++) {
      const power = (this.powers[level] ??= this.powers[level - 1] ** 2n);
      const joined: bigint[] = [];
      for (let i = 0; i < parts.length; i += 2)
        joined.push(parts[i] + (parts[i + 1] ?? 0n) * power);
      parts = joined;
    }
    return parts[0];
  }
}

interface Fractions {
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

/** Finds a common denominator, one factor at a time, that leaves it and every numerator within the limit. */
function reconstruct(
  expansion: Expansion,
  size: number,
  modulus: bigint,
  limit: bigint,
): Fractions | undefined {
  let [nums, den] = [[] as bigint[], 1n];
  for (let v = 0; v < size; v++) {
    // Euclid's algorithm, stopped early: all along, num ≡ factor × den × value.
    let [larger, num] = [modulus, (((expansion.value(v) * den) % modulus) + modulus) % modulus];
    let [previous, factor] = [0n, 1n];
    while (num > limit) {
      const quotient = larger / num;
      [larger, num] = [num, larger - quotient * num];
      [previous, factor] = [factor, previous - quotient * factor];
    }
    const size = abs(factor);
    if ((den *= size) > limit) return undefined;
    if (size > 1n) nums = nums.map((other) => other * size);
    nums.push(factor < 0n ? -num : num);
  }
  return { nums, den };
}

/** The flows that the potential draws. They may need a longer denominator than it has. */
function flowsOf(
  { piece: { tail, head }, base }: System,
  { flowFactor, tensionFactor, target }: Equations,
  { nums, den }: Fractions,
  { limits }: Settings,
): Flows {
  const tops = target.map((a, e) => a * den + tensionFactor[e] * (nums[head[e]] - nums[tail[e]]));
  const parts = tops.map((top, e) => lowestTerms({ num: top % flowFactor[e], den: flowFactor[e] }));
  const extra = commonDenominator(parts, 1n, limits);
  return {
    x: tops.map((top, e) => (top * extra) / flowFactor[e]),
    potential: nums.map((num) => num * extra),
    den: den * extra * base,
  };
}
