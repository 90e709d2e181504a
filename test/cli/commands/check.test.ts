import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { folder, matchpoint, missingCorner, missingCornerCertificate as good } from "../harness.js";

function check(certificate: object, flags: string[] = [], problem: object = missingCorner) {
  const at = folder({ "p.json": problem, "c.json": certificate });
  return matchpoint(["check", at("p.json"), at("c.json"), ...flags]);
}

const firstX = (entry: unknown[]) => ({ ...good, x: [entry, ...good.x.slice(1)] });

test("a right certificate is VERIFIED", async () => {
  const { code, stdout } = await check(good);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^VERIFIED optimal\b/);
  expect(JSON.parse((await check(good, ["--json"])).stdout)).toMatchObject({
    valid: true,
    claim: "optimal",
  });
});

test.each([
  ["an x off by 1e-60", 1, firstX([0, `0.5${"0".repeat(58)}1`])],
  ["a sign", 1, firstX([0, "-1/2"])],
  ["a ρ", 1, { ...good, rho: { ...good.rho, left: ["1/2", "1/8", "1/8"] } }],
  ["a short ρ", 1, { ...good, rho: { ...good.rho, left: ["3/8", "1/8"] } }],
  ["a repeated edge", 1, firstX([1, "1/2"])],
  ["an edge out of range", 1, { ...good, x: [...good.x, [8, "0"]] }],
  ["the squared distance", 1, { ...good, squaredDistance: "6/4" }],
  ["a repeated Hall vertex", 1, { claim: "infeasible", side: "left", vertices: [0, 0, 0] }],
  ["a zero denominator", 2, firstX([0, "1/0"])],
  ["a negative denominator", 2, firstX([0, "-1/-2"])],
  ["the claim", 2, { ...good, claim: "infeasible" }],
])("a change of %s ends in status %i", async (_, status, certificate) => {
  const { code, stdout } = await check(certificate);
  expect(code).toBe(status);
  expect(stdout).toMatch(status === 1 ? /^REJECTED/ : /^$/);
});

test("the problem flags are part of the problem, and a rejection names the place by its label", async () => {
  const { code, stdout } = await check(good, ["--col-sums", "1,2,0"]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^REJECTED.*column "q"/s);
  const { valid, violations } = JSON.parse(
    (await check(good, ["--col-sums", "1,2,0", "--json"])).stdout,
  );
  expect(valid).toBe(false);
  expect(stdout).toContain(violations[0].message);
});

test("a bounded claim passes only within the tolerance, which is 1e-6 unless given", async () => {
  const status = async (radius: string, ...flags: string[]) =>
    (await check({ ...good, claim: "bounded", radius }, flags)).code;
  expect(await status("1e-6")).toBe(0);
  expect(await status("1.000001e-6")).toBe(1);
  expect(await status("1/100", "--tolerance", "0.01")).toBe(0);
  expect(await status("1e-300", "--tolerance", "0")).toBe(1);
});

test("a problem and a certificate in the wrong order are recognised", async () => {
  const { code, stderr } = await check(missingCorner, [], good);
  expect(code).toBe(2);
  expect(stderr).toMatch(/is a certificate/);
});

test("margins that solve had and check lacks earn a note that names their flags", async () => {
  const doubled = { claim: "optimal", x: [[0, 2]], rho: { left: [2], right: [0] } };
  const forgotten = await check(doubled, [], [[0]]);
  expect(forgotten.code).toBe(1);
  expect(forgotten.stderr).toContain("--row-sums");
  expect((await check(doubled, ["--row-sums", "2", "--col-sums", "2"], [[0]])).code).toBe(0);
  expect((await check(good, ["--col-sums", "1,2,0"])).stderr).toBe("");
  expect((await check({ ...good, squaredDistance: "6/4" })).stderr).toBe("");
});

test("the record has each file's SHA-256, the flags and the notes, whatever the verdict", async () => {
  const files = {
    "p.csv": "NA,0,0\n0,0,0\n0,0,0\n",
    "u.json": "[[9,9,9],[9,9,9],[9,9,9]]",
    "c.json": JSON.stringify(good),
  };
  const at = folder(files);
  const inputs = Object.entries(files).map(([name, content]) => ({
    name: at(name),
    sha256: createHash("sha256").update(content).digest("hex"),
  }));
  for (const sum of ["1", "2"]) {
    const flags = ["--row-sums", sum, "--upper", at("u.json"), "--no-header"];
    const argv = ["check", at("p.csv"), at("c.json"), ...flags];
    const { stdout } = await matchpoint(argv);
    expect(stdout).toContain(`Checked with ${flags.join(" ")}, on`);
    for (const { name, sha256 } of inputs) expect(stdout).toContain(`\n${sha256}  ${name}\n`);
    const json = JSON.parse((await matchpoint([...argv, "--json"])).stdout);
    expect(json).toMatchObject({ valid: sum === "1", inputs, flags });
    expect(json.notes[0]).toContain("read as a table of 3×3");
  }
});

test("a rejection says when a flag has renumbered the edges", async () => {
  const edges = [
    [0, 0],
    [1, 1],
    [0, 1],
    [1, 0],
  ];
  const problem = { left: 2, right: 2, edges, target: [1, 1, 0, 0] };
  const identity = {
    claim: "optimal",
    x: [
      [0, 1],
      [1, 1],
    ],
    rho: { left: [0, 0], right: [0, 0] },
  };
  expect((await check(identity, [], problem)).code).toBe(0);
  expect((await check(identity, ["--fill"], problem)).stdout).toMatch(
    /^REJECTED.*--fill has renumbered/s,
  );
  expect((await check(identity, ["--row-sums", "2"], problem)).stdout).not.toContain("renumbered");
});
