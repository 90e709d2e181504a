// The paper's formulas and claims, on the steps of real runs.
import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { edgeCount } from "../../../src/model/problem.js";
import {
  arcsAt,
  densePoint,
  feasibleProblems,
  fraction,
  run,
  seededMatrix,
  total,
} from "./problems.js";

const problems = [
  ...fc.sample(feasibleProblems, { seed: 1, numRuns: 40 }),
  seededMatrix(5, () => 0),
];
const runs = problems.map((problem) => {
  const { steps, certificate } = run(problem);
  return {
    problem,
    m: edgeCount(problem),
    n: problem.left.count + problem.right.count,
    optimum: densePoint(problem, certificate),
    steps: steps.map(({ lambda, epsilon, circuit, x, potential }) => ({
      lambda: fraction(lambda),
      epsilon: fraction(epsilon),
      circuit,
      x: x.map(fraction),
      pi: [...potential.left, ...potential.right].map(fraction),
    })),
  };
});

function everyStep(holds) {
  for (const { steps, ...rest } of runs) {
    steps.forEach((step, i) => holds({ ...rest, ...step, later: (by) => steps[i + by] }));
  }
}

test("the runs have full steps, capped steps, and more than m steps", () => {
  const capped = runs.flatMap(({ steps }) => steps.map((step) => step.epsilon.lt(step.lambda)));
  expect(new Set(capped).size).toBe(2);
  expect(runs.filter(({ steps, m }) => steps.length > m).length).toBeGreaterThan(5);
});

test("every iterate lies in P, so that f satisfies (5)", () => {
  everyStep(({ problem, x }) => {
    const margins = [...problem.margins.left, ...problem.margins.right].map(fraction);
    const edges = arcsAt(problem, x).filter(({ sign }) => sign > 0);
    const sumAt = (v) =>
      total(edges.filter((e) => e.tail === v || e.head === v).map((e) => x[e.edge]));
    expect(x.every((value) => value.gte(0))).toBe(true);
    expect(margins.every((margin, v) => margin.equals(sumAt(v)))).toBe(true);
  });
});

test("π satisfies (9), with the equality (10) round the circuit", () => {
  everyStep(({ problem, x, pi, lambda, circuit }) => {
    const arcs = arcsAt(problem, x);
    const excess = ({ tail, head, weight }) => pi[head].sub(pi[tail]).sub(weight);
    const chosen = circuit.map((c) => arcs.find((a) => a.edge === c.edge && a.sign === c.sign));
    expect(arcs.every((arc) => excess(arc).lte(lambda))).toBe(true);
    expect(chosen.every((arc) => excess(arc).equals(lambda))).toBe(true);
    expect(chosen.map(({ head }) => head)).toEqual(
      [...chosen.slice(1), chosen[0]].map((a) => a.tail),
    );
  });
});

test("ε is the minimum of (11)", () => {
  everyStep(({ x, lambda, epsilon, circuit }) => {
    const caps = circuit.filter(({ sign }) => sign < 0).map(({ edge }) => x[edge]);
    expect(epsilon.equals(caps.reduce((a, b) => (b.lt(a) ? b : a), lambda))).toBe(true);
    expect(epsilon.gt(0)).toBe(true);
  });
});

test("the next point is this one with ε pushed round the circuit, as in (12) and (13)", () => {
  everyStep(({ x, epsilon, circuit, later }) => {
    if (!later(1)) return;
    const pushed = [...x];
    for (const { edge, sign } of circuit) pushed[edge] = x[edge].add(epsilon.mul(sign));
    expect(later(1).x.every((value, edge) => value.equals(pushed[edge]))).toBe(true);
  });
});

test("Claim 1: the old π still satisfies (14) after the step, and λ never rises", () => {
  everyStep(({ problem, pi, lambda, later }) => {
    if (!later(1)) return;
    const within = ({ tail, head, weight }) => pi[head].sub(pi[tail]).sub(weight).lte(lambda);
    expect(arcsAt(problem, later(1).x).every(within)).toBe(true);
    expect(later(1).lambda.lte(lambda)).toBe(true);
  });
});

test("Claim 2: m iterations shrink λ by (2n − 1)/2n", () => {
  everyStep(({ m, n, lambda, later }) => {
    if (later(m))
      expect(later(m).lambda.lte(lambda.mul(new Fraction(2 * n - 1, 2 * n)))).toBe(true);
  });
});

test("the Lemma: every entry is within λ·m of x*", () => {
  everyStep(({ m, x, lambda, optimum }) => {
    expect(x.every((value, edge) => value.sub(optimum[edge]).abs().lte(lambda.mul(m)))).toBe(true);
  });
});

test("Remark 1: every step brings x nearer to the target", () => {
  everyStep(({ problem, x, later }) => {
    const squaredDistance = (point) =>
      total(arcsAt(problem, point).map(({ sign, weight }) => (sign > 0 ? weight.mul(weight) : 0)));
    if (later(1)) expect(squaredDistance(later(1).x).lt(squaredDistance(x))).toBe(true);
  });
});

test("Remark 2: a step multiplies the common denominator by at most n", () => {
  for (const { problem, n } of runs) {
    const denominators = run(problem).steps.map(({ x }) => x[0].den);
    denominators.slice(1).forEach((den, i) => {
      expect(den).toBeLessThanOrEqual(denominators[i] * BigInt(n));
    });
  }
});
