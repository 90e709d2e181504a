import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { audit } from "../../../src/index.js";
import { seeded } from "../../model/support.js";
import { answerOf, answerRows } from "./support.js";

const flat = async (...given) => (await answerRows(...given)).flat().join(" ");

describe("a list of numbers", () => {
  it("follows the edges of the problem's file, whatever a flag adds, drops or sorts", async () => {
    const cells = [0, 1].flatMap((row) => [0, 1, 2].map((column) => [row, column]));
    const follows = fc.asyncProperty(
      fc.shuffledSubarray(cells, { minLength: 1 }),
      fc.constantFrom({}, { fill: true }, { dropZeros: true }, { cost: "1" }),
      fc.boolean(),
      async (edges, flags, isText) => {
        const target = edges.map(([row, column]) => (row + column) % 2);
        if (flags.cost) target[0] = "inf";
        const x = edges.map(([row, column]) => 1.5 + 3 * row + column);
        const rows = await answerRows(
          { left: 2, right: 3, edges, target },
          isText ? x.join("\n") : { x },
          flags,
        );
        const given = cells.map((cell) => x[edges.indexOf(cell)] ?? 0);
        expect(rows.flat()).toEqual(given);
      },
    );
    await fc.assert(follows, seeded(150));
  });

  const sparse = {
    left: 2,
    right: 2,
    edges: [
      [1, 1],
      [0, 1],
      [0, 0],
    ],
    target: [5, 0, 5],
  };

  it("may leave out the edges that a flag dropped, or be the whole filled table", async () => {
    expect(await flat(sparse, { x: [1, 2] }, { dropZeros: true })).toBe("2 0 0 1");
    expect(await flat(sparse, { x: [1, 2, 3, 4] }, { fill: true })).toBe("1 2 3 4");
    expect(await flat("1.5,\n3,4\n", { x: [1, 2, 3, 4] }, { fill: true })).toBe("1 2 3 4");
    await expect(flat(sparse, { x: [1, 2] })).rejects.toThrow("2 numbers for 3 edges");
  });
});

describe("an answer's labels", () => {
  const labelled = ",p,q\na,0.9,0.4\nb,0.2,0.7\n";

  it.each([
    ["names of variables", "x3 4.5\nx0 1.5\nx2 3.5\nx1 2.5\n"],
    ["pandas' index", ",0\n0,1.5\n1,2.5\n2,3.5\n3,4.5\n"],
    ["a row and a column", "from,to,x\nb,q,4.5\na,p,1.5\nb,p,3.5\na,q,2.5\n"],
    ["totals", ",q,p,Total\na,2.5,1.5,4\nb,4.5,3.5,8\nTotal,7,5,12\n"],
  ])("may be %s", async (_, text) => expect(await flat(labelled, text)).toBe("1.5 2.5 3.5 4.5"));

  it.each([
    [labelled, "edge,x\na-p,0.75\nb-q,0.25\na-q,0.25\nb-p,0.75\n", '"a-p" names no edge'],
    [labelled, "x1 .1\nx2 .1\nx3 .1\nx4 .1\n", 'no variable "x4"'],
    [labelled, "x0 .1\nx1 .1\nx1 .1\nx3 .1\n", "x1 is given twice"],
    [labelled, "x0 .1\nx1 .1\nx3 .1\n", "x2 is missing"],
    [
      [
        [1, 2],
        [3, 4],
      ],
      labelled,
      "the problem's have none",
    ],
  ])("are never ignored (%#)", (problem, text, message) =>
    expect(flat(problem, text)).rejects.toThrow(message),
  );
});

