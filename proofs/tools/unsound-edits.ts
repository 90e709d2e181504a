// Edits that make the kernel unsound, each with a false verdict that the edited kernel gives.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defaultTolerance } from "../../src/certify/check.js";
import type * as Calls from "../../src/certify/kernel-call.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import type { Witness } from "../../src/model/certificate.js";
import { vectorOfRationals } from "../../src/model/exact-vector.js";
import { parseNumber } from "../../src/model/number-text.js";
import { defaultEdgeData } from "../../src/model/polytope.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

export interface Edit {
  readonly name: string;
  readonly file: string;
  readonly from: string;
  readonly to: string;
  /** The file with the proofs about the edited code. */
  readonly proof: string;
}

export interface UnsoundEdit extends Edit {
  /** Whether the kernel in this folder gives the false verdict. */
  readonly fools: (kernelFolder: string) => Promise<boolean>;
}

const noMeter = () => {};
const callsBeside = (folder: string): Promise<typeof Calls> =>
  import(pathToFileURL(join(folder, "..", "kernel-call.ts")).href);

/** `unread` has fields that no reader would let through. */
const accepting =
  (problem: unknown, falseClaim: unknown, unread = {}) =>
  async (folder: string) =>
    (await callsBeside(folder)).kernelAccepts(
      { ...problemFromDocument(problem), ...unread },
      certificateFromDocument(falseClaim),
      defaultTolerance,
      noMeter,
    );

/** With a tolerance of 0.1. The witness is written as a certificate is. */
function judging(
  verdict: string,
  problem: unknown,
  claim: unknown,
  y: number[],
  { strays = [] as number[], rtol = 0, witness = claim } = {},
) {
  const exact = (value: number) => parseNumber(value, "the answer");
  const answer = {
    kind: "point",
    x: vectorOfRationals(y.map(exact)),
    offEdge: strays.map((value) => ({ row: 0, column: 0, value: exact(value) })),
    nonFinite: { count: 0, first: [] },
  } as const;
  return async (folder: string) => {
    const given = [problemFromDocument(problem), certificateFromDocument(claim), answer] as const;
    const rule = { tolerance: exact(0.1), rtol: exact(rtol), allowance: exact(0) };
    const evidence = certificateFromDocument(witness) as Witness;
    return (await callsBeside(folder)).kernelJudges(...given, rule, evidence, noMeter) === verdict;
  };
}

/** One vertex a side and two edges between them: P is the segment x₀ + x₁ = 1, x ≥ 0. */
const graph = { left: 1, right: 1, edges: [0, 1].map(() => [0, 0]) };
const segment = (target: (number | string)[], more = {}) => ({ ...graph, target, ...more });
const priced = { ...graph, costs: [1, 5] };
const free = [[null, null]];
const loose = { left: free, right: free };
const wholes = (...nums: bigint[]) => vectorOfRationals(nums.map((num) => ({ num, den: 1n })));

/** The same segment as a complete graph, which the fixed-width passes take in runs. */
const row = (data: object) => ({ ...data, margins: { right: [...free, ...free] } });
const ofRow = (claim: { rho: { left: number[] } }) => ({
  ...claim,
  rho: { left: claim.rho.left, right: [0, 0] },
});

/** x, edge by edge from 0, with all of ρ on the left. */
const optimal = (x: number[], rho = 0) => ({
  claim: "optimal",
  x: [...x.entries()],
  rho: { left: [rho], right: [0] },
});
const bounded = (x: number[], rho = 0, radius = 1e-6) => ({
  ...optimal(x, rho),
  claim: "bounded",
  radius,
});
const cheapest = (x: number[], rho: number) => ({ ...optimal(x, rho), claim: "cheapest" });
const cut = { claim: "infeasible", side: "left", vertices: [0] };

