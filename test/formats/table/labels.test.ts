import { expect, it } from "vitest";
import { read, source } from "../support.js";
import { book } from "../workbook/support.js";

const table = (text, flags = {}) => read(text.replaceAll("¶", "\n"), flags);
const [ab, pq] = [
  ["a", "b"],
  ["p", "q"],
];
const sexes = ["men | 2019", "men | 2020", "women | 2019", "women | 2020"];

it.each([
  [
    "codes beside names",
    ",Kind,P1,P2¶Code,Name,Jam,Tea¶01,Shop,1,2¶02,Cafe,3,4",
    ["01 | Shop", "02 | Cafe"],
    ["P1 | Jam", "P2 | Tea"],
  ],
  ["a column of units", "Fuel,Unit,p,q¶Coal,kt,1,2¶Gas,TJ,3,4", ["Coal | kt", "Gas | TJ"], pq],
  [
    "groups of rows",
    ",,p¶Food,Jam,1¶,Egg,2¶Drink,Tea,3¶,Total,4",
    ["Food | Jam", "Food | Egg", "Drink | Tea", "Total"],
    ["p"],
  ],
  ["groups of columns", ",men,,women,¶,2019,2020,2019,2020¶a,1,2,3,4¶b,,,,NA", ab, sexes],
  [
    "pandas' unstacked table",
    "sex,men,men,women,women¶year,2019,2020,2019,2020¶site,,,,¶a,1,2,3,4",
    ["a"],
    sexes,
  ],
  [
    "pandas' unstacked values, whose level has no name",
    ",men,men,women,women¶year,2019,2020,2019,2020¶site,,,,¶a,1,2,3,4",
    ["a"],
    sexes,
  ],
  ["one unstacked value", ",v,v¶year,2019,2020¶site,,¶a,1,2¶b,3,4", ab, ["v | 2019", "v | 2020"]],
  [
    "an index of which one level has a name",
    ",,v,v¶,,p,q¶,size,,¶a,big,1,2¶a,small,3,4",
    ["a | big", "a | small"],
    ["v | p", "v | q"],
  ],
  ["pandas' index of numbers", ",,0,1¶0,0,1,2¶0,1,3,4", ["0 | 0", "0 | 1"], ["0", "1"]],
  ["years beside names", "site,year,p,q¶a,2019,1,2¶a,2020,3,4", ["a | 2019", "a | 2020"], pq],
  ["one year under names", ",p,q¶Period,2019,2019¶a,1,2¶b,3,4", ab, ["p | 2019", "q | 2019"]],
  [
    "a declared corner",
    ",,7,7¶,row\\column,8,9¶5,5,1,2¶5,6,3,4",
    ["5 | 5", "5 | 6"],
    ["7 | 8", "7 | 9"],
  ],
  ["numbered districts", "district,p,q¶4107,1,2¶4101,3,4", ["4107", "4101"], pq],
])("reads the labels of %s", async (_, text, left, right) => {
  expect(await table(text, { long: false })).toMatchObject({ left, right, target: [1, 2, 3, 4] });
});

it("asks about pandas' index under a header of codes, whatever cells are empty", () =>
  expect(table(",11,25¶0,,7¶1,5,¶2,4,9")).rejects.toThrow(
    "pass --header --labels or --no-header --no-labels",
  ));

it("asks about numbers that could be ids", async () => {
  const text = "unit,p,q¶4101,1,2¶4107,3,4¶4230,5,6";
  await expect(table(text)).rejects.toThrow("pass --labels or --no-labels");
  expect((await table(text, { labels: true })).right).toEqual(pq);
});

it.each([
  [",p,q¶a,x,2¶b,x,4", 'line 2, column 2: "x"'],
  [",p,q¶a,1 kg,2¶b,3 kg,4", 'line 2, column 2: "1 kg"'],
  ["p,q,r¶,#REF!,5¶1,2,3", 'line 2, column 2: "#REF!"'],
])("takes no spoilt numbers for a level: %s", (text, message) =>
  expect(table(text)).rejects.toThrow(message),
);

const coded = "code,name,p,q¶A,Jam,1,2¶B,Tea,3,4";

it("counts the skip flags among the numbers, unless they name the further levels", async () => {
  expect(await table(coded, { skipCols: "2", skipRows: "Tea" })).toMatchObject({
    left: ["A | Jam"],
    right: ["p"],
  });
  for (const skipCols of ["1", "name"])
    expect(await table(coded, { skipCols })).toMatchObject({ left: ["A", "B"], right: pq });
});

it("counts rows in a message as the flag does, after others were skipped", async () => {
  const text = ",p,q¶memo,9,9¶a,1,2¶b,3,4¶Total,4,6";
  expect((await table(text, { skipRows: "1" })).notes).toContain("--skip-rows 1,4-4 leaves it out");
  expect((await table(text, { skipRows: "1,4-4" })).left).toEqual(ab);
});

