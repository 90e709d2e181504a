import { expect, test } from "vitest";
import { curesOf } from "../../../src/model/phrase.js";
import { preview, run, textOf } from "../support.js";

const apart = { problem: "100,200\n300,400\n", rowSums: "300, 700", colSums: "400, 601" };

test("totals that differ are offered the cures that lead to a table", async () => {
  const { fault } = await preview(apart, {}, {});
  expect(curesOf(fault.parts)).toEqual([{ rescaleMargins: true }, { sumSlack: "0.5" }]);
  expect(textOf(fault)).toContain("or choose “Scale the column totals");
});

test("a slack that is too small is not offered", async () => {
  const { outcome } = await run("solve", { ...apart, colSums: "400, 603" });
  expect(curesOf(outcome.verdict.details[0].parts)).toEqual([{ rescaleMargins: true }]);
});

test("nor is a cure after which the cells cannot be rounded", async () => {
  const { fault } = await preview(apart, { round: "1" }, {});
  expect(textOf(fault)).toBe("these make 1 more than the row totals; correct them");
});

test("a refusal's cure is offered where it mends the refusal, and else only named", async () => {
  const cures = async (problem) => curesOf((await run("solve", { problem })).failure.message.parts);
  expect(await cures("[[NaN, 1], [1, 0]]")).toEqual([{ dropNan: true }]);
  expect(await cures("[[NaN, Infinity], [1, 0]]")).toEqual([]);
});
