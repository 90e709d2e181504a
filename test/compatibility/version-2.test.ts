// The fixtures were written by the second release, commit 2927d38, and are never written again.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { check, solve, toFractions } from "../../src/index.js";
import { folder, matchpoint } from "../cli/harness.js";

const path = (name) => fileURLToPath(new URL(`fixtures/version-2/${name}.json`, import.meta.url));
const text = (name) => readFileSync(path(name), "utf8");
const stored = (name) => JSON.parse(text(name));

test.each([
  ["costs", "cheapest"],
  ["regularised", "optimal"],
  ["weighted", "optimal"],
  ["weighted", "bounded"],
  ["capped", "infeasible"],
])("%s verifies as %s, in the command, strictly and in the library", async (problem, claim) => {
  const certificate = `${problem}.${claim}`;
  for (const flags of [[], ["--strict"]]) {
    const { code, stdout } = await matchpoint([
      "check",
      ...flags,
      path(problem),
      path(certificate),
    ]);
    expect([code, stdout]).toEqual([0, expect.stringContaining(`VERIFIED ${claim}`)]);
  }
  expect(check(stored(problem), stored(certificate)).valid).toBe(true);
});

test.each(["costs", "regularised", "weighted", "capped"])(
  "%s opens whole, and is written again byte for byte",
  async (name) => {
    const out = folder()("again.json");
    expect((await matchpoint(["convert", path(name), "-o", out])).code).toBe(0);
    expect(readFileSync(out, "utf8")).toBe(text(name));
  },
);

test.each(["regularised", "weighted"])("%s has the same x* as it had", (name) => {
  const problem = stored(name);
  const certificate = solve(problem);
  expect(certificate.version).toBeLessThan(3);
  expect(toFractions(problem, certificate)).toEqual(
    toFractions(problem, stored(`${name}.optimal`)),
  );
});