const ofCertificates: UnsoundEdit[] = [
  {
    name: "drop the lower bounds",
    file: "arithmetic/range.ts",
    from: "isAtMost(range.least, value)",
    to: "true",
    proof: "Vectors.v",
    fools: accepting(segment([2, -1]), optimal([2, -1])),
  },
  {
    name: "drop the upper bounds",
    file: "arithmetic/range.ts",
    from: "isAtMost(value, range.most)",
    to: "true",
    proof: "Vectors.v",
    fools: accepting(segment([1, 0], { upper: 0.5 }), optimal([1, 0])),
  },
  {
    name: "skip the right side's sums",
    file: "accept.ts",
    from: "meetsMargins(sums.right, instance.right.margins, rho.right, exactly)",
    to: "true",
    proof: "Verdicts.v",
    fools: accepting({ matrix: [[1]], margins: { right: [2] } }, optimal([1])),
  },
  {
    name: "lose the low limbs of a sum",
    file: "conditions/margins.ts",
    from: " + limbs.lows[v]",
    to: "",
    proof: "Margins.v",
    fools: accepting(segment([5, 1]), optimal([5, 1])),
  },
  {
    name: "allow a nonzero ρ at a sum inside its range",
    file: "conditions/margins.ts",
    from: "? isComplementary(sums[v], margins[v], rho[v])",
    to: "? hasActiveEnd(margins[v], rho[v])",
    proof: "Margins.v",
    fools: accepting({ matrix: [[0]], margins: { left: [[0, 2]], right: free } }, optimal([1], 1)),
  },
  {
    name: "let ρ make active an end that is not there",
    file: "conditions/margins.ts",
    from: "rho.num === 0n || hasEnd(margin, rho.num < 0n)",
    to: "true",
    proof: "Margins.v",
    fools: accepting(
      { matrix: [[-1]], lower: null, margins: { left: free, right: free } },
      bounded([0], 1),
    ),
  },
  {
    name: "let an edge rest against the wrong bound",
    file: "conditions/duality.ts",
    from: "edge), x < s)",
    to: "edge), x > s)",
    proof: "Duality.v",
    fools: accepting(segment([1, 5]), optimal([1])),
  },
  {
    name: "leave the weight out of s",
    file: "conditions/duality.ts",
    from: "potential * (a.den * w.den)",
    to: "potential * factor",
    proof: "Duality.v",
    fools: accepting(segment([0, 0], { weights: [1, 3] }), optimal([0.5, 0.5], 0.5)),
  },
  {
    name: "take a cost for a gain",
    file: "conditions/duality.ts",
    from: "(value + potential) * a.den - a.num * den",
    to: "(value - potential) * a.den + a.num * den",
    proof: "Duality.v",
    fools: accepting(priced, cheapest([0, 1], 5)),
  },
  {
    name: "take a nearest point for a cheapest plan",
    file: "accept.ts",
    from: "claim === OPTIMAL &&",
    to: "",
    proof: "Verdicts.v",
    fools: accepting(segment([0, 1]), cheapest([0, 1], 0)),
  },
  {
    name: "believe a stated cost",
    file: "accept.ts",
    from: "!certificate.statesObjective ||",
    to: "!certificate.statesObjective || instance.cheapest ||",
    proof: "Verdicts.v",
    fools: accepting(priced, { ...cheapest([1], 1), cost: 0 }),
  },
  {
    name: "lose a carry in the squared distance",
    file: "fast/distance.ts",
    from: "+= bottomCarry + 2n",
    to: "+= 2n",
    proof: "Distance.v",
    fools: accepting([[65536]], { ...optimal([1], -65535), squaredDistance: -131071 }),
  },
  {
    name: "compare the gap with the radius, not its square",
    file: "conditions/gap.ts",
    from: "product(radius, radius)",
    to: "radius",
    proof: "Gap.v",
    fools: accepting(segment([0.5, 0.5]), bounded([0.5001, 0.4999])),
  },
  {
    name: "take the largest weight for the least",
    file: "fast/weights.ts",
    from: "spanOf(numerator).least",
    to: "spanOf(numerator).most",
    proof: "Weights.v",
    fools: accepting(segment([0, 0], { weights: [1e-6, 1], margins: loose }), bounded([1e-4])),
  },
  {
    name: "take a unit's first weight for its least",
    file: "arithmetic/vector.ts",
    from: "coefficient[i] < coefficient[lowest[k]]",
    to: "false",
    proof: "Vectors.v",
    fools: accepting(segment([0, 0], { weights: [1e6, 1], margins: loose }), bounded([0, 1e-4])),
  },
  {
    name: "allow a weight below 0",
    file: "arithmetic/vector.ts",
    from: " || num <= 0n",
    to: "",
    proof: "Vectors.v",
    fools: accepting(segment([0.5, 0.5]), optimal([0.5, 0.5]), {
      weights: { numerator: wholes(-1n, 1n), denominator: wholes(1n) },
    }),
  },
  {
    name: "leave the vertices out of the gap",
    file: "conditions/gap.ts",
    from: "num: 2n * rho.num * slack.num",
    to: "num: 0n",
    proof: "Gap.v",
    fools: accepting({ matrix: [[0]], margins: { left: [[0, 2]], right: free } }, bounded([1], 1)),
  },
  {
    name: "round the gap's terms down",
    file: "conditions/gap.ts",
    from: "num * grid + den - 1n",
    to: "num * grid",
    proof: "Gap.v",
    fools: accepting(segment([1, "1e-40"]), bounded([1], 0, 0)),
  },
  {
    name: "≥ for > in the cut",
    file: "accept.ts",
    from: "!isAtMost(demand.value, supply.value)",
    to: "isAtMost(supply.value, demand.value)",
    proof: "Verdicts.v",
    fools: accepting([[0]], cut),
  },
  {
    name: "count a missing bound as 0 in the cut",
    file: "conditions/cut.ts",
    from: "if (bounds.absent[slot] !== 0) return INFINITE;",
    to: "",
    proof: "Cut.v",
    fools: accepting([[0]], { ...cut, others: [] }),
  },
];

