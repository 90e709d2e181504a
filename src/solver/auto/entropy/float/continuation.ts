// The search in floats. Where the heights spread widely, as they do for a small γ, the dual is nearly
// piecewise linear and no method gets far in a step. So the heights are first flattened, and then restored
// in stages, each of which starts from the last one's potential. A stage scales while that pays, and then
// takes Newton's steps between the sweeps.
import type { Rational } from "../../../../model/problem.js";
import { selected, spaced } from "../../numbers/arrays.js";
import type { Settings } from "../../options.js";
import { tuning } from "../../tuning.js";
import type { ScalingBlock } from "../scaling-block.js";
import { FloatFlows } from "./flows.js";
import { Newton } from "./newton.js";
import { floatProblem } from "./problem.js";
import { sweep } from "./sinkhorn.js";

export function propose(block: ScalingBlock, allowed: Rational, settings: Settings): FloatFlows {
  const flows = new FloatFlows(floatProblem(block, allowed));
  const { potential, problem } = flows;
  // The repair may carry a miss past every vertex.
  const goal = problem.allowed / (2 * block.vertexCount);
  flows.coldness = Math.min(1, tuning.firstSpread / spreadOf(problem.height));
  while (flows.coldness < 1) {
    balance(flows, tuning.stageMiss, settings);
    const origin = block.hasHubs ? 0 : potential[0];
    const coldness = Math.min(1, flows.coldness * tuning.cooling);
    potential.forEach((p, v) => (potential[v] = (p - origin) * (coldness / flows.coldness)));
    flows.coldness = coldness;
  }
  balance(flows, goal, settings);
  return flows;
}

/** A few very low heights, as of forbidden pairs, do not count. */
function spreadOf(height: Float64Array): number {
  const some = selected(height, spaced(height.length, tuning.samples)).sort();
  let spread = Math.abs(some[some.length >> 1] ?? 0);
  for (let e = 0; e < height.length; e++) if (height[e] > spread) spread = height[e];
  return spread;
}

function balance(flows: FloatFlows, goal: number, settings: Settings): void {
  const newton = new Newton(flows, settings);
  flows.absorb();
  flows.update();
  let [miss, isSlow] = [Infinity, false];
  for (let steps = 0; steps < settings.scalingSteps; steps++) {
    settings.onPhase(isSlow ? "taking Newton's steps" : "scaling rows and columns");
    if (isSlow) newton.step(Math.min(tuning.forcingTerm, Math.max(miss, goal / miss / 4)));
    sweep(flows);
    const before = miss;
    miss = flows.totalMiss();
    if (miss <= Math.max(goal, flows.noise())) return;
    isSlow ||= miss > tuning.slowSweep * before;
  }
}
