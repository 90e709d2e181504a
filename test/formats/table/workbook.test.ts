// The .xlsx fixtures were written by openpyxl 3.0.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { limitsWith } from "../../../src/model/limits.js";
import { fixture, read, source } from "../support.js";
import { book } from "../workbook/support.js";

const [flows, faults] = [fixture("flows.xlsx"), fixture("faults.xlsx")];

function edited(from, to) {
  const [parts, name] = [unzipSync(flows.bytes), "xl/worksheets/sheet2.xml"];
  const xml = strFromU8(parts[name]);
  expect(xml).toMatch(from);
  return source(zipSync({ ...parts, [name]: strToU8(xml.replace(from, to)) }), "a.xlsx");
}

it("reads the one sheet with numbers, where stored numbers ignore the text's decimal comma", async () => {
  expect(await read(flows)).toMatchObject({
    left: ["Süd", "North"],
    right: ["2019", "2020"],
    matrix: [
      [0.1, 1.234],
      [2.5, null],
    ],
  });
});

it("takes a number as it was typed, not as Excel stores it", async () => {
  expect((await read(edited(">0.1<", ">0.10000000000000001<"))).target[0]).toBe(0.1);
});

it("asks which of several sheets, and takes a name or a number", async () => {
  await expect(read(faults)).rejects.toThrow("pass --sheet Error or --sheet Formula");
  await expect(read(faults, { sheet: "Bad" })).rejects.toThrow('there is no sheet "Bad"');
  for (const sheet of ["Good", "4"])
    expect((await read(faults, { sheet })).target).toEqual([1, 2, 3, 4]);
});

it.each([
  ["Error", 'cell A2: "#DIV/0!" is not a number'],
  ["Formula", 'cell B2: "formula never computed" is not a number'],
  ["Date", 'cell B2: "2024-01-02" is not a number'],
])("does not take the sheet %s's fault for an empty cell", async (sheet, message) => {
  await expect(read(faults, { sheet })).rejects.toThrow(message);
});

it("refuses a workbook that is cut off, too large, or no workbook", async () => {
  await expect(read(source(flows.bytes.subarray(0, 900), "a.xlsx"))).rejects.toThrow(
    "damaged or cut off",
  );
  await expect(read(flows, { limits: limitsWith({ unpackedBytes: 999 }) })).rejects.toThrow(
    "unpacked-bytes",
  );
  await expect(read(edited('<c r="C5"', '<c r="XFD1048576"'))).rejects.toThrow("--limit edges=N");
  await expect(read(edited('<row r="5"', '<row r="99999999999"'))).rejects.toThrow("damaged");
  await expect(read(source(zipSync({ "a.bin": flows.bytes }), "a.zip"))).rejects.toThrow(
    "not an .xlsx workbook",
  );
});

const text = (value) => `<c t="str"><v>${value}</v></c>`;
const iso = (value) => `<c t="d"><v>${value}</v></c>`;
const number = (value) => `<c><v>${value}</v></c>`;
const sheet = (...rows) =>
  source(
    book({ Use: { rows: rows.map((cells) => `<row>${cells.join("")}</row>`).join("") } }),
    "a.xlsx",
  );

it("labels by times that are stored as ISO text", async () => {
  const file = sheet(
    [text("shift"), iso("08:00:00"), iso("T09:30:15")],
    [text("a"), number(1), number(2)],
  );
  expect((await read(file)).right).toEqual(["08:00", "09:30:15"]);
});

it.each(["01:30:00", "PT1H30M"])(
  "says that a table of durations such as %s holds times",
  (time) => {
    const row = (label) => [text(label), iso(time), iso(time)];
    const file = sheet(["from", "p", "q"].map(text), row("a"), row("b"));
    return expect(read(file)).rejects.toThrow(/cell [A-C][23]: .* date or time format/);
  },
);

it("takes a formula's #N/A for no edge, and a corner with % for no comment", async () => {
  const missing = '<c t="e"><f>NA()</f><v>#N/A</v></c>';
  const file = sheet(["% of all", "p", "q"].map(text), [text("a"), missing, number(2)]);
  expect(await read(file)).toMatchObject({ right: ["p", "q"], matrix: [[null, 2]] });
});
