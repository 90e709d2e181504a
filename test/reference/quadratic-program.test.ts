import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { lemke } from "../../src/reference/lemke.js";
import { dot, solveQuadraticProgram } from "../../src/reference/quadratic-program.js";

const vector = (values) => values.map((value) => new Fraction(`${value}`));
const texts = (values) => values.map((value) => value.toFraction());
const column = (matrix, j) => matrix.map((row) => row[j]);

/** Q is padded with zeros to the length of c, so slack variables and linear programs need none. */
function programOf({ Q = [], c, A = [], b = [] }) {
  return {
    Q: c.map((_, i) => vector(c.map((_, j) => Q[i]?.[j] ?? 0))),
    c: vector(c),
    A: A.map(vector),
    b: vector(b),
  };
}

/** Solves a program and verifies the proof that comes with the outcome. */
function solve(data) {
  const { Q, c, A, b } = programOf(data);
  const { inequalities = [] } = data;
  const outcome = solveQuadraticProgram({ Q, c, A, b, inequalities: data.inequalities });
  const slacks = (x, ends) => A.map((row, i) => dot(row, x).sub(ends[i]));
  const holds = (slack, i) => (inequalities.includes(i) ? slack.gte(0) : slack.equals(0));
  if (outcome.y) expect(inequalities.every((i) => outcome.y[i].gte(0))).toBe(true);
  if (outcome.status === "infeasible") {
    expect(c.every((_, j) => dot(column(A, j), outcome.y).lte(0))).toBe(true);
    expect(dot(b, outcome.y).gt(0)).toBe(true);
    return outcome;
  }
  const { x } = outcome;
  expect(x.every((value) => value.gte(0))).toBe(true);
  expect(slacks(x, b).every(holds)).toBe(true);
  if (outcome.status === "unbounded") {
    const { direction } = outcome;
    expect(direction.every((value) => value.gte(0))).toBe(true);
    expect(Q.every((row) => dot(row, direction).equals(0))).toBe(true);
    expect(A.map((row) => dot(row, direction)).every(holds)).toBe(true);
    expect(dot(c, direction).lt(0)).toBe(true);
    return outcome;
  }
  const reduced = c.map((cost, j) => cost.add(dot(Q[j], x)).sub(dot(column(A, j), outcome.y)));
  expect(reduced.every((value) => value.gte(0))).toBe(true);
  expect(dot(reduced, x).toFraction()).toBe("0");
  expect(dot(slacks(x, b), outcome.y).toFraction()).toBe("0");
  return outcome;
}