it.each([
  ",p,flag,q¶a,1,old,2¶b,3,new,4",
  "code,name,flag,p,q¶A,Jam,7,1,2¶B,Tea,?,3,4",
  ",p,q¶a,1,2¶memo,see,below¶b,3,4¶tax,none yet,",
  "name,rank,short,p,q¶Alpha,1,Al,1,2¶Beta,2,Be,3,4",
  ",p,q¶a,1,2¶b,3,4¶¶Next year¶,p,q¶a,5,6",
  ",p,q¶a,1,2¶b,3,4¶,,¶,p,q¶a,5,6",
])("names a cure for %s that works at the first try", async (lines) => {
  const text = lines.replaceAll("¶", "\n");
  const { message } = await read(text).catch((error) => error);
  const cures = {
    part: /#(\w+:\w+)/,
    skipCols: /--skip-cols (\S+)/,
    skipRows: /--skip-rows ([\d,-]+\d)/,
  };
  const targets = Object.entries(cures)
    .filter(([, form]) => form.test(message))
    .map(([key, form]) => ({ [key]: form.exec(message)[1] }))
    .map(async (cure) => (await read({ ...source(text), part: cure.part }, cure)).target);
  // Each cure that is named gives a table, and one of them the table that was meant.
  expect(await Promise.all(targets)).toContainEqual([1, 2, 3, 4]);
});

it.each(["B,20¶A,10", "Tea,20¶Jam,10", "B,Tee,20¶A,Jam,10", "name,2024¶tea,20¶jam,10¶Total,30"])(
  "matches the margins %s on a level",
  async (sums) => {
    const rowSums = source(sums.replaceAll("¶", "\n"));
    expect((await table(coded, { rowSums })).margins.left).toEqual([10, 20]);
  },
);

it("refuses margins whose levels disagree", () =>
  expect(table(coded, { rowSums: source("A,Tea,1\nB,Jam,2\n") })).rejects.toThrow(
    "by one level of its label",
  ));

it.each([
  ",,1,1,2,2¶,,10,20,10,20¶1,10,1,2,3,4¶1,20,5,6,7,8",
  "grp,,1,1,2,2¶sub,,10,20,10,20¶site,kind,,,,¶1,10,1,2,3,4¶1,20,5,6,7,8",
  ",grp,1,,2,¶,sub,10,20,10,20¶site,kind,,,,¶1,10,1,2,3,4¶,20,5,6,7,8",
])("reads pandas' levels of numbers on both sides: %s", async (text) => {
  const { left, right } = await table(text);
  expect([left, right]).toEqual([
    ["1 | 10", "1 | 20"],
    ["1 | 10", "1 | 20", "2 | 10", "2 | 20"],
  ]);
});

it("takes columns that run through every combination for levels", async () => {
  const { left } = await table("farm,plot,p,q¶1,7,1,2¶1,8,3,4¶2,7,5,6¶2,8,7,8");
  expect(left).toEqual(["1 | 7", "1 | 8", "2 | 7", "2 | 8"]);
});

it.each([
  ["a,1,1¶b,0,1¶c,,¶d,5,6", 4],
  [",1,1¶,0,1¶5,2,3¶6,4,4", 4],
  [",,3¶1,2,5¶1,4,6", 3],
])("takes no sparse rows for pandas' levels: %s", async (text, rows) =>
  expect((await table(text)).problem.left.count).toBe(rows),
);

const cell = (text) =>
  isNaN(text) ? `<c t="str"><v>${text}</v></c>` : text ? `<c><v>${text}</v></c>` : "<c/>";
const rowsOf = (lines) =>
  lines.map((line) => `<row>${line.split(",").map(cell).join("")}</row>`).join("");

it("spreads a merged cell over its own columns alone", async () => {
  const rows = rowsOf(["Good,Home,,,Abroad", ",Jam,Tea,Other,Jam", "a,,,,", "b,1,2,3,4"]);
  const after = '<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:C1"/></mergeCells>';
  const { left, right } = await read(source(book({ Use: { rows, after } }), "use.xlsx"));
  expect([left, right]).toEqual([ab, ["Home | Jam", "Home | Tea", "Other", "Abroad | Jam"]]);
});

it("reads pandas' sheet of one unstacked value, which is one merged cell", async () => {
  const rows = rowsOf([",v,", "year,2019,2020", "site,,", "a,1,2", "b,3,4"]);
  const after = '<mergeCells><mergeCell ref="B1:C1"/></mergeCells>';
  const { left, right } = await read(source(book({ Use: { rows, after } }), "use.xlsx"));
  expect([left, right]).toEqual([ab, ["v | 2019", "v | 2020"]]);
});

it("skips a line of units that are dashes and blanks", async () =>
  expect((await table("Site,p,q,r¶,-,-,¶a,1,2,3¶b,4,5,6")).left).toEqual(ab));

it("takes a first row of 2000 in every column for amounts", async () =>
  expect(await table("Site,p,q¶a,2000,2000¶b,3,4")).toMatchObject({ left: ab, right: pq }));

it("counts a skip flag among the numbers where the first levels are codes", async () => {
  const text = ",Kind,11,22,¶Code,Name,Jam,Tea,Total¶11,Jam,1,2,3¶22,Tea,3,4,7";
  expect((await table(text, { skipCols: "1-1" })).target).toEqual([2, 3, 4, 7]);
  expect((await table(text, { skipRows: "1-1", skipCols: "1-1" })).target).toEqual([4, 7]);
});
