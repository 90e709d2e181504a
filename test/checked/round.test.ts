import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { listed } from "../../src/model/point.js";
import { parseNumber } from "../../src/model/number-text.js";
import { edgeCount } from "../../src/model/problem.js";
import { roundPoint } from "../../src/checked/round.js";
import { solveChecked } from "../../src/checked/solve.js";
import { dice, problemOf } from "../solver/auto/cheapest/support.js";

function cellsOf(problem, x) {
  const cells = Array.from({ length: edgeCount(problem) }, () => new Fraction(0));
  const { edges, values } = listed(x);
  edges.forEach((edge, at) => (cells[edge] = new Fraction(values[at].num, values[at].den)));
  return cells;
}

function rounded(fields, unit = "1", change = (certificate) => certificate, options = {}) {
  const problem = problemOf(fields);
  const certificate = change(solveChecked(problem, options));
  const { x, note } = roundPoint(problem, certificate, parseNumber(unit, "unit"));
  return { exact: cellsOf(problem, certificate.x), cells: cellsOf(problem, x).map(Number), note };
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const within = (radius) => (certificate) => ({
  ...certificate,
  claim: "bounded",
  radius: parseNumber(radius, "radius"),
});

describe("roundPoint", () => {
  it.each([Float64Array, Float32Array])(
    "takes a binary float for the multiple that it rounds",
    (Floats) => {
      const fields = {
        matrix: [
          [9, 0],
          [0, 0],
        ],
        upper: [Floats.of(0.3, 5), Floats.of(5, 5)],
        margins: { left: Floats.of(1.1, 2.2), right: Floats.of(1.1, 2.2) },
      };
      const { cells, note } = rounded(fields, "0.1");
      expect([cells, note]).toEqual([
        [0.3, 0.8, 0.8, 1.4],
        expect.stringContaining("float rounding"),
      ]);
      const missed = { ...fields, upper: [Floats.of(0.30001, 5), Floats.of(5, 5)] };
      expect(() => rounded(missed, "0.1")).toThrow("the upper bound of edge 0");
    },
  );

  it("finds the least weighted change of all roundings that keep the margins", () => {
    const below = dice(3);
    for (let trial = 0; trial < 40; trial++) {
      const target = Array.from({ length: 9 }, () => (below(200) - 40) / 4);
      const weights = target.map(() => 1 + below(9));
      const rows = [0, 1, 2].map(() => 5 * below(20));
      const columns = [
        [5 * below(8), 60],
        [-10, 5 * below(10)],
        [0, 400],
      ];
      if (trial % 2) rows.forEach((total, i) => (columns[2 - i] = [total, total]));
      const fields = {
        matrix: [0, 3, 6].map((at) => target.slice(at, at + 3)),
        weights,
        lower: -5,
        margins: { left: rows, right: columns },
      };
      const { exact, cells, note } = rounded(fields, "5");
      const ends = exact.map((x) => [x.div(5).floor(), x.div(5).ceil()].map((n) => 5 * Number(n)));
      const tables = Array.from({ length: 512 }, (_, k) =>
        ends.map((pair, e) => pair[(k >> e) & 1]),
      );
      const fits = (table) =>
        rows.every((total, i) => sum(table.slice(3 * i, 3 * i + 3)) === total) &&
        columns.every(([least, most], j) => {
          const total = table[j] + table[j + 3] + table[j + 6];
          return least <= total && total <= most;
        });
      const change = (table) => sum(table.map((x, e) => weights[e] * (x - target[e]) ** 2));
      expect(tables.filter(fits).map(String)).toContain(String(cells));
      expect(change(cells)).toBe(Math.min(...tables.filter(fits).map(change)));
      expect(note).toBeUndefined();
    }
  });

  it("keeps the sums where rounding each cell by itself would not", () => {
    const matrix = [
      [0.04, 0.03, 0.03],
      [0.03, 0.03, 0.04],
      [0.03, 0.04, 0.03],
    ];
    const margins = { left: [0.1, 0.1, 0.1], right: [0.1, 0.1, 0.1] };
    expect(rounded({ matrix, margins }, "0.1").cells).toEqual([0.1, 0, 0, 0, 0, 0.1, 0, 0.1, 0]);
  });

  it("leaves a cheapest plan as it is", () => {
    const fields = {
      costs: [
        [1, 3],
        [2, 9],
      ],
      margins: { left: [4, 2], right: [3, 3] },
    };
    expect(rounded(fields).cells).toEqual([1, 3, 2, 0]);
  });

  it("holds a cell that may lie on either side of a multiple, and says so", () => {
    const fields = {
      matrix: [[2.05, 0.47, 0.48]],
      weights: [0.001, 1, 1],
      margins: {
        left: [3],
        right: [
          [0, 9],
          [0, 9],
          [0, 9],
        ],
      },
    };
    expect(rounded(fields).cells).toEqual([3, 0, 0]);
    const { cells, note } = rounded(fields, "1", within("0.1"));
    expect(cells).toEqual([2, 0, 1]);
    expect(note).toMatch(/within 1\/10 of a multiple were held/);
  });

  it.each(["0.3", "0.5"])("asks for a smaller tolerance than %s", (radius) => {
    const fields = { matrix: Array(4).fill(Array(4).fill(0.25)) };
    expect(() => rounded(fields, "1", within(radius))).toThrow(/smaller --tolerance/);
  });

  it("rounds under thousands of different weights, and says how it compared them", () => {
    const below = dice(8);
    const matrix = Array.from({ length: 66 }, () =>
      Array.from({ length: 66 }, () => 1e6 + below(1e7)),
    );
    const left = matrix.map((row, i) => sum(row) + (i % 2 ? 1e5 : -1e5));
    const right = matrix.map((_, j) => sum(matrix.map((row) => row[j])));
    const weights = matrix.map((row) => row.map((a) => `1/${a}`));
    const tolerance = parseNumber("1e-9", "tolerance");
    const { exact, cells, note } = rounded(
      { matrix, weights, margins: { left, right } },
      "1",
      undefined,
      { tolerance },
    );
    expect(left.map((_, i) => sum(cells.slice(66 * i, 66 * i + 66)))).toEqual(left);
    expect(cells.every((x, e) => Number.isInteger(x) && Math.abs(x - Number(exact[e])) < 1)).toBe(
      true,
    );
    expect(note).toMatch(/16 digits/);
  });

  it("names the margins and bounds that are no multiples", () => {
    const matrix = [
      [1, 2],
      [3, 4],
    ];
    const labels = { left: ["North", "South"], right: ["p", "q"] };
    const margins = {
      left: [2.5, 7],
      right: [
        [0, 9.5],
        [0, null],
      ],
    };
    expect(() => rounded({ matrix, ...labels, margins, upper: [7.2, null, 9, 8.1] })).toThrow(
      'the sum of row "North" is 2.5; the largest sum of column "p" is 9.5; ' +
        'the upper bound of edge 0 (row "North", column "p") is 7.2; and 1 other.',
    );
    expect(() => rounded({ matrix, lower: -0.5 })).toThrow(
      "the lower bound of every edge is -0.5.",
    );
  });
});
