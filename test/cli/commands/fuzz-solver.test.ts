import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { shellWords } from "../../../src/route/command-line.js";
import { dykstra } from "../../fuzz/external/float-solvers.js";
import { folder, matchpoint } from "../harness.js";

const solver = (...words: string[]) =>
  shellWords([process.execPath, "test/fuzz/external/solver-command.js", ...words]);

async function fuzz(command: string, flags: string) {
  const out = folder()("failures");
  const argv = ["fuzz", "--solver", command, "--seed", "1", "--out", out, ...flags.split(" ")];
  const result = await matchpoint(argv);
  return { ...result, out, report: flags.includes("--json") && JSON.parse(result.stdout) };
}

async function linesSent(flags: string): Promise<string[]> {
  const log = folder()("log");
  await fuzz(solver("correct", log), flags);
  return readFileSync(log, "utf8").trimEnd().split("\n");
}

test("a correct solver has no finding in 500 runs", async () => {
  const { code, stdout, out } = await fuzz(solver("correct"), "--runs 500");
  expect({ code, stdout }).toEqual({ code: 0, stdout: "No finding in 500 cases (seed 1).\n" });
  expect(existsSync(out)).toBe(false);
});

test("alternating projection without Dykstra's correction is caught in 200 runs, and shrunk", async () => {
  const { code, report } = await fuzz(solver("uncorrected"), "--runs 200 --tolerance 1e-5 --json");
  expect(code).toBe(1);
  const { problem, file, replay } = report.findings.find(({ kind }) => kind === "not-nearest");
  expect(Math.max(problem.left, problem.right)).toBeLessThanOrEqual(4);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(problem);

  const words = execFileSync("/bin/sh", ["-c", `printf '%s\\n' ${replay}`], { encoding: "utf8" });
  const [name, ...argv] = words.trimEnd().split("\n");
  expect([name, argv.at(-3)]).toEqual(["matchpoint", "1/100000"]);
  expect(await matchpoint(argv)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^not-nearest/),
  });
  expect((await fuzz(solver("correct"), `--replay ${file}`)).code).toBe(0);
});

// This solver breaks the protocol on three rows, and wrongly calls smaller problems infeasible.
test.each([
  ["crash", "echo singular >&2; exit 7", /status 7, saying:\nsingular/],
  ["hang", "sleep 60", /no answer in 0.2 s/],
  ["not-a-solution", "echo iteration 1", /"iteration 1" is not a solution/],
  ["not-a-solution", `echo '{"x": []}'`, /is not a solution.*0/],
])("a %s is counted and shrunk, and the run goes on (%s)", async (kind, fault, message) => {
  const command = `while read -r line; do case $line in
    *'"left":'[12],*) echo '{"infeasible": true}';;
    *) ${fault};;
  esac; done`;
  const timeout = kind === "hang" ? 0.2 : 30;
  const flags = `--runs 12 --max-side 3 --unit-margins --feasible --complete --timeout ${timeout} --json`;
  const { code, report } = await fuzz(command, flags);
  expect(code).toBe(1);
  expect(report.counts[kind]).toBeGreaterThan(1);
  expect(report.counts["wrongly-infeasible"]).toBeGreaterThan(1);
  const finding = report.findings.find((found) => found.kind === kind);
  expect(finding.message).toMatch(message);
  expect(finding.problem).toMatchObject({ left: 3, target: Array(9).fill(0) });
});

test("the summary counts findings by kind, and NaN as Python writes it is one", async () => {
  const command = `while read -r line; do echo '[[NaN]]'; done`;
  const { stdout } = await fuzz(command, "--runs 4 --max-side 1 --feasible");
  expect(stdout).toMatch(/^Findings in 4 of 4 cases \(seed 1\)\.\n {2}not-finite +4\n/);
  expect(stdout).toMatch(
    /shrunk to 1 × 1: .*not-finite-seed-1-case-1\.json\n {2}replay: matchpoint/,
  );
});

test("failures on one sort of shape name the flag that leaves them out", async () => {
  const command = `while read -r line; do echo '[[1]]'; done`;
  const { stdout } = await fuzz(command, "--runs 30 --max-side 1 --feasible --complete");
  expect(stdout).toMatch(/a margin other than 1\. .* narrow the cases with --unit-margins\.\n$/);
});

test.each(["no-such-solver-anywhere", " "])(
  "the command `%s` cannot start: status 2",
  async (command) => {
    const { code, stdout, stderr, out } = await fuzz(command, "--runs 5");
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(/^error: .*--solver/);
    expect(existsSync(out)).toBe(false);
  },
);

test("the flags narrow the cases", async () => {
  const flags =
    "--complete --square --unit-margins --feasible --max-side 3 --magnitude 1 --runs 40";
  const lines = await linesSent(flags);
  expect(lines).toHaveLength(40);
  for (const problem of lines.map((line) => JSON.parse(line))) {
    const { left, right, edges, target, margins } = problem;
    expect([right, edges.length]).toEqual([left, left * left]);
    expect(left).toBeLessThanOrEqual(3);
    expect(Math.max(...target.map(Math.abs))).toBeLessThanOrEqual(1);
    expect(new Set([...margins.left, ...margins.right])).toEqual(new Set([1]));
    expect(dykstra(problem)).toHaveProperty("x");
  }
});

test("even harsh cases hold only JSON numbers that are doubles exactly", async () => {
  const log = folder()("log");
  const command = `while read -r line; do echo "$line" >> ${shellWords([log])}; echo '{"infeasible": true}'; done`;
  await fuzz(command, "--harsh --runs 60");
  const text = readFileSync(log, "utf8").replace(
    /"(format|version|left|right|edges|target|margins|matchpoint-problem)"/g,
    "",
  );
  const numbers = new Set(text.match(/[^\s{}[\],:]+/g));
  expect(Math.max(...[...numbers].map(Number))).toBeGreaterThan(1e6);
  for (const number of numbers) {
    const scaled = new Fraction(number).mul(2n ** 60n);
    expect([scaled.s * scaled.n, scaled.d]).toEqual([BigInt(Number(number) * 2 ** 60), 1n]);
  }
});

test("a replayed problem loses its labels, and one that JSON numbers cannot hold is refused", async () => {
  const at = folder({ "labels.json": { left: ["a"], matrix: [[2]] }, "third.json": [["1/3"]] });
  expect(JSON.parse((await linesSent(`--replay ${at("labels.json")}`))[0]).left).toBe(1);
  const { code, stderr } = await fuzz(solver("correct"), `--replay ${at("third.json")}`);
  expect(code).toBe(2);
  expect(stderr).toMatch(/"1\/3" cannot be sent/);
});
