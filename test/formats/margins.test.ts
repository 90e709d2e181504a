import { expect, it } from "vitest";
import { isNumberList } from "../../src/formats/index.js";
import { fixture, read, source } from "./support.js";

const table = ",p,q,r\na,1,2,3\nb,4,5,6\n";
const rowSums = async (value) => (await read(table, { rowSums: value })).margins.left;

it.each(["0.5,60", "1/2 60", "[0.5, 60]", "0,5;60"])("reads the list %s", async (list) => {
  expect(isNumberList(list)).toBe(true);
  expect(await rowSums(list)).toEqual([0.5, 60]);
});

it("gives one number to all", async () => expect(await rowSums("1/200")).toEqual([0.005, 0.005]));

it("does not take a file's name for a list", () => {
  expect(["sums.csv", "2024.txt", "-"].filter(isNumberList)).toEqual([]);
});

it.each([
  ["a column", "0.5\n60\n"],
  ["a row", "0.5,60\n"],
  ["a column with a heading", "Row sums\n0.5\n60\n"],
  ["a column with decimal commas", "0,5\n60,0\n"],
  ["labels in another order", "b,60\na,0.5\n"],
  ["labels in another case", "B,60\nA,0.5\n"],
  ["labels across", "b,a\n60,0.5\n"],
  ["a pandas Series", ",0\nb,60\na,0.5\n"],
  ["a pandas Series without labels", ",0\n0,0.5\n1,60\n"],
  ["an R vector", '"x"\n"b" 60\n"a" 0.5\n'],
  ["a JSON list", '["1/2", 60]'],
  ["a JSON object", '{"b": 60, "a": 0.5}'],
  ["a Matrix Market vector", "%%MatrixMarket vector array real general\n2\n0.5\n60\n"],
])("reads a file with %s", async (_, text) =>
  expect(await rowSums(source(text, "sums"))).toEqual([0.5, 60]),
);

it.each([
  ["1,2,3", "--row-sums: 3 numbers for 2 rows"],
  ["1,000", "write 1000, not 1,000"],
  [
    source("a,1\nc,2\n", "s.csv"),
    '--row-sums s.csv: the problem has no row "c", and its row "b" is missing',
  ],
  [source("a,1\na,2\n"), 'the row label "a" is repeated'],
  [source("40\n60\n100\n"), "3 numbers for 2 rows"],
  [source("a,1\nb,2\nc,3\n"), '3 numbers (the problem has no "c") for 2 rows'],
  [source("1\n2\n3\n"), "3 numbers for 2 rows"],
  [source("1.5,2,3\n4,5,6\n"), "this table is 2×3"],
  [source("a,1\nb,\n"), "but this is empty"],
])("refuses bad margins %#", (value, message) => expect(rowSums(value)).rejects.toThrow(message));

it("does not take a first margin for a header to make room for a total", async () => {
  const flags = { rowSums: source("a,40\nb,60\nTotal,100\n") };
  expect((await read("1.5,2\n3,4", flags)).margins.left).toEqual([40, 60]);
});

it("takes 0,5 for a label and a number, unless --decimal says otherwise", async () => {
  const flags = { rowSums: source("0,5\n1,5\n") };
  expect((await read("1;2\n4;3", flags)).margins.left).toEqual([5, 5]);
  expect((await read("1;2\n4;3", { ...flags, decimal: "," })).margins.left).toEqual([0.5, 1.5]);
});

it("rescales the column sums exactly, and only when asked", async () => {
  const flags = { rowSums: "40,60", colSums: "50,31,20" };
  expect((await read(table, flags)).margins.right).toEqual([50, 31, 20]);
  const { margins, notes } = await read(table, { ...flags, rescaleMargins: true });
  expect(margins).toEqual({ left: [40, 60], right: ["5000/101", "3100/101", "2000/101"] });
  expect(notes).toContain("multiplied by 100/101");
  await expect(read(table, { colSums: "0", rescaleMargins: true })).rejects.toThrow("all 0");
});

it("makes true fifths of float32 fifths", async () => {
  const flags = { colSums: fixture("fifths-f4.npy"), rescaleMargins: true };
  expect((await read("0,0,0,0,0", flags)).margins.right).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
});

it("never takes the sorted keys of a JSON object for the file's order", async () => {
  const sums = async (text) => (await read("1.5\n2", { rowSums: source(text, "s") })).margins.left;
  await expect(sums('{"30": 1, "10": 2}')).rejects.toThrow("give a list instead");
  expect(await sums('{"1": 1, "0": 2}')).toEqual([2, 1]);
});

it("reads a JSON object with a key for each of many rows", async () => {
  const left = Array.from({ length: 1500 }, (_, row) => `r${row}`);
  const sums = Object.fromEntries(left.map((label, row) => [label, row]).reverse());
  const problem = source(JSON.stringify({ left, right: 0, edges: [] }), "p.json");
  const { margins } = await read(problem, { rowSums: source(JSON.stringify(sums), "s.json") });
  expect(margins.left).toEqual([...left.keys()]);
});

