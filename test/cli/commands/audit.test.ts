import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { corner, cornerAnswer } from "../../audit/support.js";
import { folder, matchpoint } from "../harness.js";

async function audit(answer, ...flags) {
  const name = typeof answer === "string" ? "answer.csv" : "answer.json";
  const path = folder({ "problem.json": corner, [name]: answer });
  const words = flags.map((flag) => (flag.startsWith("out.") ? path(flag) : flag));
  return { path, ...(await matchpoint(["audit", path("problem.json"), path(name), ...words])) };
}

test("a right answer prints PASS and exits 0, and a wrong one FAIL and 1", async () => {
  expect(await audit(cornerAnswer("5e-7"))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^PASS /),
  });
  expect(await audit(cornerAnswer("2e-6"))).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /^FAIL feasible but not nearest: largest error 2e-6, tolerance 1e-6\n/,
    ),
  });
});

test("--tolerance 0 demands x* itself", async () => {
  expect((await audit(cornerAnswer("5e-7"), "--tolerance", "0")).code).toBe(1);
  expect((await audit(cornerAnswer(), "--tolerance", "0")).stdout).toMatch(/^PASS exact\n/);
});

test("--json gives the verdict and the largest error", async () => {
  const { code, stdout } = await audit(cornerAnswer("2e-6"), "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { verdict: "fail", maxError: 2e-6 }]);
});

test("a small problem's optimum is stated exactly, with or without -o", async () => {
  for (const flags of [[], ["-o", "out.json"]]) {
    const { stdout } = await audit(cornerAnswer(), "--json", ...flags);
    expect(JSON.parse(stdout).comparison.objective.optimum).toEqual({ value: 1.25, text: "1.25" });
  }
});

test("a NaN in a table is a FAIL that says where", async () => {
  const { code, stdout } = await audit("0,0.5,0.5\n0.5,nan,0.25\n0.5,0.25,inf\n");
  expect(code).toBe(1);
  expect(stdout).toContain('NaN at row "b", column "q"; Infinity at row "c", column "r"');
});

test("a solution of the wrong shape is unusable input, with both shapes and no output", async () => {
  const { code, stderr, path } = await audit(
    [
      [1, 0],
      [0, 1],
    ],
    "--html",
    "out.html",
  );
  expect(code).toBe(2);
  expect(stderr).toMatch(/2×2.*3×3/);
  expect(existsSync(path("out.html"))).toBe(false);
});

test("an answer to an empty polytope exits 1 and names the rows or columns at fault", async () => {
  const { code, stdout } = await audit(
    cornerAnswer(),
    "--row-sums",
    "5,0,0",
    "--col-sums",
    "3,1,1",
  );
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^FAIL an answer to an infeasible problem\n.*\n(Row "a" needs 5|Column "p" needs 3)/,
  );
});

test("-o writes a certificate that check verifies, even when the audit fails", async () => {
  const { path } = await audit(cornerAnswer("0.1"), "-o", "out.json");
  const { stdout } = await matchpoint(["check", path("problem.json"), path("out.json")]);
  expect(stdout).toMatch(/^VERIFIED optimal/);
});

test("--html records every input's SHA-256 and the command", async () => {
  const files = { "a b.csv": "1,2\n3,4\n", "x.csv": "1,0\n0,1\n", "rows.txt": "1.0\n1.0\n" };
  const path = folder(files);
  await matchpoint([
    "audit",
    path("a b.csv"),
    path("x.csv"),
    "--row-sums",
    path("rows.txt"),
    "--html",
    path("r.html"),
  ]);
  const html = readFileSync(path("r.html"), "utf8");
  for (const content of Object.values(files))
    expect(html).toContain(createHash("sha256").update(content).digest("hex"));
  expect(html).toContain(`matchpoint audit &#39;${path("a b.csv")}&#39; `);
});

test("--json and --html say how each file was read", async () => {
  const { stdout, path } = await audit(
    "0,.5,.5\n.5,.25,.25\n.5,.25,.25\n",
    "--json",
    "--html",
    "out.html",
  );
  const note = "answer.csv: read as a table of 3×3";
  expect(JSON.parse(stdout).notes).toEqual([expect.stringContaining(note)]);
  expect(readFileSync(path("out.html"), "utf8")).toContain(note);
});

test("--matrix writes the right answer beside a wrong one's verdict", async () => {
  const { code, path } = await audit(cornerAnswer("0.1"), "--matrix", "out.csv");
  expect(code).toBe(1);
  expect(readFileSync(path("out.csv"), "utf8")).toContain("\nb,0.5,0.25,0.25\n");
});

const trade = "\ufeffLand;Öl;2024;=x\n007;1,125;;3\nB, C;4;5,5;0\n2019;7;8;9\n";

test.each([["x.csv"], ["x.csv", "--like-input"], ["x.tsv"], ["x.xlsx"], ["x.mtx"], ["x.npz"]])(
  "it passes what solve wrote to %s %s",
  async (name, ...manner) => {
    const at = folder({ "p.csv": trade });
    const flags =
      "--decimal , --header --labels --relative --row-sums 4;10;25 --col-sums 13;14;12".split(" ");
    expect(
      (await matchpoint(["solve", at("p.csv"), ...flags, "--matrix", at(name), ...manner])).code,
    ).toBe(0);
    const { stdout, stderr } = await matchpoint(["audit", at("p.csv"), at(name), ...flags]);
    expect(stdout, stderr).toMatch(/^PASS/);
  },
);

test("--no-rescale-margins judges against the sums as given", async () => {
  const path = folder({ "a.json": [[1]], "x.json": [[1]] });
  const words = ["audit", path("a.json"), path("x.json"), "--col-sums", "1.0000001"];
  expect((await matchpoint(words)).code).toBe(0);
  expect((await matchpoint([...words, "--no-rescale-margins"])).code).toBe(1);
});
