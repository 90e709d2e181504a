import { linkSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, matchpoint, missingCorner } from "../harness.js";

// The problem is unreadable, so each of these refusals must have come before any work.
test.each([
  ["solve @p.json -o @p.json", /-o .* would overwrite the file given as PROBLEM/],
  ["solve @p.json -o @soft.json", /would overwrite the file given as PROBLEM/],
  ["convert @p.json -o @hard.json", /would overwrite the file given as PROBLEM/],
  ["solve @p.json --row-sums @b.csv --matrix @b.csv", /the file given as --row-sums/],
  ["audit @p.json @b.csv --html @b.csv", /--html .* the file given as SOLUTION/],
  ["solve @p.json -o @x.csv --matrix @here/x.csv", /--matrix .* the file given as -o/],
  ["solve @p.json -o @absent/c.json", /there is no folder .*absent; create it/],
  ["solve @p.json -o @b.csv/c.json", /a part of the path is a file/],
  ["solve @p.json -o @here", /it is a folder/],
  ["solve @p.json -o @new/", /it is a folder/],
  ["solve @p.json -o @loop", /too many symbolic links/],
  ["solve @p.json -o ", /-o is empty/],
  ["solve @p.json -o - --matrix -", /-o and --matrix cannot both use standard output/],
  ["solve @p.json -o /dev/stdout --json", /-o and --json cannot both use standard output/],
  ["check - -", /PROBLEM and CERT cannot both use standard input/],
  ["solve - --col-sums -", /PROBLEM and --col-sums cannot both use standard input/],
])("`%s` is refused before the work", async (line, message) => {
  const at = folder({ "p.json": "{", "b.csv": "1,1" });
  symlinkSync("p.json", at("soft.json"));
  symlinkSync(".", at("here"));
  symlinkSync("loop", at("loop"));
  linkSync(at("p.json"), at("hard.json"));
  const before = readdirSync(at());
  const { code, stderr } = await matchpoint(
    line.split(" ").map((word) => word.replace("@", `${at()}/`)),
  );
  expect(code).toBe(2);
  expect(stderr).toMatch(message);
  expect(readdirSync(at())).toEqual(before);
  expect(readFileSync(at("p.json"), "utf8")).toBe("{");
});

test("a device may take several outputs", async () => {
  const at = folder({ "p.json": missingCorner });
  const flags = ["--method", "frank-karzanov", "-o", "/dev/null", "--trace", "/dev/null"];
  expect((await matchpoint(["solve", at("p.json"), ...flags])).code).toBe(0);
});
