import { describe, expect, it } from "vitest";
import { uncomputedFormula } from "../../../src/formats/table/cells.js";
import { limitsWith } from "../../../src/model/limits.js";
import { book, cellsOf, opened, rowOf } from "./support.js";

const asksToCompute = { settings: '<calcPr fullCalcOnLoad="1"/>' };

it("tells stored numbers from text, and takes a number as it was typed", () => {
  const rows =
    '<row><c><v>0.10000000000000001</v></c><c t="str"><v>007</v></c><c><v>1E+3</v></c></row>';
  expect(opened(book({ Data: rows })).read(0).rows).toEqual([
    { line: 1, cells: ["0.1", "007", "1000"], typed: [true, false, true] },
  ]);
});

it("places cells with and without addresses, in any order, and keeps merged ranges", () => {
  const rows =
    '<row r="9"><c r="B9"><v>1</v></c><c/><c><v>2</v></c></row><row><c><v>3</v></c></row><row r="2"><c r="AA2"><v>4</v></c></row>';
  const after = '<mergeCells><mergeCell ref="B9:C10"/></mergeCells>';
  expect(opened(book({ Data: { rows, after } })).read(0)).toMatchObject({
    rows: [
      { line: 2, cells: [...Array(26).fill(""), "4"] },
      { line: 9, cells: ["", "1", "", "2"] },
      { line: 10, cells: ["3"] },
    ],
    width: 27,
    merged: [{ top: 8, left: 1, bottom: 9, right: 2 }],
  });
});

it.each([
  ['<c t="inlineStr"><is><t><![CDATA[5.5 &amp; <b>]]></t></is></c>', "5.5 &amp; <b>"],
  ["<c><v>1<!-- and -->2<![CDATA[.5]]></v></c>", "12.5"],
  ['<c t="inlineStr"><is><r><t>a</t></r> <r><t>&#x1F600;&#233;&lt;</t></r></is></c>', "a😀é<"],
  ['<c t="s"><v>1</v></c>', "東京\rx_x0041_"],
  ['<c t="s"><v>2</v></c>', "#DAMAGED!"],
  ['<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"],
  ['<c t="e"/>', "#ERROR!"],
  ['<c t="b"><v>1</v></c>', "true"],
  ['<c t="d"><v>2024-03-01T00:00:00</v></c>', "2024-03-01"],
  ["<c><v>0x10</v></c>", "0x10"],
])("reads %s", (cell, text) => {
  const strings = "<si/><si><t>東京_x000D_x_x005F_x0041_</t><rPh><t>トウキョウ</t></rPh></si>";
  expect(rowOf(cell, { strings })).toEqual([text]);
});

it.each([
  ["prefixes", (xml) => xml.replace(/<(\/?)/g, "<$1x:")],
  ["line breaks", (xml) => xml.replaceAll("><", ">\r\n  <")],
  ["UTF-16", (xml) => new Uint8Array(Buffer.from(`\ufeff${xml}`, "utf16le"))],
  ["big-endian UTF-16", (xml) => new Uint8Array(Buffer.from(`\ufeff${xml}`, "utf16le").swap16())],
])("reads the same cells through %s", (_, edit) => {
  const cells = `<c t='inlineStr'><is><t>é</t></is></c><c><f>1</f></c><c><v>2</v></c>`;
  expect(rowOf(cells, { edit })).toEqual(["é", uncomputedFormula, "2"]);
});

it("gives a header without addresses the corner that it left out", () => {
  const word = (text) => `<c t="str"><v>${text}</v></c>`;
  const body = `<row>${word("a")}<c><v>1</v></c><c><v>2</v></c></row>`;
  const headerOf = (cells) => cellsOf(book({ Data: `<row>${cells}</row>${body}` }))[0];
  expect(headerOf(word("p") + word("q"))).toEqual(["", "p", "q"]);
  expect(headerOf(`${word("p")}${word("q")}<c/>`)).toEqual(["p", "q"]);
  expect(headerOf(`<c r="A1" t="str"><v>p</v></c>${word("q")}`)).toEqual(["p", "q"]);
});

describe("a formula", () => {
  it.each([
    ["<c><f>A1</f></c>"],
    ["<c><f>A1</f><v/></c>"],
    ['<c t="str"><f>A1</f></c>'],
    ['<c><f t="shared" si="0"/></c>'],
    ["<c><f>A1</f><v>0</v></c>", asksToCompute],
    ['<c t="str"><f>A1</f><v></v></c>', asksToCompute],
  ])("was never computed in %s", (cell, options) => {
    expect(rowOf(cell, options)).toEqual([uncomputedFormula]);
  });

  it("has the value that was stored with it", () => {
    expect(rowOf('<c t="str"><f>""</f><v></v></c><c><f>A1</f><v>0</v></c>')).toEqual(["", "0"]);
    expect(rowOf("<c><f>A1</f><v>7</v></c><c><v>0</v></c>", asksToCompute)).toEqual(["7", "0"]);
  });

  it("leaves its whole array uncomputed", () => {
    const rows = '<row><c><f t="array" ref="A1:B2">X</f><v>0</v></c><c><v>0</v></c></row>';
    expect(cellsOf(book({ Data: rows }, asksToCompute)).flat()).toEqual(
      Array(4).fill(uncomputedFormula),
    );
  });
});

it.each([
  ['<row><c r="XFE1"/></row>', 'there is no cell "XFE1"'],
  ['<row r="1048577"/>', "there is no cell"],
  ['<row><c r="XFD1"/><c><v>1</v></c></row>', "runs past its last cell"],
  ['<row><c><v>1</v></c><c r="A1"><v>2</v></c></row>', "two cells A1"],
  ["<row><c><v>1</v></row>", "not sound XML"],
  ["<row><c t=s><v>1</v></c></row>", "not sound XML"],
  ["<a>".repeat(200), "nested too deeply"],
])("refuses the damaged sheet %#", (rows, message) => {
  expect(() => cellsOf(book({ Data: rows }))).toThrow(message);
});

it.each([
  '<row><c><f t="array" ref="A1:XFD1048576">X</f></c></row>',
  Array.from({ length: 99 }, (_, row) => `<row><c r="XFD${row + 1}"><v>1</v></c></row>`).join(""),
])("holds few bytes that span many cells to the limit %#", (rows) => {
  expect(() => opened(book({ Data: rows }), limitsWith({ edges: 9 })).read(0)).toThrow(
    "--limit edges=N",
  );
});
