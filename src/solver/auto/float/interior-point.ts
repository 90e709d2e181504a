// Mehrotra's primal–dual interior-point method, for the problems on which Newton's method crawls: those
// whose support falls into many pieces, as in a near-assignment problem or a long band. It keeps
//
//     y = flow − floor > 0    and    z = flow − s > 0
//
// and drives y·z to 0 on all edges together, so no edge ever opens or closes abruptly. A step is a
// Laplacian system with the weights y / (y + z). It takes a few dozen steps on any problem.
import { doubles, indices } from "../arrays.js";
import type { IterativeSolver } from "../linear/iterative.js";
import { laplacian, type LinearSolver } from "../linear/laplacian.js";
import type { Settings } from "../options.js";
import type { FloatProblem } from "./problem.js";

/** Keeps rounding errors from moving a piece that has all but come loose. */
const LEAK = 1e-14;
/** Small enough that Newton's method then needs one to four steps. */
const FINAL_PRODUCT = 1e-13;

interface State {
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly potential: Float64Array;
}

/** Moves `potential`, by something like `distance`, near to the middle of the optimal ones. */
export function interiorPoint(
  problem: FloatProblem,
  potential: Float64Array,
  distance: number,
  linear: IterativeSolver,
  settings: Settings,
): void {
  const { graph } = problem;
  let product = distance ** 2;
  const edges = indices(graph.tail.length);
  const leak = doubles(graph.vertexCount).fill(LEAK);
  const y = doubles(edges.length);
  const z = doubles(edges.length);
  const point = { y, z, potential };
  centre(problem, point, product);
  const change = { y: doubles(y.length), z: doubles(y.length), potential: leak.slice() };
  const weight = doubles(y.length);
  const aim = doubles(y.length);
  for (let step = 0; step < settings.interiorSteps && product > FINAL_PRODUCT; step++) {
    settings.onPhase("searching in floats");
    for (let e = 0; e < y.length; e++) weight[e] = y[e] / (y[e] + z[e]);
    const solve = linear.prepare(laplacian(graph, edges, leak, weight), 1e-3);

    // The predictor aims at y·z = 0. How far it gets sets the corrector's aim.
    aim.fill(0);
    findDirection(problem, point, aim, solve, change);
    const reached = meanProduct(point, change, longestStep(point, change));
    const goal = product * Math.min(1, reached / product) ** 3;
    for (let e = 0; e < y.length; e++) aim[e] = goal - change.y[e] * change.z[e];
    findDirection(problem, point, aim, solve, change);

    const length = 0.99 * longestStep(point, change);
    if (length < 0.05 && product > 1e-3) {
      // The start was too near to the boundary for the way that there is to go.
      centre(problem, point, (product = 1e4 * Math.max(product, distance ** 2)));
      distance = Math.sqrt(product);
      continue;
    }
    product = meanProduct(point, change, length);
    for (const part of ["y", "z", "potential"] as const) advance(point[part], change[part], length);
  }
}

/** Sets the y and z that go with the potential and have the given product. */
function centre(
  { graph, target, floor }: FloatProblem,
  { y, z, potential }: State,
  product: number,
): void {
  for (let e = 0; e < y.length; e++) {
    const height = target[e] + (potential[graph.head[e]] - potential[graph.tail[e]]) - floor[e];
    const larger = (Math.abs(height) + Math.sqrt(height * height + 4 * product)) / 2;
    y[e] = height > 0 ? larger : product / larger;
    z[e] = height > 0 ? product / larger : larger;
  }
}

/** The change that meets the demand and, to first order, makes y·z equal `aim`. */
function findDirection(
  { graph: { tail, head }, target, floor, demand }: FloatProblem,
  { y, z, potential }: State,
  aim: Float64Array,
  solve: LinearSolver,
  change: State,
): void {
  const move = change.potential;
  move.set(demand);
  for (let e = 0; e < y.length; e++) {
    // Of y and z, the smaller one has the flow's last digits.
    const s = target[e] + (potential[head[e]] - potential[tail[e]]);
    const flow = y[e] < z[e] ? floor[e] + y[e] : s + z[e];
    const next = flow + (aim[e] - y[e] * z[e]) / (y[e] + z[e]);
    move[tail[e]] += next;
    move[head[e]] -= next;
  }
  solve(move);
  for (let e = 0; e < y.length; e++) {
    const rise = move[head[e]] - move[tail[e]];
    const missing = aim[e] - y[e] * z[e];
    change.y[e] = (missing + y[e] * rise) / (y[e] + z[e]);
    change.z[e] = (missing - z[e] * rise) / (y[e] + z[e]);
  }
}

/** Up to 1, as far as y and z stay positive. */
function longestStep({ y, z }: State, change: State): number {
  let steepest = 1;
  for (let e = 0; e < y.length; e++) {
    steepest = Math.max(steepest, -change.y[e] / y[e], -change.z[e] / z[e]);
  }
  return 1 / steepest;
}

function meanProduct({ y, z }: State, change: State, length: number): number {
  let sum = 0;
  for (let e = 0; e < y.length; e++) {
    sum += (y[e] + length * change.y[e]) * (z[e] + length * change.z[e]);
  }
  return sum / y.length;
}

function advance(vector: Float64Array, direction: Float64Array, length: number): void {
  for (let i = 0; i < vector.length; i++) vector[i] += length * direction[i];
}
