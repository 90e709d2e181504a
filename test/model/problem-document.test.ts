import { describe, expect, it } from "vitest";
import { InputError } from "../../src/model/errors.js";
import { problemFromDocument, problemToDocument } from "../../src/model/problem-document.js";

const square = { left: 2, right: 2 };

describe("a problem document", () => {
  it("comes back in explicit form, with its defaults filled in", () => {
    const matrix = [
      [null, "2/6"],
      ["0.50", "1e400"],
    ];
    expect(problemToDocument(problemFromDocument({ right: ["p", "__proto__"], matrix }))).toEqual({
      format: "matchpoint-problem",
      version: 1,
      left: 2,
      right: ["p", "__proto__"],
      edges: [
        [0, 1],
        [1, 0],
        [1, 1],
      ],
      target: ["1/3", 0.5, "1e400"],
      margins: { left: [1, 1], right: [1, 1] },
    });
  });

  it("keeps parallel edges in the order given", () => {
    const edges = [
      [1, 1],
      [0, 0],
      [1, 1],
      [0, 1],
    ];
    expect(problemToDocument(problemFromDocument({ ...square, edges })).edges).toEqual(edges);
  });

  it("has implicit edges when every cell is an edge", () => {
    expect(problemFromDocument([[1, 2]]).edges).toBe("complete");
    expect(
      problemFromDocument({
        left: 1,
        right: 2,
        edges: [
          [0, 0],
          [0, 1],
        ],
      }).edges,
    ).toBe("complete");
  });

  it("may have no vertices on a side", () => {
    expect(problemFromDocument([]).right.count).toBe(0);
    expect(problemFromDocument({ matrix: [], right: 3 }).margins.right).toHaveLength(3);
  });

  it.each([
    [{ matrix: [[1]], weights: [] }, 'unknown key "weights"'],
    [{ matrix: [[1]], version: 2, later: 1 }, "version: expected 1"],
    [{ matrix: [[1]], edges: [] }, "give one or the other"],
    [{ matrix: [[1]], left: ["a", "b"] }, "left: 2 vertices, but the matrix has 1 row"],
    [[[1, 2], [3]], "matrix[1]: this row has 1 entry, the first has 2"],
    [[[1, "x"]], "matrix[0][1]: expected a finite number"],
    [[[1, Infinity]], "matrix[0][1]: Infinity is not a finite number"],
    [[1, 2], "matrix[0]: expected a row"],
    [square, '"edges" is missing'],
    [{ ...square, edges: [[0, 2]] }, "edges[0][1]: expected the index of one of the 2 columns"],
    [{ ...square, edges: [[0, 0, 5]] }, "edges[0]: expected a pair"],
    [{ ...square, edges: [[0, 0]], target: [] }, "target: 0 numbers for 1 edge"],
    [{ ...square, edges: [[0, 0]], target: [null] }, "target[0]: expected a finite number"],
    [{ ...square, edges: [[0, 0]], target: [Infinity] }, "Infinity is not a finite number"],
    [{ matrix: [[1]], margins: { left: ["-1e-400"] } }, "margins.left[0]: a margin must be"],
    [{ left: 1e12, right: 1, edges: [] }, "--limit vertices=N"],
    [{ claim: "optimal", x: [] }, "this is a certificate, not a problem"],
    ["text", "expected an object or a matrix"],
  ])("is refused with the place and the cause: %j", (document, message) => {
    expect(() => problemFromDocument(document)).toThrow(InputError);
    expect(() => problemFromDocument(document)).toThrow(message);
  });
});

it.each([new Map([["left", [2]]]), Promise.resolve({ left: [2] })])(
  "does not take %s for margins that were left out",
  (margins) =>
    expect(() => problemFromDocument({ matrix: [[1]], margins })).toThrow(
      /^margins: expected an object, found an instance of (Map|Promise)$/,
    ),
);
