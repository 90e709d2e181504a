import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../../src/cli/commands/fuzz.js";
import { builtInSubjects } from "../../../src/fuzz/properties/index.js";
import { checkerThatForgets } from "../../fuzz/lax-checker.js";
import { folder, matchpoint, sink } from "../harness.js";

function quietContext(notes = []) {
  const streams = { stdout: sink(), stderr: sink() };
  return { argv: [], streams, note: (text) => notes.push(text), phase: () => {} };
}

/** Drops an edge from the support whenever that has two or more. */
const brokenSolver = {
  ...builtInSubjects,
  solveReference(problem) {
    const certificate = builtInSubjects.solveReference(problem);
    if (!(certificate.x?.edges.length >= 2)) return certificate;
    return {
      ...certificate,
      x: { edges: certificate.x.edges.slice(1), values: certificate.x.values.slice(1) },
    };
  },
};

test("finds nothing in the built-in solvers, applies every property and writes no folder", async () => {
  const out = folder()("failures");
  const { code, stdout } = await matchpoint([
    "fuzz",
    "--runs",
    "30",
    "--seed",
    "1",
    "--out",
    out,
    "--json",
  ]);
  const { runs, findings, held } = JSON.parse(stdout);
  expect({ code, runs, findings }).toEqual({ code: 0, runs: 30, findings: [] });
  expect(Object.keys(held).sort().join(" ")).toBe(
    "audit bounded checker-input completeness damage default-solver duality files frank-karzanov judge large limits reference rounding scaling soundness strict symmetry verdicts views",
  );
  expect(existsSync(out)).toBe(false);
});

test("runs one shard's share", async () => {
  const { stdout } = await matchpoint(["fuzz", "--runs", "7", "--seed", "1", "--shard", "2/3"]);
  expect(stdout).toMatch(/^No fault in 2 cases \(seed 1, /);
});

test.each([
  ["a broken solver", brokenSolver, "reference"],
  [
    "a lax checker",
    { ...builtInSubjects, checkCertificate: checkerThatForgets("the column sums") },
    "soundness",
  ],
])(
  "catches %s, shrinks the case, and prints a command that replays it",
  async (_, subjects, kind) => {
    const { exitCode, text, json } = await run(
      { runs: 15, seed: 1, out: folder()("new/place") },
      quietContext(),
      subjects,
    );
    expect(exitCode).toBe(1);
    const [finding] = json.findings;
    expect(finding.kind).toBe(kind);
    expect(finding.problem.edges.length).toBeLessThanOrEqual(4);
    expect(JSON.parse(readFileSync(finding.file, "utf8"))).toEqual(finding.problem);

    const [, replay, seed] = /replay: matchpoint fuzz --replay (\S+) --seed (\d+)/.exec(text);
    const again = await run({ replay, seed: Number(seed) }, quietContext(), subjects);
    expect(again).toMatchObject({ exitCode: 1, text: `${kind}: ${finding.message}` });
    expect((await matchpoint(["fuzz", "--replay", replay, "--seed", seed])).code).toBe(0);
  },
);

test("prints a finding that it cannot save", async () => {
  const notes = [];
  const out = folder({ file: "" })("file/failures");
  const { exitCode, text } = await run(
    { runs: 3, seed: 1, out },
    quietContext(notes),
    brokenSolver,
  );
  expect(exitCode).toBe(1);
  expect(text).toContain('{"format":"matchpoint-problem"');
  expect(notes[0]).toContain("cannot make the folder");
});

test("refuses to replay a missing file, or one too large for the properties", async () => {
  const path = folder({ "large.json": { left: 60_000, right: 1, edges: [] } });
  expect((await matchpoint(["fuzz", "--replay", path("missing.json")])).code).toBe(2);
  const { code, stderr } = await matchpoint(["fuzz", "--replay", path("large.json")]);
  expect(code).toBe(2);
  expect(stderr).toContain("at most 50000 edges and vertices");
});