const ofFixedWidth: UnsoundEdit[] = [
  {
    name: "skip the last edge",
    file: "fast/unlisted.ts",
    from: "if (edge === count)",
    to: "if (edge >= count - 1)",
    proof: "Unlisted.v",
    fools: accepting(segment([1, 5]), optimal([1])),
  },
  {
    name: "take all edges but one for a full support",
    file: "fast/unlisted.ts",
    from: "listed.length === count",
    to: "listed.length >= count - 1",
    proof: "Unlisted.v",
    fools: accepting(segment([1, 5]), optimal([1])),
  },
  {
    name: "leave the screen no room for rounding",
    file: "fast/unlisted.ts",
    from: "const ROUGH_ERROR = 2n ** 33n;",
    to: "const ROUGH_ERROR = 0n;",
    proof: "Unlisted.v",
    fools: accepting(row({ matrix: [[1.5, "0.500000000000001"]] }), ofRow(optimal([1], -0.5))),
  },
  {
    name: "pass a huge target whatever its sign",
    file: "fast/unlisted.ts",
    from: "whole >= 0n",
    to: "whole === 0n",
    proof: "Unlisted.v",
    fools: accepting(row({ matrix: [[1.5, 1e6]] }), ofRow(optimal([1], -0.5))),
  },
  {
    name: "pass a huge cost whatever its sign",
    file: "fast/unlisted.ts",
    from: "whole <= 0n",
    to: "whole === 0n",
    proof: "Unlisted.v",
    fools: accepting(row({ costs: [[1, -1e6]] }), ofRow(cheapest([1], 1))),
  },
  {
    name: "take an edge left out of x to be within its bounds",
    file: "fast/unlisted.ts",
    from: "if (lower[slotOf(lower.length, edge)] !== 0n) return false;",
    to: "",
    proof: "Unlisted.v",
    fools: accepting(segment([1, -5], { lower: [0, 0.25] }), optimal([1])),
  },
  {
    name: "leave the shares no room for rounding",
    file: "fast/unlisted.ts",
    from: ">= WEIGHTED_ERROR",
    to: ">= 0n - WEIGHTED_ERROR",
    proof: "Unlisted.v",
    fools: accepting(
      segment([1.5, "0.25000000000000000001"], { weights: [1, 2] }),
      optimal([1], -0.5),
    ),
  },
  {
    name: "take a bound below 0 for 0",
    file: "fast/fixed-point.ts",
    from: "bounds.values.coefficient[i] !== 0n",
    to: "bounds.values.coefficient[i] > 0n",
    proof: "FixedPoint.v",
    fools: accepting(segment([1, -0.5], { lower: [0, -1] }), optimal([1])),
  },
  {
    name: "skip the upper bounds in fixed width",
    file: "fast/listed.ts",
    from: "upper[slotOf(upper.length, edge)] + ERROR < 0n - value",
    to: "true",
    proof: "Listed.v",
    fools: accepting(segment([0.75, 0.25], { upper: 0.5 }), bounded([0.75, 0.25])),
  },
  {
    name: "skip the upper bound in a run",
    file: "fast/listed.ts",
    from: " || value >= ceiling",
    to: "",
    proof: "Listed.v",
    fools: accepting(row({ matrix: [[0.75, 0.25]], upper: 0.5 }), ofRow(bounded([0.75, 0.25]))),
  },
  {
    name: "add differences in place of their squares",
    file: "fast/listed.ts",
    from: "(change - potential) * (change - potential)",
    to: "(change - potential)",
    proof: "Listed.v",
    fools: accepting(segment([0.5, 0.5]), bounded([0.500002, 0.499998])),
  },
  {
    name: "add differences in a run",
    file: "fast/listed.ts",
    from: "before + miss * miss",
    to: "before + miss",
    proof: "Listed.v",
    fools: accepting(row({ matrix: [[0.5, 0.5]] }), ofRow(bounded([0.500002, 0.499998]))),
  },
  {
    name: "take weights that differ in a run",
    file: "fast/scaled-problem.ts",
    from: " && !shares.vary",
    to: "",
    proof: "ScaledProblem.v",
    fools: accepting(row({ matrix: [[0, 0]], weights: [[1, 3]] }), ofRow(bounded([0.5, 0.5], 1.5))),
  },
  {
    name: "multiply π by the wrong share",
    file: "fast/weights.ts",
    from: "times(potential, bottom)",
    to: "times(potential, top)",
    proof: "Weights.v",
    fools: accepting(segment([0, 0], { weights: [1, 3] }), bounded([0.5, 0.5], 1.5)),
  },
  {
    name: "leave the shares out of a square's price",
    file: "fast/weights.ts",
    from: "times(top, bottom) - PRODUCT_ERROR",
    to: "WIDE - PRODUCT_ERROR",
    proof: "Weights.v",
    fools: accepting(
      segment([1, 1], { weights: [1e-4, 1], margins: loose }),
      bounded([1.00001, 1]),
    ),
  },
];

