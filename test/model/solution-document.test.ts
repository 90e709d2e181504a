import { describe, expect, it } from "vitest";
import { problemFromDocument } from "../../src/model/problem-document.js";
import { solutionFromDocument } from "../../src/model/solution-document.js";
import { entries, lowest } from "./support.js";

const problem = problemFromDocument({
  left: 2,
  right: 2,
  edges: [
    [1, 1],
    [0, 1],
    [1, 0],
  ],
});
const read = (document, of = problem) => solutionFromDocument(document, of);

describe("a solution document", () => {
  it("lays a matrix on the edges, and keeps what lies off them", () => {
    const { x, offEdge } = read([
      [0.25, 2],
      [3, 4],
    ]);
    expect(entries(x)).toEqual(["4", "2", "3"]);
    expect(offEdge.map(({ row, column, value }) => [row, column, lowest(value)])).toEqual([
      [0, 0, "1/4"],
    ]);
  });

  it("records NaN, Infinity and null on an edge, but not null off one", () => {
    const { x, nonFinite } = read([
      [null, NaN],
      [null, "-inf"],
    ]);
    expect(entries(x)).toEqual(["0", "0", "0"]);
    expect(nonFinite).toEqual({
      count: 3,
      first: [
        { row: 0, column: 1, text: "NaN" },
        { row: 1, column: 0, text: "null" },
        { row: 1, column: 1, text: "-Infinity" },
      ],
    });
    expect(
      read([
        [NaN, 1],
        [1, 0],
      ]).nonFinite.count,
    ).toBe(1);
  });

  it("takes one number an edge, and leaves the caller's array as it was", () => {
    const given = Float64Array.of(1, Infinity, 0.5);
    const { x, nonFinite } = read({ x: given });
    expect([...x.approximate]).toEqual([1, 0, 0.5]);
    expect(nonFinite.first).toEqual([{ row: 0, column: 1, text: "Infinity" }]);
    expect(given[1]).toBe(Infinity);
  });

  it("takes the claim that there is no solution", () => {
    expect(read({ infeasible: true })).toEqual({ kind: "infeasible" });
  });

  it.each([
    [[[1, 2, 3]], "the solution is 1×3, but the problem is 2×2"],
    [{ x: [1] }, "x: 1 number for 3 edges"],
    [[1, 2, 3], 'write one number an edge as {"x"'],
    [{ infeasible: false }, "must be one of"],
    [{ claim: "optimal", x: [] }, "this is a certificate, not a solution"],
  ])("is refused: %j", (document, message) => expect(() => read(document)).toThrow(message));

  it("cannot be a matrix where edges are parallel", () => {
    const parallel = problemFromDocument({
      left: 1,
      right: 1,
      edges: [
        [0, 0],
        [0, 0],
      ],
    });
    expect(() => read([[1]], parallel)).toThrow("parallel edges at row 0, column 0");
  });
});
