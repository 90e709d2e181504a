import { expect, test } from "vitest";
import { solveJob } from "../../src/route/solve.js";
import { worded } from "../../src/model/phrase.js";
import { source } from "../formats/support.js";
import { jobOf } from "./support.js";

async function notesOf(document, flags) {
  const { notes } = solveJob(await jobOf(source(JSON.stringify(document)), flags), "answer");
  return notes.map((note) => worded(note)).join("\n");
}

const uneven = [
  [1, 99],
  [99, 9801],
];
const sums = (text) => ({ rowSums: text, colSums: text });

test.each([
  [uneven, sums("90,9900"), /^1 positive cell became 0, .*--relative/],
  [uneven, sums("200,9900"), /^1 cell changed .*\(row 0, column 0: from 1 to 76\).*--relative/],
  [
    [
      [-4, 9],
      [9, 4],
    ],
    sums("9,13"),
    /^1 negative cell .*--lower none/,
  ],
  [uneven, { rowSums: "3,4" }, /^each column must still add up to 1.*--col-sums/],
  [uneven, { colSums: "3,4" }, /^each row must still add up to 1.*--row-sums/],
])("%j under %j earns a note that names the flag", async (matrix, flags, note) =>
  expect(await notesOf(matrix, flags)).toMatch(note),
);

test.each([
  [uneven, {}],
  [uneven, sums("101,9900")],
  [uneven, { ...sums("90,9900"), relative: true }],
  [uneven, { ...sums("90,9900"), cost: "1" }],
  [uneven, { colSums: "0:1", cost: "0" }],
  [
    [
      [-4, 9],
      [9, 4],
    ],
    { ...sums("5,13"), lower: "none" },
  ],
])("%j under %j earns none", async (matrix, flags) =>
  expect(await notesOf(matrix, flags)).toBe(""),
);
