// Newton's method on the dual, in floats, damped and projected: the potential of a vertex with a range
// stops at 0, where the dual has a kink. The line search bisects on the slope, since the dual's own
// value would lose half the digits.
import { IterativeSolver } from "../../linear/conjugate-gradients.js";
import { bytes, doubles, largestMagnitude } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import { solveInFloats } from "../direction.js";
import type { FloatFlows } from "./flows.js";

export class Newton {
  /** No potential moves further in a step. */
  private reach: number = tuning.reach.first;
  private readonly solver: IterativeSolver;

  constructor(
    private readonly flows: FloatFlows,
    settings: Settings,
  ) {
    this.solver = new IterativeSolver(settings.plainGradientSteps);
  }

  step(accuracy: number): void {
    const { flows } = this;
    const { potential } = flows;
    const { block, least, most } = flows.problem;
    const [target, move] = [doubles(block.vertexCount), doubles(block.vertexCount)];
    const [side, isPinned] = [doubles(block.vertexCount), bytes(block.vertexCount)];
    for (let v = 0; v < move.length; v++) {
      target[v] = flows.target(v);
      move[v] = target[v] - flows.inflow(v);
      if (least[v] === most[v]) continue;
      side[v] = Math.sign(potential[v] || move[v]);
      isPinned[v] = Number(side[v] === 0);
    }
    const leak = largestMagnitude(move) / this.reach;
    const system = { conductance: flows.conductances(), leak, isPinned };
    solveInFloats(block, system, move, this.solver, accuracy);
    for (let v = 0; v < move.length; v++) {
      if (side[v] * (potential[v] + move[v]) < 0) move[v] = -potential[v];
    }
    const length = lineSearch(flows, move, target);
    const reach = this.reach * (length === 1 ? tuning.reach.growth : length);
    this.reach = Math.max(1, Math.min(reach, tuning.reach.most));
  }
}

/** Moves the potential by a share of `move`, at which the dual has nearly stopped falling, or by all. */
function lineSearch(flows: FloatFlows, move: Float64Array, target: Float64Array): number {
  const { potential } = flows;
  const start = doubles(move.length);
  start.set(potential);
  const slope = () => move.reduce((sum, step, v) => sum + step * (target[v] - flows.inflow(v)), 0);
  const first = slope();
  let [short, long, length] = [0, 1, 0];
  for (let trials = 0; first > 0 && trials < tuning.bisections; trials++) {
    length = trials === 0 ? 1 : (short + long) / 2;
    for (let v = 0; v < move.length; v++) potential[v] = start[v] + length * move[v];
    flows.update();
    const share = slope() / first;
    if (share < -tuning.slopeShare.past) long = length;
    else if (share > tuning.slopeShare.short && length < 1) short = length;
    else break;
  }
  return length;
}
