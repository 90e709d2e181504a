import { expect, it } from "vitest";
import { writeMatrix } from "../../../src/formats/index.js";
import { sheetToRead } from "../../../src/formats/workbook/index.js";
import { parseNumber } from "../../../src/model/number-text.js";
import { problemFromDocument } from "../../../src/model/problem-document.js";
import { bytesOf } from "../support.js";
import { cellsOf, opened } from "../workbook/support.js";

function saved(document, entries, extras) {
  const values = Object.values(entries).map((text) => parseNumber(text, ""));
  const x = { edges: Object.keys(entries).map(Number), values };
  return bytesOf(writeMatrix(problemFromDocument(document), x, "xlsx", undefined, extras));
}

const free = [null, null];

it("has labels as text, numbers as numbers, empty cells, and totals that are summed exactly", () => {
  const document = {
    left: ["007", "=A1"],
    right: ["2024", "1e5", "a<b>\n&_x0041_\x07😀"],
    matrix: [
      [1, 1, null],
      [null, 1, 1],
    ],
    margins: { left: [free, 3], right: [free, free, 3] },
  };
  const { rows } = opened(saved(document, { 0: "0.1", 1: "0.2", 3: "3" })).read(0);
  expect(rows.map(({ cells }) => cells)).toEqual([
    ["row\\column", ...document.right, "Total"],
    ["007", "0.1", "0.2", "", "0.3"],
    ["=A1", "", "0", "3", "3"],
    ["Total", "0.1", "0.2", "3", "3.3"],
  ]);
  expect(rows.map(({ typed }) => typed.map(Number).join(""))).toEqual([
    "00000",
    "01101",
    "00111",
    "01111",
  ]);
});

it("gives each level of the labels a line of its own", () => {
  const document = { left: ["East | farm"], right: ["Home | food | raw"], matrix: [[1]] };
  expect(cellsOf(saved(document, { 0: "1" }))).toEqual([
    ["", "", "Home", "Total"],
    ["", "", "food"],
    ["", "", "raw"],
    ["East", "farm", "1", "1"],
    ["Total", "", "1", "1"],
  ]);
});

it("writes 0 in a cell that has no edge but was not empty", () => {
  const isBlank = (_, column) => column === 1;
  expect(cellsOf(saved([[null, null, 1]], { 0: "1" }, { isBlank }))[1]).toEqual([
    "0",
    "0",
    "",
    "1",
    "1",
  ]);
});

it("says what was solved on a sheet that no reader takes for the table", () => {
  const bytes = saved([[1]], { 0: "1" }, { about: ["VERIFIED", "distance\t0.5"] });
  expect(cellsOf(bytes, 1)).toEqual([["VERIFIED"], ["distance", "0.5"]]);
  expect(sheetToRead(opened(bytes), { role: "solution" }).name).toBe("Table");
});

it("refuses at once what no spreadsheet could open", () => {
  const refusal = (document) => () =>
    writeMatrix(problemFromDocument(document), { edges: [], values: [] }, "xlsx");
  expect(refusal({ left: 1, right: 16_383, edges: [] })).toThrow("too large for a workbook");
  expect(refusal({ left: ["a".repeat(32_768)], matrix: [[1]] })).toThrow("a label is longer");
});
