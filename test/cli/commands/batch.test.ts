import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { npyPieces } from "../../../src/formats/write/npy.js";
import { folder, matchpoint } from "../harness.js";

const npy = (shape: number[], values: number[]) =>
  Buffer.concat([...npyPieces(shape, [Float64Array.from(values)])]);

const shape = [2, 2, 2, 2];
const problems = [1, 0, 0, 0, 0, 0, 0, 0, 0, 9, 9, 0, 0, 1, 0, 0];
const nearest = [3, 1, 1, 3, 2, 2, 2, 2, 0, 4, 4, 0, 1, 3, 3, 1].map((quarters) => quarters / 4);

function inFolder(files: Record<string, Uint8Array> = {}) {
  const path = folder({ "a.npy": npy(shape, problems), "x.npy": npy(shape, nearest), ...files });
  const run = (line: string) =>
    matchpoint(line.split(" ").map((word) => (/\.[a-z]+$/.test(word) ? path(word) : word)));
  return { path, run };
}

test("solve and audit write x* in the batch's shape, and it passes", async () => {
  const { path, run } = inFolder();
  const solved = await run("solve a.npy --matrix solved.npy");
  expect(solved).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^solved 4 of 4 samples/),
  });
  const audited = await run("audit a.npy solved.npy --tolerance 0 --matrix audited.npy");
  expect(audited).toMatchObject({ code: 0, stdout: expect.stringMatching(/^PASS all 4 samples/) });
  for (const name of ["solved.npy", "audited.npy"]) {
    expect(readFileSync(path(name))).toEqual(npy(shape, nearest));
  }
});

test("audit lists the failures by flat index, and explains the worst by its place", async () => {
  const { path, run } = inFolder({ "x.npy": npy(shape, nearest.with(4, 0.625).with(8, 0.5)) });
  const { code, stdout } = await run("audit a.npy x.npy --json --html worst.html");
  expect(code).toBe(1);
  const expected = { verdict: "fail", count: 4, maxError: 0.5, failures: [1, 2] };
  expect(JSON.parse(stdout)).toMatchObject(expected);
  expect(readFileSync(path("worst.html"), "utf8")).toContain("sample [1, 0]");
  expect((await run("audit a.npy x.npy")).stdout).toMatch(
    /^FAIL 2 of 4 samples: \[0, 1\] \[1, 0\]\n\nThe worst is \[1, 0\]:\nFAIL /,
  );
});

test("a sample with its own sums may be infeasible, and the others are still written", async () => {
  const { path, run } = inFolder({ "sums.npy": npy([2, 2, 2], [1, 1, 1, 1, 1, 2, 1, 1]) });
  const { code, stdout } = await run("solve a.npy --row-sums sums.npy --matrix out.npy");
  expect([code, stdout]).toEqual([3, expect.stringMatching(/not solved +\[1, 0\]/)]);
  expect(readFileSync(path("out.npy"))).toEqual(npy(shape, nearest.slice().fill(NaN, 8, 12)));
});

test("a sample with a NaN is named, and hides no other", async () => {
  const { run } = inFolder({ "a.npy": npy(shape, problems.with(1, NaN)) });
  const { code, stdout } = await run("audit a.npy x.npy");
  expect([code, stdout.split("\n")[0]]).toEqual([2, "NO VERDICT on 1 of 4 samples: [0, 0]"]);
  expect(stdout).toMatch(/element \[0, 0, 0, 1\]: NaN.*\n\nEvery other sample passes/);
  expect((await run("solve a.npy")).code).toBe(2);
});

test("only the samples that the checker fails are said to fail", async () => {
  const files = {
    "a.npy": npy(shape, problems.with(1, NaN)),
    "x.npy": npy(shape, nearest.with(8, 1)),
  };
  const { code, stdout } = await inFolder(files).run("audit a.npy x.npy");
  expect([code, stdout.split("\n")[0]]).toEqual([1, "FAIL 1 of 4 samples: [1, 0]"]);
});

test("a batch says which samples were rescaled, and --matrix has what they were judged by", async () => {
  const sums = npy([2, 2, 2], [1, 1, 1, 1, 1, 1, 1, 1 + 2 ** -30]);
  const { path, run } = inFolder({
    "sums.npy": sums,
    "x.npy": npy(shape, nearest.with(0, 0.7500005)),
  });
  const { stdout } = await run("audit a.npy x.npy --col-sums sums.npy --matrix out.npy");
  expect(stdout).toMatch(/^PASS all 4.*\nSample \[1, 1\]\. .*rescaled margins/);
  expect(readFileSync(path("out.npy")).includes(Buffer.from(Float64Array.of(NaN).buffer))).toBe(
    false,
  );
});

test("what is proved of a rounded batch is said of its points before rounding", async () => {
  const { stdout } = await inFolder().run("solve a.npy --round 1");
  expect(stdout).toMatch(/4 before rounding\nrounded +to multiples of 1/);
});

test("a batch of one has a certificate", async () => {
  const { run } = inFolder({ "a.npy": npy([1, 2, 2], [1, 0, 0, 0]) });
  expect((await run("solve a.npy -o proof.json")).code).toBe(0);
  expect((await run("check a.npy proof.json")).stdout).toMatch(/^VERIFIED optimal/);
});

test.each([
  ["solve a.npy -o out.json", "-o is for one problem"],
  ["solve a.npy --matrix out.csv", "end it in one of .npy"],
  ["audit a.npy flat.npy", "its shape is (4, 2, 2), but the problems are a batch of (2, 2)"],
  ["solve a.npy --weights flat.npy", "give (2, 2) for all samples, or (2, 2, 2, 2) for each"],
])("%s is refused", async (line, message) => {
  const { path, run } = inFolder({ "flat.npy": npy([4, 2, 2], nearest) });
  expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect([path("out.json"), path("out.csv")].some(existsSync)).toBe(false);
});
