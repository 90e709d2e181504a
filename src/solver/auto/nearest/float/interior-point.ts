// Mehrotra's primal–dual interior-point method, for the problems on which Newton's method crawls: those
// whose support falls into many pieces, as in a near-assignment problem or a long band. Each finite bound
// has a slack y > 0 and a multiplier z > 0. The method drives y·z to 0 on all bounds together, so no edge
// ever opens or closes abruptly. A step is a Laplacian system, in which each of an edge's bounds adds z/y to
// its resistance. It takes a few dozen steps on any problem.
import type { IterativeSolver, RoughSolver } from "../../linear/conjugate-gradients.js";
import { laplacian, type Laplacian } from "../../linear/laplacian.js";
import { doubles, indices, ints, maskOf } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { FloatProblem } from "./problem.js";

/** Moves `potential`, by something like `distance`, near to the middle of the optimal ones. */
export function interiorPoint(
  problem: FloatProblem,
  potential: Float64Array,
  distance: number,
  linear: IterativeSolver,
  settings: Settings,
): void {
  const edges = indices(problem.graph.tail.length);
  const point = new InteriorPoint(problem, potential);
  let product = distance ** 2;
  point.centre(product);
  // The share of the first miss that the steps have left.
  let unmet = 1;
  for (
    let step = 0;
    step < settings.interiorSteps && product > tuning.complementarity.last;
    step++
  ) {
    settings.onPhase("searching in floats");
    const solve = linear.prepare(point.linearise(edges));

    // The predictor aims at y·z = 0. How far it gets sets the corrector's aim.
    point.predict(solve);
    const reached = point.meanProduct(point.longestStep());
    point.correct(solve, product * Math.min(1, reached / product) ** 3);

    const length = 0.99 * point.longestStep();
    if (length < tuning.shortStep && unmet > tuning.feasibleMiss) {
      // The start was too near to the boundary for the way that there is to go.
      point.centre((product = 1e4 * Math.max(product, distance ** 2)));
      [distance, unmet] = [Math.sqrt(product), 1];
      continue;
    }
    if (length < tuning.shortStep && product < tuning.complementarity.noisy) return;
    product = point.meanProduct(length);
    unmet *= 1 - length;
    point.advance(length);
  }
}

