import { expect, it } from "vitest";
import { auditText } from "../../src/audit/text.js";
import { reportFragment } from "../../src/report/index.js";
import { warningsOf } from "../../src/route/job.js";
import { read, source } from "../formats/support.js";
import { auditOf, jobOf } from "./support.js";

const market = (field, lines) =>
  source(`%%MatrixMarket matrix coordinate ${field} general\n2 2 2\n${lines}`, "a.mtx");
const [caps, pattern] = [market("real", "1 2 1\n2 1 1"), market("pattern", "1 2\n2 1")];
const costs = source("[[1, 9], [9, 1]]", "costs.json");

it("opens an audit with the count of the bounds that a sparse file does not store", async () => {
  const result = await auditOf(costs, source("[[1, 0], [0, 1]]", "x.json"), {
    cost: "0",
    upper: caps,
  });
  expect(auditText(result.report)).toMatch(/^Warning: .* 2 entries are not stored.*toarray/);
  expect(reportFragment({ result })).toContain("Warning: ");
});

it("warns of a sparse lower bound only where the default is not 0", async () => {
  const warnings = async (flags) => warningsOf(await jobOf(costs, { lower: caps, ...flags }));
  expect(await warnings({})).toEqual([]);
  expect(await warnings({ relative: true })).toHaveLength(1);
});

it("refuses a weight that is not stored", () =>
  expect(jobOf(costs, { weights: caps })).rejects.toThrow("(row 0, column 0) is not stored"));

it("warns that a pattern is read as zeros, unless a flag says what it holds", async () => {
  expect(warningsOf(await jobOf(pattern))[0]).toContain("pass --ones if they are ones");
  expect(await read(pattern, { ones: true })).toMatchObject({ target: [1, 1], notes: "" });
  expect(await read(pattern, { pattern: true })).toMatchObject({ target: [0, 0], notes: "" });
});
