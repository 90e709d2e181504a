// A bounded answer with no bigint for most edges. An edge that is well within its bounds simply keeps the flow
// that the floats give it, rounded to a 64-bit grid: those edges are the bulk. The few others, with enough open
// ones to connect all vertices, make up the rest of the demand exactly, as an iterate of their own.
import type { Rational } from "../../../model/problem.js";
import { littleEndian } from "../../../model/vector-builder.js";
import { doubles, indices, maskOf } from "../arrays.js";
import type { Block } from "../blocks.js";
import type { Proposal } from "../float/propose.js";
import { root } from "../graph.js";
import type { Settings } from "../options.js";
import { add, lcm, multiply, powerOfTwo } from "../rational.js";
import { WorkingSet } from "../working-set.js";
import { GUARD_BITS, Iterate } from "./iterate.js";

/** An edge with less room than this share of the scale may be wanted at its bound. */
const NEAR_BOUND = 2 ** -32;
/** A vertex keeps an edge for the iterate if it takes errors this many times better than any before. */
const RECORD = 8;
/** The scale, and every flow that joins the bulk, must be within these. */
const [LEAST_SCALE, MOST_SCALE, MOST_COEFFICIENT] = [1e-100, 1e100, 2 ** 62];
const HIGH_WORD = Number(littleEndian);

/** The bulk of all blocks, by the problem's edge numbers. Other edges have 0. */
export class Bulk {
  readonly coefficient: BigInt64Array;
  readonly approximate: Float64Array;
  readonly unit: Rational;
  private readonly words: Int32Array;
  private readonly step: number;

  /** `scale` is about the largest flow. */
  constructor(edgeCount: number, scale: number) {
    this.coefficient = new BigInt64Array(edgeCount);
    this.words = new Int32Array(this.coefficient.buffer);
    this.approximate = new Float64Array(edgeCount);
    const exponent = Math.ceil(Math.log2(scale)) - GUARD_BITS;
    this.unit = powerOfTwo(exponent);
    this.step = 2 ** exponent;
  }

  static suits({ isFaithful }: Block, { isBulky, scale }: Proposal): boolean {
    return isBulky && isFaithful && scale > LEAST_SCALE && scale < MOST_SCALE;
  }

  /** The iterate and the whole block's gap, if `isSmall` accepts that. Otherwise the bulk stays as it was. */
  take(block: Block, proposal: Proposal, settings: Settings, isSmall: (gap: Rational) => boolean) {
    const set = new WorkingSet(block);
    const limbs = this.sort(set, proposal);
    const den = lcm(block.network.denominator, this.unit.den);
    const [factor, step] = [den / block.network.denominator, (den / this.unit.den) * this.unit.num];
    const nums = block.demand.map((demand, v) => {
      const [low, middle, high] = Array.from(limbs.subarray(3 * v, 3 * v + 3), BigInt);
      const sum = (low + (middle << 21n) + (high << 42n)) * step;
      return demand * factor + (v < block.leftCount ? sum : -sum);
    });
    const iterate = new Iterate(proposal, set, { nums, den }, settings);
    const bulkGap = this.gap(set, iterate.inDoubles(iterate.potential));
    const gap = iterate.meetsDemand && bulkGap < Infinity && add(iterate.gap(), above(bulkGap));
    if (gap && isSmall(gap)) return { iterate, gap };
    for (let e = 0; e < block.target.length; e++) this.put(block.edges?.[e] ?? e, 0);
    return undefined;
  }

  private put(edge: number, whole: number): void {
    this.approximate[edge] = whole * this.step;
    const high = Math.floor(whole / 2 ** 32);
    this.words[2 * edge + HIGH_WORD] = high;
    this.words[2 * edge + 1 - HIGH_WORD] = whole - high * 2 ** 32;
  }

