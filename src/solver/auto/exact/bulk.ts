// A bounded answer with no bigint for most edges. An edge that is well within its bounds simply keeps the flow
// that the floats give it, rounded to a 64-bit grid: those edges are the bulk. The few others, with enough open
// ones to connect all vertices, make up the rest of the demand exactly, as an iterate of their own.
import type { Rational } from "../../../model/problem.js";
import { doubles, indices, ints, maskOf } from "../arrays.js";
import type { Block } from "../blocks.js";
import type { Proposal } from "../float/propose.js";
import { root } from "../graph.js";
import type { GridPoint } from "../grid-point.js";
import type { Settings } from "../options.js";
import { add, lcm, multiply, powerOfTwo } from "../rational.js";
import { WorkingSet } from "../working-set.js";
import { Iterate, type Demand } from "./iterate.js";

/** An edge with less room than this share of the scale may be wanted at its bound. */
const NEAR_BOUND = 2 ** -32;
/** A vertex keeps an edge for the iterate if it takes errors this many times better than any before. */
const RECORD = 8;
const [LEAST_SCALE, MOST_SCALE] = [1e-100, 1e100];
/** A vertex's bulk is added up exactly, in three limbs. */
const [LIMB, LIMB_SQUARED] = [2 ** 21, 2 ** 42];

export function suitsBulk({ block, isBulky, scale }: Proposal): boolean {
  return isBulky && block.isFaithful && scale > LEAST_SCALE && scale < MOST_SCALE;
}

/** The iterate and the whole block's gap, if `isSmall` accepts that. Then the bulk has joined `point`. */
export function solveInBulk(
  point: GridPoint,
  proposal: Proposal,
  settings: Settings,
  isSmall: (gap: Rational) => boolean,
): { iterate: Iterate; gap: Rational } | undefined {
  const { block } = proposal;
  const bulk = new Bulk(point, block, proposal);
  for (let u = 0; u < block.leftCount; u++) bulk.sortRow(u);
  const iterate = new Iterate(proposal, bulk.set, bulk.remainingDemand(), settings);
  const potential = iterate.forFloats(iterate.potential);
  let bulkGap = 0;
  for (let u = 0; u < block.leftCount; u++) bulkGap += bulk.rowGap(u, potential);
  const gap = iterate.meetsDemand && bulkGap < Infinity && add(iterate.gap(), above(bulkGap));
  if (!gap || !isSmall(gap)) return undefined;
  point.keepUpTo(bulk.rowStart[block.leftCount], block.edges);
  return { iterate, gap };
}

class Bulk {
  readonly set: WorkingSet;
  /** Where each row's bulk begins in the point. */
  readonly rowStart: Int32Array;
  private readonly limbs: Float64Array;
  /** The merit that an edge must pass to be kept, and the pieces that the kept edges have joined. */
  private readonly record: Float64Array;
  private readonly parent: Int32Array;

  constructor(
    private readonly point: GridPoint,
    private readonly block: Block,
    private readonly proposal: Proposal,
  ) {
    this.set = new WorkingSet(block);
    this.rowStart = ints(block.leftCount + 1).fill(point.count);
    this.limbs = doubles(3 * block.vertexCount);
    this.record = doubles(block.vertexCount);
    this.parent = indices(block.vertexCount);
  }

  /** Sends each edge to the bulk, to the set, or to neither if it is plainly at rest. */
  sortRow(u: number): void {
    const { rowStart, heads, rowStride, target, floor, ceiling, conductance } = this.block;
    const { potential, scale } = this.proposal;
    const { set, point, limbs, record, parent } = this;
    const mask = maskOf(conductance);
    const offset = u * rowStride;
    const own = potential[u];
    const near = NEAR_BOUND * scale;
    let count = this.rowStart[u];
    let [low, middle, high] = [0, 0, 0];
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const v = heads[e - offset];
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[v] - own);
      const above = s - floor[e & mask];
      if (above < -near && floor[e & mask] === 0 && c < Infinity) continue;
      // A slack arc's s is not finite.
      const isInside = above > near && ceiling[e & mask] - s > near && Math.abs(s) < point.largest;
      const merit = c * (above < scale ? above : scale);
      const mayKeep = merit > record[u] || merit > record[v] || parent[u] !== parent[v];
      if (!isInside || set.has(e) || (mayKeep && this.keeps(u, v, merit))) set.add(u, e);
      else {
        set.exclude(e);
        const whole = point.put(count++, e, s);
        const top = Math.floor(whole / LIMB_SQUARED);
        const rest = whole - top * LIMB_SQUARED;
        const mid = Math.floor(rest / LIMB);
        limbs[3 * v] += rest - mid * LIMB;
        limbs[3 * v + 1] += mid;
        limbs[3 * v + 2] += top;
        low += rest - mid * LIMB;
        middle += mid;
        high += top;
      }
    }
    limbs.set([low, middle, high], 3 * u);
    this.rowStart[u + 1] = count;
  }

  remainingDemand(): Demand {
    const { block, point, limbs } = this;
    const den = lcm(block.network.denominator, point.unit.den);
    const factor = den / block.network.denominator;
    const step = (den / point.unit.den) * point.unit.num;
    const nums = block.demand.map((demand, v) => {
      const upper = (BigInt(limbs[3 * v + 2]) << 21n) + BigInt(limbs[3 * v + 1]);
      const sum = ((upper << 21n) + BigInt(limbs[3 * v])) * step;
      return demand * factor + (v < block.leftCount ? sum : -sum);
    });
    return { nums, den };
  }

  /** At least Σ (x − s)² / c over the row's bulk, whatever the doubles have rounded. */
  rowGap(u: number, potential: Float64Array): number {
    const { heads, rowStride, target, conductance } = this.block;
    const { edges, approximate } = this.point;
    const mask = maskOf(conductance);
    const offset = u * rowStride;
    const own = potential[u];
    let sum = 0;
    for (let i = this.rowStart[u], end = this.rowStart[u + 1]; i < end; i++) {
      const e = edges[i];
      const far = potential[heads[e - offset]];
      const c = conductance[e & mask];
      const size = Math.abs(target[e]) + 4 * c * (Math.abs(far) + Math.abs(own));
      const miss =
        Math.abs(approximate[i] - (target[e] + c * (far - own))) + size * 2 ** -49 + 1e-150;
      sum += (miss * miss) / c;
    }
    return sum * (1 + 2 ** -20);
  }

  /** Whether the edge sets a record or joins two pieces. Either way its ends then have one parent. */
  private keeps(u: number, v: number, merit: number): boolean {
    const { record, parent } = this;
    const [first, second] = [root(parent, u), root(parent, v)];
    parent[u] = parent[v] = parent[first] = parent[second] = Math.min(first, second);
    if (first === second && merit <= Math.min(record[u], record[v])) return false;
    record[u] = Math.max(record[u], RECORD * merit);
    record[v] = Math.max(record[v], RECORD * merit);
    return true;
  }
}

/** A fraction that is at least this double. */
function above(value: number): Rational {
  const exponent = Math.max(-1000, Math.floor(Math.log2(value)) - 30);
  return multiply(
    { num: BigInt(Math.ceil(value * 2 ** -exponent)), den: 1n },
    powerOfTwo(exponent),
  );
}