it("reads decimal commas between spaces by the problem's shape", async () => {
  expect(await rowSums(source("100,5 200,25\n"))).toEqual([100.5, 200.25]);
});

it.each([
  "-1.5:3,free",
  "-1,5:3; FREE",
  source("-1.5:3\nfree\n"),
  source("b,free\na,-1.5:3\n"),
  source("a;b\n-1,5:3;free\n"),
  source('[[-1.5, 3], "free"]', "s.json"),
  source('{"b": [null, null], "a": "-1.5:3"}', "s.json"),
])("reads ranges %#", async (value) => {
  if (typeof value === "string") expect(isNumberList(value)).toBe(true);
  expect(await rowSums(value)).toEqual([
    [-1.5, 3],
    [null, null],
  ]);
});

it("reads open ranges and negative sums", async () => {
  expect(await rowSums(":1,2:")).toEqual([
    [null, 1],
    [2, null],
  ]);
  expect(await rowSums("-7.2,3:3")).toEqual([-7.2, 3]);
  expect(await rowSums("0:inf")).toEqual([
    [0, null],
    [0, null],
  ]);
  expect(isNumberList("C:sums.csv")).toBe(false);
});

it.each([
  ["1,3:2", "list[1]: the range from 3 to 2 is the wrong way round"],
  [source("a,1\nb,3:2\n"), "line 2, column 2: the range from 3 to 2"],
  [source("free\n1\n2\n"), "3 numbers for 2 rows"],
  [source("2000\n40\n2040\n"), "3 numbers for 2 rows"],
  [source("Row,2024\na,1\n"), '"b" is missing'],
  [source("1,12,10\n2,8,10\n"), "name the one to take, as in #C1:C2"],
])("refuses a bad range or heading %#", (value, message) =>
  expect(rowSums(value)).rejects.toThrow(message),
);

it.each([
  "2024\n5\n6\n",
  "Row,2024\nb,6\na,5\n",
  "Row,2023/24\nb,6\na,5\nTotal,11\n",
  "a,b,Total\n5,6,11\n",
])("passes over a year above the margins and a total after them: %j", async (text) =>
  expect(await rowSums(source(text))).toEqual([5, 6]),
);

it("says when the total at the foot is not the margins' total", async () => {
  const { notes } = await read(table, { rowSums: source("a,5\nb,6.5\nTotal,11\n") });
  expect(notes).toContain("it says 11, but they add up to 11.5");
});

it("takes times of day for labels, not ranges", async () => {
  const rowSums = source("10:00,5\n11:30,6\n");
  expect((await read("1.5,2\n3,4", { rowSums })).margins.left).toEqual([5, 6]);
});

it("takes negative totals, and 0 for the missing total of an empty row", async () => {
  const text = ",p,q,Total\na,1,-7.2,-6.2\nb,...,...,...\nTotal,1,-7.2,-6.2\n";
  expect((await read(text, { totals: true })).margins).toEqual({
    left: [-6.2, 0],
    right: [1, -7.2],
  });
  await expect(read(text.replace("b,...", "b,2"), { totals: true })).rejects.toThrow(
    "line 3, column 4",
  );
});

it("names the range of the first of two lists that stand side by side", async () => {
  const lists = source("Site,Sum,,Good,Sum\na,40,,p,50\nb,60,,q,30\n,,,r,20\n");
  await expect(rowSums(lists)).rejects.toThrow("#A1:B3 for the table on the left");
  const { margins } = await read(table, { rowSums: { ...lists, part: "A1:B3" } });
  expect(margins.left).toEqual([40, 60]);
});

const [german, english] = [";p\na;4.210,5\nb;3\n", ',p\na,"4,210.5"\nb,3\n'];
const typed = async (text, rowSums, flags) =>
  (await read(text, { rowSums, ...flags })).margins.left;

it.each([
  [german, "12.500; 7.250", [12500, 7250]],
  [german, "12.500 7.250", [12500, 7250]],
  [german, "1.000,5; 7.250", [1000.5, 7250]],
  [german, "12.500; 0.5", [12.5, 0.5]],
  [german, "12.500,7.250", [12.5, 7.25]],
  [german, "1.000:2.000; 3", [[1000, 2000], 3]],
  [english, "12,500; 7,250", [12500, 7250]],
  [english, "12.500 7.250", [12.5, 7.25]],
  [table, "40%,$3", [0.4, 3]],
])("beside %j reads the typed sums %s as its cells", async (text, list, sums) => {
  expect(isNumberList(list)).toBe(true);
  expect(await typed(text, list)).toEqual(sums);
});

it.each([
  [table, "12.500; 12.500"],
  [german, "12.500"],
])("beside %j asks for the mark of %s", async (text, list) => {
  await expect(typed(text, list)).rejects.toThrow("could be 12.500 or 12500; pass --other-decimal");
  expect(await typed(text, list, { otherDecimal: "." })).toEqual([12.5, 12.5]);
  expect(await typed(text, list, { otherDecimal: "," })).toEqual([12500, 12500]);
});

it("refuses typed sums with two decimal marks", () =>
  expect(typed(table, "0,5; 0.5")).rejects.toThrow("another decimal mark"));