const ofAudits: UnsoundEdit[] = [
  {
    name: "skip an answer's last entry",
    file: "fast/comparison.ts",
    from: "edge < coefficient.length;",
    to: "edge < coefficient.length - 1;",
    proof: "Comparison.v",
    fools: judging("pass", segment([1, 0]), optimal([1]), [1, 7]),
  },
  {
    name: "ignore mass off the edges",
    file: "judge.ts",
    from: " || !areSmall(strays, rule, meter)",
    to: "",
    proof: "Judge.v",
    fools: judging("pass", segment([1, 0]), optimal([1]), [1, 0], { strays: [7] }),
  },
  {
    name: "forget the radius in a pass",
    file: "judge.ts",
    from: "difference(rule.tolerance, radius)",
    to: "rule.tolerance",
    proof: "Judge.v",
    fools: judging("pass", segment([0.5, 0.5]), bounded([0.7, 0.3], 0, 0.3), [0.7, 0.3]),
  },
  {
    name: "forget the radius in a fail",
    file: "judge.ts",
    from: "sum(rule.tolerance, radius, meter)",
    to: "rule.tolerance",
    proof: "Judge.v",
    fools: judging("fail", segment([0.5, 0.5]), bounded([0.7, 0.3], 0, 0.3), [0.5, 0.5]),
  },
  {
    name: "take rtol of the right entry in place of the answer's",
    file: "fast/comparison.ts",
    from: "product(rtol, absolute(given))",
    to: "product(rtol, absolute(right))",
    proof: "Comparison.v",
    fools: judging("pass", segment([1, 0]), optimal([1]), [0, 0], { rtol: 1 }),
  },
  {
    name: "pass a plan by a witness that costs too much",
    file: "judge.ts",
    from: " &&\n    isAtMost(costOf(instance.target, x, meter), limit);",
    to: ";",
    proof: "Judge.v",
    fools: judging("pass", priced, cheapest([1], 1), [0, 1], { witness: cheapest([0, 1], 1) }),
  },
  {
    name: "pass a plan by a witness outside its bounds",
    file: "judge.ts",
    from: "    meetBounds(instance, uncertain) &&\n",
    to: "",
    proof: "Judge.v",
    fools: judging("pass", priced, cheapest([1], 1), [2, -1], { witness: cheapest([2, -1], 1) }),
  },
  {
    name: "pass a plan whose errors add up in a sum",
    file: "judge.ts",
    from: "verdict === PASS && nearlyMeetsMargins(instance, y, rule, meter)",
    to: "verdict === PASS",
    proof: "Judge.v",
    fools: judging("pass", priced, cheapest([1], 1), [1.1, 0.1]),
  },
  {
    name: "price a plan at its own entries, and not at the corner of its box",
    file: "conditions/box.ts",
    from: "endAt(bounds, upwards) : corner",
    to: "endAt(bounds, upwards) : given",
    proof: "Box.v",
    fools: judging(
      "fail",
      { ...graph, edges: [...graph.edges, [0, 0]], costs: [1, 5, 1] },
      cheapest([1], 1),
      [0, 0.1, 0.9],
      {
        witness: cheapest([0, 0.1, 0.9], 1),
      },
    ),
  },
];

