import { expect, it } from "vitest";
import { keepsErrorBound } from "../model/support.js";
import { read, source } from "../formats/support.js";

const holes = "0,2.5\n,1e-400\n";

it.each([
  [
    {},
    [
      [0, 2.5],
      [null, "1e-400"],
    ],
  ],
  [
    { pattern: true },
    [
      [0, 0],
      [null, 0],
    ],
  ],
  [
    { dropZeros: true },
    [
      [null, 2.5],
      [null, "1e-400"],
    ],
  ],
  [
    { dropZeros: true, pattern: true },
    [
      [null, 0],
      [null, 0],
    ],
  ],
  [
    { fill: true },
    [
      [0, 2.5],
      [0, "1e-400"],
    ],
  ],
  [
    { cost: "1/3" },
    [
      [0, -7.5],
      [null, "-3e-400"],
    ],
  ],
])("applies %j", async (flags, matrix) =>
  expect((await read(holes, flags)).matrix).toEqual(matrix),
);

it("fills a sparse problem, and keeps its parallel edges", async () => {
  const sparse = (edges) =>
    source(JSON.stringify({ left: 2, right: 2, edges, target: [5, 6] }), "p.json");
  const simple = await read(
    sparse([
      [1, 0],
      [0, 1],
    ]),
    { fill: true },
  );
  expect([simple.problem.edges, simple.target]).toEqual(["complete", [0, 6, 5, 0]]);
  expect(
    await read(
      sparse([
        [1, 0],
        [1, 0],
      ]),
      { fill: true },
    ),
  ).toMatchObject({
    edges: [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 0],
      [1, 1],
    ],
    target: [0, 0, 5, 6, 0],
  });
});

it("will not fill a huge sparse problem", async () => {
  const huge = source('{"left":100000,"right":100000,"edges":[]}', "p.json");
  await expect(read(huge, { fill: true })).rejects.toThrow("--limit edges=N");
});

it("takes an infinite cost for no edge, even under --fill", async () => {
  const { matrix, notes } = await read("1,inf\n,4\n", { cost: "2", fill: true });
  expect(matrix).toEqual([
    [-0.5, null],
    [0, -2],
  ]);
  expect(notes).toContain("1 infinite cost is no edge");
  await expect(read("1,-inf\n3,4\n", { cost: "2" })).rejects.toThrow("line 1, column 2: -Infinity");
});

it.each(["0.007", "1e-320", "3e310"])("keeps the doubles close under --cost %s", async (cost) => {
  const { target } = (await read("0.1234567890123456789,1e-400,7e400,0,1/3", { cost })).problem;
  expect([0, 1, 2, 3, 4].filter((index) => !keepsErrorBound(target, index))).toEqual([]);
});

it("keeps costs as they are under --cost 0, and negates gains", async () => {
  expect(await read("1,inf\n3,4\n", { cost: "0" })).toMatchObject({ costs: [1, 3, 4] });
  const gains = { maximise: true, cost: "0" };
  expect(await read("1,-inf\n3,4\n", gains)).toMatchObject({ costs: [-1, -3, -4] });
  expect((await read("1,2\n3,4\n", { ...gains, cost: "2" })).target).toEqual([0.5, 1, 1.5, 2]);
  await expect(read("1,inf\n3,4\n", gains)).rejects.toThrow("line 1, column 2: a gain cannot");
});

it("takes a document's costs for costs, to maximise or to regularise", async () => {
  const costs = '{"costs":[[1,2]]}';
  expect((await read(costs, { cost: "0" })).costs).toEqual([1, 2]);
  expect((await read(costs, { maximise: true })).costs).toEqual([-1, -2]);
  expect(await read(costs, { cost: "4" })).toMatchObject({ version: 1, target: [-0.25, -0.5] });
});

it("takes NaN for no edge only under --drop-nan, and then even under --fill", async () => {
  await expect(read("[[NaN,1],[null,2]]")).rejects.toThrow("--drop-nan");
  const { matrix, notes } = await read("[[NaN,1],[null,2]]", { dropNan: true, fill: true });
  expect([matrix.flat(), notes]).toEqual([[null, 1, 0, 2], "in.csv: 1 NaN is no edge"]);
});

it("widens sums and ranges by --sum-slack, after --rescale-margins", async () => {
  const sums = async (flags) =>
    (await read("[[1,2],[3,4]]", { sumSlack: "0.5", ...flags })).margins;
  expect((await sums({ rowSums: "2:3,:1" })).left).toEqual([
    [1.5, 3.5],
    [null, 1.5],
  ]);
  expect((await sums({ rowSums: "4", rescaleMargins: true })).right[0]).toEqual([3.5, 4.5]);
  expect((await sums({ sumSlack: "0" })).left).toEqual([1, 1]);
});

