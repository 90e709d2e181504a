import { expect, it } from "vitest";
import { dateText, isDateFormat } from "../../../src/formats/workbook/dates.js";
import { rowOf } from "./support.js";

it.each([
  "yyyymmdd",
  "yyyymm",
  "MMM\\-YY",
  "[$-407]d/\\ mmm;@",
  "[h]:mm:ss.00",
  '"Q1 "yyyy',
  "[ss].0",
])("takes %s for a date", (code) => expect(isDateFormat(code)).toBe(true));

it.each([
  "General",
  "@",
  "0.00E+00",
  "_-* #,##0\\ _D_M_-",
  '0" days"',
  "[Red]0",
  "#,##0 USD",
  "[$SEK]",
  '"yes"',
])("takes %s for a number", (code) => expect(isDateFormat(code)).toBe(false));

it.each([
  [1, false, "1900-01-01"],
  [61, false, "1900-03-01"],
  [45292.75, false, "2024-01-01T18:00:00.000Z"],
  [43830, true, "2024-01-01"],
  [0.5, false, "12:00:00"],
  [1e300, false, "date"],
])("spells day %d", (days, from1904, text) => expect(dateText(days, from1904)).toBe(text));

it("knows a date by its cell's own style, in the workbook's own system", () => {
  const styles =
    '<numFmts><numFmt numFmtId="164" formatCode="yyyymm"/><numFmt numFmtId="15" formatCode="0"/></numFmts>' +
    '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
    '<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="15"/></cellXfs>' +
    '<dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs>';
  const cells = [0, 1, 2, 3].map((style) => `<c s="${style}"><v>43830</v></c>`).join("");
  const settings = '<workbookPr date1904="true"/>';
  expect(rowOf(cells, { styles, settings })).toEqual([
    "43830",
    "2024-01-01",
    "2024-01-01",
    "43830",
  ]);
  expect(rowOf(cells, { styles })[1]).toBe("2019-12-31");
});
