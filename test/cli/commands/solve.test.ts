import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, matchpoint, missingCorner, missingCornerCertificate } from "../harness.js";

const read = (path: string) => readFileSync(path, "utf8");

/** Six decimals an entry, with no pattern that would keep x* short. */
const rough = (n: number) =>
  Array.from({ length: n }, (_, u) =>
    Array.from({ length: n }, (_, v) => (Math.sin((u * n + v) ** 2) / 2).toFixed(6)),
  );

test("the summary gives the size, the distance, the support and a small x*", async () => {
  const { code, stdout } = await matchpoint(["solve", "examples/missing-corner.json"]);
  expect(code).toBe(0);
  expect(stdout.split("\n")).toEqual([
    "optimal: x is exactly the nearest point (certificate checked)",
    "problem           3 rows, 3 columns, 8 edges",
    "squared distance  5/4",
    "distance          1.11803398875",
    "support           8 edges",
    "",
    "x* =",
    "     p    q    r",
    "0    .  1/2  1/2",
    "1  1/2  1/4  1/4",
    "2  1/2  1/4  1/4",
    "",
  ]);
});

test("--json prints one object in place of the text", async () => {
  const { stdout } = await matchpoint(["solve", "examples/missing-corner.json", "--json"]);
  expect(JSON.parse(stdout)).toEqual({
    claim: "optimal",
    ...{ rows: 3, columns: 3, edges: 8, support: 8 },
    squaredDistance: "5/4",
    distance: Math.sqrt(1.25),
  });
});

test.each(["auto", "frank-karzanov", "reference"])(
  "--method %s writes the same x*, in a certificate that verifies",
  async (method) => {
    const at = folder({ "p.json": missingCorner });
    const solved = await matchpoint([
      "solve",
      at("p.json"),
      "--method",
      method,
      "-o",
      at("c.json"),
    ]);
    expect(solved.code).toBe(0);
    expect(JSON.parse(read(at("c.json"))).x).toEqual(missingCornerCertificate.x);
    expect((await matchpoint(["check", at("p.json"), at("c.json")])).stdout).toMatch(
      /^VERIFIED optimal/,
    );
  },
);

test("-o - gives standard output to the certificate, the same bytes as a file gets", async () => {
  const at = folder({ "p.json": rough(9) });
  await matchpoint(["solve", at("p.json"), "-o", at("c.json")]);
  const { stdout, stderr } = await matchpoint(["solve", at("p.json"), "-o", "-"]);
  expect(stdout).toBe(read(at("c.json")));
  expect(stderr).toMatch(/^optimal/m);
});

test.each(["x.csv", "x.mtx", "x.npy", "x.csv.gz", "x.npy.gz"])(
  "--matrix %s is a point that is its own nearest point",
  async (name) => {
    const at = folder({ "p.json": missingCorner });
    expect((await matchpoint(["solve", at("p.json"), "--matrix", at(name)])).code).toBe(0);
    const { stdout } = await matchpoint(["solve", at(name), "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ squaredDistance: "0", support: 8 });
  },
);

test("--matrix - is a table with the labels kept", async () => {
  const stdin = ",p,q\na,0.9,0.4\nb,0.2,0.7\n";
  const { stdout } = await matchpoint(["solve", "-", "--matrix", "-"], { stdin });
  expect(stdout.trim().split(/\r?\n/).slice(1)).toEqual(["a,0.75,0.25", "b,0.25,0.75"]);
});

test("an empty polytope ends in status 3, with a certificate and no matrix", async () => {
  const at = folder({
    "p.json": {
      left: ["a", "b"],
      matrix: [
        [0, null],
        [0, null],
      ],
    },
  });
  const outputs = ["-o", at("c.json.gz"), "--matrix", at("x.csv")];
  const { code, stdout, stderr } = await matchpoint(["solve", at("p.json"), ...outputs]);
  expect(code).toBe(3);
  expect(stdout).toMatch(/^infeasible/);
  expect(stderr).toMatch(/--matrix .* is not written/);
  expect(existsSync(at("x.csv"))).toBe(false);
  const checked = await matchpoint(["check", at("p.json"), at("c.json.gz")]);
  expect(checked).toMatchObject({ code: 0, stdout: expect.stringMatching(/^VERIFIED infeasible/) });
});

test("totals that differ are named, with the flags that set them", async () => {
  const { code, stdout } = await matchpoint(["solve", "-"], { stdin: "[[1, 2, 3], [4, 5, 6]]" });
  expect(code).toBe(3);
  expect(stdout).toMatch(/totals differ.*--row-sums.*--col-sums.*--rescale-margins/s);
});

test("an exact certificate past its size limit is refused, and --tolerance gets round that", async () => {
  const at = folder({ "p.json": rough(40) });
  const argv = ["solve", at("p.json"), "-o", at("c.json"), "--max-certificate-bytes", "1000"];
  const refused = await matchpoint(argv);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("--tolerance") });
  expect(readdirSync(at())).toEqual(["p.json"]);

  expect((await matchpoint([...argv, "--tolerance", "1e-30"])).stdout).toMatch(/^bounded/);
  const checked = await matchpoint(["check", at("p.json"), at("c.json"), "--tolerance", "1e-30"]);
  expect(checked.stdout).toMatch(/^VERIFIED bounded/);
});

