// The only code between the readers and the proved kernel. It renames fields and does no
// arithmetic.
import type { Certificate, SparsePoint, Witness } from "../model/certificate.js";
import { rangeOf, weightsOf } from "../model/polytope.js";
import type { Margin, NoField, Problem, Rational } from "../model/problem.js";
import type { Solution } from "../model/solution.js";
import { accepts, BOUNDED, CHEAPEST, INFEASIBLE, OPTIMAL, WITHIN } from "./kernel/accept.js";
import type { Certificate as Claim } from "./kernel/accept.js";
import type { Rule } from "./kernel/conditions/tolerance.js";
import type { Instance, Point } from "./kernel/input.js";
import { FAIL, judge, PASS, REFUSED, UNDECIDED, type Answer } from "./kernel/judge.js";
import type { Range } from "./kernel/arithmetic/range.js";
import { ZERO, type Meter } from "./kernel/arithmetic/rational.js";
import type { Vector } from "./kernel/arithmetic/vector.js";

const none = new Int32Array(0);

export function instanceOf(problem: Problem): Instance {
  const { objective, left, right, edges, target, cost, weights, lower, upper, margins, ...rest } = {
    cost: noCost,
    ...problem,
    weights: weightsOf(problem),
  };
  rest satisfies NoField;
  // Only labels and counts are in these: the kernel has a vertex for each margin.
  void [left, right];
  const complete = edges === "complete";
  return {
    objective,
    complete,
    left: { margins: margins.left.map(kernelRange), ends: complete ? none : edges.left },
    right: { margins: margins.right.map(kernelRange), ends: complete ? none : edges.right },
    target,
    cost,
    weights,
    lower,
    upper,
  };
}

function kernelRange(margin: Margin): Range {
  const { least, most } = rangeOf(margin);
  return { hasLeast: !!least, least: least ?? ZERO, hasMost: !!most, most: most ?? ZERO };
}

/** What is no 32-bit integer becomes −1, which the kernel refuses. */
function indicesOf(list: readonly number[] | Int32Array): Int32Array {
  if (list instanceof Int32Array) return list;
  const indices = new Int32Array(list);
  for (let i = 0; i < list.length; i++) if (indices[i] !== list[i]) indices[i] = -1;
  return indices;
}

/** Each value is a unit of its own. */
function vectorOf(units: readonly Rational[]): Vector {
  const unit = new Int32Array(units.length);
  for (let i = 0; i < units.length; i++) unit[i] = i;
  return { coefficient: new BigInt64Array(units.length).fill(1n), unit, units };
}

export function pointOf({ edges, values }: SparsePoint): Point {
  return { edges: indicesOf(edges), values: "units" in values ? values : vectorOf(values) };
}

const noCost = vectorOf([ZERO]);
const noValues = vectorOf([]);
const noPoint = { edges: none, values: noValues };
const noWitness = { x: noPoint, rho: { left: [], right: [] } };
const noCut = { onLeft: true, vertices: none, listsOthers: false, others: none };
const claims = {
  optimal: OPTIMAL,
  bounded: BOUNDED,
  cheapest: CHEAPEST,
  infeasible: INFEASIBLE,
  within: WITHIN,
};

export function claimOf(certificate: Certificate): Claim {
  const claim = claims[certificate.claim];
  if (certificate.claim === "infeasible") {
    const { side, vertices, others } = certificate;
    const cut = {
      onLeft: side === "left",
      vertices: indicesOf(vertices),
      listsOthers: others !== undefined,
      others: indicesOf(others ?? none),
    };
    return { claim, ...noWitness, statesObjective: false, objective: ZERO, radius: ZERO, cut };
  }
  const stated = certificate.claim === "cheapest" ? certificate.cost : certificate.squaredDistance;
  return {
    claim,
    x: pointOf(certificate.x),
    rho: certificate.rho,
    statesObjective: stated !== undefined,
    objective: stated ?? ZERO,
    radius:
      certificate.claim === "bounded" || certificate.claim === "within" ? certificate.radius : ZERO,
    cut: noCut,
  };
}

export function answerOf(solution: Solution): Answer {
  if (solution.kind === "infeasible") {
    return { saysInfeasible: true, isFinite: true, values: noValues, strays: [] };
  }
  const { x, offEdge, nonFinite } = solution;
  const strays = offEdge.map(({ value }) => value);
  return { saysInfeasible: false, isFinite: nonFinite.count === 0, values: x, strays };
}

export function kernelAccepts(
  problem: Problem,
  certificate: Certificate,
  tolerance: Rational,
  meter: Meter,
): boolean {
  return accepts(instanceOf(problem), claimOf(certificate), tolerance, meter);
}

export type KernelVerdict = "refused" | "pass" | "fail" | "undecided";

const verdicts: Record<number, KernelVerdict> = {
  [REFUSED]: "refused",
  [PASS]: "pass",
  [FAIL]: "fail",
  [UNDECIDED]: "undecided",
};

export function kernelJudges(
  problem: Problem,
  certificate: Certificate,
  solution: Solution,
  rule: Rule,
  witness: Witness | undefined,
  meter: Meter,
): KernelVerdict {
  const [instance, claim] = [instanceOf(problem), claimOf(certificate)];
  const evidence = witness ? { x: pointOf(witness.x), rho: witness.rho } : noWitness;
  return verdicts[judge(instance, claim, answerOf(solution), rule, evidence, meter)];
}