  /** Sends each edge to the bulk, the set or neither. Returns each vertex's bulk, in three limbs of 21 bits. */
  private sort(set: WorkingSet, proposal: Proposal): Float64Array {
    const { leftCount, vertexCount } = set.block;
    const state = {
      limbs: doubles(3 * vertexCount),
      record: doubles(vertexCount),
      parent: indices(vertexCount),
    };
    for (let u = 0; u < leftCount; u++) this.sortRow(u, set, proposal, state);
    return state.limbs;
  }

  private sortRow(
    u: number,
    set: WorkingSet,
    { potential, scale }: Proposal,
    { limbs, record, parent }: { limbs: Float64Array; record: Float64Array; parent: Int32Array },
  ): void {
    const { rowStart, heads, rowStride, target, floor, ceiling, conductance, edges } = set.block;
    const { words } = this;
    const [mask, offset, near, perStep] = [
      maskOf(conductance),
      u * rowStride,
      NEAR_BOUND * scale,
      1 / this.step,
    ];
    let [low, middle, high] = [0, 0, 0];
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      const v = heads[e - offset];
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[v] - potential[u]);
      const above = s - floor[e & mask];
      if (above < -near && floor[e & mask] === 0 && c < Infinity) continue;
      const whole = Math.floor(s * perStep + 0.5);
      // A slack arc's s is not a number, or not finite.
      const isInside =
        above > near && ceiling[e & mask] - s > near && Math.abs(whole) < MOST_COEFFICIENT;
      const merit = c * (above < scale ? above : scale);
      if (!isInside || set.has(e)) set.add(u, e);
      else if (
        merit > record[u] ||
        merit > record[v] ||
        (parent[u] !== parent[v] && root(parent, u) !== root(parent, v))
      ) {
        record[u] = Math.max(record[u], RECORD * merit);
        record[v] = Math.max(record[v], RECORD * merit);
        join(parent, u, v);
        set.add(u, e);
      } else {
        const edge = edges === undefined ? e : edges[e];
        set.exclude(e);
        this.put(edge, whole);
        const [bottom, top] = [words[2 * edge + 1 - HIGH_WORD], words[2 * edge + HIGH_WORD]];
        const a = bottom & 0x1fffff;
        const b = (bottom >>> 21) | ((top & 0x3ff) << 11);
        limbs[3 * v] += a;
        limbs[3 * v + 1] += b;
        limbs[3 * v + 2] += top >> 10;
        low += a;
        middle += b;
        high += top >> 10;
      }
    }
    limbs.set([low, middle, high], 3 * u);
  }

  /** At least Σ (x − s)² / c over the block's bulk, whatever the doubles have rounded. */
  private gap(set: WorkingSet, potential: Float64Array): number {
    let sum = 0;
    for (let u = 0; u < set.block.leftCount; u++) sum += this.rowGap(u, set, potential);
    return sum * (1 + 2 ** -20);
  }

  private rowGap(u: number, set: WorkingSet, potential: Float64Array): number {
    const { rowStart, heads, rowStride, target, conductance, edges } = set.block;
    const [mask, offset, own] = [maskOf(conductance), u * rowStride, potential[u]];
    let sum = 0;
    for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
      if (!set.isExcluded(e)) continue;
      const far = potential[heads[e - offset]];
      const c = conductance[e & mask];
      const x = this.approximate[edges === undefined ? e : edges[e]];
      const size = Math.abs(target[e]) + 4 * c * (Math.abs(far) + Math.abs(own));
      const miss = Math.abs(x - (target[e] + c * (far - own))) + size * 2 ** -49 + 1e-150;
      sum += (miss * miss) / c;
    }
    return sum;
  }
}

function join(parent: Int32Array, u: number, v: number): void {
  const [first, second] = [root(parent, u), root(parent, v)];
  parent[u] = parent[v] = parent[first] = parent[second] = Math.min(first, second);
}

/** A fraction that is at least this double. */
function above(value: number): Rational {
  const exponent = Math.max(-1000, Math.floor(Math.log2(value)) - 30);
  return multiply(
    { num: BigInt(Math.ceil(value * 2 ** -exponent)), den: 1n },
    powerOfTwo(exponent),
  );
}
