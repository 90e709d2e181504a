// Mehrotra's primal–dual interior-point method, for the problems on which Newton's method crawls: those
// whose support falls into many pieces, as in a near-assignment problem or a long band. Each finite bound
// is a wall, at a distance y > 0 from the flow, that pushes with a force z > 0. The method drives y·z to 0
// on all walls together, so no edge ever opens or closes abruptly. A step is a Laplacian system, in which an
// edge's walls stiffen it by z/y each. It takes a few dozen steps on any problem.
import { doubles, indices, ints, maskOf } from "../arrays.js";
import type { IterativeSolver } from "../linear/iterative.js";
import { laplacian, type LinearSolver } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import { drawn, move, tieSlack, type FloatProblem } from "./problem.js";

/** Keeps rounding errors from moving a piece that has all but come loose. */
const LEAK = 1e-14;
/** Small enough that Newton's method then needs one to four steps. */
const FINAL_PRODUCT = 1e-13;

/** Moves `potential`, by something like `distance`, near to the middle of the optimal ones. */
export function interiorPoint(
  problem: FloatProblem,
  potential: Float64Array,
  distance: number,
  linear: IterativeSolver,
  settings: Settings,
): void {
  const { graph, strength } = problem;
  const edges = indices(graph.tail.length);
  const leak = strength.map((value) => LEAK * value);
  const point = new InteriorPoint(problem, potential);
  let product = distance ** 2;
  point.centre(product);
  for (let step = 0; step < settings.interiorSteps && product > FINAL_PRODUCT; step++) {
    settings.onPhase("searching in floats");
    const solve = linear.prepare(laplacian(graph, edges, leak, point.linearise()), 1e-3);

    // The predictor aims at y·z = 0. How far it gets sets the corrector's aim.
    point.predict(solve);
    const reached = point.meanProduct(point.longestStep());
    point.correct(solve, product * Math.min(1, reached / product) ** 3);

    const length = 0.99 * point.longestStep();
    if (length < 0.05 && product > 1e-3) {
      // The start was too near to the boundary for the way that there is to go.
      point.centre((product = 1e4 * Math.max(product, distance ** 2)));
      distance = Math.sqrt(product);
      continue;
    }
    product = point.meanProduct(length);
    point.advance(length);
  }
}

class InteriorPoint {
  /** The walls below the flows come first, up to `lowerWalls`. */
  private readonly edgeOf: Int32Array;
  private readonly lowerWalls: number;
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
    const { floor, ceiling } = problem;
    const walls = ints(2 * floor.length);
    let count = 0;
    for (let e = 0; e < floor.length; e++) if (floor[e] > -Infinity) walls[count++] = e;
    this.lowerWalls = count;
    for (let e = 0; e < ceiling.length; e++) if (ceiling[e] < Infinity) walls[count++] = e;
    this.edgeOf = walls.subarray(0, count);
    this.y = doubles(count);
    this.z = doubles(count);
    this.yChange = doubles(count);
    this.zChange = doubles(count);
    this.aim = doubles(count);
    this.flow = doubles(floor.length);
    this.flowChange = doubles(floor.length);
    this.force = doubles(floor.length);
    this.weight = doubles(floor.length);
    this.direction = doubles(potential.length);
  }

  /** Sets the flows that go with the potential, and the walls that have the given product. */
  centre(product: number): void {
    const { problem, edgeOf, flow, y, z } = this;
    const { floor, ceiling, conductance } = problem;
    const mask = maskOf(conductance);
    for (let e = 0; e < flow.length; e++) flow[e] = drawn(problem, this.potential, e);
    const s = flow.slice();
    for (let i = 0; i < y.length; i++) {
      const e = edgeOf[i];
      const [above, below] = [s[e] - floor[e], ceiling[e & mask] - s[e]];
      const [height, c] = [Math.min(above, below), conductance[e & mask]];
      const width = Math.max(ceiling[e & mask] - floor[e], 1e-100);
      // The nearer wall alone would hold the flow at this distance.
      const near = Math.min(clearance(height, product * c), width / 2);
      const isNear = i < this.lowerWalls === above <= below;
      y[i] = isNear ? near : width - near;
      z[i] = product / y[i];
      if (!isNear) continue;
      // Of the wall and s, the nearer one has the flow's last digits.
      const [sign, wall] = i < this.lowerWalls ? [1, floor[e]] : [-1, ceiling[e]];
      const isFree = height > 0 && near < width / 2;
      flow[e] = isFree ? s[e] + sign * z[i] * c : wall + sign * near;
    }
  }

  /** Returns the conductances of the stiffened edges. */
  linearise(): Float64Array {
    const { problem, potential, edgeOf, flow, force, weight, y, z } = this;
    const { graph, target, conductance } = problem;
    const mask = maskOf(conductance);
    tieSlack(problem, (edge) => flow[edge]);
    for (let e = 0; e < flow.length; e++) {
      weight[e] = 1 / conductance[e & mask];
      const tension = potential[graph.head[e]] - potential[graph.tail[e]];
      force[e] = (target[e] - flow[e]) * weight[e] + tension;
    }
    for (let i = 0; i < y.length; i++) weight[edgeOf[i]] += z[i] / y[i];
    for (let e = 0; e < flow.length; e++) weight[e] = 1 / weight[e];
    return weight;
  }

  predict(solve: LinearSolver): void {
    this.findDirection(solve, this.aim.fill(0));
  }

  correct(solve: LinearSolver, goal: number): void {
    const { aim, yChange, zChange } = this;
    for (let i = 0; i < aim.length; i++) aim[i] = goal - yChange[i] * zChange[i];
    this.findDirection(solve, aim);
  }

  /** The change that meets the demand and, to first order, makes each y·z equal its aim. */
  private findDirection(solve: LinearSolver, aim: Float64Array): void {
    const { edgeOf, lowerWalls, flow, flowChange, weight, direction, y, z, yChange, zChange } =
      this;
    const { tail, head } = this.problem.graph;
    flowChange.set(this.force);
    for (let i = 0; i < y.length; i++) {
      flowChange[edgeOf[i]] += (i < lowerWalls ? aim[i] : -aim[i]) / y[i];
    }
    direction.set(this.problem.demand);
    for (let e = 0; e < flow.length; e++) {
      const next = flow[e] + flowChange[e] * weight[e];
      direction[tail[e]] += next;
      direction[head[e]] -= next;
    }
    solve(direction);
    for (let e = 0; e < flow.length; e++) {
      flowChange[e] = (flowChange[e] + (direction[head[e]] - direction[tail[e]])) * weight[e];
    }
    for (let i = 0; i < y.length; i++) {
      yChange[i] = i < lowerWalls ? flowChange[edgeOf[i]] : -flowChange[edgeOf[i]];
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
    move(this.problem, this.potential, this.direction, length);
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
