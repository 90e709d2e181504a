import { describe, expect, test } from "vitest";
import { check } from "../../src/certify/index.js";
import { auditBatch, solveBatch, solveToFloats } from "../../src/library/floats.js";

describe("solveToFloats", () => {
  test("gives one double an edge, and on demand a certificate that x does not alter", () => {
    const problem = [
      [0.9, 0.4],
      [0.2, 0.7],
    ];
    const solved = solveToFloats(problem);
    expect(solved).toMatchObject({ claim: "optimal", x: Float64Array.of(0.75, 0.25, 0.25, 0.75) });
    solved.x?.fill(0);
    expect(check(problem, solved.certificate())).toEqual({ valid: true, claim: "optimal" });
  });

  test("gives no x for an empty polytope", () => {
    const solved = solveToFloats([[1, 2]]);
    expect([solved.claim, solved.x]).toEqual(["infeasible", undefined]);
    expect(check([[1, 2]], solved.certificate()).valid).toBe(true);
  });
});

describe("a batch", () => {
  const shape = [3, 2, 2];
  const data = Float32Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 9, 9, 0);
  const nearest = Float64Array.of(0.75, 0.25, 0.25, 0.75, 0.5, 0.5, 0.5, 0.5, 0, 1, 1, 0);

  test("is solved sample by sample, under the keys that its problems share", () => {
    expect(solveBatch({ shape, data })).toMatchObject({ x: nearest, claims: { optimal: 3 } });
    const { x } = solveBatch({ costs: { shape, data }, upper: 0.75 });
    expect([x[0], x[8]]).toEqual([0.25, 0.75]);
  });

  test("counts its failures, and explains the one that fails by most", () => {
    expect(auditBatch({ shape, data }, { shape, data: nearest }).verdict).toBe("pass");
    const answers = nearest.with(0, 0.5).with(8, 0.5);
    expect(auditBatch({ shape, data }, { shape, data: answers })).toMatchObject({
      ...{ verdict: "fail", count: 3, failures: [0, 2], maxError: 0.5 },
      worst: { index: 2, report: { diagnosis: "outside-polytope" } },
    });
  });

  test("goes on past a sample that is no problem", () => {
    const problems = { shape, data: data.with(4, NaN) };
    expect(auditBatch(problems, { shape, data: nearest.with(8, 1) })).toMatchObject({
      failures: [1, 2],
      unusable: [{ index: 1, message: expect.stringContaining("NaN") }],
    });
    expect(solveBatch(problems).x).toEqual(nearest.slice().fill(NaN, 4, 8));
  });

  test.each([
    [{ shape: [3, 4], data }, /three or more counts/],
    [{ shape: [2, 2, 2], data }, /12 numbers, but a shape of \(2, 2, 2\) holds 8/],
    [{ shape: [3, 1, 4], data }, /the solution is 2×2, but the problem is 1×4/],
    [{ matrix: { shape, data }, upper: -1 }, /lower bound 0 is above/],
  ])("is refused as a whole where no sample could be judged: %#", (problems, message) => {
    expect(() => auditBatch(problems, { shape, data })).toThrow(message);
  });
});

describe("a scaling", () => {
  test.each([
    [{}, (x, a) => x * Math.log(x / a) - x + a],
    [{ cost: 0.5 }, (x, c) => c * x + 0.5 * (x * Math.log(x) - x + 1)],
    [{ cost: 2, maximise: true }, (x, gain) => gain * x - 2 * (x * Math.log(x) - x + 1)],
  ])("under %j has duals that price its sums", (flags, term) => {
    const matrix = [
      [1, 2],
      [3, 5],
    ];
    const solve = (more) =>
      solveToFloats(matrix, {
        entropy: true,
        tolerance: 1e-14,
        rowSums: [2 + more, 3],
        colSums: [1, 4 + more],
        ...flags,
      });
    const value = (more) =>
      solve(more).x.reduce((sum, x, at) => sum + term(x, matrix.flat()[at]), 0);
    const { claim, radius, rowDuals, colDuals } = solve(0);
    expect([claim, radius <= 1e-14]).toEqual(["within", true]);
    expect(rowDuals[0] + colDuals[1]).toBeCloseTo(
      (value(2 ** -12) - value(-(2 ** -12))) * 2 ** 11,
      6,
    );
  });

  test.each([
    {},
    { cost: 0.5 },
    {
      fix: [
        [0.25, null],
        [null, null],
      ],
    },
  ])("in a batch under %j is what each sample gives alone, whatever its signs", (flags) => {
    const samples = [
      [1, 2, 3, 4],
      [0, 2, 3, 4],
      [4, 1, 1, 9],
      [-1, 2, 3, 4],
      [2, 2, 3, 1],
    ];
    const options = { entropy: true, ...flags };
    const alone = samples.flatMap(([a, b, c, d]) => [
      ...(solveToFloats(
        [
          [a, b],
          [c, d],
        ],
        options,
      ).x ?? [NaN, NaN, NaN, NaN]),
    ]);
    const { x, radius = 0 } = solveBatch(
      { shape: [5, 2, 2], data: Float64Array.from(samples.flat()) },
      options,
    );
    expect([...x]).toEqual(alone);
    expect(radius).toBeLessThanOrEqual(1e-9);
  });
});
