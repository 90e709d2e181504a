// The floats' flows as a point of the polytope, if their drift is surely small enough. They are rounded
// to a grid of 61 bits, on which the sums are taken exactly, and then repaired. Only the repaired flows,
// and those at a bound, need numbers of their own.
import type { Rational } from "../../../../model/problem.js";
import { doubles, largestMagnitude, maskOf } from "../../numbers/arrays.js";
import { nearDouble, powerOfTwo, times } from "../../numbers/rational.js";
import { Repair } from "../repair.js";
import type { BlockAnswer } from "../scaling-block.js";
import type { FloatFlows } from "./flows.js";

const GRID_BITS = 61;
/** ρ is a multiple of 1 over this. */
const POTENTIAL_GRID = 1n << 56n;
/** A size so near to a bound, as a share of it, may be beyond it. */
const NEAR = 2 ** -48;
/** Outside these powers of 2, a grid's step is no double. */
const LARGEST_EXPONENT = 900;
/** Beyond this, a potential has too few bits after the point to tell which flows are negligible. */
const LARGEST_POTENTIAL = 2 ** 40;

export function rounded(flows: FloatFlows): BlockAnswer | undefined {
  const { block, exponent, allowed, inner, outer, isNegative } = flows.problem;
  const { network, arcs, tail, head } = block;
  const sizes = clampedSizes(flows);
  const top = Math.ceil(Math.log2(Math.max(largestMagnitude(sizes), allowed, NEAR)));
  const step = 2 ** (top - GRID_BITS);
  const error = errorOf(flows, sizes) + 2 * step * sizes.length;
  const isOrdinary =
    Math.abs(exponent + top) < LARGEST_EXPONENT &&
    flows.potential.every((p) => Math.abs(p) < LARGEST_POTENTIAL);
  if (!(isOrdinary && error < allowed)) return undefined;

  // Whole units, in which both a step and the polytope's data are whole.
  const unit = powerOfTwo(exponent + top - GRID_BITS);
  const [perStep, factor] = [unit.num * network.denominator, unit.den];
  const atBounds = new Map<number, bigint>();
  const [steps, mask] = [sizes, maskOf(inner)];
  for (let e = 0; e < steps.length; e++) {
    const size = sizes[e];
    const isFull = size + step >= outer[e & mask] * (1 - NEAR);
    if (isFull || (inner[e & mask] > 0 && size - step <= inner[e & mask] * (1 + NEAR))) {
      const bound = network[isFull === !isNegative[e] ? "upper" : "lower"](arcs[e]) as bigint;
      atBounds.set(e, bound * factor);
      steps[e] = 0;
    } else steps[e] = Math.floor(size / step + 0.5) * (1 - 2 * isNegative[e]);
  }
  const inflow = exactInflows(flows, steps).map((sum) => sum * perStep);
  for (const [e, flow] of atBounds) {
    inflow[head[e]] += flow;
    inflow[tail[e]] -= flow;
  }
  const inSteps = (num: bigint) => nearDouble({ num, den: perStep });
  const potential = Array.from(flows.potential, (p) => times(p, POTENTIAL_GRID));
  const repaired = new Repair(block, {
    factor,
    inflow,
    potential: flows.potential,
    flow: (e) => atBounds.get(e) ?? BigInt(steps[e]) * perStep,
    roomyFor(misses) {
      const room = inSteps(misses) * step;
      return (e) => {
        const size = Math.abs(steps[e]) * step;
        return size - room > inner[e & mask] && size + room < outer[e & mask];
      };
    },
  });
  if (error + inSteps(repaired.moved) * step > allowed) return undefined;
  const listed = new Map<number, Rational>();
  const den = factor * network.denominator;
  for (const some of [atBounds, repaired.flows])
    for (const [e, num] of some) listed.set(e, { num, den });
  return {
    potential: potential.map((num) => ({ num, den: POTENTIAL_GRID })),
    listed,
    steps,
    step: unit,
  };
}

function clampedSizes(flows: FloatFlows): Float64Array {
  const { inner, outer } = flows.problem;
  const [sizes, mask] = [flows.unclampedSizes(), maskOf(inner)];
  for (let e = 0; e < sizes.length; e++) {
    sizes[e] = Math.min(Math.max(sizes[e], inner[e & mask]), outer[e & mask]);
  }
  return sizes;
}

/**
 * Bounds Σ |size − |ŝ||. In units of 2⁻⁵³, a size is off by a share of at most 10 times its cost, 6 times its
 * logarithms, 2 times its potentials and 3 times their strays from the base. Another 64 cover the seed, the
 * exponentials, their product, and the move to a bound that is near.
 */
function errorOf(flows: FloatFlows, sizes: Float64Array): number {
  const { potential, base, gain, loss } = flows;
  const { largestLog, block } = flows.problem;
  const costs = block.problem.cost.approximate;
  const mask = maskOf(costs);
  let sum = 0;
  for (let e = 0; e < sizes.length; e++) {
    // A larger cost leaves its edge at a bound, whatever its error.
    const cost = Math.min(Math.abs(costs[block.arcs[e] & mask]), 4 * LARGEST_POTENTIAL);
    sum += sizes[e] * (10 * cost + 6 * largestLog + 64);
  }
  potential.forEach(
    (p, v) => (sum += (gain[v] + loss[v]) * (2 * Math.abs(p) + 3 * Math.abs(p - base[v]))),
  );
  return sum * 2 ** -53;
}

/** Each flow is cut into three parts, whose sums stay whole in doubles. */
function exactInflows(flows: FloatFlows, steps: Float64Array): bigint[] {
  const { vertexCount, tail, head } = flows.problem.block;
  const sums = doubles(3 * vertexCount);
  for (let e = 0; e < steps.length; e++) {
    if (steps[e] === 0) continue;
    const high = Math.floor(steps[e] * 2 ** -42);
    const rest = steps[e] - high * 2 ** 42;
    const middle = Math.floor(rest * 2 ** -21);
    const low = rest - middle * 2 ** 21;
    const u = 3 * tail[e];
    const v = 3 * head[e];
    sums[u] -= high;
    sums[u + 1] -= middle;
    sums[u + 2] -= low;
    sums[v] += high;
    sums[v + 1] += middle;
    sums[v + 2] += low;
  }
  return Array.from(
    { length: vertexCount },
    (_, v) =>
      (BigInt(sums[3 * v]) << 42n) + (BigInt(sums[3 * v + 1]) << 21n) + BigInt(sums[3 * v + 2]),
  );
}
