// A bounded answer with no bigint for most edges. An edge that is well within its bounds simply keeps the flow
// that the floats give it, rounded to a 64-bit grid: those edges are the bulk. The few others, with enough open
// ones to connect all vertices, make up the rest of the demand exactly, as an iterate of their own.
import type { Rational } from "../../../../model/problem.js";
import { littleEndian } from "../../../../model/vector-builder.js";
import { doubles, indices, ints, maskOf } from "../../numbers/arrays.js";
import { longestRow, type Block } from "../../flows/blocks.js";
import type { Proposal } from "../float/search.js";
import { root } from "../../flows/graph.js";
import type { GridPoint } from "../fixed-point.js";
import type { Settings } from "../../options.js";
import { add, lcm, multiply, powerOfTwo } from "../../numbers/rational.js";
import { WorkingSet } from "../working-set.js";
import { Iterate, type Demand } from "./iterative-refinement.js";

/** An edge with less room than this share of the scale may be wanted at its bound. */
const NEAR_BOUND = 2 ** -32;
/** A vertex keeps an edge for the iterate if it takes errors this many times better than any before. */
const RECORD = 8;
const [LEAST_SCALE, MOST_SCALE] = [1e-100, 1e100];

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
  // It is never refined, so the bulk's own grid is fine enough.
  const iterate = new Iterate(proposal, bulk.set, bulk.remainingDemand(), settings, 0);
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
  /** A vertex's bulk is added up exactly, in three limbs of 21 bits. */
  private readonly limbs: Float64Array;
  /** The edges of one row that may not be at rest, and their s. */
  private readonly stirred: Int32Array;
  private readonly drawn: Float64Array;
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
    this.stirred = ints(longestRow(block));
    this.drawn = doubles(this.stirred.length);
    this.record = doubles(block.vertexCount);
    this.parent = indices(block.vertexCount);
  }

  /** Sends each edge to the bulk, to the set, or to neither if it is plainly at rest. */
  sortRow(u: number): void {
    const { heads, rowStride, floor, ceiling, conductance } = this.block;
    const { scale } = this.proposal;
    const { set, point, record, parent, stirred, drawn } = this;
    const mask = maskOf(conductance);
    const boundMask = maskOf(floor);
    const offset = u * rowStride;
    const near = NEAR_BOUND * scale;
    const { largest } = point;
    let count = 0;
    for (let i = 0, end = this.listStirred(u, near); i < end; i++) {
      const e = stirred[i];
      const v = heads[e - offset];
      const s = drawn[i];
      const above = s - floor[e & boundMask];
      // A slack arc's s is not finite.
      const isInside = above > near && ceiling[e & boundMask] - s > near && Math.abs(s) < largest;
      const merit = conductance[e & mask] * (above < scale ? above : scale);
      const mayKeep = merit > record[u] || merit > record[v] || parent[u] !== parent[v];
      if (!isInside || set.has(e) || (mayKeep && this.keeps(u, v, merit))) set.add(u, e);
      else {
        stirred[count] = e;
        drawn[count++] = s;
      }
    }
    set.exclude(stirred, count);
    point.draft(this.rowStart[u], stirred, drawn, count);
    this.rowStart[u + 1] = this.rowStart[u] + count;
    this.addUp(u);
  }

  private listStirred(u: number, near: number): number {
    const { rowStart, heads, rowStride, target, floor, conductance } = this.block;
    const { potential } = this.proposal;
    const { stirred, drawn } = this;
    const mask = maskOf(conductance);
    const boundMask = maskOf(floor);
    const offset = u * rowStride;
    const own = potential[u];
    let count = 0;
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[heads[e - offset]] - own);
      if (s < -near && floor[e & boundMask] === 0 && c < Infinity) continue;
      stirred[count] = e;
      drawn[count++] = s;
    }
    return count;
  }

  private addUp(u: number): void {
    const { heads, rowStride } = this.block;
    const { limbs } = this;
    const { edges, words } = this.point;
    const offset = u * rowStride;
    const highWord = Number(littleEndian);
    let low = 0;
    let middle = 0;
    let high = 0;
    for (let i = this.rowStart[u], end = this.rowStart[u + 1]; i < end; i++) {
      const at = 3 * heads[edges[i] - offset];
      const lower = words[2 * i + 1 - highWord];
      const upper = words[2 * i + highWord];
      const first = lower & 0x1fffff;
      const second = (lower >>> 21) | ((upper & 0x3ff) << 11);
      limbs[at] += first;
      limbs[at + 1] += second;
      limbs[at + 2] += upper >> 10;
      low += first;
      middle += second;
      high += upper >> 10;
    }
    limbs[3 * u] = low;
    limbs[3 * u + 1] = middle;
    limbs[3 * u + 2] = high;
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
