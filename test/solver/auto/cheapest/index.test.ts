import { describe, expect, it } from "vitest";
import { checkCertificate } from "../../../../src/certify/check.js";
import { defaultLimits } from "../../../../src/model/limits.js";
import { listed } from "../../../../src/model/point.js";
import { solveReference } from "../../../../src/reference/index.js";
import { solveAuto } from "../../../../src/solver/auto/index.js";
import { dice, problemOf, randomProblem, run, text } from "./support.js";

const square = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

/** The plan, once the checker has accepted it. */
function solved(fields, tuning = {}) {
  const problem = problemOf(fields);
  const { plan, work } = run(problem, tuning);
  expect(checkCertificate(problem, plan).valid).toBe(true);
  const { edges, values } = listed(plan.x);
  return { edges, values: values.map(text), cost: text(plan.cost), work };
}

describe("a cheapest plan", () => {
  it("is one that the checker accepts, or a cut where the reference finds one too", () => {
    const below = dice(5);
    const narrow = {
      candidatesPerVertex: 1,
      samplesPerVertex: 0,
      fullPerVertex: 0,
      penaltyGrowth: 2,
    };
    const verdicts = Array.from({ length: 500 }, (_, k) => {
      const problem = randomProblem(below);
      const { plan } = run(problem, k % 2 ? narrow : {});
      if (!checkCertificate(problem, plan).valid) return "rejected";
      if (plan.claim === "cheapest") return "cheapest";
      const free = {
        ...problem.target,
        units: problem.target.units.map(() => ({ num: 0n, den: 1n })),
      };
      return solveReference({ ...problem, target: free }).claim === "infeasible"
        ? "empty"
        : "missed";
    });
    expect(new Set(verdicts)).toEqual(new Set(["cheapest", "empty"]));
  });

  it.each([0, -20, -400, 400])("sees small costs beside forbidding ones, times 1e%i", (power) => {
    const [big, at] = [`1e${32 + power}`, (n) => `${n}e${power}`];
    const costs = [
      [at(2), at(7), big],
      [at(6), at(3), big],
      [big, big, at(5)],
    ];
    const { edges, cost } = solved({ costs });
    expect(edges).toEqual([0, 4, 8]);
    expect(cost).toBe(
      power < -1 ? `1/${10n ** BigInt(-power - 1)}` : `${10n ** BigInt(power + 1)}`,
    );
  });

  it("ends where a reduced cost overflows the doubles", () => {
    const costs = [
      [-Number.MAX_VALUE, 1e295, 1e295],
      [1e295, 1e295, 1],
      [1e295, 1, 1e295],
    ];
    expect(solved({ costs }).edges).toEqual([0, 5, 7]);
  });

  it("tells costs apart that are one double", () => {
    const dearer = `1.${"0".repeat(60)}1`;
    const costs = square(12, (i, j) => (j === (i + 5) % 12 ? 1 : dearer));
    expect(solved({ costs }).cost).toBe("12");
  });

  it("gives a plan of whole numbers where everything ties", () => {
    const margins = { left: [3, 5, 4], right: [[1, 6], 4, [0, null]] };
    const { values } = solved({ costs: square(3, () => 0.1), upper: 2, margins });
    expect(new Set(values)).toEqual(new Set(["1", "2"]));
  });

  it("raises the penalty until a long detour is taken", () => {
    const n = 300;
    const edges = [...Array(2 * n - 1).keys()].map((k) => [(k + 1) >> 1, k >> 1]);
    const costs = edges.map(([row, column]) => (row !== column ? 1 : row === 0 ? 1e9 : 2));
    expect(solved({ left: n, right: n, edges, costs }).cost).toBe(`${1e9 + 2 * (n - 1)}`);
  });

  it.each([
    ["equal costs", () => 1, 150],
    ["products", (i, j) => i * j, (150 * 149 * 148) / 6],
    ["distances on a line", (i, j) => Math.abs(i - j - 40), 150 * 40],
  ])("needs few passes and no exact comparison on %s", (_, entry, optimum) => {
    const { cost, work } = solved({ costs: square(150, entry) });
    expect(cost).toBe(`${optimum}`);
    expect(work["pricing edges"]).toBeLessThan(12);
    expect(work["comparing costs exactly"] ?? 0).toBeLessThan(3);
  });

  it("screens costs beyond the doubles' range in doubles", () => {
    const below = dice(9);
    const { work } = solved({ costs: square(80, () => `${below(1e6)}e400`) });
    expect(work["comparing costs exactly"] ?? 0).toBeLessThan(3);
  });

  it("starts from full edges where about half of them gain money", () => {
    const below = dice(2);
    const costs = square(100, () => below(1000) - 500);
    const gains = (line) => line.filter((cost) => cost < 0).length;
    const left = costs.map((row, i) => gains(row) + (i % 2 ? 1 : -1));
    const right = costs.map((_, j) => gains(costs.map((row) => row[j])));
    const { work } = solved({ costs, upper: 1, margins: { left, right } });
    // The phase is named once in 256 pivots, and 5,000 edges end up full.
    expect(work.pivoting).toBeLessThan(5000 / 256);
  });

  it.each([
    ["distances", (i, j) => (Math.sin(i) - Math.cos(3 * j)) ** 2],
    ["equal costs", () => 7],
    ["costs with an offset", (i, j) => 1.7e9 + ((i * i + 31 * i * j) % 101)],
  ])("takes few pivots in a narrow box round a full table, on %s", (_, entry) => {
    const [lower, upper] = [-1e-6, 1e-6].map((side) => square(200, () => 0.005 + side));
    const { work } = solved({ costs: square(200, entry), lower, upper });
    // 20,000 edges end up full.
    expect(work.pivoting).toBeLessThan(8000 / 256);
  });

  it("refuses a potential whose denominators pass the limit", () => {
    const n = 60;
    const edges = [...Array(2 * n - 1).keys()].map((k) => [(k + 1) >> 1, k >> 1]);
    const costs = edges.map((_, k) => `1/${10n ** 40n + BigInt(k)}`);
    const margins = { left: [1, ...Array(n - 1).fill(2)], right: [...Array(n - 1).fill(2), 1] };
    const limits = { ...defaultLimits, denominatorWork: 1000 };
    const problem = problemOf({ left: n, right: n, edges, costs, margins });
    expect(() => solveAuto(problem, { limits })).toThrow(/denominator-work/);
  });
});
