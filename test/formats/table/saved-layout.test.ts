import { expect, it } from "vitest";
import { opened } from "../../../src/formats/contents.js";
import { readingOf } from "../../../src/formats/named.js";
import { readProblemFile } from "../../../src/formats/problem-file.js";
import { fixture, read, source } from "../support.js";

const fileOf = (layout) => source(JSON.stringify(layout), "layout.json");
const saved = async (file, flags = {}) =>
  readProblemFile(await opened(file), readingOf(flags, "problem")).layout();
const stated = async (...given) => ({ ...(await read(...given)), problem: 0, notes: 0 });

it.each([
  ["Flows\n,,Home,\nCode,Name,p,q\n,,(t),(t)\nA,Jam,1,2\nB,Tea,3,4\nSource: me,,,\n", {}],
  ["plant,North,South\n11,50,11\n25,31,75\n", { labels: true }],
  ['"p" "q"\n"a b" 1 2\n"c" 3 4\n', {}],
  ["        p  q\nNew York  1  2\nb  3  4\n", {}],
  ["sep=;\n;p;;q;Remarks\na;1.500;;2;checked\n\nb;3;;4;\n", { decimal: "," }],
  [",p,q,Total\na,1,2,3\nmemo,9,9,9\nTotal,1,2,3\n", { totals: true, skipRows: "memo" }],
  [",a,b\na,7\nb,2,4\n", { mirror: true }],
  [",year,from,to,t\n0,2024,a,p,1\n1,2024,a,q,2\n2,2024,b,p,3\n", { long: true }],
  ["1,2\n2,1\n", { long: true, pattern: true }],
  [{ ...source("x,9,9,9\ny,1.5,2,9\nz,3,4,9\nw,9,9,9\n"), part: "B2:C3" }, {}],
  [fixture("faults.xlsx"), { sheet: "Good" }],
])("reads by a saved layout what the flags and the guess read (%#)", async (given, flags) => {
  const file = given.bytes ? given : source(given);
  const layout = fileOf(await saved(file, flags));
  const again = await stated({ ...file, part: undefined }, { layout, pattern: flags.pattern });
  expect(again).toEqual(await stated(file, flags));
});

it("names rows and columns as a spreadsheet does, and leaves the last rows open", async () => {
  const layout = await saved(source("Flows\n,p,q\na,1,2\nb,3,4\n"));
  expect(layout).toMatchObject({ headerRows: "2", labelColumns: "A", rows: "3-", columns: "B-C" });
  const longer = await read("Flows\n,p,q\na,1,2\nb,3,4\nc,5,6\n\n", { layout: fileOf(layout) });
  expect(longer.left).toEqual(["a", "b", "c"]);
});

it("follows a layout that no guess would give, and says what it left out", async () => {
  const layout = fileOf({ labelColumns: "B", rows: "1,3", columns: "A" });
  const { left, target, notes } = await read("2019,7,x\n2020,8,y\n2021,9,z\n", { layout });
  expect([left, target]).toEqual([
    ["7", "9"],
    [2019, 2021],
  ]);
  expect(notes).toContain("skipped 1 line outside the layout, cells on its right");
});

const plain = { rows: "1-2", columns: "A-B" };

it.each([
  [[1], {}, 'a JSON object with "rows" and "columns"'],
  [{ ...plain, header: "1" }, {}, '"header" is no key of a layout'],
  [{ ...plain, rows: 2 }, {}, '"rows" must be in quotes'],
  [{ ...plain, decimal: ";" }, {}, '"decimal" must be'],
  [{ ...plain, rows: "2-1" }, {}, 'write a list such as "2-9,11"'],
  [{ ...plain, columns: "1-2" }, {}, 'write a list such as "B-F,H"'],
  [{ ...plain, rows: "1-999999999" }, {}, "the file has 2 rows"],
  [{ ...plain, rows: "1,1-2" }, {}, "repeats a place"],
  [{ ...plain, rows: "" }, {}, "name no cell"],
  [{ ...plain, columns: "A-C" }, {}, "line 1 has 2 cells, but the layout needs 3"],
  [{ ...plain, headerRows: "1" }, {}, "overlap"],
  [{ ...plain, labelColumns: "C-ZZZZ" }, {}, "over 16 levels"],
  [{ ...plain, long: true }, {}, 'takes two "labelColumns"'],
  [plain, { header: false }, "and so does --no-header"],
  [{ ...plain, totals: false }, { totals: true }, "and so does --totals"],
])("refuses the layout %j under %j", (layout, flags, message) =>
  expect(read("1,2\n3,4\n", { ...flags, layout: fileOf(layout) })).rejects.toThrow(message),
);

it.each([
  [source("[[1, 2], [3, 4]]", "a.json"), "--layout is for tables"],
  [{ ...source("1,2\n3,4\n"), part: "A1:B2" }, "leave out the range"],
])("refuses a layout for what it cannot describe (%#)", (file, message) =>
  expect(read(file, { layout: fileOf(plain) })).rejects.toThrow(message),
);
