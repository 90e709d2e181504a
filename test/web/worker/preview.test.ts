import { expect, test } from "vitest";
import { linesOf, preview, spendingBook, workbook } from "../support.js";

const data = new File([spendingBook()], "spending.xlsx");

test("a workbook opens on its first table, with titles, labels and totals marked", async () => {
  const { sheets, suggestions, layout } = await preview({ problem: data });
  expect(sheets.problem).toEqual({
    names: ["Contents", "Use 2023", "Rows 2024", "Columns 2024"],
    chosen: "Use 2023",
  });
  expect(suggestions).toEqual({ totals: true, goal: "proportion" });
  const marks = layout.rows.map(
    ({ name, line, cells }) => `${name} ${line ?? cells.map(({ kind }) => kind[0]).join("")}`,
  );
  expect(marks).toEqual([
    "1 Table 2. Spending by product, 2023",
    ...["3 cllllll", "4 cllllll", "5 lnnnnnt", "6 lnnnnnt", "7 lnnnnnt", "8 lnnnnnt", "9 ltttttt"],
    "11 Source: made up.",
  ]);
});

test("an answer of the user's stands against the suggestion", async () => {
  const { summaries } = await preview({ problem: data }, {}, { unanswered: ["goal"] });
  expect(summaries.problem).toBe("5 rows and 6 columns.");
  expect(summaries.rowSums).toMatch(/^None given/);
});

test("totals from other sheets are added up beside the cells, and a disagreement is named", async () => {
  const { summaries, fault } = await preview({
    problem: data,
    rowSums: { data, sheet: "Rows 2024" },
  });
  expect(summaries.rowSums.replaceAll("\u202f", "")).toBe(
    "4 totals, together 2150000; the cells make 1981902.",
  );
  expect(fault).toMatchObject({ role: "colSums", text: expect.stringContaining("168098 less") });
});

test("a sheet that is refused is still shown, and a range cures it", async () => {
  const rows = [
    ["", "p", "q"],
    ["a", 1, 2],
    ["b", "see below", 4],
    ["c", 5, 6],
  ];
  const data = new File([workbook({ "It's!A1": rows, Other: [] })], "odd.xlsx");
  const { fault, layout } = await preview({ problem: data });
  expect(fault).toMatchObject({ role: "problem", text: expect.stringContaining("cell B3") });
  expect(linesOf(layout)[2]).toEqual(["b", "see below", "4"]);
  const cured = await preview({ problem: { data, range: "C2:C4" } });
  expect([cured.layout.columns, linesOf(cured.cells)]).toEqual([["C"], [["2"], ["4"], ["6"]]]);
});

test("a long table shows its first and its last rows", async () => {
  const problem = Array.from({ length: 500 }, (_, row) => `r${row},${row},1\n`).join("");
  const { layout, cells } = await preview({ problem: `,p,q\n${problem}` });
  expect(layout.rows.length).toBeLessThan(130);
  expect(linesOf(layout).at(-1)).toEqual(["r499", "499", "1"]);
  expect(cells.remark).toBe("The first 120 of 500 rows are shown.");
});

test("nothing is suggested for a document, which states its own problem", async () => {
  const { suggestions, isDocument, cells } = await preview({ problem: "[[1, null], [2, 3]]" });
  expect([suggestions, isDocument]).toEqual([{}, true]);
  expect(linesOf(cells)).toEqual([
    ["1", ""],
    ["2", "3"],
  ]);
});

test("a limit that is half typed says nothing of the sheets, so their choice stands", async () => {
  const { sheets, fault } = await preview({ problem: data }, { limit: "edg" });
  expect([sheets, fault.text]).toEqual([undefined, expect.stringContaining("NAME=VALUE")]);
  expect((await preview({ problem: "1,2\n3,4\n" })).sheets).toEqual({});
});
