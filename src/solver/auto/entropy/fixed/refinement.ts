// From the floats' potential to any radius. Newton's method runs under a ceiling on the flows, which sets
// its precision. If a flow ends at the ceiling, it runs again with twice the bits.
import type { Rational } from "../../../../model/problem.js";
import { doubles } from "../../numbers/arrays.js";
import { abs, floor, multiply, ONE, times } from "../../numbers/rational.js";
import type { Settings } from "../../options.js";
import type { FloatFlows } from "../float/flows.js";
import { exponentAbove } from "../logarithm.js";
import { Repair } from "../repair.js";
import type { BlockAnswer, ScalingBlock } from "../scaling-block.js";
import { FixedFlows, type Iterate } from "./flows.js";
import { Newton } from "./newton.js";
import type { Work } from "./work-limit.js";

export function refine(
  proposal: FloatFlows,
  allowed: Rational,
  work: Work,
  settings: Settings,
): BlockAnswer {
  const { block, exponent } = proposal.problem;
  const den = block.network.denominator;
  work.hold(block.edgeCount);
  // Half of the drift is for the misses, and half for rounding to the answer's grid. The repair may carry
  // either past every vertex, and the hubs may miss as much again.
  const goal = multiply(allowed, { num: den, den: BigInt(4 * block.vertexCount) });
  const gridBits = Math.max(
    0,
    exponentAbove({ num: goal.den * BigInt(8 * block.arcs.length), den: goal.num }),
  );
  const volumeBits = exponent + exponentAbove({ num: den, den: 1n }) + gridBits;
  let bits = 64n;
  let potential: readonly bigint[] = Array.from(proposal.potential, (p) => times(p, 1n << bits));
  for (let span = Math.max(volumeBits, 1) + settings.headroomBits; ; span *= 2) {
    // The slope along a step goes with the square of the miss, and must stand out from the rounding.
    const guardBits = BigInt(32 + (span >> 1));
    const factor = 1n << (BigInt(gridBits) + guardBits);
    const flows = new FixedFlows(block, factor, BigInt(span) + guardBits, work);
    const start = flows.at(potential.map((p) => p << (flows.bits - bits)));
    const newton = new Newton(flows, start, settings);
    const allowedMiss = floor(multiply(goal, { num: factor, den: 1n }));
    while (newton.iterate.totalMiss > allowedMiss) newton.step();
    [potential, bits] = [newton.iterate.potential, flows.bits];
    if (newton.iterate.flow.every((flow) => abs(flow) < flows.ceiling)) {
      return answerOf(block, newton.iterate, 1n << BigInt(gridBits), guardBits, bits);
    }
  }
}

function answerOf(
  block: ScalingBlock,
  iterate: Iterate,
  factor: bigint,
  guardBits: bigint,
  bits: bigint,
): BlockAnswer {
  const { potential, conductance } = iterate;
  const flow = iterate.flow.map((value) => value >> guardBits);
  const inflow = potential.map(() => 0n);
  flow.forEach((value, e) => {
    inflow[block.tail[e]] -= value;
    inflow[block.head[e]] += value;
  });
  const repaired = new Repair(block, {
    factor,
    inflow,
    potential,
    flow: (e) => flow[e],
    roomyFor: (misses) => (e) => conductance[e] >> guardBits > misses,
  });
  const den = factor * block.network.denominator;
  return {
    potential: potential.map((num) => ({ num, den: 1n << bits })),
    listed: new Map(flow.map((value, e) => [e, { num: repaired.flows.get(e) ?? value, den }])),
    steps: doubles(flow.length),
    step: ONE,
  };
}
