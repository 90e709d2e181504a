import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { sheetToRead } from "../../../src/formats/workbook/index.js";
import { book, opened } from "./support.js";

const numbers = "<row><c><v>1</v></c></row>";
const words = '<row><c t="str"><v>Notes</v></c></row>';
const hidden = { rows: numbers, state: "veryHidden" };
const chosen = (sheets, sheet, role = "problem") =>
  sheetToRead(opened(book(sheets)), { sheet, role })?.name;

it("lists the sheets of cells, and no chart", () => {
  expect(
    opened(book({ Chart: { kind: "chartsheet" }, "R&amp;D": numbers, Lookup: hidden })).sheets,
  ).toEqual([
    { name: "R&D", hidden: false },
    { name: "Lookup", hidden: true },
  ]);
});

it("takes the one sheet with numbers, and a hidden one only if it is named or alone", () => {
  const sheets = { Notes: words, Lookup: hidden, Data: numbers };
  expect([undefined, "Lookup", "2", "data"].map((name) => chosen(sheets, name))).toEqual([
    "Data",
    "Lookup",
    "Lookup",
    "Data",
  ]);
  expect(chosen({ Notes: words, Lookup: hidden })).toBe("Lookup");
  expect(chosen({ Notes: words })).toBeUndefined();
});

it("does not pass over a sheet whose numbers were never computed", () => {
  expect(() => chosen({ Old: numbers, New: "<row><c><f>1</f></c></row>" })).toThrow(
    "--sheet Old or --sheet New",
  );
});

it("holds a name to the problem's file, and lets it only settle a choice in another", () => {
  expect(() => chosen({ Data: numbers }, "2019")).toThrow('there is no sheet "2019"');
  expect(chosen({ 2019: words, Data: numbers }, "2019", "solution")).toBe("Data");
  expect(chosen({ 2019: numbers, Data: numbers }, "2019", "solution")).toBe("2019");
});

it("reads a named sheet beside a damaged one", () => {
  const sheets = { Broken: "<row>", Data: numbers };
  expect(chosen(sheets, "Data")).toBe("Data");
  expect(() => chosen(sheets)).toThrow('sheet "Broken": the file is damaged');
});

it.each([
  ["content.xml", "an OpenDocument file"],
  ["xl/workbook.bin", "a binary .xlsb"],
  ["table.csv", "a zip archive but not"],
])("says what an archive with %s is", (name, message) => {
  expect(() => opened(zipSync({ [name]: strToU8("1") }))).toThrow(message);
});
