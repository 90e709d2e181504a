// The coverage gate: the seeded fuzzer alone, with no example test, must reach every branch, line
// and function of the solvers, the checker, the reference and the audit. The coverage of the model
// and the formats is reported. Arguments go to `matchpoint fuzz`.
import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = "build/fuzz-coverage";
const gated = ["solver", "certify", "reference", "audit"];
const measured = [...gated, "model", "formats"];
const campaign = ["--runs", "3750", "--seed", "1", ...process.argv.slice(2)];

function runTool(script, args) {
  const path = createRequire(import.meta.url).resolve(script);
  const { status } = spawnSync(process.execPath, [path, ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exitCode = status ?? 1;
}

/** Sources that hold only types. Nothing can load them, and they have nothing to run. */
function typeOnlySources(name) {
  const compiled = join(root, folder, "dist", name);
  const code = (file) =>
    readFileSync(join(compiled, file), "utf8")
      .replace(/^\/\/#.*/m, "")
      .trim();
  return readdirSync(compiled, { recursive: true })
    .filter((file) => file.endsWith(".js") && code(file) === "export {};")
    .map((file) => join("src", name, file.replace(/\.js$/, ".ts")));
}

rmSync(join(root, folder), { recursive: true, force: true });
runTool("typescript/bin/tsc", [
  ...["--outDir", `${folder}/dist`, "--sourceMap", "--removeComments"],
  ...["--noCheck", "--declaration", "false"],
]);
copyFileSync(join(root, "package.json"), join(root, folder, "package.json"));
runTool("c8/bin/c8.js", [
  ...["--all", "--src", "src", "--exclude-after-remap"],
  ...measured.flatMap((name) => ["--include", `src/${name}/**/*.ts`]),
  // A list of our own also replaces c8's default one, which would let some names go unmeasured.
  ...["**/*.d.ts", ...measured.flatMap(typeOnlySources)].flatMap((file) => ["--exclude", file]),
  ...["html", "json"].flatMap((name) => ["--reporter", name]),
  ...["--reports-dir", `${folder}/report`, "--temp-directory", `${folder}/raw`],
  ...[process.execPath, `${folder}/dist/cli/main.js`, "fuzz", ...campaign],
]);

/** Each line, function and branch of a file, as its line number and whether it was reached. */
function placesIn({ statementMap, s, fnMap, f, branchMap, b }) {
  const places = (map, counts) =>
    Object.keys(map).map((key) => ({
      line: (map[key].loc ?? map[key]).start.line,
      isReached: [counts[key]].flat().every((count) => count > 0),
    }));
  return {
    lines: places(statementMap, s),
    functions: places(fnMap, f),
    branches: places(branchMap, b),
  };
}

function share(places) {
  const reached = places.filter(({ isReached }) => isReached).length;
  return `${(Math.floor((1000 * reached) / places.length) / 10).toFixed(1)}% of ${places.length}`;
}

const report = JSON.parse(readFileSync(join(root, folder, "report/coverage-final.json"), "utf8"));
const files = Object.entries(report).map(([path, file]) => [relative(root, path), placesIn(file)]);
const filesIn = (name) => files.filter(([path]) => path.startsWith(join("src", name, "/")));

const rowOf = (name) =>
  Object.fromEntries(
    ["branches", "functions", "lines"].map((kind) => [
      kind,
      share(filesIn(name).flatMap(([, places]) => places[kind])),
    ]),
  );
console.table(Object.fromEntries(measured.map((name) => [`src/${name}`, rowOf(name)])));

for (const [path, places] of gated.flatMap(filesIn)) {
  const missed = Object.values(places)
    .flat()
    .filter(({ isReached }) => !isReached);
  if (missed.length === 0) continue;
  const lines = [...new Set(missed.map(({ line }) => line))].sort((a, b) => a - b);
  console.error(`${path}: not reached at ${lines.join(", ")}`);
  process.exitCode = 1;
}
