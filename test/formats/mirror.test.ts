import { expect, it } from "vitest";
import { read } from "./support.js";

const mirrored = (text, flags = {}) => read(text.replaceAll("|", "\n"), { mirror: true, ...flags });

it.each([
  ["an upper triangle", "7,2,3|,4,|,,6"],
  ["a triangle over zeros", "7,2,3|0,4,NA|0,0,6"],
  ["rows that end at the diagonal", "7|2,4|3,,6"],
  ["labels", ",a,b,c|a,7|b,2,4|c,3,,6"],
  ["both triangles", "7,2,3|2,4,|3,,6"],
  ["long form", "0 0 7|0 1 2|2 0 3|1 1 4|2 2 6|1 0 2", { long: true }],
  [
    "coordinates",
    "%%MatrixMarket matrix coordinate real general|3 3 5|1 1 7|1 2 2|1 3 3|2 2 4|3 3 6",
  ],
])("completes %s", async (_, text, flags = {}) => {
  expect((await mirrored(text, flags)).matrix).toEqual([
    [7, 2, 3],
    [2, 4, null],
    [3, null, 6],
  ]);
});

it("keeps the empty first column and last row of a triangle without its diagonal", async () => {
  expect((await mirrored(",5,2|,,3|,,")).matrix).toEqual([
    [null, 5, 2],
    [5, null, 3],
    [2, 3, null],
  ]);
});

it.each([
  ["1,-7.2|3,4", "line 1, column 2 is -7.2, but across the diagonal line 2, column 1 is 3"],
  ["1.5,2,3|,4,5", "square table, but this is 2×3"],
  ["7,2,3|4,5|6", "line 3 has 1 cell"],
  [",a,b|b,1,|c,2,3", '"b" do not meet on the diagonal'],
  ["[[1,2],[null,3]]", "not for JSON"],
])("refuses %s", (text, message) => expect(mirrored(text)).rejects.toThrow(message));
