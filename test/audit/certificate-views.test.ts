import { expect, test } from "vitest";
import {
  edgeFractions,
  edgeValues,
  fractionMatrix,
  valueMatrix,
} from "../../src/audit/certificate-views.js";
import { certificateFromDocument } from "../../src/model/certificate-document.js";
import { InputError } from "../../src/model/errors.js";
import { limitsWith } from "../../src/model/limits.js";
import { problemFromDocument } from "../../src/model/problem-document.js";

const problem = problemFromDocument({
  left: 2,
  right: 2,
  edges: [
    [1, 0],
    [0, 1],
    [0, 1],
    [0, 0],
  ],
});
const holding = (x) =>
  certificateFromDocument({ claim: "optimal", x, rho: { left: [0, 0], right: [0, 0] } });
const certificate = holding([
  [0, "1"],
  [1, "2/6"],
  [2, "2/3"],
]);

test("values come one an edge, with 0 for the edges left out", () => {
  expect([...edgeValues(problem, certificate)]).toEqual([1, 1 / 3, 2 / 3, 0]);
  expect(edgeFractions(problem, certificate).map((x) => x.toFraction())).toEqual([
    "1",
    "1/3",
    "2/3",
    "0",
  ]);
});

test("a matrix adds parallel edges, and has 0 where there is no edge", () => {
  expect(valueMatrix(problem, certificate)).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect(
    fractionMatrix(problem, certificate)
      .flat()
      .map((x) => x.toFraction()),
  ).toEqual(["0", "1", "1", "0"]);
});

test("a fraction too long for doubles still converts", () => {
  const long = holding([[0, `${10n ** 400n}/${3n * 10n ** 400n + 1n}`]]);
  expect(edgeValues(problem, long)[0]).toBe(1 / 3);
});

test.each([
  [certificateFromDocument({ claim: "infeasible", side: "left", vertices: [0] }), /no point/],
  [holding([[4, "1"]]), /names edge 4/],
  [
    holding([
      [1, "1"],
      [1, "1"],
    ]),
    /x\[1\]/,
  ],
])("a certificate with no point of this problem is refused (%#)", (unfit, message) => {
  for (const view of [edgeValues, edgeFractions, valueMatrix, fractionMatrix]) {
    expect(() => view(problem, unfit)).toThrow(InputError);
    expect(() => view(problem, unfit)).toThrow(message);
  }
});

test("a matrix too large to hold is refused", () => {
  const sparse = problemFromDocument({ left: 1e5, right: 1e5, edges: [[0, 0]] });
  expect(() => valueMatrix(sparse, holding([]))).toThrow(/100000×100000/);
});

test("a matrix is held to the limits that it is given", () => {
  expect(() => valueMatrix(problem, certificate, limitsWith({ edges: 3 }))).toThrow(
    /--limit edges/,
  );
});