describe("an assignment", () => {
  const sides = { left: ["a", "b", "c"], right: ["p", "q", "r", "s"] };
  const costs = {
    ...sides,
    costs: [
      [1, 2, 3, 0],
      [2, 0, 4, 9],
      [3, 4, null, 9],
    ],
  };
  const ranges = { rowSums: "0:1", colSums: "0:1" };

  it.each([
    [[3, 1, -1]],
    [["s", "q", null]],
    [{ assignment: [3, "q", null] }],
    [
      [
        [1, 1],
        [0, 3],
      ],
    ],
    [
      [
        ["a", "s"],
        ["b", "q"],
      ],
    ],
    [
      {
        pairs: [
          ["b", 1],
          [0, "s"],
        ],
      },
    ],
    [
      [
        [0, 1, 2],
        [3, 1, -1],
      ],
    ],
    ["3\n1\n-1\n"],
    ["3 1 -1\n"],
    ["3.000000000000000000e+00\n1.000000000000000000e+00\n-1.000000000000000000e+00\n"],
    ["c,-1\na,3\nb,1\n"],
    ["row,col\n1,1\n0,3\n"],
    ["0,3\n1,1\n2,-1\n"],
    ["b,q\na,s\n"],
  ])("may be given as %j", async (answer) =>
    expect(await flat(costs, answer, ranges)).toBe("0 0 0 1 0 1 0 0 0 0 0 0"),
  );

  it("keeps a pair that is repeated or no edge, for the audit to find", async () => {
    const pairs = [
      [0, 0],
      [0, 0],
      [2, 2],
    ];
    expect(await flat(costs, { pairs })).toBe("2 0 0 0 0 0 0 0 0 0 1 0");
  });

  it.each([
    [[1, 2, 4], "counting from 0"],
    [[0, 1.5, 2], "found 1.5"],
    [[0, 1], "a vector of 2"],
    ["col,row\n1,0\n0,1\n", "swap the two"],
    [",x\n1,3\n2,1\n3,2\n", "pass --count-from 1 or --count-from 0"],
    [{ assignment: [0, 1] }, "2 numbers for 3 rows"],
    [{ pairs: [["a", "z"]] }, 'pairs[0][1]: the problem has no column "z"'],
    [{ pairs: [[0, 1, 2]] }, "expected [row, column]"],
    [{ pairs: [], x: [] }, "must be one of"],
  ])("is refused as %j", (answer, message) => expect(flat(costs, answer)).rejects.toThrow(message));

  const square = {
    costs: [
      [1, 2],
      [2, 1],
    ],
  };

  it("may give numbers that are labels", async () => {
    expect(await flat({ ...square, right: ["7", "2"] }, [2, 7])).toBe("0 1 1 0");
    expect(await flat({ ...square, right: ["1", "0"] }, { assignment: ["0", "1"] })).toBe(
      "0 1 1 0",
    );
  });

  it.each([
    "4\n2\n0\n",
    '"","x"\n"1",4\n"2",2\n"3",NA\n',
    "1,4\n2,2\n3,0\n",
    "row,col\n2,2\n1,4\n",
  ])("may count from 1 as %j", async (answer) =>
    expect(await flat(costs, answer, { ...ranges, countFrom: "1" })).toBe(
      "0 0 0 1 0 1 0 0 0 0 0 0",
    ),
  );

  it("is judged by the library too", () => {
    expect(audit(square, Int32Array.of(0, 1)).verdict).toBe("pass");
    expect(audit(square, { assignment: [1, 0] }).verdict).toBe("fail");
  });
});

it.each(["0.25\n0.75\n", ",0\n0,0.25\n1,0.75\n"])(
  "reads the column %j both by row and in the file's order",
  async (text) => {
    const margins = {
      left: [
        [0, 1],
        [0, 1],
      ],
      right: [1],
    };
    const problem = {
      left: 2,
      right: 1,
      edges: [
        [1, 0],
        [0, 0],
      ],
      margins,
    };
    const { form, rivals } = (await answerOf(problem, text)).solution;
    expect([form.how, rivals[0].form.how]).toEqual(["a matrix", expect.stringContaining("edge")]);
    expect(await answerRows(problem, text, { answerAs: "list" })).toEqual([[0.75], [0.25]]);
    expect(await answerRows(problem, text, { answerAs: "matrix" })).toEqual([[0.25], [0.75]]);
  },
);

it.each([
  ["integer", "1,0\n0,1\n"],
  ["integer", "[[1, 0], [0, 12345678901234567890123]]"],
  ["float64", "1,0\n0.0,1\n"],
  ["float64", "[[1.0, 0], [0, 1]]"],
  ["float64", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1e0\n"],
  ["integer", npyOf("|b1", 1)],
  ["integer", npyOf("<i8", 8)],
  ["float16", npyOf("<f2", 2)],
  ["float32", npyOf(">f4", 4)],
  ["float64", npyOf("<f8", 8)],
])("knows that a file's numbers are %s (%#)", async (type, answer) =>
  expect((await answerOf("1,2\n3,5\n", answer)).solution.numberType).toBe(type),
);

/** A 2×2 array of zeros. */
function npyOf(type, itemBytes) {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (2, 2)}`.padEnd(118);
  return Buffer.from(`\x93NUMPY\x01\0\x76\0${header}${"\0".repeat(4 * itemBytes)}`, "latin1");
}

it("counts the lines of cells from where the flag says", async () => {
  const [problem, lines] = ["1.5,2\n3,4\n", "i,j,x\n1,1,7\n"];
  expect(await flat(problem, lines, { countFrom: "1" })).toBe("7 0 0 0");
  expect(await flat(problem, lines, { countFrom: "0" })).toBe("0 0 0 7");
});
