// The fixtures were written by the first release, commit 067dc16, and are never written again.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { check, solve, toFractions } from "../../src/index.js";
import { folder, matchpoint } from "../cli/harness.js";

const path = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}`, import.meta.url));
const text = (name) => readFileSync(path(name), "utf8");

test.each([
  ["listed.json", "listed.optimal.json"],
  ["listed.json", "listed.frank-karzanov.json"],
  ["hall.json", "hall.infeasible.json"],
  ["similarity.json", "similarity.optimal.json"],
  ["similarity.json", "similarity.bounded.json"],
])(
  "%s and %s verify, in the command, strictly and in the library",
  async (problem, certificate) => {
    for (const flags of [[], ["--strict"]]) {
      const { code, stdout } = await matchpoint([
        "check",
        ...flags,
        path(problem),
        path(certificate),
      ]);
      expect([code, stdout]).toEqual([0, expect.stringContaining("VERIFIED")]);
    }
    expect(check(JSON.parse(text(problem)), JSON.parse(text(certificate))).valid).toBe(true);
  },
);

test("a certificate is still rejected for another problem", async () => {
  expect(
    (await matchpoint(["check", path("listed.json"), path("hall.infeasible.json")])).code,
  ).toBe(1);
});

test.each([
  "listed.json",
  "hall.json",
  "similarity.json",
  "similarity.csv",
  "similarity.tsv",
  "similarity.mtx",
])("%s opens whole, and is written again as version 1, byte for byte", async (name) => {
  const out = folder()("again.json");
  expect((await matchpoint(["convert", path(name), "-o", out])).code).toBe(0);
  expect(readFileSync(out, "utf8")).toBe(text(name.replace(/\.\w+$/, ".json")));
});

test.each(["listed", "similarity"])("%s has the same x* as it had", (name) => {
  const [problem, stored] = [`${name}.json`, `${name}.optimal.json`].map((file) =>
    JSON.parse(text(file)),
  );
  const certificate = solve(problem);
  expect(certificate.version).toBe(1);
  expect(toFractions(problem, certificate)).toEqual(toFractions(problem, stored));
});

test("the table that was written as the answer passes an audit", async () => {
  const { code } = await matchpoint([
    "audit",
    path("similarity.csv"),
    path("similarity.answer.csv"),
  ]);
  expect(code).toBe(0);
});