test("--trace writes a line an iteration, and --to-paper-bound runs longer to the same x*", async () => {
  const at = folder({
    "p.json": [
      [0, 0, 0, null],
      [0, 0, 0, 0],
      [0, null, 0, 0],
      [0, 0, 0, 0],
    ],
  });
  const traced = async (...flags: string[]) => {
    const method = ["--method", "frank-karzanov", "--trace", at("t.jsonl")];
    const { stdout } = await matchpoint(["solve", at("p.json"), ...method, ...flags]);
    return {
      stdout,
      steps: read(at("t.jsonl"))
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
    };
  };
  const [early, late] = [await traced(), await traced("--to-paper-bound")];
  expect(Object.keys(early.steps[0])).toEqual(
    expect.arrayContaining(["lambda", "epsilon", "circuit"]),
  );
  expect(late.steps.slice(0, early.steps.length)).toEqual(early.steps);
  expect(late.steps.length).toBeGreaterThan(early.steps.length);
  expect(late.stdout).toBe(early.stdout);
});

test.each(["frank-karzanov", "reference"])(
  "%s refuses a large problem, and points to the default",
  async (method) => {
    const stdin = JSON.stringify(rough(150));
    const { code, stderr } = await matchpoint(["solve", "-", "--method", method], { stdin });
    expect(code).toBe(2);
    expect(stderr).toMatch(/default|--method auto/);
  },
);

test("a table too large for its format is refused before the solver is asked", async () => {
  const at = folder({ "p.json": { left: 20_000, right: 20_000, edges: [] } });
  const { code, stderr } = await matchpoint(["solve", at("p.json"), "--matrix", at("x.csv")]);
  expect(code).toBe(2); // The solver would have found the polytope empty.
  expect(stderr).toMatch(/write \.mtx/);
});

test.each([
  ["balanced.csv", true],
  ["plan.npy.gz", true],
  ["certificate.json", false],
  ["certificate", false],
])("-o %s is pointed to --matrix only if it is named like a matrix", async (name, isNoted) => {
  const at = folder({ "p.json": missingCorner, "x.json": { infeasible: true } });
  for (const command of [
    ["solve", at("p.json")],
    ["audit", at("p.json"), at("x.json")],
  ]) {
    const { stderr } = await matchpoint([...command, "-o", at(name)]);
    expect(stderr.includes("--matrix")).toBe(isNoted);
  }
  expect(existsSync(at(name))).toBe(true);
});

async function solve(table: string, flags: string) {
  return matchpoint(["solve", "-", ...flags.split(" ")], { stdin: table });
}

const staff = ",cook,wash,serve\nAnn,4,1,3\nBo,2,0,5.5\n";

test("an assignment is shown as pairs of labels, with its total in the user's sign", async () => {
  const cheapest = await solve(staff, "--cost 0 --col-sums 0:1");
  expect(cheapest.stdout).toMatch(/^cheapest: .*total cost +3\n/s);
  for (const flag of ["--maximise", "--maximize"]) {
    const { stdout } = await solve(staff, `--cost 0 --col-sums 0:1 ${flag}`);
    expect(stdout).toMatch(/gains more.*total gain +9.5\n.*\nAnn +→ cook +4\nBo +→ serve +5.5\n$/s);
  }
  expect(
    JSON.parse((await solve(staff, "--cost 0 --col-sums 0:1 --maximise --json")).stdout),
  ).toMatchObject({
    claim: "cheapest",
    cost: "19/2",
    pairs: [
      ["Ann", "cook"],
      ["Bo", "serve"],
    ],
  });
});

test("a rectangle of costs with no sums is pointed to --col-sums 0:1", async () => {
  expect(await solve(staff, "--cost 0")).toMatchObject({
    code: 3,
    stdout: expect.stringContaining("--col-sums 0:1"),
  });
});

test("--round shows and writes whole units that keep the sums, and -o still proves x*", async () => {
  const at = folder({ "p.csv": "1,99\n99,9801\n" });
  const flags = "--relative --row-sums 90,9900 --col-sums 90,9900".split(" ");
  const outputs = ["--round", "1", "--matrix", at("x.csv"), "-o", at("c.json")];
  const { stdout } = await matchpoint(["solve", at("p.csv"), ...flags, ...outputs]);
  expect(stdout).toMatch(/rounded x\* =\n.*\n0 +1 +89\n1 +89 +9811\n$/);
  expect(
    read(at("x.csv"))
      .match(/[\d.]+/g)
      .map(Number),
  ).toEqual([1, 89, 89, 9811]);
  expect(JSON.parse(read(at("c.json"))).x[0]).toEqual([0, "801/1000"]);
});

test.each([
  ["--round 0", "above 0"],
  ["--round -1", "above 0"],
  ["--round 2 --col-sums 0:1", 'the sum of row "Ann" is 1'],
  ["--like-input", "add --matrix"],
  ["--weights w.csv", "--weights w.csv: there is no such file"],
])("%s is refused", async (flags, message) => {
  expect(await solve(staff, flags)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test("an empty cell is written as 0 with a note, and stays empty under --like-input", async () => {
  const [table, flags] = [
    "to;p;q\na;;1,5\nb;2;0\n",
    "--row-sums 1.5,2 --col-sums 2,1.5 --matrix -",
  ];
  expect(await solve(table, flags)).toMatchObject({
    stdout: ",p,q\na,0,1.5\nb,2,0\n",
    stderr: expect.stringContaining("--like-input"),
  });
  for (const more of ["--like-input", "--like-input --drop-zeros"]) {
    const { stdout, stderr } = await solve(table, `${flags} ${more}`);
    expect([stdout, stderr.includes("--like-input")]).toEqual([table, false]);
  }
});
