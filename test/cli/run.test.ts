import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { expect, test } from "vitest";
import { folder, matchpoint, missingCorner } from "./harness.js";

const commands = ["solve", "check", "audit", "fuzz", "convert", "page"];

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await matchpoint(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("the general help lists every command and exit status", async () => {
  const { code, stdout } = await matchpoint(["--help"]);
  expect(code).toBe(0);
  for (const word of [...commands, 0, 1, 2, 3, 70]) expect(stdout).toContain(`\n  ${word} `);
});

test.each(commands)("the help of %s has an example", async (name) => {
  const { code, stdout } = await matchpoint([name, "--help"]);
  expect(code).toBe(0);
  expect(stdout).toContain(`Examples:\n  matchpoint ${name} `);
  expect((await matchpoint(["help", name])).stdout).toBe(stdout);
});

test.each([
  ["", /Usage: matchpoint/],
  ["slove p.json", /Did you mean solve\?/],
  ["solve p.json --tolerence 1", /Did you mean --tolerance\?/],
  ["check p.json c.json --row-sum 1", /Did you mean --row-sums\?/],
  ["solve", /missing required argument 'PROBLEM'/],
  ["check p.json", /missing required argument 'CERT'/],
  ["solve p.json c.json", /too many arguments/],
  ["convert p.json", /required option '-o/],
  ["solve p.json --method newton", /auto, frank-karzanov, reference/],
  ["solve p.json --tolerance -1", /--tolerance.*0 or more/],
  ["check p.json c.json --tolerance tiny", /--tolerance: expected a finite number such as/],
  ["solve p.json --tolerance 1e999999999", /--tolerance/],
  ["solve p.json --limit speed=3", /--limit.*file-bytes/],
  ["solve p.json --trace t.jsonl", /--trace.*--method frank-karzanov/],
  ["solve p.json --to-paper-bound", /--to-paper-bound.*--method frank-karzanov/],
  ["solve p.json --matrix x.pdf", /--matrix x.pdf.*\.csv/],
  ["convert p.json -o x.npy", /-o x.npy.*\.mps/],
  ["fuzz --runs 0", /--runs.*1 or more/],
  ["fuzz --runs 1.5", /--runs.*whole number/],
  ["fuzz --time soon", /--time.*seconds/],
  ["fuzz --shard 3/2", /--shard.*I from 1 to N/],
  ["fuzz --complete", /--complete needs --solver/],
])("`matchpoint %s` is refused with the cure", async (line, message) => {
  const { code, stdout, stderr } = await matchpoint(line.split(" ").filter(Boolean));
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
});

test("no control character reaches the terminal from a label, a file name or a flag", async () => {
  const hostile = "\x1b[2J\x07\x9b\u202e\r\u{e0041}";
  const at = folder({
    "p.json": { left: [hostile], matrix: [[1]] },
    "empty.json": { left: [hostile, "b"], right: 2, edges: [[1, 0]] },
  });
  for (const argv of [
    ["solve", at("p.json")],
    ["solve", at("empty.json")],
    ["solve", at("empty.json"), "--json"],
    ["solve", at(hostile)],
    ["solve", at("p.json"), `--${hostile}`],
  ]) {
    const { stdout, stderr } = await matchpoint(argv);
    expect(stdout + stderr).toContain("u001b");
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}]/u);
  }
});

test("a closed standard output ends in status 2, and the old file stays", async () => {
  const at = folder({ "p.json": missingCorner, "c.json": "old" });
  const epipe = Object.assign(new Error("EPIPE"), { code: "EPIPE", syscall: "write" });
  const stdout = Object.assign(new Writable({ write: (_, __, done) => done(epipe) }), {
    text: () => "",
  });
  const { code, stderr } = await matchpoint(["solve", at("p.json"), "-o", at("c.json")], {
    stdout,
  });
  expect(code).toBe(2);
  expect(stderr).toMatch(/^error: cannot write to standard output: the pipe was closed/);
  expect(readFileSync(at("c.json"), "utf8")).toBe("old");
});
