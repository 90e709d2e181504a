// The flows of a potential, in floats. Exponentials are dear, so they are taken on the edges only for a
// base potential. While the potential stays near that, each vertex supplies a factor, and once it strays
// it is absorbed into the base. So the potential is a logarithm throughout, and no factor overflows.
import { doubles, maskOf } from "../../numbers/arrays.js";
import type { FloatProblem } from "./problem.js";

/** The logarithms of the kernel's entries are cut to this size, and those of the factors stay below that. */
const [LARGEST_LOG, LARGEST_STRAY] = [300, 30];

export class FloatFlows {
  readonly potential: Float64Array;
  /** The net inflow is gain − loss. A higher potential raises the gain and lowers the loss. */
  readonly gain: Float64Array;
  readonly loss: Float64Array;
  /** The share of the heights that is in force: an inverse temperature. */
  coldness = 1;
  readonly base: Float64Array;
  private readonly kernel: Float64Array;
  private readonly rising: Float64Array;
  private readonly falling: Float64Array;
  /** Every edge has the bounds 0 and ∞. */
  private readonly isPlain: boolean;
  private scratch: Float64Array | undefined;

  constructor(readonly problem: FloatProblem) {
    const { vertexCount, edgeCount } = problem.block;
    const perVertex = () => doubles(vertexCount);
    [this.potential, this.gain, this.loss] = [perVertex(), perVertex(), perVertex()];
    [this.base, this.rising, this.falling] = [perVertex(), perVertex(), perVertex()];
    this.kernel = doubles(edgeCount);
    this.isPlain =
      !problem.hasNegative &&
      problem.inner.every((bound) => bound === 0) &&
      problem.outer.every((bound) => bound === Infinity);
  }

  /** Takes the potential for the base. It is due after a change of the coldness. */
  absorb(): void {
    const { potential, kernel, coldness } = this;
    const { height, isNegative } = this.problem;
    const { tail, head } = this.problem.block;
    this.base.set(potential);
    for (let e = 0; e < kernel.length; e++) {
      const tension = potential[head[e]] - potential[tail[e]];
      const log = coldness * height[e] + (isNegative[e] ? -tension : tension);
      kernel[e] = log > -LARGEST_LOG ? Math.exp(Math.min(log, LARGEST_LOG)) : 0;
    }
  }

  /** Catches up with the potential. */
  update(): void {
    const { potential, base, rising, falling } = this;
    if (potential.some((p, v) => Math.abs(p - base[v]) > LARGEST_STRAY)) this.absorb();
    for (let v = 0; v < base.length; v++) {
      rising[v] = Math.exp(potential[v] - base[v]);
      falling[v] = 1 / rising[v];
    }
    this.gain.fill(0);
    this.loss.fill(0);
    if (this.isPlain) this.addPlainFlows();
    else this.addFlows();
  }

  private addPlainFlows(): void {
    const { kernel, rising, falling, gain, loss } = this;
    const { leftCount, vertexCount, rowStart, head, isComplete } = this.problem.block;
    let u = 0;
    for (; isComplete && u + 4 <= leftCount; u += 4) this.addFourRows(u);
    for (; u < leftCount; u++) {
      const own = falling[u];
      let sum = 0;
      for (let e = rowStart[u], end = rowStart[u + 1]; e < end; e++) {
        sum += kernel[e] * rising[head[e]];
        gain[head[e]] += kernel[e] * own;
      }
      loss[u] = sum * own;
    }
    for (let v = leftCount; v < vertexCount; v++) gain[v] *= rising[v];
  }

  /** Of a complete block. Four at a time load and store each column's numbers once. */
  private addFourRows(u: number): void {
    const { kernel, rising, falling, gain, loss } = this;
    const { leftCount, vertexCount, rowStart } = this.problem.block;
    const width = vertexCount - leftCount;
    const [p, q, r, s] = [falling[u], falling[u + 1], falling[u + 2], falling[u + 3]];
    let [first, second, third, fourth] = [0, 0, 0, 0];
    for (let v = leftCount, e = rowStart[u]; v < vertexCount; v++, e++) {
      const a = kernel[e];
      const b = kernel[e + width];
      const c = kernel[e + 2 * width];
      const d = kernel[e + 3 * width];
      const factor = rising[v];
      first += a * factor;
      second += b * factor;
      third += c * factor;
      fourth += d * factor;
      gain[v] += a * p + b * q + (c * r + d * s);
    }
    loss.set([first * p, second * q, third * r, fourth * s], u);
  }

  private addFlows(): void {
    const { gain, loss } = this;
    const { inner, outer, isNegative } = this.problem;
    const { tail, head } = this.problem.block;
    const [sizes, mask] = [this.unclampedSizes(), maskOf(inner)];
    for (let e = 0; e < sizes.length; e++) {
      const size = Math.min(Math.max(sizes[e], inner[e & mask]), outer[e & mask]);
      gain[isNegative[e] ? tail[e] : head[e]] += size;
      loss[isNegative[e] ? head[e] : tail[e]] += size;
    }
  }

  /** |s| on each edge, in an array that the next call overwrites. */
  unclampedSizes(): Float64Array {
    const { kernel, rising, falling } = this;
    const { isNegative } = this.problem;
    const { tail, head } = this.problem.block;
    const sizes = (this.scratch ??= doubles(kernel.length));
    for (let e = 0; e < sizes.length; e++) {
      const u = tail[e];
      const v = head[e];
      sizes[e] = kernel[e] * (isNegative[e] ? rising[u] * falling[v] : rising[v] * falling[u]);
    }
    return sizes;
  }

  /** In the same array. */
  conductances(): Float64Array {
    const { inner, outer } = this.problem;
    const [sizes, mask] = [this.unclampedSizes(), maskOf(inner)];
    for (let e = 0; !this.isPlain && e < sizes.length; e++) {
      if (sizes[e] < inner[e & mask] || sizes[e] > outer[e & mask]) sizes[e] = 0;
    }
    return sizes;
  }

  inflow(v: number): number {
    return this.gain[v] - this.loss[v];
  }

  /** The inflow that the vertex's potential calls for. */
  target(v: number): number {
    const { least, most } = this.problem;
    if (this.potential[v] !== 0) return this.potential[v] > 0 ? least[v] : most[v];
    return Math.max(least[v], Math.min(this.inflow(v), most[v]));
  }

  totalMiss(): number {
    let sum = 0;
    for (let v = 0; v < this.gain.length; v++) sum += Math.abs(this.target(v) - this.inflow(v));
    return sum;
  }

  /** About the miss that rounding leaves. */
  noise(): number {
    const { potential, gain, loss } = this;
    let sum = 0;
    for (let v = 0; v < gain.length; v++) sum += (gain[v] + loss[v]) * (Math.abs(potential[v]) + 8);
    return sum * Number.EPSILON;
  }
}
