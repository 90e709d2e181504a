import { describe, expect, test } from "vitest";
import { makeProblem } from "../../../../bench/families.js";
import { limitsWith, PastLimit } from "../../../../src/model/limits.js";
import { valueAt } from "../../../../src/model/point.js";
import { problemFromDocument } from "../../../../src/model/problem-document.js";
import { solveAuto } from "../../../../src/solver/auto/index.js";
import { dice, pointOf, solved, square, text, workOf } from "../support.js";

const scaling = (fields) => ({ version: 3, distance: "entropy", ...fields });
const digits = (count) => ({ tolerance: { num: 1n, den: 10n ** BigInt(count) } });

/** x on every edge, once the checker has accepted it. */
function scaled(fields, radius = 9) {
  const problem = problemFromDocument(scaling(fields));
  const { x } = solved(scaling(fields), digits(radius));
  const cells = new Array(problem.target.unit.length).fill(0);
  x.edges.forEach((edge, i) => (cells[edge] = x.values.approximate[i]));
  return cells;
}

const near = (values) => values.map((value) => expect.closeTo(value, 8));
const twoByTwo = [
  [0.011, 0.15],
  [1.71, 0.1],
];

describe("known answers", () => {
  test("a 2×2 keeps its odds ratio", () => {
    expect(scaled({ matrix: twoByTwo }, 16)[0]).toBeCloseTo(0.0614617118833332, 15);
  });

  test.each([30, 300])("it does so to %i digits", (count) => {
    const matrix = [
      [2, 1],
      [1, 1],
    ];
    // The first cell is 2 − √2.
    const { num, den } = valueAt(solved(scaling({ matrix }), digits(count)).x, 0);
    const miss = (2n * den - num) ** 2n - 2n * den ** 2n;
    expect((miss < 0n ? -miss : miss) * 10n ** BigInt(count)).toBeLessThan(3n * den ** 2n);
  });

  test("a triangular seed gives the identity exactly", () => {
    const certificate = solved(
      scaling({ matrix: square(30, (i, j) => Number(j >= i)) }),
      digits(9),
    );
    const diagonal = Array.from({ length: 30 }, (_, i) => [31 * i, "1"]);
    expect(pointOf(certificate)).toEqual(Object.fromEntries(diagonal));
  });

  test("zero margins empty their rows and columns", () => {
    const margins = { left: [0, 1, 0, 0], right: [1, 0, 0, 0] };
    const certificate = solved(scaling({ matrix: square(4, () => 1), margins }), digits(9));
    expect(pointOf(certificate)).toEqual({ 4: "1" });
  });

  test("a negative cell shrinks by the factor by which its row grows", () => {
    const margins = {
      left: [7],
      right: [
        [null, null],
        [null, null],
      ],
    };
    expect(scaled({ matrix: [[4, -2]], margins })).toEqual(near([8, -1]));
  });

  test("a range is left alone where the seed meets it, and else met at its nearer end", () => {
    const margins = {
      left: [
        [1, 5],
        [1, 5],
      ],
      right: [
        [null, null],
        [null, null],
      ],
    };
    expect(
      scaled({
        matrix: [
          [1, 2],
          [4, 6],
        ],
        margins,
      }),
    ).toEqual(near([1, 2, 2, 3]));
  });

  test("a cell stops at its bound, and the others share the rest", () => {
    const margins = {
      left: [10],
      right: [
        [null, null],
        [null, null],
        [null, null],
      ],
    };
    expect(scaled({ matrix: [[6, 1, 3]], upper: [[2, null, null]], margins })).toEqual(
      near([2, 2, 6]),
    );
  });

  test("zeros that leave no table give a cut", () => {
    const certificate = solved(
      scaling({
        matrix: [
          [1, 0],
          [1, 0],
        ],
      }),
    );
    expect(certificate.claim).toBe("infeasible");
  });
});

describe.each([9, 30])("hard inputs, at a radius of 1e-%i", (radius) => {
  const sumsOf = (cells, n) =>
    Array.from({ length: n }, (_, i) => cells.slice(n * i, n * i + n).reduce((a, b) => a + b));
  const hard = {
    "γ = 1e-5 on costs in [0, 1]": (below) => ({ costs: square(20, () => below(1e8) / 1000) }),
    "costs of 1e20": (below) => ({ costs: square(20, () => below(1e6) * 1e14) }),
    "logits of deviation 30": () => ({
      costs: makeProblem("gaussian", 20).matrix.map((row) => row.map((z) => 30 * z)),
    }),
    "seeds over 600 decades": (below) => ({ matrix: square(20, () => `1e${below(600) - 300}`) }),
    "seeds beyond the doubles": (below) => ({
      matrix: square(20, () => `1e${below(2000) - 1000}`),
    }),
  };
  test.each(Object.keys(hard))("%s", (name) => {
    expect(sumsOf(scaled(hard[name](dice(1)), radius), 20)).toEqual(near(Array(20).fill(1)));
  });

  test("a total of 1e13, with a negative cell", () => {
    const below = dice(2);
    const matrix = square(20, (i, j) => (i + j === 0 ? -5e8 : 10 ** below(12)));
    const sums = Array(20).fill(5e11);
    expect(scaled({ matrix, margins: { left: sums, right: sums } }, radius)[0]).toBeLessThan(0);
  });
});

describe("the work", () => {
  test("floats alone do for transport at a small γ, and leave x on one grid", () => {
    const { matrix: costs, margins } = makeProblem("gamma-0.001", 100);
    const work = workOf(scaling({ costs, margins }), digits(9));
    expect(work["refining the scaling"]).toBeUndefined();
    expect(work["taking Newton's steps"]).toBeLessThan(40);
    const { x } = solved(scaling({ costs, margins }), digits(9));
    expect(x.values.units.length).toBeLessThanOrEqual(200);
  });

  test("fixed point needs no help from floats", () => {
    const options = { ...digits(20), tuning: { scalingSteps: 0, verticesPerStall: 100 } };
    const { x } = solved(scaling({ matrix: twoByTwo }), options);
    expect(x.values.approximate[0]).toBeCloseTo(0.0614617118833332, 15);
  });

  test("an answer of endless length is refused", () => {
    const margins = { left: [[null, null]], right: [[null, null]] };
    const problem = problemFromDocument(scaling({ costs: [[-1e12]], margins }));
    const limits = limitsWith({ denominatorWork: 1e6 });
    expect(() => solveAuto(problem, { limits })).toThrow(PastLimit);
  });

  test("the default radius follows the least sum below 1", () => {
    const radiusFor = (sum) =>
      text(
        solveAuto(
          problemFromDocument(scaling({ matrix: [[3]], margins: { left: [sum], right: [sum] } })),
        ).radius,
      );
    expect([radiusFor(50), radiusFor("1/4")]).toEqual(["1/1000000000", "1/4000000000"]);
  });

  test("the same input gives the same certificate", () => {
    const problem = problemFromDocument(scaling({ matrix: twoByTwo }));
    expect(solveAuto(problem, digits(40))).toEqual(solveAuto(problem, digits(40)));
  });
});
