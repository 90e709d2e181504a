import { expect, it } from "vitest";
import { readSolution } from "../../../../src/formats/index.js";
import { entries } from "../../../model/support.js";
import { read, source } from "../../support.js";

const file = (text) => source(text.replaceAll("|", "\n"));
const long = [
  "O,D,Ton|10,10,4|10,2,3|2,10,2|2,2,1",
  "2 2 1|2 10 2|10 2 3|10 10 4",
  ",O,D,Ton|0,2,2,1|1,2,10,2|2,10,2,3|3,10,10,4",
  ",,0|2,2,1|2,10,2|10,2,3|10,10,4",
  "year,from,to,t|2024,2,2,1|2024,2,10,2|2024,10,2,3|2024,10,10,4",
  "2.0e+00 2.0e+00 1|2.0e+00 1.0e+01 2|1.0e+01 2.0e+00 3|1.0e+01 1.0e+01 4",
];

it.each(long)("reads %s under --long, in numeric order, and never unasked", async (text) => {
  const sides = { left: ["2", "10"], right: ["2", "10"] };
  expect(await read(file(text), { long: true })).toMatchObject({
    ...sides,
    matrix: [
      [1, 2],
      [3, 4],
    ],
  });
  for (const flags of [{}, { rowSums: "3,7", colSums: "4,6" }, { rowSums: "5", colSums: "5" }])
    await expect(read(file(text), flags)).rejects.toThrow("pass --long");
});

it("keeps the lines' order for the edges, and gives one list of names one order", async () => {
  const { left, right, edges, target } = await read(file("North;South;1,5|South;North;2,5"), {
    long: true,
  });
  expect([left, right]).toEqual([
    ["North", "South"],
    ["North", "South"],
  ]);
  expect([edges, target]).toEqual([
    [
      [0, 1],
      [1, 0],
    ],
    [1.5, 2.5],
  ]);
});

it.each([
  { long: false },
  { rowSums: "1,2,3,4" },
  { rowSums: file("1|2|3|4") },
  { rowSums: "3", colSums: "4" },
])("reads three columns as a table under %j", async (flags) => {
  expect(await read(file(long[1]), flags)).toMatchObject({ left: 4, right: 3 });
});

it.each(["0,0,1|0,1,0|1,0,0", "V1,V2,V3|1,1,5|1,2,6", "from,Tokyo,Oslo|Tokyo,1,1|Oslo,1,2"])(
  "does not suspect %s",
  (text) => expect(read(file(text))).resolves.toBeDefined(),
);

it.each([
  ["a,p,1|b,q,2|a,p,3", 'line 1 and line 3 both give the cell "a", "p"'],
  ["a,p,1|Total,,1", "line 2, column 2: this line names no column"],
  ["a,p,1,5|b,q,2,6", "there are 4; leave the others out with --skip-cols"],
  ["a,p,1|b,q,2|b,p,two", 'line 3, column 3: "two" is not a number'],
])("refuses %s", (text, message) =>
  expect(read(file(text), { long: true })).rejects.toThrow(message),
);

it("takes the three columns that --skip-cols leaves, or two under --pattern", async () => {
  const flags = { long: true, skipCols: "cost" };
  expect((await read(file("o,d,cost,t|a,p,9,1|b,q,8,2"), flags)).target).toEqual([1, 2]);
  expect((await read(file("1,2|2,1"), { long: true, pattern: true })).edges).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

it("reads an answer in long form by its labels, or refuses it", async () => {
  const x = async (problem, text, flags) =>
    entries((await readSolution(file(text), (await read(file(problem))).problem, flags)).x);
  expect(await x(",p,q|a,1,2|b,3,4", "r,c,x|b,p,7|a,q,5")).toEqual(["0", "5", "7", "0"]);
  expect(await x("1.5,2|3,4", "i,j,x|2,1,7|1,2,5")).toEqual(["0", "5", "7", "0"]);
  await expect(x(",p,q|a,1,2|b,3,4", "b,p,7|a,z,5")).rejects.toThrow('no column "z"');
  await expect(x("1.5,2|3,4", "i,j,x|1,1,7")).rejects.toThrow("from 0 or from 1");
  await expect(x("1.5,2,3|3,4,5", "0,1,2|1,0,1", { long: true })).rejects.toThrow(
    "could be a table",
  );
});

it("passes over units, joins spellings of one accent, and shows a slip of the pen", async () => {
  const text = "from,to,flow|,,kg|Süd,p,1|Su\u0308d,q,2|SÜD,p,3";
  const { left, target, notes } = await read(file(text), { long: true });
  expect([left, target]).toEqual([
    ["Süd", "SÜD"],
    [1, 2, 3],
  ]);
  expect(notes).toContain('"Süd" and "SÜD" were read as different labels');
});

it("splits at semicolons, not at decimal commas, where the second key is a date", async () => {
  const text = "from;day;value|a;2024-03-01;0,5|a;2024-03-02;1,5|b;2024-03-01;2,5|b;2024-03-02;3,5";
  expect(await read(file(text), { long: true })).toMatchObject({
    right: ["2024-03-01", "2024-03-02"],
    matrix: [
      [0.5, 1.5],
      [2.5, 3.5],
    ],
  });
  await expect(read(file(text))).rejects.toThrow("--long");
});
