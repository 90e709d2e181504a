// The rest of the bridge is tested through the package that it serves, in python/tests.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inKeywords } from "../../src/bridge/keywords.js";
import { cure, flag, ifOffered, worded } from "../../src/model/phrase.js";
import { pythonFlags } from "../../scripts/python-flags.js";

test.each([
  [flag("rowSums"), "row_sums"],
  [{ role: "rowSums", name: "row_sums" }, "row_sums"],
  [{ role: "rowSums", name: "sums.csv" }, "row_sums sums.csv"],
  [cure({ rescaleMargins: true }), "rescale_margins=True"],
  [cure({ lower: "none", cost: "0" }), "lower=None, cost=0"],
  [cure({ colSums: "0:1", rowSums: "free" }), "col_sums=(0, 1), row_sums=(None, None)"],
  [cure({ answerAs: "row-major", long: false }), 'answer_as="row-major", long=False'],
  [cure({ countFrom: "1", skipRows: "7" }), 'count_from=1, skip_rows="7"'],
  [flag("limit", "support-edges=N"), 'limits={"support_edges": N}'],
  [ifOffered(flag("json"), "details"), "details"],
])("%j is %s", (phrase, keywords) => {
  expect(worded(phrase, inKeywords)).toBe(keywords);
});

test("Python's keywords are those of the table", () => {
  expect(readFileSync("python/matchpoint/_flags.py", "utf8")).toBe(pythonFlags);
});
