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
    [{ matrix: [[1]], weight: [] }, 'unknown key "weight"'],
    [{ matrix: [[1]], version: 4, later: 1 }, "version: expected 1"],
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
    [{ matrix: [[1]], margins: { left: [null] } }, "margins.left[0]: a margin must be"],
    [
      { matrix: [[1]], version: 1, margins: { left: ["-1e-400"] } },
      'margins.left[0]: a range or a negative margin needs "version": 2',
    ],
    [{ matrix: [[1]], version: 1, upper: 1 }, '"upper" needs "version": 2'],
    [
      { matrix: [[1]], margins: { right: [[2, 1]] } },
      "margins.right[0]: the range from 2 to 1 is the wrong way round",
    ],
    [
      { matrix: [[1, 2]], weights: [1, 0] },
      "weights[1]: a weight must be a number above 0, but this is 0",
    ],
    [{ matrix: [[1, 2]], weights: [[1, null]] }, "weights[0][1]: a weight must be"],
    [
      { matrix: [[1, 2]], weights: [[1], [2]] },
      "weights: these rows are 2×1, but the problem is 1×2",
    ],
    [{ matrix: [[1, 2]], lower: [1] }, "lower: 1 number for 2 edges"],
    [{ matrix: [[1, 2]], lower: [0, Infinity] }, "lower[1]: a bound must be a number, or null"],
    [
      { matrix: [[1, 2]], lower: [0, 3], upper: 2 },
      "edge 1 (row 0, column 1): the lower bound 3 is above the upper bound 2",
    ],
    [{ costs: [[1]], weights: 2 }, "give one or the other"],
    [
      { costs: [[1, 2]], lower: [0, null] },
      "edge 1 (row 0, column 1): the cost may have no lower bound",
    ],
    [
      { costs: [[1]], margins: { left: [[0, null]], right: [[1, null]] } },
      "edge 0 (row 0, column 0): the cost may have no lower bound",
    ],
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

describe("a problem of version 2", () => {
  const explicit = (document) => problemToDocument(problemFromDocument(document));

  it("keeps weights and bounds with their edges, whether they come as a list or as rows", () => {
    const matrix = [
      [3, null],
      [-1, 2],
    ];
    const margins = { left: [2, [0, 1]], right: [[1, null], -1] };
    const listed = explicit({
      matrix,
      weights: [1, "1/3", 4],
      lower: [0, null, 1],
      upper: 2,
      margins,
    });
    expect(listed).toMatchObject({
      version: 2,
      weights: [1, "1/3", 4],
      lower: [0, null, 1],
      upper: 2,
      margins,
    });
    const rows = {
      weights: [
        [1, null],
        ["1/3", 4],
      ],
      lower: [
        [0, -7],
        [null, 1],
      ],
    };
    expect(explicit({ matrix, ...rows, upper: 2, margins })).toEqual(listed);
    expect(explicit(listed)).toEqual(listed);
  });

  it("takes no memory for each edge where one value stands for all", () => {
    const { weights, upper } = problemFromDocument({
      matrix: [[1, null, 2]],
      weights: 3,
      upper: 1,
    });
    expect([weights.numerator.unit.length, upper.absent.length]).toEqual([1, 1]);
  });

  it("is written as version 1 if it needs nothing new", () => {
    const idle = {
      version: 2,
      weights: [1, "2/2"],
      lower: 0,
      upper: [null, null],
      margins: { left: [[1, 1]] },
    };
    expect(explicit({ matrix: [[1, 2]], ...idle })).toEqual(explicit([[1, 2]]));
    expect(explicit([[1, 2]]).version).toBe(1);
  });

  it("has costs in place of a target, and no edge where the cost is null or infinite", () => {
    const document = explicit({ costs: [[1, null, Infinity, 4]] });
    expect(document).toMatchObject({
      version: 2,
      edges: [
        [0, 0],
        [0, 3],
      ],
      costs: [1, 4],
    });
    expect(document.target).toBeUndefined();
  });
});

describe("a problem of version 3", () => {
  const distance = "entropy";
  const explicit = (fields) => problemToDocument(problemFromDocument({ distance, ...fields }));

  it("keeps each cell to its seed's sign, and reads back as it was written", () => {
    const document = explicit({ matrix: [[2, -3, 0, "1e-400"]], costs: 5, upper: 7 });
    expect(document).toMatchObject({
      version: 3,
      costs: [5, 5, 5, 5],
      lower: [0, null, 0, 0],
      upper: [7, 0, 0, 7],
    });
    expect(Object.keys(document).slice(4).join()).toBe(
      "edges,distance,target,costs,lower,upper,margins",
    );
    expect(problemToDocument(problemFromDocument(document))).toEqual(document);
  });

  it("has a seed of ones by default, one bound where that will do, and no costs of 0", () => {
    expect(explicit({ costs: [[4, "inf", 0]] })).toMatchObject({
      target: [1, 1],
      costs: [4, 0],
      lower: 0,
    });
    expect(explicit({ left: 1, right: 1, edges: [[0, 0]] }).target).toEqual([1]);
    const negative = explicit({ matrix: [[-1, -2]], costs: [0, 0] });
    expect([negative.lower, negative.upper, negative.costs]).toEqual([null, 0, undefined]);
  });

  it("drops a cost with the cell that is no edge", () => {
    expect(explicit({ matrix: [[1, null, 3]], costs: [[4, null, 6]] }).costs).toEqual([4, 6]);
  });

  it.each([
    [{ version: 2 }, '"distance" needs "version": 3'],
    [{ distance: "squares" }, 'distance: expected "entropy"'],
    [{ weights: 2 }, 'leave out "weights"'],
    [{ lower: [0, 0, 1] }, /column 2.*keeps a zero at 0, but the cell has the lower bound 1/],
    [{ lower: 1 }, /column 1.*keeps the sign of -3/],
    [{ upper: [-1, 0, 0] }, /column 0.*keeps the sign of 2, but the cell has the upper bound -1/],
    [{ costs: [1, "inf", 1] }, "costs[1]: a cost beside a seed must be a number"],
  ])("is refused with %j", (fields, message) => {
    expect(() => explicit({ matrix: [[2, -3, 0]], ...fields })).toThrow(message);
  });
});
