import { expect, it } from "vitest";
import { opened, readContents } from "../../../src/formats/contents.js";
import { readSolution } from "../../../src/formats/index.js";
import { partOf } from "../../../src/formats/table/part.js";
import { defaultLimits } from "../../../src/model/limits.js";
import { entries } from "../../model/support.js";
import { fixture, read, source } from "../support.js";

const text = 'junk,"two\nlines",1\nx,9,9,9\ny,1.5,2,9\nz,3,4,9\n';
const within = (part, file = source(text)) => ({ ...file, part });

it.each(["B3:C4", "b3:c", "$B$3:$C$99"])(
  "reads the range %s, as a spreadsheet counts it",
  async (part) => {
    expect((await read(within(part))).matrix).toEqual([
      [1.5, 2],
      [3, 4],
    ]);
  },
);

it.each([
  ["Q1", { sheet: "Q1" }],
  ["Wow!", { sheet: "Wow!" }],
  ["'It''s'!B2", { sheet: "It's", range: { top: 1, left: 1, bottom: 1, right: 1 } }],
  ["AA:AB", { range: { top: 0, left: 26, bottom: Infinity, right: 27 } }],
])("takes %s apart", (part, parts) => expect(partOf(part)).toEqual(parts));

it("takes a sheet and a range of a workbook, for margins too", async () => {
  const book = fixture("faults.xlsx");
  const { target, margins } = await read(within("Good", book), {
    rowSums: within("Good!B1:B2", book),
  });
  expect([target, margins.left]).toEqual([
    [1, 2, 3, 4],
    [2, 4],
  ]);
  await expect(read(within("Error!A2:B2", book))).rejects.toThrow("A2");
});

it.each([
  [within("C4:B3"), "the wrong way round"],
  [within("B0:C3"), "is no range"],
  [within("B9:C10"), "there are only 4 rows"],
  [within("Sheet1"), "only a workbook has sheets"],
  [within("A1:B2", source("[[1]]", "a.json")), "is for tables"],
  [within("A2:C4", source("t\n1.5,2,3\n4,5,6\n7,8,x\n")), "line 4, column 3"],
])("refuses a bad part %#", (file, message) => expect(read(file)).rejects.toThrow(message));

it("names the range of each reading, where an answer has two", async () => {
  const answer = source("0,0,1\n0,1,1\n1,2,3\n");
  const { problem } = await read("1.5,2\n3,4");
  const x = async (file) => entries((await readSolution(file, problem, { totals: true })).x);
  await expect(x(answer)).rejects.toThrow("#B2:C3 for the first, or in #A1:B2 for the second");
  expect(await x(within("A1:B2", answer))).toEqual(["0", "0", "0", "1"]);
  expect(await x(source("1,1,2\n1,5,6\n2,6,8\n"))).toEqual(["1", "1", "1", "5"]);
});

it("tells what each cell was taken for, and how the file was written", async () => {
  const file = source("\ufeffFlows\nTown;p;q;Total\na;1,5;2;3,5\nTotal;1,5;2;3,5\n");
  const reading = {
    role: "problem",
    limits: defaultLimits,
    onNote: () => 0,
    totals: true,
    skipCols: "q",
  };
  const { preview, dialect } = readContents(await opened(file), reading);
  const roles = (row) => [0, 1, 2, 3].map((column) => preview.cell(row, column).role).join(" ");
  expect([0, 1, 2, 3].map(roles)).toEqual([
    "outside outside outside outside",
    "corner label skipped label",
    "label number skipped total",
    "label total skipped total",
  ]);
  expect(dialect).toMatchObject({ delimiter: ";", decimal: ",", bom: true, corner: ["Town"] });
});
