// A quick guess at the nearest point of a small full table with x ≥ 0. The default solver spends most
// of a 4×4 on what large and hard problems need. This needs none of it, since it may fail or be wrong:
// the kernel checks each guess, and what it does not accept goes to the default solver.
//
// Newton's method finds ρ with x = max(0, a + ρ(u) + ρ(v)). Then x is rounded to a grid, and what the
// sums miss by is pushed along a spanning forest of its support. All arrays serve one sample after
// another. Rows are the vertices from 0, and the columns follow them.

/** Gaussian samples take about 7. */
const mostSteps = 60;
const shortestStep = 2 ** -30;
/** The sums must be met to a few roundings of the largest number. */
const precision = 2 ** -47;
/** Keeps the pivots well above rounding. */
const leastDamping = 1e-10;
/** A flow of fewer grid steps is taken for 0, so that the forest's edges have some to give. */
const leastFlow = 64;
/** In steps of the grid. Beside larger entries, doubles lose too much of the sums. */
const largestSize = 2 ** 60;

export class Guess {
  readonly potential: Float64Array;
  /** In steps of the grid. */
  readonly flow: Float64Array;
  private readonly miss: Float64Array;
  private readonly direction: Float64Array;
  private readonly system: Float64Array;
  private readonly share: Float64Array;
  private readonly order: Int32Array;
  private readonly parent: Int32Array;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    const vertices = rows + columns;
    this.potential = new Float64Array(vertices);
    this.flow = new Float64Array(rows * columns);
    this.miss = new Float64Array(vertices);
    this.direction = new Float64Array(vertices);
    this.system = new Float64Array(columns * columns);
    this.share = new Float64Array(rows);
    this.order = new Int32Array(vertices);
    this.parent = new Int32Array(vertices);
  }

  /**
   * Whether `flow` now meets the sums exactly.
   * @param sums In steps of the grid, as whole numbers.
   * @param steps How many of those make 1.
   */
  find(target: Float64Array, sums: Float64Array, steps: number): boolean {
    const { rows, columns, potential, direction } = this;
    let size = 0;
    potential.fill(0);
    for (let u = 0; u < rows; u++) {
      let top = -Infinity;
      for (let e = u * columns; e < (u + 1) * columns; e++) top = Math.max(top, target[e]);
      potential[u] = sums[u] / steps - top;
      size = Math.max(size, sums[u] / steps + Math.abs(top));
    }
    if (!(size * steps < largestSize)) return false;
    let largest = this.measure(target, sums, steps);
    for (let step = 0; largest > precision * size; step++) {
      if (step === mostSteps) return false;
      this.findDirection(leastDamping + (0.25 * largest) / size);
      const slope = this.slope();
      // The dual is concave along the direction. A step is halved until it is not far past the top.
      for (let length = 1, change = 1; ; length /= 2, change = -length) {
        if (length < shortestStep) return false;
        for (let v = 0; v < potential.length; v++) potential[v] += change * direction[v];
        largest = this.measure(target, sums, steps);
        if (this.slope() >= -0.25 * slope) break;
      }
    }
    return potential.every(Number.isFinite) && this.round(sums, steps);
  }

  /** Sets the flow and what each sum misses by, and gives the largest miss. */
  private measure(target: Float64Array, sums: Float64Array, steps: number): number {
    const { rows, columns, potential, flow, miss } = this;
    for (let v = 0; v < miss.length; v++) miss[v] = sums[v] / steps;
    for (let u = 0, e = 0; u < rows; u++) {
      for (let v = rows; v < rows + columns; v++, e++) {
        flow[e] = Math.max(0, target[e] + potential[u] + potential[v]);
        miss[u] -= flow[e];
        miss[v] -= flow[e];
      }
    }
    let largest = 0;
    for (let v = 0; v < miss.length; v++) largest = Math.max(largest, Math.abs(miss[v]));
    return largest;
  }

  private slope(): number {
    let slope = 0;
    for (let v = 0; v < this.miss.length; v++) slope += this.miss[v] * this.direction[v];
    return slope;
  }

  /** Newton's equations on the support. The rows are eliminated, which leaves one for each column. */
  private findDirection(damping: number): void {
    const { rows, columns, flow, miss, direction, system, share } = this;
    system.fill(0);
    for (let j = 0; j < columns; j++) {
      system[j * columns + j] = damping;
      direction[rows + j] = miss[rows + j];
    }
    for (let u = 0, start = 0; u < rows; u++, start += columns) {
      let degree = damping;
      for (let j = 0; j < columns; j++) if (flow[start + j] > 0) degree++;
      share[u] = 1 / degree;
      for (let j = 0; j < columns; j++) {
        if (flow[start + j] === 0) continue;
        system[j * columns + j]++;
        direction[rows + j] -= share[u] * miss[u];
        for (let k = j; k < columns; k++)
          if (flow[start + k] > 0) system[j * columns + k] -= share[u];
      }
    }
    this.solveSystem();
    for (let u = 0, start = 0; u < rows; u++, start += columns) {
      let rest = miss[u];
      for (let j = 0; j < columns; j++) if (flow[start + j] > 0) rest -= direction[rows + j];
      direction[u] = share[u] * rest;
    }
  }

  /** Gaussian elimination on the upper triangle of a positive definite system. */
  private solveSystem(): void {
    const { rows, columns, system, direction } = this;
    for (let i = 0; i < columns; i++) {
      for (let j = i + 1; j < columns; j++) {
        const factor = system[i * columns + j] / system[i * columns + i];
        direction[rows + j] -= factor * direction[rows + i];
        for (let k = j; k < columns; k++)
          system[j * columns + k] -= factor * system[i * columns + k];
      }
    }
    for (let i = columns - 1; i >= 0; i--) {
      let rest = direction[rows + i];
      for (let j = i + 1; j < columns; j++) rest -= system[i * columns + j] * direction[rows + j];
      direction[rows + i] = rest / system[i * columns + i];
    }
  }

  private round(sums: Float64Array, steps: number): boolean {
    const { rows, columns, flow, miss, order, parent } = this;
    miss.set(sums);
    for (let u = 0, e = 0; u < rows; u++) {
      for (let v = rows; v < rows + columns; v++, e++) {
        flow[e] = flow[e] * steps < leastFlow ? 0 : Math.round(flow[e] * steps);
        miss[u] -= flow[e];
        miss[v] -= flow[e];
      }
    }
    this.growForest();
    for (let at = order.length - 1; at >= 0; at--) {
      const v = order[at];
      if (miss[v] === 0) continue;
      if (parent[v] === v || (flow[this.edgeOf(v, parent[v])] += miss[v]) < 0) return false;
      miss[parent[v]] -= miss[v];
    }
    return true;
  }

  /** Breadth first, so that `order` has each vertex after its parent. A root is its own. */
  private growForest(): void {
    const { rows, flow, order, parent } = this;
    parent.fill(-1);
    for (let root = 0, done = 0, found = 0; root < order.length; root++) {
      if (parent[root] < 0) order[found++] = parent[root] = root;
      while (done < found) {
        const v = order[done++];
        for (let w = v < rows ? rows : 0; w < (v < rows ? order.length : rows); w++) {
          if (parent[w] >= 0 || flow[this.edgeOf(v, w)] === 0) continue;
          parent[w] = v;
          order[found++] = w;
        }
      }
    }
  }

  private edgeOf(v: number, w: number): number {
    return Math.min(v, w) * this.columns + Math.max(v, w) - this.rows;
  }
}
