import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, matchpoint, missingCorner, missingCornerCertificate } from "../harness.js";

const table = "name,p,q\na,0.9,-4e-9\nb,1/3,7e30\n";

test.each([
  ["optimal", [], []],
  ["optimal", ["--weights", "2", "--lower", "-1", "--upper", "3/4"], []],
  ["bounded", [], ["--tolerance", "1e-9"]],
  ["cheapest", ["--cost", "0"], []],
  ["infeasible", ["--row-sums", "2"], []],
])("what convert and solve write is verified as %s", async (claim, flags, solving) => {
  const at = folder({ "t.csv": table });
  const files = [at("p.json"), at("c.json")];
  await matchpoint(["convert", at("t.csv"), ...flags, "-o", files[0]]);
  await matchpoint(["solve", at("t.csv"), ...flags, ...solving, "-o", files[1]]);
  const digests = files.map((file) =>
    createHash("sha256").update(readFileSync(file)).digest("hex"),
  );
  const { code, stdout } = await matchpoint(["check", "--strict", ...files]);
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`^VERIFIED ${claim}: [^]*${digests.join("[^]*")}`));
  const json = await matchpoint(["check", "--strict", ...files, "--json"]);
  expect(JSON.parse(json.stdout)).toMatchObject({
    valid: true,
    claim,
    inputs: digests.map((sha256) => ({ sha256 })),
  });
});

test("files in another form are status 2, and the commands that it names rewrite them", async () => {
  const at = folder({ "p.json": missingCorner, "c.json": missingCornerCertificate });
  const files = [at("p.json"), at("c.json")];
  for (const place of [0, 1]) {
    const { code, stdout, stderr } = await matchpoint(["check", "--strict", ...files]);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    const [, input, output] = /matchpoint convert (\S+) -o (\S+)\n$/.exec(stderr) ?? [];
    expect(input).toBe(files[place]);
    files[place] = at(output);
    await matchpoint(["convert", input, "-o", files[place]]);
  }
  expect((await matchpoint(["check", "--strict", ...files])).code).toBe(0);
  const wrong = readFileSync(files[1], "utf8").replace("5/4", "6/4");
  const { code, stdout } = await matchpoint(["check", "--strict", files[0], "-"], { stdin: wrong });
  expect(code).toBe(1);
  expect(stdout).toMatch(/^REJECTED.*\n {2}squared-distance: /);
});

test.each([
  [[], /line 1, column 1: .* convert \S+t\.csv -o /],
  [["--row-sums", "2", "--no-header"], /no problem flags.* convert \S+t\.csv .*--row-sums 2 .*-o /],
])("a table is status 2, and its flags %j go to convert", async (flags, message) => {
  const at = folder({ "t.csv": table, "c.json": missingCornerCertificate });
  const run = await matchpoint(["check", "--strict", at("t.csv"), at("c.json"), ...flags]);
  expect(run.code).toBe(2);
  expect(run.stderr).toMatch(message);
});