describe("programs with a known answer", () => {
  // prettier-ignore
  const known = {
    "Hock–Schittkowski problem 35": {
      Q: [[4, 2, 2], [2, 4, 0], [2, 0, 2]], c: [-8, -6, -4, 0],
      A: [[1, 1, 2, 1]], b: [3],
      x: ["4/3", "7/9", "4/9", "0"],
    },
    "Hock–Schittkowski problem 76": {
      Q: [[2, 0, -1, 0], [0, 1, 0, 0], [-1, 0, 2, 1], [0, 0, 1, 1]], c: [-1, -3, 1, -1, 0, 0, 0],
      A: [[1, 2, 1, 1, 1, 0, 0], [3, 1, 2, -1, 0, 1, 0], [0, 1, 4, 0, 0, 0, -1]], b: [5, 4, "3/2"],
      x: ["3/11", "23/11", "0", "6/11"],
    },
    "the point of a pentagon nearest to (1, 5/2)": {
      Q: [[2, 0], [0, 2]], c: [-2, -5, 0, 0, 0],
      A: [[-1, 2, 1, 0, 0], [1, 2, 0, 1, 0], [1, -2, 0, 0, 1]], b: [2, 6, 2],
      x: ["7/5", "17/10"],
    },
    "Beale's linear program, on which the simplex method can cycle": {
      c: ["-3/4", 20, "-1/2", 6, 0, 0, 0],
      A: [["1/4", -8, -1, 9, 1, 0, 0], ["1/2", -12, "-1/2", 3, 0, 1, 0], [0, 0, 1, 0, 0, 0, 1]],
      b: [0, 0, 1],
      x: ["1", "0", "1", "0", "3/4", "0", "0"],
    },
    "the Klee–Minty cube": {
      c: [-100, -10, -1, 0, 0, 0],
      A: [[1, 0, 0, 1, 0, 0], [20, 1, 0, 0, 1, 0], [200, 20, 1, 0, 0, 1]], b: [1, 100, 10000],
      x: ["0", "0", "10000"],
    },
    "repeated, dependent and empty rows": {
      Q: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], c: [0, 0, 0],
      A: [[1, 1, 0], [1, 1, 0], [0, 1, 1], [-1, -2, -1], [0, 0, 0]], b: [1, 1, 1, -2, 0],
      x: ["1/3", "2/3", "1/3"],
    },
    "a feasible set that is one degenerate vertex": {
      Q: [[1, 0], [0, 1]], c: [-5, -7],
      A: [[1, 1], [1, -1], [2, 1]], b: [0, 0, 0],
      x: ["0", "0"],
    },
    "no constraints but x ≥ 0": { Q: [[2, 1], [1, 2]], c: [-1, 4], x: ["1/2", "0"] },
    "no variables": { c: [], A: [[]], b: [0], x: [] },
  };

  test.each(Object.entries(known))("solves %s", (_, data) => {
    const outcome = solve(data);
    expect(outcome.status).toBe("optimal");
    expect(texts(outcome.x.slice(0, data.x.length))).toEqual(data.x);
  });

  // prettier-ignore
  test.each([
    ["contradictory rows", "infeasible", { c: [0, 0], A: [[1, 1], [2, 2]], b: [1, 3] }],
    ["a row that needs a negative x", "infeasible", { c: [1, 1], A: [[1, 1]], b: [-1] }],
    ["a falling objective with no feasible point", "infeasible", { c: [-5, 0], A: [[0, 1]], b: [-1] }],
    ["a falling line in the kernel of Q", "unbounded", { Q: [[1, -1], [-1, 1]], c: [-1, 0] }],
    ["a falling edge of the feasible set", "unbounded", { c: [-1, 0], A: [[1, -1]], b: [2] }],
  ])("calls %s %s", (_, status, data) => {
    expect(solve(data).status).toBe(status);
  });
});

test("proves its outcome on small degenerate programs of every status", () => {
  const row = (length) =>
    fc.array(fc.integer({ min: -2, max: 2 }), { minLength: length, maxLength: length });
  const programs = fc
    .integer({ min: 1, max: 4 })
    .chain((n) =>
      fc.tuple(row(n), fc.array(row(n), { maxLength: 3 }), fc.array(row(n + 1), { maxLength: 3 })),
    );
  const statuses = new Set();
  fc.assert(
    fc.property(programs, ([c, factor, rows]) => {
      const Q = c.map((_, i) => c.map((_, j) => factor.reduce((s, f) => s + f[i] * f[j], 0)));
      const program = { Q, c, A: rows.map((r) => r.slice(1)), b: column(rows, 0) };
      statuses.add(solve(program).status);
      solve({ ...program, inequalities: [...rows.keys()].filter((i) => i !== 1) });
    }),
    { seed: 1, numRuns: 300 },
  );
  expect([...statuses].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("Lemke's method ends on a complementarity problem where every ratio ties", () => {
  // prettier-ignore
  const M = [[1, 2, 0], [0, 1, 2], [2, 0, 1]].map(vector);
  const { solved, z } = lemke(M, vector([-1, -1, -1]));
  expect(solved).toBe(true);
  expect(texts(z)).toEqual(["1/3", "1/3", "1/3"]);
});