const totalled = ",p,q,Total\na,1,2,3\nb,4,-,4\nTotal,5,2,\n";

it("takes the last row and column for margins under --totals", async () => {
  expect(await read(totalled, { totals: true })).toMatchObject({
    left: ["a", "b"],
    right: ["p", "q"],
    matrix: [
      [1, 2],
      [4, null],
    ],
    margins: { left: [3, 4], right: [5, 2] },
  });
  expect((await read(totalled, { totals: true, rowSums: "6,1" })).margins.left).toEqual([6, 1]);
});

it("points out totals, by their labels or by their sums", async () => {
  expect((await read(totalled.replace(",3", ",30"))).notes).toContain("pass --totals");
  expect((await read("7,2,9\n4,1,5\n11,3,14\n")).notes).toContain("pass --totals");
  expect((await read("7,2,9\n4,1,6\n11,3,14\n")).notes).not.toContain("totals");
  expect((await read(",p,q\na,1,2\nTotal,1,2\n")).notes).toContain("--skip-rows 2-2");
});

it.each([
  [holes, { cost: "-1" }, "--cost: expected a number that is 0 or more"],
  [holes, { sumSlack: "-0.5" }, "--sum-slack: expected a number that is 0 or more"],
  [holes, { maximise: true }, "add --cost 0"],
  [holes, { cost: "1", relative: true }, "holds costs"],
  [holes, { pattern: true, relative: true }, "pass one of them"],
  [holes, { cost: "0", weights: "2" }, "leave out --weights"],
  ['{"matrix":[[1]],"weights":2}', { cost: "0" }, `leave out the problem's "weights"`],
  [holes, { cost: "0", lower: "none" }, "edge 0 (row 0, column 0): the cost may have no lower"],
  [holes, { rowSums: "0:1", rescaleMargins: true }, "not ranges"],
  [holes, { cost: "x" }, "--cost: expected a finite number"],
  [holes, { fill: true, dropZeros: true }, "pass one of them"],
  [holes, { totals: true }, "line 2, column 1: a margin must be a number, but this is empty"],
  ["1.5,2", { totals: true }, "at least 2×2"],
  ["[[1]]", { skipRows: "1" }, "are for tables"],
])("refuses %j with %j", (text, flags, message) =>
  expect(read(text, flags)).rejects.toThrow(message),
);

it.each([
  [",Total,A,B\nTotal,50,15,35\nN,30,10,20\nS,20,5,15\n", 'the row "Total" is labelled so'],
  [",A,B,Total\nN,10,20,30\nS,5,15,20\nE,7,8,15\n", "only the last column is labelled so"],
  [",A,B,C\nN,10,20,1\nS,5,15,2\nTotal,15,35,3\n", "only the last row is labelled so"],
])("--totals takes no line of data for totals (%#)", (text, message) =>
  expect(read(text, { totals: true })).rejects.toThrow(message),
);

it.each([",A,B,Total\nN,1,2,30\nNew,10,20,\n", ",A,B,Total\nN,1,2,30\nDemand,10,25,\n"])(
  "--totals takes a last row that adds up as totals do, or is named as sums are (%#)",
  async (text) => expect((await read(text, { totals: true })).left).toEqual(["N"]),
);

it("refuses a sum of 1.500 beside decimal commas where 1500 fits too", async () => {
  const text = ";A;B\nN;1.000,5;2,5\nS;3,5;1.200,0\n";
  for (const rowSums of [source("1.500\n2.250\n"), source("Region,Sum\nN,1.500\nS,2.250\n")]) {
    await expect(read(text, { rowSums, colSums: "1875" })).rejects.toThrow("could be 1.5 or");
    expect((await read(text, { rowSums, colSums: "1,875; 1,875" })).margins.left).toEqual([
      1.5, 2.25,
    ]);
  }
});

it("--totals takes a line without a label for totals only if its numbers look it", async () => {
  const flags = { totals: true };
  const rows = "A,B,Total\n10,20,30\n5,15,20\n";
  await expect(read(`${rows}7,8,15\n`, flags)).rejects.toThrow("only the last column is labelled");
  await expect(read("N,10,20,1\nS,5,15,2\nTotal,15,35,3\n", flags)).rejects.toThrow(
    "only the last row is labelled",
  );
  for (const last of ["15,35,50", "7,8,", "7,8,50"]) {
    expect((await read(rows + last, flags)).margins.left).toEqual([30, 20]);
  }
});
