// What only a real process can show: exit statuses, signals, pipes, and what gets loaded. Each run
// of this file compiles a copy of its own, so it needs no build and shares nothing with dist/.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { isAlive } from "../fuzz/external/liveness.js";
import { folder, missingCorner, missingCornerCertificate } from "./harness.js";

const root = mkdtempSync(join(tmpdir(), "matchpoint-build-"));
const patiently = { timeout: 50_000 };

beforeAll(async () => {
  await build({ entryPoints: ["src/**/*.ts"], outdir: join(root, "dist"), target: "es2022" });
  copyFileSync("package.json", join(root, "package.json"));
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
});
afterAll(() => rmSync(root, { recursive: true }));

const moduleOf = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;

/** Starts the executable. `prelude` is JavaScript that runs before it. */
function start(argv: string[], prelude = "") {
  const main = join(root, "dist/cli/main.js");
  const env = { PATH: process.env.PATH, TERM: "xterm" };
  const child = spawn(process.execPath, ["--import", moduleOf(prelude), main, ...argv], { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  const seen = { stdout: "", stderr: "" };
  child.stderr.setEncoding("utf8").on("data", (text) => (seen.stderr += text));
  const closed = once(child, "close");
  const end = async () => {
    child.stdout.setEncoding("utf8").on("data", (text) => (seen.stdout += text));
    const [code, signal] = await closed;
    return { code, signal, ...seen };
  };
  return { child, seen, end };
}

/** A prelude that puts `source` in the place of each module whose address matches. */
function replacing(pattern: RegExp, source: string): string {
  const hooks = `export const load = (url, context, next) => ${pattern}.test(url)
    ? { format: "module", source: ${JSON.stringify(source)}, shortCircuit: true } : next(url, context);`;
  return `import { register } from "node:module"; register(${JSON.stringify(moduleOf(hooks))});`;
}

const onTerminal = "process.stderr.isTTY = true;";

test("a pipeline ends with the command's status, and standard error stays silent", async () => {
  const { child, end } = start(["solve", "-", "--json"]);
  child.stdin.end("[[1, 2]]");
  const { code, stdout, stderr } = await end();
  expect([code, JSON.parse(stdout).claim, stderr]).toEqual([3, "infeasible", ""]);
});

test("check loads no solver, and no library that JSON does not need", async () => {
  const at = folder({ "p.json": missingCorner, "c.json": missingCornerCertificate });
  const heavy = /dist\/(solver|reference|fuzz|audit)\/|node_modules\/(?!commander|jsonc-parser)/;
  const prelude = replacing(heavy, "throw new Error(import.meta.url)");
  const result = await start(["check", at("p.json"), at("c.json")], prelude).end();
  expect(result).toMatchObject({ code: 0, stderr: "", stdout: expect.stringMatching(/^VERIFIED/) });
});

test.each([
  ["a module that does not load", /cli\/run\.js/, "export const = ;"],
  ["an exception", /commands\/check/, "export const run = () => null.key;"],
  [
    "a stray rejection",
    /commands\/check/,
    "export const run = () => new Promise(() => Promise.reject(1));",
  ],
  [
    "a command that never ends",
    /commands\/check/,
    "export const run = () => new Promise(() => {});",
  ],
])("%s ends in status 70", async (_, pattern, source) => {
  const { code, stdout, stderr } = await start(
    ["check", "p", "c"],
    replacing(pattern, source),
  ).end();
  expect({ code, stdout }).toEqual({ code: 70, stdout: "" });
  expect(stderr).toMatch(/^matchpoint: internal error/);
});

/** Its matrix is 2 MB of text, more than a pipe holds. */
const diagonal = { left: 1000, right: 1000, edges: Array.from({ length: 1000 }, (_, v) => [v, v]) };

test.each([
  ["Ctrl-C", (child) => child.kill("SIGINT"), { signal: "SIGINT", stderr: "" }],
  [
    "a closed pipe",
    (child) => child.stdout.destroy(),
    { code: 2, stderr: expect.stringMatching(/pipe was closed/) },
  ],
])("%s while the outputs are written leaves the folder as it was", async (_, disturb, ending) => {
  const at = folder({ "p.json": diagonal, "c.json": "old" });
  const { child, end } = start(["solve", at("p.json"), "-o", at("c.json"), "--matrix", "-"]);
  await once(child.stdout, "readable");
  expect(readdirSync(at())).toHaveLength(3);
  disturb(child);
  await once(child, "exit");
  child.stdout.destroy();
  expect(await end()).toMatchObject(ending);
  expect(readdirSync(at())).toEqual(["c.json", "p.json"]);
  expect(readFileSync(at("c.json"), "utf8")).toBe("old");
});

/** A command that names its phase, and then keeps its thread from the event loop. */
const busy = (milliseconds: number) =>
  replacing(
    /commands\/solve/,
    `export function run(args, context) {
      context.phase("lifting");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});
      return { exitCode: 0, text: "done" };
    }`,
  );

test("a terminal shows the phase during synchronous work, and Ctrl-C stops that work", async () => {
  const { child, seen, end } = start(["solve", "p"], onTerminal + busy(Infinity));
  await expect.poll(() => seen.stderr, patiently).toMatch(/\d\.\d s {2}lifting/);
  expect(seen.stderr).not.toMatch(/ 0\.\d s/);
  child.kill("SIGINT");
  expect((await end()).signal).toBe("SIGINT");
});

test("the progress line is wiped before the result, and a pipe never gets one", async () => {
  const [terminal, piped] = [start(["solve", "-"], onTerminal), start(["solve", "p"], busy(1300))];
  // Output that nobody listens to is dropped when a child exits.
  const pipedEnd = piped.end();
  await expect.poll(() => terminal.seen.stderr, patiently).toMatch(/reading standard input/);
  terminal.child.stdin.end("[[1]]");
  expect((await terminal.end()).stderr.endsWith("\r\x1b[K")).toBe(true);
  expect(await pipedEnd).toMatchObject({ stdout: "done\n", stderr: "" });
});

test("a solver under test dies with the fuzzer, even if that is killed outright", async () => {
  const file = folder()("pids");
  const solver = `sleep 60 & echo $$ $! > '${file}.new'; mv '${file}.new' '${file}'; sleep 60`;
  const { child } = start(["fuzz", "--solver", solver, "--timeout", "60"]);
  await expect.poll(() => existsSync(file), patiently).toBe(true);
  const pids = readFileSync(file, "utf8").split(" ").map(Number);
  expect(pids.map(isAlive)).toEqual([true, true]);
  child.kill("SIGKILL");
  await expect.poll(() => pids.filter(isAlive), patiently).toEqual([]);
});
