// A bounded answer with no bigint for most edges. An edge that is well within its bounds is superbasic: it
// isBasic the flow that the floats give it, rounded to a 64-bit grid. The few others, with enough basic ones
// to connect all vertices, make up the rest of the demand exactly, as an iterate of their own.
import type { Rational } from "../../../../model/problem.js";
import { littleEndian } from "../../../../model/vector-builder.js";
import { longestRow } from "../../flows/blocks.js";
import { root } from "../../flows/graph.js";
import { doubles, indices, ints, maskOf } from "../../numbers/arrays.js";
import { add, isBelow, lcm, multiply, powerOfTwo } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { FloatBlock } from "../block-floats.js";
import type { FixedPoint } from "../fixed-point.js";
import type { Proposal } from "../float/search.js";
import { WorkingSet } from "../working-set.js";
import { Iterate, type Demand } from "./iterative-refinement.js";

/** Within these, no square of a flow leaves the doubles' range. */
const [LEAST_SCALE, MOST_SCALE] = [1e-100, 1e100];

export function suitsSuperbasics({ block, hasDenseSupport, scale }: Proposal): boolean {
  return hasDenseSupport && block.isFaithful && scale > LEAST_SCALE && scale < MOST_SCALE;
}

/** The iterate and the whole block's gap, if that is allowed. Then the superbasic flows have joined `point`. */
export function solveWithSuperbasics(
  point: FixedPoint,
  proposal: Proposal,
  settings: Settings,
  allowedGap: Rational,
): { iterate: Iterate; gap: Rational } | undefined {
  const { block } = proposal;
  const superbasics = new Superbasics(point, block, proposal);
  for (let u = 0; u < block.leftCount; u++) superbasics.sortRow(u);
  // It is never refined, so the point's own grid is fine enough.
  const iterate = new Iterate(
    proposal,
    superbasics.set,
    superbasics.remainingDemand(),
    settings,
    0,
  );
  const potential = iterate.forFloats(iterate.potential);
  let ownGap = 0;
  for (let u = 0; u < block.leftCount; u++) ownGap += superbasics.rowGap(u, potential);
  const gap = iterate.isFeasible && ownGap < Infinity && add(iterate.gap(), above(ownGap));
  if (!gap || !isBelow(gap, allowedGap)) return undefined;
  point.keepUpTo(superbasics.rowStart[block.leftCount], block.edges);
  return { iterate, gap };
}

class Superbasics {
  readonly set: WorkingSet;
  /** Where each row's flows begin in the point. */
  readonly rowStart: Int32Array;
  /** A vertex's flows are added up exactly, in three limbs of 21 bits. */
  private readonly limbs: Float64Array;
  /** The edges of one row that may not be at rest, and their s. */
  private readonly nonzero: Int32Array;
  private readonly unclamped: Float64Array;
  /** The merit that an edge must pass to be kept, and the pieces that the kept edges have joined. */
  private readonly record: Float64Array;
  private readonly parent: Int32Array;

  constructor(
    private readonly point: FixedPoint,
    private readonly block: FloatBlock,
    private readonly proposal: Proposal,
  ) {
    this.set = new WorkingSet(block);
    this.rowStart = ints(block.leftCount + 1).fill(point.count);
    this.limbs = doubles(3 * block.vertexCount);
    this.nonzero = ints(longestRow(block));
    this.unclamped = doubles(this.nonzero.length);
    this.record = doubles(block.vertexCount);
    this.parent = indices(block.vertexCount);
  }

  /** Sends each edge to the point, to the set, or to neither if it is plainly at rest. */
  sortRow(u: number): void {
    const { heads, rowStride, floor, ceiling, conductance } = this.block;
    const { scale } = this.proposal;
    const { set, point, record, parent, nonzero, unclamped } = this;
    const mask = maskOf(conductance);
    const boundMask = maskOf(floor);
    const offset = u * rowStride;
    const near = tuning.nearBound * scale;
    const { largest } = point;
    let count = 0;
    for (let i = 0, end = this.listNonzero(u, near); i < end; i++) {
      const e = nonzero[i];
      const v = heads[e - offset];
      const s = unclamped[i];
      const above = s - floor[e & boundMask];
      // A slack arc's s is not finite.
      const isInside = above > near && ceiling[e & boundMask] - s > near && Math.abs(s) < largest;
      const merit = conductance[e & mask] * (above < scale ? above : scale);
      const mayBeBasic = merit > record[u] || merit > record[v] || parent[u] !== parent[v];
      if (!isInside || set.has(e) || (mayBeBasic && this.isBasic(u, v, merit))) set.add(u, e);
      else {
        nonzero[count] = e;
        unclamped[count++] = s;
      }
    }
    set.exclude(nonzero, count);
    point.draft(this.rowStart[u], nonzero, unclamped, count);
    this.rowStart[u + 1] = this.rowStart[u] + count;
    this.addUp(u);
  }

  private listNonzero(u: number, near: number): number {
    const { rowStart, heads, rowStride, target, floor, conductance } = this.block;
    const { potential } = this.proposal;
    const { nonzero, unclamped } = this;
    const mask = maskOf(conductance);
    const boundMask = maskOf(floor);
    const offset = u * rowStride;
    const own = potential[u];
    let count = 0;
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[heads[e - offset]] - own);
      if (s < -near && floor[e & boundMask] === 0 && c < Infinity) continue;
      nonzero[count] = e;
      unclamped[count++] = s;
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

  /** At least Σ (x − s)² / c over the row's superbasic edges, whatever the doubles have rounded. */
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
  private isBasic(u: number, v: number, merit: number): boolean {
    const { record, parent } = this;
    const [first, second] = [root(parent, u), root(parent, v)];
    parent[u] = parent[v] = parent[first] = parent[second] = Math.min(first, second);
    if (first === second && merit <= Math.min(record[u], record[v])) return false;
    record[u] = Math.max(record[u], tuning.basicMerit * merit);
    record[v] = Math.max(record[v], tuning.basicMerit * merit);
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
