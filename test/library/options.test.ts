import { expect, test } from "vitest";
import {
  audit,
  auditBatch,
  check,
  InputError,
  solve,
  solveBatch,
  solveToFloats,
  toMatrix,
} from "../../src/index.js";

const ones = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(1));
// prettier-ignore
const [table, gains] = [[[1, 2], [3, 6]], [[5, 1], [1, 5]]];

test.each([
  [table, { rowSums: [6, 18], colSums: "8,16", relative: true }, [2, 4, 6, 12]],
  [table, { rowSums: [4, 9], colSums: [5, 8], round: 1 }, [2, 2, 3, 6]],
  [gains, { cost: 0 }, [0, 1, 1, 0]],
  [gains, { cost: 0, maximise: true }, [1, 0, 0, 1]],
  [gains, { cost: 0, upper: "3/4" }, [0.25, 0.75, 0.75, 0.25]],
  [gains, { lower: null }, [2.5, -1.5, -1.5, 2.5]],
  [
    gains,
    {
      fix: [
        [0.25, null],
        [null, null],
      ],
    },
    [0.25, 0.75, 0.75, 0.25],
  ],
  [gains, { colSums: Float64Array.of(2, 2), rescaleMargins: true }, [1, 0, 0, 1]],
  [[[1, 2, 3]], { cost: 0, colSums: "0:1" }, [1, 0, 0]],
  [
    [
      [1, 2, 2],
      [3, 6, 10],
      [3, 9, null],
    ],
    { totals: true },
    [0, 2, 3, 7],
  ],
  [
    [
      [0, null],
      [1, 0],
    ],
    { mirror: true },
    [0, 1, 1, 0],
  ],
  [{ left: ["a", "b"], matrix: [[0], [0]] }, { rowSums: { b: 1, a: 0 } }, [0, 1]],
])("%j under %j", (problem, options, x) => {
  expect([...solveToFloats(problem, options).x]).toEqual(x);
});

test("the options that solve had state the same problem for check, audit and the views", () => {
  const options = { rowSums: [6, 18], colSums: [8, 16], relative: true };
  const certificate = solve(table, options);
  expect(check(table, certificate, options).valid).toBe(true);
  expect(check(table, certificate).valid).toBe(false);
  expect(audit(table, toMatrix(table, certificate, options), options).verdict).toBe("pass");
});

test("a batch takes them too, for all samples or for each", () => {
  const problems = { shape: [2, 2, 2], data: [1, 2, 3, 6, 1, 1, 1, 1] };
  const [rowSums, colSums] = [
    [6, 18, 4, 4],
    [8, 16, 4, 4],
  ].map((data) => ({ shape: [2, 2], data }));
  const options = { rowSums, colSums, relative: true };
  const { x } = solveBatch(problems, options);
  expect([...x]).toEqual([2, 4, 6, 12, 2, 2, 2, 2]);
  expect(auditBatch(problems, { ...problems, data: x }, options).verdict).toBe("pass");
  expect(auditBatch(problems, problems, options).failures).toEqual([0, 1]);
});

const dot = (x, of) => x.reduce((sum, value, edge) => sum + of(value, table.flat()[edge]), 0);

test.each([
  [{}, (x, a) => (x - a) ** 2],
  [{ relative: true }, (x, a) => (x - a) ** 2 / a],
  [{ cost: 0 }, (x, c) => c * x],
  [{ cost: 0, maximise: true }, (x, c) => c * x],
  [{ cost: 3 }, (x, c) => c * x + 1.5 * x * x],
  [{ cost: 3, maximise: true }, (x, c) => c * x - 1.5 * x * x],
])("under %j the duals are the slope of the optimum", (options, term) => {
  const solved = (more) =>
    solveToFloats(table, { ...options, rowSums: [5 + more, 9], colSums: [6, 8 + more] });
  const { rowDuals, colDuals } = solved(0);
  const slope = (dot(solved(0.25).x, term) - dot(solved(-0.25).x, term)) / 0.5;
  expect(slope).not.toBe(0);
  expect(rowDuals[0] + colDuals[1]).toBeCloseTo(slope, 9);
});

test.each([
  [
    () => solve(gains, { maximise: true }),
    "maximise says that the costs are gains, so it needs cost; add cost: 0",
  ],
  [() => solve(gains, { rowSums: [1, 2, 3] }), /^rowSums: 3 numbers for 2 rows/],
  [() => solve([[NaN]]), /or pass dropNan: true$/],
  [() => solve(gains, { limits: { edges: 3 } }), /limits: \{ edges: N \} raises it$/],
  [() => solve(gains, { round: 1 }), /call solveToFloats$/],
  [() => solve(gains, { header: true }), /unknown key "header"/],
  [() => solve(gains, { relative: 1 }), /^relative: expected true or false/],
  [() => solveToFloats(gains, { round: 0 }), /^round: expected a number above 0/],
])("a refusal is in the library's words (%#)", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("an error holds its cures as values", () => {
  expect(() => solve([[NaN]])).toThrow(expect.objectContaining({ cures: [{ dropNan: true }] }));
});

test("the advice on sums that no table has names options, in a batch too", () => {
  const { explanation } = audit({ costs: ones(2, 3) }, { infeasible: true }).hall;
  expect(explanation).toMatch(/with rowSums and colSums, .* pass colSums: "0:1"\.$/);
  const batch = { shape: [1, 1, 2], data: [1, 1] };
  expect(auditBatch(batch, batch).worst.report.hall.explanation).toContain('colSums: "0:1"');
});