/** Its flows are those of the edges, and after them the free inflows. */
class InteriorPoint {
  /** The lower bounds come first, up to `lowerCount`. */
  private readonly edgeOf: Int32Array;
  private readonly lowerCount: number;
  private readonly y: Float64Array;
  private readonly z: Float64Array;
  private readonly yChange: Float64Array;
  private readonly zChange: Float64Array;
  /** What the step is to make of each y·z. */
  private readonly aim: Float64Array;
  /** These have an entry for each edge. The force is what moves its flow, were the potential to stay. */
  private readonly flow: Float64Array;
  private readonly flowChange: Float64Array;
  private readonly force: Float64Array;
  private readonly weight: Float64Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly problem: FloatProblem,
    private readonly potential: Float64Array,
  ) {
    const flows = problem.floor.length + problem.ranges.length;
    const bounds = ints(2 * flows);
    let count = 0;
    for (let e = 0; e < flows; e++) if (this.floor(e) > -Infinity) bounds[count++] = e;
    this.lowerCount = count;
    for (let e = 0; e < flows; e++) if (this.ceiling(e) < Infinity) bounds[count++] = e;
    this.edgeOf = bounds.subarray(0, count);
    this.y = doubles(count);
    this.z = doubles(count);
    this.yChange = doubles(count);
    this.zChange = doubles(count);
    this.aim = doubles(count);
    this.flow = doubles(flows);
    this.flowChange = doubles(flows);
    this.force = doubles(flows);
    this.weight = doubles(flows);
    this.direction = doubles(potential.length);
  }

  /** Sets the flows that go with the potential, and the y and z that have the given product. */
  centre(product: number): void {
    const { problem, potential, edgeOf, flow, weight, y, z } = this;
    const { graph, target, conductance, strength, ranges } = problem;
    const mask = maskOf(conductance);
    for (let e = 0; e < target.length; e++) {
      weight[e] = conductance[e & mask];
      flow[e] = target[e] + weight[e] * (potential[graph.head[e]] - potential[graph.tail[e]]);
    }
    ranges.forEach(({ vertex, kink }, i) => {
      weight[target.length + i] = strength[vertex];
      flow[target.length + i] = strength[vertex] * (potential[vertex] - kink);
    });
    const s = flow.slice();
    for (let i = 0; i < y.length; i++) {
      const e = edgeOf[i];
      const [floor, ceiling] = [this.floor(e), this.ceiling(e)];
      const [above, below] = [s[e] - floor, ceiling - s[e]];
      const [height, c] = [Math.min(above, below), weight[e]];
      const width = Math.max(ceiling - floor, 1e-100);
      // The nearer bound alone would hold the flow at this distance.
      const near = Math.min(clearance(height, product * c), width / 2);
      const isNear = i < this.lowerCount === above <= below;
      y[i] = isNear ? near : width - near;
      z[i] = product / y[i];
      if (!isNear) continue;
      // Of the bound and s, the nearer one has the flow's last digits.
      const [sign, bound] = i < this.lowerCount ? [1, floor] : [-1, ceiling];
      const isFree = height > 0 && near < width / 2;
      flow[e] = isFree ? s[e] + sign * z[i] * c : bound + sign * near;
    }
  }

  /** The matrix of the stiffened edges. The free inflows are its leak. */
  linearise(edges: Int32Array): Laplacian {
    const { problem, potential, edgeOf, flow, force, weight, y, z } = this;
    const { graph, target, conductance, strength, ranges } = problem;
    const mask = maskOf(conductance);
    // Sums of changes drift by more than the distance to a bound that the flow is pressed against.
    for (let i = 0; i < y.length; i++) {
      const e = edgeOf[i];
      if (y[i] < z[i] && y[i] < 1)
        flow[e] = i < this.lowerCount ? this.floor(e) + y[i] : this.ceiling(e) - y[i];
    }
    for (let e = 0; e < target.length; e++) {
      weight[e] = 1 / conductance[e & mask];
      const tension = potential[graph.head[e]] - potential[graph.tail[e]];
      force[e] = (target[e] - flow[e]) * weight[e] + tension;
    }
    ranges.forEach(({ vertex, kink }, i) => {
      weight[target.length + i] = 1 / (tuning.rangeConductance * strength[vertex]);
      force[target.length + i] = potential[vertex] - kink;
    });
    for (let i = 0; i < y.length; i++) weight[edgeOf[i]] += z[i] / y[i];
    for (let e = 0; e < flow.length; e++) weight[e] = 1 / weight[e];
    const leak = doubles(graph.vertexCount).fill(1e-200);
    for (let e = 0; e < target.length; e++) {
      leak[graph.tail[e]] += tuning.regularisation * weight[e];
      leak[graph.head[e]] += tuning.regularisation * weight[e];
    }
    ranges.forEach(({ vertex }, i) => (leak[vertex] += weight[target.length + i]));
    return laplacian(graph, edges, leak, weight);
  }

  predict(solve: RoughSolver): void {
    this.findDirection(solve, this.aim.fill(0), tuning.accuracy.predictor);
  }

  correct(solve: RoughSolver, goal: number): void {
    const { aim, yChange, zChange } = this;
    for (let i = 0; i < aim.length; i++) aim[i] = goal - yChange[i] * zChange[i];
    this.findDirection(solve, aim, tuning.accuracy.corrector);
  }

  /** The change that meets the demand and, to first order, makes each y·z equal its aim. */
  private findDirection(solve: RoughSolver, aim: Float64Array, accuracy: number): void {
    const { edgeOf, lowerCount, flow, flowChange, weight, direction, y, z, yChange, zChange } =
      this;
    const { tail, head } = this.problem.graph;
    flowChange.set(this.force);
    for (let i = 0; i < y.length; i++) {
      flowChange[edgeOf[i]] += (i < lowerCount ? aim[i] : -aim[i]) / y[i];
    }
    const next = (e: number): number => flow[e] + flowChange[e] * weight[e];
    direction.set(this.problem.demand);
    for (let e = 0; e < tail.length; e++) {
      direction[tail[e]] += next(e);
      direction[head[e]] -= next(e);
    }
    this.problem.ranges.forEach(({ vertex }, i) => (direction[vertex] -= next(tail.length + i)));
    solve(direction, accuracy);
    for (let e = 0; e < tail.length; e++) flowChange[e] += direction[head[e]] - direction[tail[e]];
    this.problem.ranges.forEach(
      ({ vertex }, i) => (flowChange[tail.length + i] += direction[vertex]),
    );
    for (let e = 0; e < flow.length; e++) flowChange[e] *= weight[e];
    for (let i = 0; i < y.length; i++) {
      yChange[i] = i < lowerCount ? flowChange[edgeOf[i]] : -flowChange[edgeOf[i]];
      zChange[i] = (aim[i] - z[i] * yChange[i]) / y[i] - z[i];
    }
  }

  /** Up to 1, as far as y and z stay positive. */
  longestStep(): number {
    const { y, z, yChange, zChange } = this;
    let steepest = 1;
    for (let i = 0; i < y.length; i++) {
      if (-yChange[i] > steepest * y[i]) steepest = -yChange[i] / y[i];
      if (-zChange[i] > steepest * z[i]) steepest = -zChange[i] / z[i];
    }
    return 1 / steepest;
  }

  meanProduct(length: number): number {
    const { y, z, yChange, zChange } = this;
    let sum = 0;
    for (let i = 0; i < y.length; i++) {
      sum += (y[i] + length * yChange[i]) * (z[i] + length * zChange[i]);
    }
    return sum / y.length;
  }

  advance(length: number): void {
    advance(this.y, this.yChange, length);
    advance(this.z, this.zChange, length);
    advance(this.flow, this.flowChange, length);
    advance(this.potential, this.direction, length);
  }

  private floor(e: number): number {
    const { floor, ranges } = this.problem;
    return e < floor.length ? floor[e] : ranges[e - floor.length].low;
  }

  private ceiling(e: number): number {
    const { floor, ceiling, ranges } = this.problem;
    return e < floor.length ? ceiling[e & maskOf(ceiling)] : ranges[e - floor.length].high;
  }
}

/** The y > 0 with y·(y − height) = product. */
function clearance(height: number, product: number): number {
  const larger = (Math.abs(height) + Math.sqrt(height * height + 4 * product)) / 2;
  return height > 0 ? larger : product / larger;
}

function advance(vector: Float64Array, direction: Float64Array, length: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] += length * direction[i];
}
