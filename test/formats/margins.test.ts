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
