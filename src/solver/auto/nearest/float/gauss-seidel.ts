// Nonlinear Gauss–Seidel on the dual. Where most edges are open, every row sees most columns, and no system
// needs solving: one Newton step for each row and then for each column gains several bits. It reads the
// block's floats in place, so it also serves where a working set would be too large to hold.
import { longestRow } from "../../flows/blocks.js";
import { doubles, largestMagnitude, maskOf } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { FloatBlock } from "../block-floats.js";

const UNBOUNDED = { floor: Float64Array.of(-Infinity), ceiling: Float64Array.of(Infinity) };
type Bounds = Pick<FloatBlock, "floor" | "ceiling">;

/** Improves `potential` for as long as each sweep halves the largest miss, and tells whether it converged. */
export function gaussSeidel(
  block: FloatBlock,
  demand: Float64Array,
  potential: Float64Array,
  settings: Settings,
): boolean {
  const sweeper = new Sweeper(block, demand, potential.slice());
  const scale = largestMagnitude(demand);
  // With every edge open, no row or column is left without a slope.
  sweeper.run(UNBOUNDED);
  let least = tuning.sweepMiss.diverged * scale;
  for (
    let count = 0;
    count < settings.newtonSteps && least > tuning.sweepMiss.rounding * scale;
    count++
  ) {
    settings.onPhase("searching in floats");
    const before = sweeper.potential.slice();
    const miss = sweeper.run(block);
    if (miss < least)
      potential.set(sweeper.potential.every(Number.isFinite) ? sweeper.potential : before);
    if (!(miss < (count < tuning.sweepPatience ? least : least / 2))) break;
    least = miss;
  }
  return least <= tuning.sweepMiss.converged * scale;
}

class Sweeper {
  /** At each column: the flow into it, and the conductance of its open edges. */
  private readonly sums: Float64Array;
  private readonly slopes: Float64Array;
  /** The same for each edge of one row. */
  private readonly rowFlows: Float64Array;
  private readonly rowSlopes: Float64Array;

  constructor(
    private readonly block: FloatBlock,
    private readonly demand: Float64Array,
    readonly potential: Float64Array,
  ) {
    this.sums = doubles(block.vertexCount);
    this.slopes = doubles(block.vertexCount);
    this.rowFlows = doubles(longestRow(block));
    this.rowSlopes = doubles(this.rowFlows.length);
  }

  /** Returns the largest miss that it met. */
  run(bounds: Bounds): number {
    const { block, demand, potential, sums, slopes } = this;
    sums.fill(0);
    slopes.fill(0);
    let largest = 0;
    for (let u = 0; u < block.leftCount; u++)
      largest = Math.max(largest, this.balanceRow(u, bounds));
    for (let v = block.leftCount; v < block.vertexCount; v++) {
      largest = Math.max(largest, Math.abs(demand[v] - sums[v]));
      potential[v] += (demand[v] - sums[v]) / slopes[v];
    }
    return largest;
  }

  /** Takes the row's step, and adds its flows to the columns as if that opened and closed no edge. */
  private balanceRow(u: number, { floor, ceiling }: Bounds): number {
    const { rowStart, heads, rowStride, target, conductance } = this.block;
    const { potential, sums, slopes, rowFlows, rowSlopes } = this;
    const mask = maskOf(conductance);
    const boundMask = maskOf(floor);
    const first = rowStart[u];
    const length = rowStart[u + 1] - first;
    const firstHead = first - u * rowStride;
    const own = potential[u];
    let sum = 0;
    let slope = 0;
    let low = floor[0];
    let high = ceiling[0];
    for (let i = 0, e = first; i < length; i++, e++) {
      const c = conductance[e & mask];
      const s = target[e] + c * (potential[heads[firstHead + i]] - own);
      if (boundMask !== 0) {
        low = floor[e];
        high = ceiling[e];
      }
      if (s >= low && s <= high) {
        sum += rowFlows[i] = s;
        slope += rowSlopes[i] = c;
      } else {
        sum += rowFlows[i] = s < low ? low : high;
        rowSlopes[i] = 0;
      }
    }
    const step = (sum + this.demand[u]) / slope;
    potential[u] += step;
    for (let i = 0; i < length; i++) {
      const v = heads[firstHead + i];
      sums[v] += rowFlows[i] - rowSlopes[i] * step;
      slopes[v] += rowSlopes[i];
    }
    return Math.abs(sum + this.demand[u]);
  }
}
