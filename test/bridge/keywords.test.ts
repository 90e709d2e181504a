// The rest of the bridge is tested through the package that it serves, in python/tests.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inKeywords } from "../../src/bridge/keywords.js";
import { pythonFlags } from "../../scripts/python-flags.js";

test.each([
  ["Set them with --row-sums and --col-sums.", "Set them with row_sums and col_sums."],
  ["--row-sums row_sums: 3 numbers", "row_sums: 3 numbers"],
  ["pass --rescale-margins to scale them", "pass rescale_margins=True to scale them"],
  ["--lower none allows any; add --cost 0.", "lower=None allows any; add cost=0."],
  ["--col-sums 0:1 or --row-sums :1", "col_sums=(0, 1) or row_sums=(None, 1)"],
  ["pass --answer-as row-major or --no-long", 'pass answer_as="row-major" or long=False'],
  ["--limit support-edges=N raises it", 'limits={"support_edges": N} raises it'],
  ["out (null in JSON, an empty cell", "out (masked in an array, None in a list, an empty cell"],
  ['row "north--fill" and --other', 'row "north--fill" and --other'],
])("%s", (flags, keywords) => {
  expect(inKeywords(flags)).toBe(keywords);
});

test("Python's keywords are those of the table", () => {
  expect(readFileSync("python/matchpoint/_flags.py", "utf8")).toBe(pythonFlags);
});
