// --entropy through every command.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, matchpoint } from "../harness.js";

const seed = "0.011,0.15\n1.71,0.1\n";
const rowsOf = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number));

test("a scaling is solved, written, checked, and checked strictly", async () => {
  const at = folder({ "seed.csv": seed });
  const [table, proof, problem] = [at("seed.csv"), at("proof.json"), at("problem.json")];
  const solved = await matchpoint([
    "solve",
    table,
    "--entropy",
    "-o",
    proof,
    "--matrix",
    at("x.csv"),
  ]);
  expect(solved.stdout).toMatch(/^within: .*each entry is within .* of the scaling[^]*divergence/);
  expect(rowsOf(at("x.csv"))[0][0]).toBeCloseTo(0.0614617118833332, 8);
  expect((await matchpoint(["check", table, proof, "--entropy"])).stdout).toMatch(
    /^VERIFIED within/,
  );
  expect((await matchpoint(["check", table, proof])).code).toBe(1);
  await matchpoint(["convert", table, "--entropy", "-o", problem]);
  expect((await matchpoint(["check", "--strict", problem, proof])).stdout).toMatch(
    /^VERIFIED within/,
  );
});

test.each(["auto", "reference"])("%s reaches the radius that is asked for", async (method) => {
  const flags = ["--entropy", "--tolerance", "1e-30", "--method", method, "--json"];
  const { stdout } = await matchpoint(["solve", "-", ...flags], { stdin: seed });
  const [num, den = 1n] = JSON.parse(stdout).radius.split("/").map(BigInt);
  expect(num * 10n ** 30n).toBeLessThanOrEqual(den);
});

test("costs and gains are totalled in the user's own scale", async () => {
  const solve = async (...flags) =>
    (
      await matchpoint(["solve", "-", "--entropy", "--cost", "2", ...flags], {
        stdin: "[[0,2],[2,0]]",
      })
    ).stdout;
  // Each cell off the diagonal holds 1/(1 + e), or e/(1 + e) under gains.
  expect(await solve()).toMatch(/total cost +≈ 1.07576/);
  expect(await solve("--maximise")).toMatch(/total gain +≈ 2.92423/);
});

test("rounding keeps every sum, zero, sign and fixed cell", async () => {
  const at = folder({
    "seed.json": [
      [10, 0, 7, 3],
      [-4, 25, 9, 0],
      [6, 11, 13, 8],
    ],
    "fix.json": [
      [null, 2, null, null],
      [null, null, null, null],
      [null, null, null, null],
    ],
  });
  const flags = [
    "--entropy",
    "--row-sums",
    "25,31,44",
    "--col-sums",
    "13,41,33,13",
    "--fix",
    at("fix.json"),
  ];
  await matchpoint(["solve", at("seed.json"), ...flags, "--matrix", at("x.csv")]);
  const { stderr } = await matchpoint([
    "solve",
    at("seed.json"),
    ...flags,
    "--round",
    "1",
    "--matrix",
    at("whole.csv"),
  ]);
  const [x, whole] = [rowsOf(at("x.csv")), rowsOf(at("whole.csv"))];
  expect(whole.map((row) => row.reduce((a, b) => a + b))).toEqual([25, 31, 44]);
  expect(whole[0].map((_, at) => whole[0][at] + whole[1][at] + whole[2][at])).toEqual([
    13, 41, 33, 13,
  ]);
  whole
    .flat()
    .forEach((cell, at) =>
      expect([Math.floor, Math.ceil].map((to) => to(x.flat()[at]))).toContain(cell),
    );
  expect([whole[0][1], whole[1][3], Math.sign(whole[1][0])]).toEqual([2, 0, -1]);
  expect(stderr).not.toContain("held at it");
});

test("a unit finer than the default radius narrows that radius", async () => {
  const at = folder({ "seed.csv": seed });
  await matchpoint([
    "solve",
    at("seed.csv"),
    "--entropy",
    "--round",
    "1e-12",
    "--matrix",
    at("x.csv"),
  ]);
  expect(rowsOf(at("x.csv"))[0]).toEqual([0.061461711883, 0.938538288117]);
});

test("an empty polytope names the zeros", async () => {
  const stdin = ",p,q,r\na,1,0,0\nb,2,0,0\nc,1,1,1\n";
  const { code, stdout } = await matchpoint(["solve", "-", "--entropy"], { stdin });
  expect(code).toBe(3);
  expect(stdout).toMatch(/Scaling keeps the zeros of .*"a" and "b"/);
  expect(stdout).toContain('columns "q" and "r"');
});

test.each([
  [["solve", "--tolerance", "0"], "irrational"],
  [["solve", "--method", "frank-karzanov"], "entropy"],
  [["convert", "-o", "-", "--to", "mps"], "an entropy is neither; write .json"],
  [["convert", "-o", "-", "--to", "lp"], "an entropy is neither; write .json"],
  [["convert", "-o", "-", "--to", "csv", "--cost", "1"], "both a seed and costs"],
])("%j is refused with the reason", async ([command, ...flags], reason) => {
  const { code, stderr } = await matchpoint([command, "-", "--entropy", ...flags], { stdin: seed });
  expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

test("a seed written as a table is said to lose only the bounds that were stated", async () => {
  const convert = async (...flags) =>
    (
      await matchpoint(["convert", "-", "--entropy", "-o", "-", "--to", "csv", ...flags], {
        stdin: "[[1,-1,0]]",
      })
    ).stderr;
  expect((await convert()).match(/loses .*?;/g)).toEqual(["loses that this is a seed to scale;"]);
  expect(await convert("--upper", "5")).toContain("loses the upper bounds");
});