/** Without sums to meet, the scaling is a · exp(−c). */
const seeds = (target: number[], more = {}) =>
  segment(target, { distance: "entropy", margins: loose, ...more });
const within = (x: number[], rho = 0) => ({ ...bounded(x, rho), claim: "within" });

const ofScalings: UnsoundEdit[] = [
  {
    name: "in a scaling, square exp once too seldom",
    file: "arithmetic/exponential.ts",
    from: "Number(halvings)",
    to: "Number(halvings - 1n)",
    proof: "Exponential.v",
    fools: accepting(seeds([1, 1], { costs: [0, 2] }), within([1, Math.exp(-1)])),
  },
  {
    name: "in a scaling, take a small factor for 0",
    file: "arithmetic/exponential.ts",
    from: "if (magnitude(t.num) <= exponent * t.den) return exponential(t, precision, meter);",
    to: "if (t.num < 0n && exponent > 0n) return between(ZERO, ZERO);\n  if (t.num === 0n) return exponential(t, precision, meter);",
    proof: "Exponential.v",
    fools: accepting(seeds([1, 1], { costs: [0, 2] }), within([1])),
  },
  {
    name: "in a scaling, let a zero of the seed grow",
    file: "conditions/drift.ts",
    from: "return value.num === 0n || (",
    to: "return value.num >= 0n || (",
    proof: "DriftTerms.v",
    fools: accepting(seeds([1, 0]), within([1, 1]), { upper: defaultEdgeData.upper }),
  },
  {
    name: "in a scaling, forget the costs",
    file: "conditions/drift.ts",
    from: "return difference(potential, cost);",
    to: "return potential;",
    proof: "DriftTerms.v",
    fools: accepting(seeds([1, 1], { costs: [0, 2] }), within([1, 1])),
  },
  {
    name: "in a scaling, leave the rows out of the drift",
    file: "accept.ts",
    from: "vertexDrift(sums.left, instance.left.margins, rho.left, grid, meter)",
    to: "0n",
    proof: "Verdicts.v",
    fools: accepting(
      seeds([1, 1], { margins: { left: [[0, 3]], right: free } }),
      within([0.5, 0.5], -Math.LN2),
    ),
  },
  {
    name: "in a scaling, read the wrong entry of a table",
    file: "fast/decay.ts",
    from: "Number(depth - rest * base)",
    to: "0",
    proof: "Decay.v",
    fools: accepting(seeds([1, 1], { costs: [0, 2] }), within([1, 1])),
  },
  {
    name: "in a scaling, cover an entry above its bound",
    file: "fast/estimate.ts",
    from: " && ceiling + ERROR < 0n - value",
    to: "",
    proof: "Estimate.v",
    fools: accepting(seeds([1, 1], { upper: 0.5 }), within([1, 1])),
  },
];

export const unsoundEdits: readonly UnsoundEdit[] = [
  ...ofCertificates,
  ...ofFixedWidth,
  ...ofAudits,
  ...ofScalings,
];

/** The proofs must survive this one, or their failures would say nothing. */
export const harmlessEdit: Edit = {
  name: "stop Euclid's algorithm sooner",
  file: "arithmetic/rational.ts",
  from: "EUCLID_STEPS = 1024",
  to: "EUCLID_STEPS = 1000",
  proof: "Rationals.v",
};
